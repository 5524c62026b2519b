package protocol

import (
	"sync"
	"sync/atomic"
)

var errUnencoded = Faultf("the server failed to encode a shared packet")

// Shared is a packet for many clients, which is encoded and compressed once for each of their versions.
// All of them must be in the same state and have the same compression threshold.
type Shared struct {
	mu     sync.Mutex
	packet Packet
	// first heads a list with a frame for each version, so that one version costs no allocation.
	first sharedFrame
	// ready is set once first has its frame, which then needs no lock.
	ready atomic.Bool

	// deferred leaves the encoding to the first connection that is about to write the packet.
	deferred bool
	// tab marks a change of the tab list, of which some connections need a copy of their own.
	tab bool
	// oneVersion promises that no other version will ask, so the packet is let go once it is encoded.
	oneVersion bool
}

type sharedFrame struct {
	version *Version
	data    []byte
	err     error
	next    *sharedFrame
}

// Share prepares a small packet for many clients.
func Share(p Packet) *Shared {
	switch p.(type) {
	case TabUpdate, TabRemove:
		return &Shared{packet: p, tab: true}
	}
	return &Shared{packet: p}
}

// ShareLarge is Share for a packet that is too costly to encode on the tick.
func ShareLarge(p Packet) *Shared { return &Shared{packet: p, deferred: true} }

func (s *Shared) encoded(v *Version, state State, threshold int) ([]byte, error) {
	if s.ready.Load() && s.first.version == v {
		return s.first.data, s.first.err
	}
	return s.encode(v, state, threshold)
}

func (s *Shared) encode(v *Version, state State, threshold int) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f := &s.first
	for f.version != v && f.version != nil {
		if f.next == nil {
			f.next = &sharedFrame{}
		}
		f = f.next
	}
	if f.version == nil {
		// Connections that come later must not take a panic for an empty frame.
		f.version, f.err = v, errUnencoded
		e, ok := v.encoders.Get().(*encoder)
		if !ok {
			e = &encoder{version: v}
		}
		f.data, f.err = e.appendFrames(nil, state, s.packet, threshold)
		v.encoders.Put(e)
		s.ready.Store(true)
		if s.oneVersion {
			s.packet = nil
		}
	}
	return f.data, f.err
}
