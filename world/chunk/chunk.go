// Package chunk holds a column of blocks, biomes, light and block entities in
// memory, and makes cheap snapshots of it for other goroutines.
package chunk

import (
	"maps"
	"slices"

	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Chunk is a column of 16 by 16 blocks. One goroutine owns it; others read snapshots.
type Chunk struct {
	sections []*Section // beside Kind, as every read of a block needs both

	Kind Kind
	Pos  geom.ChunkPos
	// Extra holds the saved root tags that are not modelled here. Snapshots
	// share it, so it is replaced and never changed in place.
	Extra nbt.Compound
	// Lit says that the light agrees with the blocks, here and in the neighbours.
	Lit bool

	light         [][2]Nibbles // by section and Layer
	blockEntities map[geom.Pos]nbt.Compound
	revision      uint64
	owned         ownership
}

// ownership lists the parts that nothing else shares. Any other part is copied
// before it is written.
type ownership struct {
	sections      uint64 // a bit for each
	sectionList   bool
	light         bool
	blockEntities bool
}

// New returns an unlit chunk of air in the plains biome.
func New(pos geom.ChunkPos, kind Kind) *Chunk {
	empty := &Section{
		blocks: layout(BlockCells, []uint16{uint16(registry.Air)}, 0),
		biomes: layout(BiomeCells, []uint16{uint16(registry.Plains)}, 0),
	}
	count := kind.Height / 16
	return &Chunk{
		Pos:      pos,
		Kind:     kind,
		sections: slices.Repeat([]*Section{empty}, count),
		light:    make([][2]Nibbles, count+2),
		owned:    ownership{sectionList: true, light: true},
	}
}

// Snapshot returns a copy that shares all storage until either side changes.
// While nobody changes it, any number of goroutines may read it or take
// snapshots of it.
func (c *Chunk) Snapshot() *Chunk {
	if c.owned != (ownership{}) { // a snapshot of a snapshot must write nothing
		c.owned = ownership{}
	}
	snapshot := *c
	return &snapshot
}

// Revision returns a number that rises with each change of a block, biome,
// light level or block entity. It starts afresh when a chunk is loaded again.
func (c *Chunk) Revision() uint64 { return c.revision }

// Block returns the state at local x and z and world y: air outside the build height.
func (c *Chunk) Block(x, y, z int) registry.State {
	i := (y - c.Kind.MinY) >> 4
	if uint(i) >= uint(len(c.sections)) {
		return registry.Air
	}
	return registry.State(c.sections[i].blocks.At(Index(x, y, z)))
}

// SetBlock changes the state at local x and z and world y, unless that is
// outside the build height. It leaves light and block entities alone.
func (c *Chunk) SetBlock(x, y, z int, state registry.State) {
	old := c.Block(x, y, z)
	if old == state || !c.Kind.Contains(y) {
		return
	}
	i := (y - c.Kind.MinY) >> 4
	if c.owned.sections&(1<<i) == 0 {
		own := *c.sections[i]
		own.blocks = own.blocks.clone()
		c.replaceSection(i, &own)
		c.owned.sections |= 1 << i
	}
	s := c.sections[i]
	s.blocks.set(Index(x, y, z), uint16(state))
	s.count(old, -1)
	s.count(state, 1)
	c.revision++
}

// SectionCount returns the number of sections in the build height.
func (c *Chunk) SectionCount() int { return len(c.sections) }

// Section returns section i, counted from the bottom. It is read only.
func (c *Chunk) Section(i int) *Section { return c.sections[i] }

// SetSection replaces section i. The palettes are never written to, so several
// sections may be given the same ones.
func (c *Chunk) SetSection(i int, blocks, biomes Palette) {
	// Most of a chunk is sky, which is one section over and over.
	if below := c.sections[max(i-1, 0)]; i > 0 && c.owned.sections&(1<<(i-1)) == 0 && below.blocks.same(&blocks) && below.biomes.same(&biomes) {
		c.replaceSection(i, below)
	} else {
		c.replaceSection(i, newSection(blocks, biomes))
	}
	c.owned.sections &^= 1 << i
	c.revision++
}

func (c *Chunk) replaceSection(i int, s *Section) {
	if !c.owned.sectionList {
		c.sections, c.owned.sectionList = slices.Clone(c.sections), true
	}
	c.sections[i] = s
}

// BlockEntities returns the saved tag of each block entity by its position in
// the world. The map and the tags are read only.
func (c *Chunk) BlockEntities() map[geom.Pos]nbt.Compound { return c.blockEntities }

// SetBlockEntity stores a tag, which must not be changed afterwards. Nil removes it.
func (c *Chunk) SetBlockEntity(pos geom.Pos, tag nbt.Compound) {
	if tag == nil && c.blockEntities[pos] == nil {
		return
	}
	if !c.owned.blockEntities {
		own := make(map[geom.Pos]nbt.Compound, len(c.blockEntities)+1)
		maps.Copy(own, c.blockEntities)
		c.blockEntities, c.owned.blockEntities = own, true
	}
	if tag == nil {
		delete(c.blockEntities, pos)
	} else {
		c.blockEntities[pos] = tag
	}
	c.revision++
}
