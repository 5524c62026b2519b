package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/inventory"
)

// Messages is one packet that the world's version has several for. A connection delivers them one by one.
type Messages []Message

// adaptDecoders replaces the decoders of the packets that a version lays out
// in its own way, with ones that yield the messages of the world's version.
func adaptDecoders(play map[string]decoder, protocol int32) {
	if protocol < gamedata.V26_1 {
		play["interact"] = decodeInteractWithAction
		play["client_command"] = clientCommandDecoder(2) // It cannot ask for the game rules.
	}
	if protocol >= gamedata.V26_2 {
		play["spectator_action"] = skip(varIntField)
	}
	if protocol >= gamedata.V26_3 {
		play["accept_teleportation"] = decodeAcceptWithPosition
		play["player_action"] = decodeActionWithTurn
		play["punch"] = func(*wire.Reader) Message { return Swing{inventory.MainHand} }
		play["sign_update"] = decodeSignTextSideLast
	}
}

// decodeAcceptWithPosition reads an answer that holds the move which earlier versions send after it.
func decodeAcceptWithPosition(r *wire.Reader) Message {
	return Messages{
		AcceptTeleport{r.VarInt()},
		Move{Pos: readPosition(r), Rotation: readRotation(r), HasPos: true, HasRotation: true},
	}
}

// decodeActionWithTurn reads a player_action in which 1 says that the digging has turned to another face.
func decodeActionWithTurn(r *wire.Reader) Message {
	const turned = 1
	action := r.Enum(int(actionKinds) + 1)
	m := readPlayerAction(r, ActionKind(max(action-turned, 0)))
	if action == turned {
		return nil
	}
	return m
}

func decodeSignTextSideLast(r *wire.Reader) Message {
	pos, lines := r.Pos(), readSignLines(r)
	return SignText{OpenSign{Pos: pos, Front: r.Enum(2) == 1}, lines}
}

// A right click on an entity takes two packets before 26.1: one with the point
// that was hit, then one without, unless the first was enough. Libraries send either alone.
type (
	interactAt    Interact
	interactPlain Interact
)

func decodeInteractWithAction(r *wire.Reader) Message {
	const plain, attack, actions = 0, 1, 3
	id := r.VarInt()
	switch r.Enum(actions) {
	case plain:
		return interactPlain{ID: id, Hand: readHand(r), Sneaking: r.Bool()}
	case attack:
		r.Bool() // Sneaking.
		return Attack{id}
	}
	point := geom.Vec3{float64(r.Float32()), float64(r.Float32()), float64(r.Float32())}
	if !point.InWorld() {
		r.Failf("the point that was hit is not a number")
	}
	return interactAt{ID: id, Point: point, Hand: readHand(r), Sneaking: r.Bool()}
}

// clickJoiner makes one Interact of the packets of one right click.
type clickJoiner struct {
	// last is the packet before, if open is set.
	last interactAt
	open bool
}

// join returns the message to deliver in place of the next one, which may be nil.
func (j *clickJoiner) join(message Message) Message {
	open := j.open
	j.open = false
	switch m := message.(type) {
	case keepAlivePacket: // Another thread of the client sends it, at any moment.
		j.open = open
	case interactAt:
		j.last, j.open = m, true
		return Interact(m)
	case interactPlain:
		if open && m.ID == j.last.ID && m.Hand == j.last.Hand {
			return nil
		}
		return Interact(m)
	}
	return message
}
