package protocol

import "sync"

// Shared is a packet for many clients, which is encoded and compressed once.
// All of them must be in the same state and have the same compression threshold.
type Shared struct {
	once   sync.Once
	packet Packet
	frame  []byte
	err    error
	// deferred leaves the encoding to the first connection that is about to write the packet.
	deferred bool
	// tab keeps a change of the tab list, for the connections that need a copy of their own.
	tab Packet
}

// Share prepares a small packet for many clients.
func Share(p Packet) *Shared {
	switch p.(type) {
	case TabUpdate, TabRemove:
		return &Shared{packet: p, tab: p}
	}
	return &Shared{packet: p}
}

// ShareLarge is Share for a packet that is too costly to encode on the tick.
func ShareLarge(p Packet) *Shared { return &Shared{packet: p, deferred: true} }

func (s *Shared) encoded(v *Version, state State, threshold int) ([]byte, error) {
	s.once.Do(func() {
		// Connections that come later must not take a panic for an empty frame.
		s.err = Faultf("the server failed to encode %s", s.packet.name())
		e := encoder{version: v}
		s.frame, s.err = e.appendFrames(nil, state, s.packet, threshold)
		s.packet = nil
	})
	return s.frame, s.err
}
