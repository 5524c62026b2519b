package protocol

import (
	"slices"
	"testing"
)

func openingOf(intent byte, rest ...byte) []byte {
	return append([]byte{8, 0, 0x87, 6, 1, 'h', 0x63, 0xdd, intent}, rest...)
}

func TestGlanceWaitsForAWholeOpening(t *testing.T) {
	v := NewVersions().World()
	hello := slices.Concat([]byte{21, 0, 3, 'A', 'n', 'n'}, make([]byte, 16))
	for want, data := range map[Message][]byte{
		Hello{Name: "Ann"}: openingOf(2, hello...),
		Ping{7}:            openingOf(1, 1, 0, 9, 1, 0, 0, 0, 0, 0, 0, 0, 7),
	} {
		for n := range data {
			if g, err := v.Glance(data[:n]); err != nil || g.Last != nil {
				t.Errorf("%d bytes: %+v, %v", n, g, err)
			}
		}
		if g, err := v.Glance(data); err != nil || g.Last != want || g.Intention.protocol != 775 || g.Asked != (want == Ping{7}) {
			t.Errorf("got %+v, %v, want %+v", g, err, want)
		}
	}
}

func TestGlanceRefusesFaults(t *testing.T) {
	v := NewVersions().World()
	for name, data := range map[string][]byte{
		"an empty frame":     {0},
		"a long frame":       {0x81, 8},
		"an endless length":  {0x80, 0x80, 0x80},
		"an unknown intent":  openingOf(9),
		"a second request":   openingOf(1, 1, 0, 1, 0),
		"an early ending":    openingOf(2, 1, 3),
		"a malformed packet": openingOf(2, 2, 0, 40),
	} {
		if g, err := v.Glance(data); err == nil {
			t.Errorf("%s gave %+v", name, g)
		}
	}
}

func FuzzGlance(f *testing.F) {
	v := NewVersions().World()
	f.Add(openingOf(1, 1, 0, 9, 1, 0, 0, 0, 0, 0, 0, 0, 7))
	f.Add(openingOf(2, slices.Concat([]byte{19, 0, 1, 'A'}, make([]byte, 16))...))
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := v.Glance(data)
		if _, named := g.Last.(Hello); g.Last != nil && (err != nil || named != (g.Intention.Next == Login)) {
			t.Errorf("got %+v, %v", g, err)
		}
	})
}
