package chunk

import (
	"cmp"
	"math/bits"
	"slices"

	"bastion/world/registry"
)

// HeightmapType says which blocks a heightmap rests on. Its values are the game's ids.
type HeightmapType uint8

// The heightmaps of a finished chunk.
const (
	WorldSurface           HeightmapType = 1 // anything but air
	OceanFloor             HeightmapType = 3 // what blocks motion
	MotionBlocking         HeightmapType = 4 // what blocks motion or holds a fluid
	MotionBlockingNoLeaves HeightmapType = 5 // the same, except leaves
)

func (t HeightmapType) restsOn(s registry.State) bool {
	switch t {
	case OceanFloor:
		return s.BlocksMotion()
	case MotionBlocking:
		return s.BlocksMotion() || s.HasFluid()
	case MotionBlockingNoLeaves:
		return (s.BlocksMotion() || s.HasFluid()) && !s.IsLeaves()
	default:
		return !s.IsAir()
	}
}

// Heightmap returns, for each column in the order z*16+x, how far above the
// bottom of the world its top block ends, packed as the game does.
func (c *Chunk) Heightmap(t HeightmapType) []uint64 {
	var heights [256]uint16
	open := len(heights)
	for i := len(c.sections) - 1; i >= 0 && open > 0; i-- {
		if s := c.sections[i]; s.nonAir > 0 {
			open = t.land(&s.blocks, i*16, &heights, open)
		}
	}
	return pack(nil, heights[:], bits.Len(uint(c.Kind.Height))).data
}

// land gives a height to each open column that comes to rest in a section, and returns how many stay open.
func (t HeightmapType) land(p *Palette, floor int, heights *[256]uint16, open int) int {
	rests := make([]bool, 0, 64)
	for _, value := range p.values {
		rests = append(rests, t.restsOn(registry.State(value)))
	}
	if !slices.Contains(rests, true) {
		return open
	}
	if p.bits == 0 {
		for column, height := range heights {
			heights[column] = cmp.Or(height, uint16(floor+16))
		}
		return 0
	}
	data, perLong, width := p.DataIn(new(Longs)), int(p.perLong), p.bits&63
	// Above the ground nearly every long is the same, so the last without a rest in it is remembered.
	hollow, knowsHollow := uint64(0), false
	for n := len(data) - 1; n >= 0 && open > 0; n-- {
		long := data[n]
		if knowsHollow && long == hollow {
			continue
		}
		first, solid := n*perLong, false
		cells := min(perLong, BlockCells-first)
		for cell, rest := first, long; cell < first+cells; cell, rest = cell+1, rest>>width {
			if !rests[rest&(1<<width-1)] {
				continue
			}
			if solid = true; heights[cell&255] == 0 {
				heights[cell&255] = uint16(floor + cell>>8 + 1)
				open--
			}
		}
		if !solid && cells == perLong {
			hollow, knowsHollow = long, true
		}
	}
	return open
}
