package gate

import (
	"maps"
	"net/netip"
	"slices"
	"testing"
	"time"

	"bastion/server/config"
	"bastion/server/protocol"
)

func TestTheScreenCountsEachRefusalOnce(t *testing.T) {
	cfg := config.Default()
	g := New(Env{Config: func() *config.Config { return cfg }, Versions: protocol.NewVersions(), Now: time.Now})
	screen := g.Screen()
	handshake := func(version ...byte) []byte {
		return slices.Concat([]byte{byte(len(version) + 6), 0}, version, []byte{1, 'h', 0, 1, 2})
	}
	const tooOld = 5
	current := handshake(0x87, 0x06)
	badName := slices.Concat(current, []byte{19, 0, 1, '!'}, make([]byte, 16))
	for _, sent := range [][]byte{handshake(tooOld), handshake(tooOld), current, badName[:len(badName)-1], badName} {
		screen.Judge(netip.MustParseAddr("192.0.2.1"), sent, false)
	}
	admitted, refused := g.Joins()
	if _, unnamed := refused[""]; unnamed || len(refused) != int(ruleCount) {
		t.Errorf("not every rule has a name of its own: %v", refused)
	}
	maps.DeleteFunc(refused, func(_ string, count uint64) bool { return count == 0 })
	if admitted != 0 || !maps.Equal(refused, map[string]uint64{"version": 2, "name": 1}) {
		t.Errorf("admitted %d, refused %v", admitted, refused)
	}
}
