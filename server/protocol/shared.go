package protocol

import (
	"sync"
	"sync/atomic"

	"bastion/world/text"
)

var errUnencoded = Faultf("the server failed to encode a shared packet")

// Shared is a packet for many clients, which is encoded and compressed once for each of their versions and languages.
// All of them must be in the same state and have the same compression threshold.
type Shared struct {
	mu     sync.Mutex
	packet Packet
	// first heads a list with a frame for each version, so that one version costs no allocation.
	first sharedFrame

	// deferred leaves the encoding to the first connection that is about to write the packet.
	deferred bool
	// takesTurns marks a chunk, of which there are too many to encode all at once.
	takesTurns bool
	// tab marks a change of the tab list, of which some connections need a copy of their own.
	tab bool
	// oneVersion promises that no other version will ask, so the packet is let go once it is encoded.
	oneVersion bool
	// worded marks a packet with texts, which has translations.
	worded       bool
	translations map[*text.Language]*Shared
}

type sharedFrame struct {
	// good is set once the frame has been encoded without an error. From then on it is read without the lock.
	good    atomic.Bool
	version *Version
	data    []byte
	err     error
	next    atomic.Pointer[sharedFrame]
}

// Share prepares a small packet for many clients.
func Share(p Packet) *Shared {
	_, hasTexts := p.(worded)
	switch p.(type) {
	case TabUpdate, TabRemove:
		return &Shared{packet: p, tab: true, worded: hasTexts}
	}
	return &Shared{packet: p, worded: hasTexts}
}

// ShareLarge is Share for a packet that is too costly to encode on the tick.
func ShareLarge(p Packet) *Shared {
	s := Share(p)
	s.deferred = true
	return s
}

// ready returns the frame for a version if that takes neither work nor waiting.
func (s *Shared) ready(v *Version) ([]byte, bool) {
	for f := &s.first; f != nil; f = f.next.Load() {
		if f.good.Load() && f.version == v {
			return f.data, true
		}
	}
	return nil, false
}

func (s *Shared) encoded(v *Version, state State, threshold int) ([]byte, error) {
	if frame, ok := s.ready(v); ok {
		return frame, nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	f := &s.first
	for f.version != v && f.version != nil {
		if f.next.Load() == nil {
			f.next.Store(&sharedFrame{})
		}
		f = f.next.Load()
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
		f.good.Store(f.err == nil)
		if s.oneVersion {
			s.packet = nil
		}
	}
	return f.data, f.err
}
