package history

import (
	"testing"
	"time"
)

func TestKeepsTheNewestInOrder(t *testing.T) {
	var h History
	for i := range Capacity + 10 {
		h.Add(Sample{Time: time.Unix(int64(i), 0), Players: i})
	}
	all := h.Since(time.Time{})
	if len(all) != Capacity || all[0].Players != 10 || all[Capacity-1].Players != Capacity+9 {
		t.Fatalf("%d samples, from %d", len(all), all[0].Players)
	}
	h.Add(Sample{Time: time.Unix(1e6, 0)})
	if all[0].Players != 10 {
		t.Error("a later sample changed a reader's copy")
	}
	if newer := h.Since(all[Capacity-2].Time); len(newer) != 2 {
		t.Errorf("%d newer samples, want 2", len(newer))
	}
}
