package store_test

import (
	"bytes"
	"fmt"
	"net/netip"
	"os"
	"testing"

	"bastion/security/store"
)

func TestScrubLeavesNoByteOfAnErasedPlayer(t *testing.T) {
	at, address := file(t), netip.MustParseAddr("203.0.113.77")
	s, err := store.Open(at)
	is(t, err, nil)
	is(t, register(s, "Zebediah"), nil)
	is(t, moderate(s, func(w store.ModerationWriter) {
		for i := range 300 { // Enough for branch pages, which repeat keys.
			w.PutPlayer(store.Player{Name: fmt.Sprint("Other", i)})
			id := w.PutPlayer(store.Player{ID: w.PlayerNamed("Zebediah").ID, Name: "Zebediah"})
			w.AddLogin(id, store.Login{At: day(i), Address: address})
			w.PutLink(store.Link{Player: id, Source: netip.PrefixFrom(address, 32), Last: store.Login{At: day(i), Address: address}})
		}
	}), nil)
	traces := func() (n int) {
		data, err := os.ReadFile(at.Path)
		is(t, err, nil)
		return bytes.Count(bytes.ToLower(data), []byte("zebediah")) + bytes.Count(data, []byte(address.String())) + bytes.Count(data, address.AsSlice())
	}
	is(t, moderate(s, func(w store.ModerationWriter) { w.Erase("Zebediah") }), nil)
	before := traces()
	is(t, store.Scrub(s), nil)
	if after := traces(); before == 0 || after > 0 {
		t.Errorf("%d traces before, and %d after", before, after)
	}
	is(t, s.Close(), nil)

	s, err = store.Open(at)
	is(t, err, nil)
	is(t, store.Doubt(s), nil)
	is(t, moderate(s, func(w store.ModerationWriter) {
		if n := len(w.FindPlayers("*", 999)); n != 300 {
			t.Errorf("%d players are left", n)
		}
	}), nil)
	is(t, s.Close(), nil)
}
