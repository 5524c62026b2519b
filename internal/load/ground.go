package load

import (
	"encoding/binary"
	"errors"
	"fmt"
	"unique"

	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/registry"
)

// The Overworld's extent.
const (
	minY         = -64
	sectionCount = 24
)

// ground is what one player knows of the blocks. Chunks stay as they came, in one copy for all players, and only
// those underfoot are opened.
type ground struct {
	target *Target
	// frames have the form of a connection with compression.
	frames  map[geom.ChunkPos]unique.Handle[string]
	changes map[geom.ChunkPos]map[geom.Pos]registry.State
	// near has a place for each of any 4 by 4 chunks.
	near [16]*column
	// recent has a place for each of any 4 by 4 by 4 blocks. A tick asks for the same few many times, and finds
	// everything else gone from the processor's cache.
	recent [64]recentBlock
	// err is why a chunk could not be opened.
	err error
}

type recentBlock struct {
	x, z  int32
	y     int16
	state registry.State
	known bool
}

// column is an opened chunk.
type column struct {
	pos      geom.ChunkPos
	sections [sectionCount]section
	changes  map[geom.Pos]registry.State
}

func newGround(target *Target) *ground {
	return &ground{
		target:  target,
		frames:  map[geom.ChunkPos]unique.Handle[string]{},
		changes: map[geom.ChunkPos]map[geom.Pos]registry.State{},
	}
}

func (g *ground) place(pos geom.ChunkPos) **column { return &g.near[pos.X&3<<2|pos.Z&3] }

func (g *ground) opened(pos geom.ChunkPos) *column {
	if c := *g.place(pos); c != nil && c.pos == pos {
		return c
	}
	return nil
}

func (g *ground) has(pos geom.ChunkPos) bool {
	if g.opened(pos) != nil {
		return true
	}
	_, ok := g.frames[pos]
	return ok
}

func (g *ground) add(pos geom.ChunkPos, frame []byte) {
	g.forget(pos)
	g.frames[pos] = unique.Make(string(frame))
}

func (g *ground) forget(pos geom.ChunkPos) {
	delete(g.frames, pos)
	delete(g.changes, pos)
	clear(g.recent[:])
	if g.opened(pos) != nil {
		*g.place(pos) = nil
	}
}

func (g *ground) set(pos geom.Pos, state registry.State) {
	in := pos.Chunk()
	if !g.has(in) {
		return
	}
	if g.changes[in] == nil {
		g.changes[in] = map[geom.Pos]registry.State{}
		if c := g.opened(in); c != nil {
			c.changes = g.changes[in]
		}
	}
	g.changes[in][pos] = state
	g.recall(pos).known = false
}

func (g *ground) recall(pos geom.Pos) *recentBlock { return &g.recent[pos.X&3<<4|pos.Z&3<<2|pos.Y&3] }

// at returns air for a block that the player has not been sent, as the game does.
func (g *ground) at(pos geom.Pos) registry.State {
	b, x, y, z := g.recall(pos), int32(pos.X), int16(pos.Y), int32(pos.Z)
	if !b.known || b.x != x || b.y != y || b.z != z {
		*b = recentBlock{x, z, y, g.lookUp(pos), true}
	}
	return b.state
}

func (g *ground) lookUp(pos geom.Pos) registry.State {
	c := g.opened(pos.Chunk())
	if c == nil {
		c = g.open(pos.Chunk())
	}
	index := (pos.Y - minY) >> 4
	if c == nil || index < 0 || index >= sectionCount {
		return registry.Air
	}
	if state, changed := c.changes[pos]; changed {
		return state
	}
	return c.sections[index].at(pos.Y&15<<8 | pos.Z&15<<4 | pos.X&15)
}

func (g *ground) open(pos geom.ChunkPos) *column {
	frame, ok := g.frames[pos]
	if !ok || g.err != nil {
		return nil
	}
	c := &column{pos: pos, changes: g.changes[pos]}
	packet, err := g.target.unpack([]byte(frame.Value()), maxPacket)
	if err == nil {
		err = c.read(wire.NewReader(packet), g.target.tables.StateCount())
	}
	if err != nil {
		g.err = fmt.Errorf("chunk %s: %w", pos, err)
		return nil
	}
	*g.place(pos) = c
	return c
}

func (c *column) read(r *wire.Reader, states int) error {
	const blockCells, blockBits, biomeCells, biomeBits = 4096, 8, 64, 3
	r.VarInt()             // The packet's id.
	r.Bytes(8)             // The position.
	for range r.Count(8) { // Heightmaps.
		r.VarInt()
		r.Bytes(8 * r.Count(256))
	}
	// The copy lets go of the light, which is the larger part.
	sections := wire.NewReader(append([]byte(nil), r.ByteArray(maxPacket)...))
	for i := range c.sections {
		sections.Bytes(4) // The counts of blocks and fluids.
		c.sections[i] = readSection(sections, blockCells, blockBits, states)
		readSection(sections, biomeCells, biomeBits, states)
	}
	return errors.Join(r.Err(), sections.Err())
}

// section is a paletted container, left packed.
type section struct {
	bits, states int
	// palette is nil if the cells hold states.
	palette []registry.State
	longs   []byte
}

func readSection(r *wire.Reader, cells, paletteBits, states int) section {
	const widest = 16
	s := section{bits: r.Enum(widest + 1), states: states}
	if s.bits == 0 {
		s.palette = []registry.State{registry.State(r.Enum(states))}
		return s
	}
	if s.bits <= paletteBits {
		s.palette = make([]registry.State, 1<<s.bits)
		for i := range r.Count(len(s.palette)) {
			s.palette[i] = registry.State(r.Enum(states))
		}
	}
	perLong := 64 / s.bits
	s.longs = r.Bytes((cells + perLong - 1) / perLong * 8)
	return s
}

func (s *section) at(cell int) registry.State {
	if s.bits == 0 {
		return s.palette[0]
	}
	perLong := 64 / s.bits
	value := int(binary.BigEndian.Uint64(s.longs[cell/perLong*8:]) >> (cell % perLong * s.bits) & (1<<s.bits - 1))
	if s.palette != nil {
		return s.palette[value]
	}
	return registry.State(value % s.states)
}
