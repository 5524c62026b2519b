package protocol

import (
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/inventory"
)

// ActionKind is what a PlayerAction does.
type ActionKind uint8

// The kinds of PlayerAction.
const (
	StartDigging ActionKind = iota
	AbortDigging
	FinishDigging
	DropStack
	DropOne
	ReleaseItem
	SwapHands
	Stab
	actionKinds
)

// PlayerAction is a step of digging, or a key that acts on the held item.
type PlayerAction struct {
	Kind     ActionKind
	Pos      geom.Pos
	Sequence int32
}

func decodePlayerAction(r *wire.Reader) Message {
	return readPlayerAction(r, ActionKind(r.Enum(int(actionKinds))))
}

func readPlayerAction(r *wire.Reader, kind ActionKind) PlayerAction {
	m := PlayerAction{Kind: kind, Pos: r.Pos()}
	r.Byte() // The face.
	m.Sequence = readSequence(r)
	return m
}

// UseItemOn is a right click on a block.
type UseItemOn struct {
	Hand inventory.Hand
	Pos  geom.Pos
	Face geom.Face
	// Cursor is the point that was hit, from the block's lowest corner.
	Cursor   geom.Vec3
	Sequence int32
}

func decodeUseItemOn(r *wire.Reader) Message {
	m := UseItemOn{Hand: readHand(r), Pos: r.Pos(), Face: geom.Face(r.Enum(6))}
	m.Cursor = geom.Vec3{float64(r.Float32()), float64(r.Float32()), float64(r.Float32())}
	if !m.Cursor.InWorld() {
		r.Failf("the point that was hit is not a number")
	}
	r.Bool() // From inside the block.
	r.Bool() // On the world border.
	m.Sequence = readSequence(r)
	return m
}

// UseItem is a right click with an item.
type UseItem struct {
	Hand     inventory.Hand
	Sequence int32
	// Rotation is where the player aimed. The move that says so too comes later.
	Rotation geom.Rotation
}

func decodeUseItem(r *wire.Reader) Message {
	return UseItem{readHand(r), readSequence(r), readRotation(r)}
}

// Swing is a swing of an arm.
type Swing struct{ Hand inventory.Hand }

// PickBlock is a middle click on a block.
type PickBlock struct{ Pos geom.Pos }

func decodePickBlock(r *wire.Reader) Message {
	m := PickBlock{r.Pos()}
	r.Bool() // With the block's contents.
	return m
}

// PickEntity is a middle click on an entity.
type PickEntity struct{ ID int32 }

func decodePickEntity(r *wire.Reader) Message {
	m := PickEntity{r.VarInt()}
	r.Bool() // With the entity's data.
	return m
}

func readHand(r *wire.Reader) inventory.Hand { return inventory.Hand(r.Enum(2)) }

func readSequence(r *wire.Reader) int32 {
	sequence := r.VarInt()
	if sequence < 0 {
		r.Failf("the sequence number is negative")
	}
	return sequence
}

// AcknowledgeBlocks makes the client drop its guesses up to a sequence number,
// and show what the server last said of those blocks.
type AcknowledgeBlocks struct{ Sequence int32 }

func (AcknowledgeBlocks) name() string        { return "block_changed_ack" }
func (p AcknowledgeBlocks) encode(e *encoder) { e.VarInt(p.Sequence) }

// Sequence returns the number that a message wants acknowledged, if it has one.
func Sequence(message Message) (int32, bool) {
	switch m := message.(type) {
	case PlayerAction:
		return m.Sequence, m.Kind <= FinishDigging
	case UseItemOn:
		return m.Sequence, true
	case UseItem:
		return m.Sequence, true
	}
	return 0, false
}
