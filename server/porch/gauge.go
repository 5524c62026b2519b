package porch

import (
	"log/slog"
	"time"
)

const (
	// floodRate is how many connections in one second make a flood. The gate serves fewer with ease.
	floodRate = 500
	// floodQuiet is how long they must have come more slowly for it to end.
	floodQuiet = 10 * time.Second
)

// gauge tells a flood from ordinary times.
type gauge struct {
	log *slog.Logger

	second   time.Time // when the present count began
	inSecond int

	flood         bool
	began, surged time.Time
	connections   int
}

// count notes a new connection.
func (g *gauge) count(now time.Time) {
	if now.Sub(g.second) >= time.Second {
		g.second, g.inSecond = now, 0
	}
	g.connections++
	if g.inSecond++; g.inSecond < floodRate {
		return
	}
	if g.surged = now; !g.flood {
		g.flood, g.began, g.connections = true, g.second, g.inSecond
		g.log.Warn("flood started", "connections", g.inSecond, "within", now.Sub(g.second).Round(time.Millisecond))
	}
}

// review ends a flood that is over.
func (g *gauge) review(now time.Time) {
	if g.flood && now.Sub(g.surged) >= floodQuiet {
		g.flood = false
		g.log.Info("flood ended", "lasted", g.surged.Sub(g.began).Round(time.Second), "connections", g.connections)
	}
}
