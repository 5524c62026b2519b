package protocol

import (
	"bastion/world/geom"
	"bastion/world/registry"
)

// BlockChange sets one block.
type BlockChange struct {
	Pos   geom.Pos
	State registry.State
}

func (BlockChange) name() string { return "block_update" }

func (p BlockChange) encode(e *encoder) {
	e.Pos(p.Pos)
	e.state(p.State)
}

func (e *encoder) state(s registry.State) { e.VarInt(e.version.ClientState(s)) }

// SectionChanges sets one or more blocks of the same section.
type SectionChanges []BlockChange

func (SectionChanges) name() string { return "section_blocks_update" }

func (p SectionChanges) encode(e *encoder) {
	first := p[0].Pos
	e.Int64(int64(first.X>>4)<<42 | int64(first.Z>>4&0x3fffff)<<20 | int64(first.Y>>4&0xfffff))
	e.Count(len(p))
	for _, change := range p {
		e.VarLong(int64(e.version.ClientState(change.State))<<12 | int64(change.Pos.X&15<<8|change.Pos.Z&15<<4|change.Pos.Y&15))
	}
}
