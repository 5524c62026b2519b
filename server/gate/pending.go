package gate

import (
	"container/list"
	"errors"
	"io"
	"net/netip"
	"sync"

	"bastion/security/auth"
	"bastion/server/config"
	"bastion/server/protocol"
)

// Pending counts the connections that have yet to prove themselves. Players in
// the world do not count, so any number may share an address. The zero value
// is ready, and safe for concurrent use.
type Pending struct {
	mu       sync.Mutex
	total    int
	bySource map[netip.Prefix]int
	// loose holds the places that a newer connection may take, oldest first.
	// Without it, a few thousand silent sockets would shut everybody out.
	loose list.List

	// proven counts the connections that hold only a socket.
	proven     int
	maxSockets int
	ranOut     func()
}

// ErrNoSocket refuses a connection because of LimitSockets.
var ErrNoSocket = errors.New("out of file descriptors")

// LimitSockets bounds the pending and the proven together, unless most is 0. ranOut is called whenever that costs a
// connection its place, and must not use p. The call must come before any other.
func (p *Pending) LimitSockets(most int, ranOut func()) { p.maxSockets, p.ranOut = most, ranOut }

// Place is one connection's place among the pending.
type Place struct {
	pending *Pending
	source  netip.Prefix
	socket  io.Closer
	loose   *list.Element
	left    bool
	proven  bool
}

// Enter counts a connection in, or says why it has no place. Until Keep, its
// socket may be closed to make room. The caller calls Leave once the
// connection is closed.
func (p *Pending) Enter(address netip.Addr, socket io.Closer, limits config.Server) (*Place, error) {
	return p.enter(auth.SourceOf(address), socket, limits)
}

// EnterProxy is Enter for a connection from a trusted proxy. It counts only
// toward the total until Move says whose it is.
func (p *Pending) EnterProxy(socket io.Closer, limits config.Server) (*Place, error) {
	return p.enter(netip.Prefix{}, socket, limits)
}

func (p *Pending) checkSource(source netip.Prefix, limits config.Server) error {
	if source.IsValid() && p.bySource[source] >= limits.MaxConnectionsPerAddress {
		return protocol.Faultf("too many connections from this address (max-connections-per-address)")
	}
	return nil
}

func (p *Pending) enter(source netip.Prefix, socket io.Closer, limits config.Server) (*Place, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if err := p.checkSource(source, limits); err != nil {
		return nil, err
	}
	switch {
	case p.total >= limits.MaxPendingConnections:
		if !p.evict() {
			return nil, protocol.Faultf("too many connections are waiting (max-pending-connections)")
		}
	case p.maxSockets > 0 && p.total+p.proven >= p.maxSockets:
		if p.ranOut(); !p.evict() {
			return nil, ErrNoSocket
		}
	}
	place := p.add(source)
	place.socket = socket
	place.loose = p.loose.PushBack(place)
	return place, nil
}

// evict closes the first of the loose, and reports whether there was one.
func (p *Pending) evict() bool {
	if p.loose.Len() == 0 {
		return false
	}
	oldest, _ := p.loose.Front().Value.(*Place)
	oldest.remove()
	_ = oldest.socket.Close()
	return true
}

// Return counts in a player who was sent back from the world, whatever the limits.
func (p *Pending) Return(address netip.Addr) *Place {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.add(auth.SourceOf(address))
}

func (p *Pending) add(source netip.Prefix) *Place {
	if p.bySource == nil {
		p.bySource = map[netip.Prefix]int{}
	}
	p.total++
	p.bySource[source]++
	return &Place{pending: p, source: source}
}

// Move counts the place toward the address that a proxy has forwarded, or says why that has no room.
func (p *Place) Move(address netip.Addr, limits config.Server) error {
	source := auth.SourceOf(address)
	p.pending.mu.Lock()
	defer p.pending.mu.Unlock()
	if p.left { // Its socket was closed to make room.
		return protocol.ErrHungUp
	}
	if err := p.pending.checkSource(source, limits); err != nil {
		return err
	}
	p.leaveSource()
	p.source = source
	p.pending.bySource[source]++
	return nil
}

// Keep makes the place safe from newer connections.
func (p *Place) Keep() {
	p.pending.mu.Lock()
	defer p.pending.mu.Unlock()
	p.keep()
}

func (p *Place) keep() {
	if p.loose != nil {
		p.pending.loose.Remove(p.loose)
		p.loose = nil
	}
}

// Yield offers the place of a connection that is only closing before all others.
func (p *Place) Yield() {
	p.pending.mu.Lock()
	defer p.pending.mu.Unlock()
	if p.keep(); !p.left {
		p.loose = p.pending.loose.PushFront(p)
	}
}

// Prove takes the place out of the pending. Its socket counts until Leave.
func (p *Place) Prove() {
	p.pending.mu.Lock()
	defer p.pending.mu.Unlock()
	if !p.left {
		p.remove()
		p.proven = true
		p.pending.proven++
	}
}

// Leave gives the place up. It may be called more than once.
func (p *Place) Leave() {
	p.pending.mu.Lock()
	defer p.pending.mu.Unlock()
	p.remove()
	if p.proven {
		p.proven = false
		p.pending.proven--
	}
}

func (p *Place) remove() {
	if p.left {
		return
	}
	p.left = true
	p.keep()
	p.pending.total--
	p.leaveSource()
}

func (p *Place) leaveSource() {
	if p.pending.bySource[p.source]--; p.pending.bySource[p.source] == 0 {
		delete(p.pending.bySource, p.source)
	}
}
