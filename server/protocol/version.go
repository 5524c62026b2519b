// Package protocol speaks to game clients: frames, compression, encryption and
// packets. No other package knows a packet's id or layout.
package protocol

import (
	"fmt"
	"sync"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/itemcodec"
	"bastion/server/protocol/wire"
	"bastion/world/item"
)

// State is a stage of a connection. Each has its own set of packets.
type State uint8

// The states, in the order that a connection passes them.
const (
	Handshake State = iota
	Status
	Login
	Configuration
	Play
	stateCount
)

func (s State) String() string {
	return [stateCount]string{"handshake", "status", "login", "configuration", "play"}[s]
}

// Version reads and writes the packets of one protocol version. It is safe for concurrent use.
type Version struct {
	*gamedata.Version
	items      *itemcodec.Codec
	outgoing   [stateCount]map[string]int32
	incoming   [stateCount][]incoming
	compressor *compressor
	encoders   sync.Pool // for shared packets

	registriesOnce   sync.Once
	named, described []*Shared
}

// incoming is one kind of packet that a client may send.
type incoming struct {
	name   string
	decode decoder
}

// NewVersion returns the codec for a version's tables.
func NewVersion(data *gamedata.Version) *Version {
	v := &Version{Version: data, items: itemcodec.New(data), compressor: newCompressor()}
	decoders := [stateCount]map[string]decoder{
		handshakeDecoders(), statusDecoders(), loginDecoders(), configurationDecoders(), playDecoders(v.items),
	}
	adaptDecoders(decoders[Play], data.Protocol)
	for state := range stateCount {
		v.outgoing[state] = map[string]int32{}
		for id, name := range data.Packets(state.String(), "clientbound") {
			v.outgoing[state][name] = int32(id)
		}
		for _, name := range data.Packets(state.String(), "serverbound") {
			v.incoming[state] = append(v.incoming[state], incoming{name, decoders[state][name]})
		}
	}
	return v
}

// Label names the game versions that the client may be, for people to read: "26.1 to 26.1.2".
func (v *Version) Label() string { return span(v.CorePacks) }

// CheckItem returns why a client could not be sent the whole stack, or nil.
func (v *Version) CheckItem(s item.Stack) error { return v.items.Check(s) }

// Packet is something that the server sends. It must not change once it is handed over.
type Packet interface {
	// name is the packet's official name, which with the state gives its id.
	name() string
	encode(e *encoder)
}

// Message is something that a client sent: one of this package's message types.
type Message any

// A decoder reads the body of a packet. It returns nil for one that the server has no use for.
type decoder func(r *wire.Reader) Message

// encoder writes the body of a packet for one version.
type encoder struct {
	wire.Writer
	version *Version
	// part is for a part of a packet that goes behind its length.
	part wire.Writer
}

// id writes the number that the version gives to an entry of one of the world's registries.
func (e *encoder) id(registry, name string) {
	id, ok := e.version.ClientID(registry, name)
	if !ok {
		e.Failf("%s has no entry %s", registry, name)
	}
	e.VarInt(id)
}

// packet replaces what e holds with the id and body of p.
func (e *encoder) packet(state State, p Packet) error {
	id, ok := e.version.outgoing[state][p.name()]
	if !ok {
		return fmt.Errorf("%s cannot be sent during %s", p.name(), state)
	}
	e.Reset()
	e.VarInt(id)
	p.encode(e)
	if err := e.Err(); err != nil {
		return fmt.Errorf("encoding %s: %w", p.name(), err)
	}
	return nil
}

// Decode reads a packet's id and body. The result shares no memory with data,
// and is nil for a well-formed packet that the server has no use for.
func (v *Version) Decode(state State, data []byte) (Message, error) {
	message, err := v.decode(state, data, false)
	return new(clickJoiner).join(message), err
}

func (v *Version) decode(state State, data []byte, forwarding bool) (Message, error) {
	return v.decodeFrom(wire.NewReader(data), state, forwarding)
}

func (v *Version) decodeFrom(r *wire.Reader, state State, forwarding bool) (Message, error) {
	id := r.VarInt()
	if r.Err() != nil {
		return nil, Faultf("malformed packet id: %v", r.Err())
	}
	if id < 0 || int(id) >= len(v.incoming[state]) {
		return nil, Faultf("packet %d does not exist during %s", id, state)
	}
	kind := v.incoming[state][id]
	if forwarding && forwardingDecoder(kind.name) != nil {
		kind.decode = forwardingDecoder(kind.name)
	}
	if kind.decode == nil {
		return nil, Faultf("%s was not asked for", kind.name)
	}
	message := kind.decode(r)
	if err := r.Finish(); err != nil {
		return nil, Faultf("malformed %s: %v", kind.name, err)
	}
	return message, nil
}
