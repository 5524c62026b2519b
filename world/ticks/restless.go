package ticks

import (
	"math/bits"
	"slices"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/registry"
)

// surveyCost is the work of looking at each block of a section.
const surveyCost = 40

// restless lists the blocks of a chunk that take random ticks. With it, a pick
// that misses them reads no block, and so waits for no memory.
type restless struct {
	sections []restlessSection
	count    int
	// surrounded is true once the chunks round it are known to be there, until one goes.
	surrounded bool
}

type restlessSection struct {
	index, count int
	cells        *marks
}

func (r *restless) set(section, cell int, on bool) {
	i := slices.IndexFunc(r.sections, func(s restlessSection) bool { return s.index == section })
	if i < 0 && !on {
		return
	}
	if i < 0 {
		i, r.sections = len(r.sections), append(r.sections, restlessSection{index: section, cells: new(marks)})
	}
	s, bit := &r.sections[i], uint64(1)<<(cell%64)
	switch word := &s.cells[cell/64]; {
	case on && *word&bit == 0:
		*word |= bit
		s.count++
		r.count++
	case !on && *word&bit != 0:
		*word &^= bit
		s.count--
		r.count--
	}
}

// nth returns one of the blocks, by a number below their count.
func (r *restless) nth(n int) (section, cell int) {
	i := 0
	for ; n >= r.sections[i].count; i++ {
		n -= r.sections[i].count
	}
	return r.sections[i].index, r.sections[i].nth(n)
}

// nth returns one of the cells, by a number below their count.
func (s restlessSection) nth(n int) int {
	word := 0
	for ; n >= bits.OnesCount64(s.cells[word]); word++ {
		n -= bits.OnesCount64(s.cells[word])
	}
	rest := s.cells[word]
	for range n {
		rest &= rest - 1
	}
	return word*64 + bits.TrailingZeros64(rest)
}

// restlessIn surveys a chunk the first time that it is asked for. The observer keeps the result true.
func (s *Scheduler) restlessIn(pos geom.ChunkPos) *restless {
	if r := s.random.restless[pos]; r != nil {
		return r
	}
	r, c := new(restless), s.d.Chunk(pos)
	wanted := func(state uint16) bool { return s.isRestless(registry.State(state)) }
	for i := range c.SectionCount() {
		blocks := c.Section(i).Blocks()
		if !slices.ContainsFunc(blocks.Values(), wanted) {
			continue
		}
		s.spent += surveyCost
		for cell := range chunk.BlockCells {
			if wanted(blocks.At(cell)) {
				r.set(i, cell, true)
			}
		}
	}
	s.random.restless[pos] = r
	return r
}
