package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/world"
	"bastion/world/geom"
)

// BlockCrack shows how far somebody has got with digging a block.
type BlockCrack struct {
	world.Crack
	Digger int32
	Pos    geom.Pos
}

func (BlockCrack) name() string { return "block_destruction" }

func (p BlockCrack) encode(e *encoder) {
	e.VarInt(p.Digger)
	e.Pos(p.Pos)
	e.Byte(byte(p.Stage))
}

// DigChips shows one tick of digging. Before 26.3 a client shows its own by itself, and no other's.
type DigChips struct {
	Pos     geom.Pos
	Face    geom.Face
	Audible bool
}

func (DigChips) name() string { return LevelEvent{}.name() }

func (DigChips) adapt(v *Version) ([]Packet, bool) { return nil, !v.since(gamedata.V26_3) }

func (p DigChips) encode(e *encoder) {
	const silent, audible = 2019, 2020
	event := world.Event{ID: silent, Data: int32(p.Face)}
	if p.Audible {
		event.ID = audible
	}
	LevelEvent{event, p.Pos}.encode(e)
}
