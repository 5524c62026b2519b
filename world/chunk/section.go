package chunk

import "bastion/world/registry"

// Section is a cube of 16 blocks a side, with its 4 by 4 by 4 biomes.
type Section struct {
	blocks, biomes Palette
	nonAir, fluids int16
}

// Index returns the cell of a section that holds the given coordinates, of
// which only the low four bits count.
func Index(x, y, z int) int { return y&15<<8 | z&15<<4 | x&15 }

func newSection(blocks, biomes Palette) *Section {
	s := &Section{blocks: blocks.folded(), biomes: biomes}
	if blocks.bits == 0 {
		s.count(registry.State(blocks.values[0]), BlockCells)
		return s
	}
	// Most of a palette is solid, so only the rest is counted.
	s.nonAir = BlockCells
	data := blocks.DataIn(new(Longs))
	for index, value := range blocks.values {
		if state := registry.State(value); state.IsAir() {
			s.nonAir -= int16(blocks.count(data, index, BlockCells))
		} else if state.HasFluid() {
			s.fluids += int16(blocks.count(data, index, BlockCells))
		}
	}
	return s
}

// Blocks returns the block states, read only.
func (s *Section) Blocks() *Palette { return &s.blocks }

// Biomes returns the biomes, read only.
func (s *Section) Biomes() *Palette { return &s.biomes }

// NonAir returns the number of blocks that are no kind of air.
func (s *Section) NonAir() int { return int(s.nonAir) }

// Fluids returns the number of blocks that hold water or lava.
func (s *Section) Fluids() int { return int(s.fluids) }

func (s *Section) count(state registry.State, n int16) {
	if !state.IsAir() {
		s.nonAir += n
	}
	if state.HasFluid() {
		s.fluids += n
	}
}
