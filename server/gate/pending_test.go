package gate

import (
	"net/netip"
	"testing"

	"bastion/server/config"
)

type fakeSocket struct{ closed bool }

func (s *fakeSocket) Close() error {
	s.closed = true
	return nil
}

func enter(t *testing.T, p *Pending, address string, want bool) (*Place, *fakeSocket) {
	t.Helper()
	socket := new(fakeSocket)
	place, err := p.Enter(netip.MustParseAddr(address), socket, config.Server{MaxConnectionsPerAddress: 2, MaxPendingConnections: 5})
	if (err == nil) != want {
		t.Fatalf("%s: %v", address, err)
	}
	return place, socket
}

func TestPendingLimits(t *testing.T) {
	var p Pending
	var inside []*Place
	stay := func(address string, want bool) {
		t.Helper()
		if place, _ := enter(t, &p, address, want); want {
			place.Keep()
			inside = append(inside, place)
		}
	}
	stay("192.0.2.1", true)
	stay("192.0.2.1", true)
	stay("192.0.2.1", false)
	stay("2001:db8::1", true)
	stay("2001:db8::2", true)
	stay("2001:db8::3", false)
	stay("2001:db8:0:1::1", true)
	stay("192.0.2.2", false)

	inside[0].Leave()
	inside[0].Leave()
	stay("192.0.2.1", true)
	stay("192.0.2.2", false)
	inside = append(inside, p.Return(netip.MustParseAddr("192.0.2.1")))
	for _, place := range inside {
		place.Leave()
	}
	if p.total != 0 || len(p.bySource) != 0 {
		t.Errorf("%d connections and %d sources are left", p.total, len(p.bySource))
	}
}

func TestSilentSocketsMakeRoom(t *testing.T) {
	var p Pending
	player, playerSocket := enter(t, &p, "192.0.2.1", true)
	player.Keep()
	_, oldest := enter(t, &p, "192.0.2.2", true)
	_, younger := enter(t, &p, "192.0.2.3", true)
	enter(t, &p, "192.0.2.4", true)
	refused, closing := enter(t, &p, "192.0.2.5", true)
	refused.Keep()
	refused.Yield()

	if enter(t, &p, "192.0.2.6", true); !closing.closed || oldest.closed {
		t.Error("the closing socket did not go first")
	}
	if enter(t, &p, "192.0.2.7", true); !oldest.closed || younger.closed || playerSocket.closed {
		t.Error("the oldest silent socket did not go next")
	}
	if refused.Leave(); p.total != 5 {
		t.Errorf("%d are counted", p.total)
	}
}

func TestPlayersAndStrangersShareTheSockets(t *testing.T) {
	var p Pending
	ranOut := 0
	p.LimitSockets(2, func() { ranOut++ })
	player, playerSocket := enter(t, &p, "192.0.2.1", true)
	player.Prove()
	player.Yield()
	_, silent := enter(t, &p, "192.0.2.2", true)
	named, _ := enter(t, &p, "192.0.2.3", true)
	named.Keep()
	if !silent.closed || playerSocket.closed {
		t.Errorf("closed: the silent one %v, the player %v", silent.closed, playerSocket.closed)
	}
	enter(t, &p, "192.0.2.4", false)
	player.Leave()
	player.Leave()
	last, _ := enter(t, &p, "192.0.2.4", true)
	last.Keep()
	enter(t, &p, "192.0.2.5", false)
	if ranOut != 3 {
		t.Errorf("the sockets ran out %d times", ranOut)
	}
}
