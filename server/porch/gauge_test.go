package porch

import (
	"log/slog"
	"testing"
	"time"
)

func TestAFloodStartsAndEndsByTheRate(t *testing.T) {
	g, now := gauge{log: slog.New(slog.DiscardHandler)}, time.Unix(1e9, 0)
	connect := func(seconds, perSecond int, want bool) {
		t.Helper()
		for range seconds {
			for range perSecond {
				g.count(now)
			}
			now = now.Add(time.Second)
			g.review(now)
		}
		if g.flood != want {
			t.Fatalf("after %d s at %d a second, flood is %v", seconds, perSecond, g.flood)
		}
	}
	connect(5, floodRate-1, false)
	connect(20, floodRate, true)
	connect(8, floodRate-1, true)
	connect(1, 0, false)
}
