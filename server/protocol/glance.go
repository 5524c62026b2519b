package protocol

import (
	"encoding/binary"
	"slices"

	"bastion/world/text"
)

// Glance is what the first bytes of a connection say.
type Glance struct {
	// Intention has Handshake for its next state until it has arrived whole.
	Intention Intention
	// Asked says that a status request has come.
	Asked bool
	// Last is the Ping or Hello that ends the opening, or nil.
	Last Message
}

// Glance reads as many whole packets as data holds, without a Conn. With an
// error, it still returns what came before the fault.
func (v *Version) Glance(data []byte) (g Glance, err error) {
	for g.Last == nil {
		size, n := binary.Uvarint(data[:min(len(data), 3)])
		switch {
		case n == 0 && len(data) < 3:
			return g, nil
		case size == 0 || size > maxOpeningBytes:
			return g, Faultf("a frame is outside the limits of 1 to %d bytes", maxOpeningBytes)
		case len(data) < n+int(size):
			return g, nil
		}
		message, err := v.decode(g.Intention.Next, data[n:n+int(size)], false)
		if err == nil {
			err = g.take(message)
		}
		if err != nil {
			return g, err
		}
		data = data[n+int(size):]
	}
	return g, nil
}

func (g *Glance) take(message Message) error {
	switch m := message.(type) {
	case Intention:
		g.Intention = m
	case Ping, Hello:
		g.Last = message
	case StatusRequest:
		if g.Asked {
			return Faultf("a packet out of order: a second status request")
		}
		g.Asked = true
	default:
		return Faultf("a packet out of order: expected the player's name")
	}
	return nil
}

// Matcher returns a function that gives a handshake's place among the accepted versions, or -1.
// Handshakes with the same place get the same entry in the server list.
func (a Accepted) Matcher() func(Intention) int {
	var numbers []int32
	for _, release := range a.releases() {
		numbers = append(numbers, release.Protocol)
	}
	return func(m Intention) int { return slices.Index(numbers, m.protocol) }
}

// StatusFrame returns a packet of the server list as it goes on the wire.
func (v *Version) StatusFrame(p Packet) ([]byte, error) {
	e := encoder{version: v}
	return e.appendFrames(nil, Status, p, NoCompression)
}

// RefusalFrame returns the packet that ends a login before it is compressed or encrypted.
func (v *Version) RefusalFrame(cause error, l *text.Language) ([]byte, error) {
	e := encoder{version: v}
	return e.appendFrames(nil, Login, disconnect{Login, farewell(cause).In(l)}, NoCompression)
}
