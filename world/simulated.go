package world

import "bastion/world/geom"

// simulation counts the players near each chunk.
type simulation struct {
	order []geom.ChunkPos
	near  map[geom.ChunkPos]*nearness
}

type nearness struct{ players, index int }

// Simulate makes time pass in a chunk, whenever it is open, until as many calls of Rest.
func (d *Dimension) Simulate(pos geom.ChunkPos) {
	s := &d.simulation
	if s.near[pos] == nil {
		s.near[pos] = &nearness{index: len(s.order)}
		s.order = append(s.order, pos)
		d.markSimulated(pos, true)
	}
	s.near[pos].players++
}

// Rest undoes one Simulate.
func (d *Dimension) Rest(pos geom.ChunkPos) {
	s := &d.simulation
	n := s.near[pos]
	if n.players--; n.players > 0 {
		return
	}
	last := s.order[len(s.order)-1]
	s.order[n.index], s.near[last].index = last, n.index
	s.order = s.order[:len(s.order)-1]
	delete(s.near, pos)
	d.markSimulated(pos, false)
}

func (d *Dimension) markSimulated(pos geom.ChunkPos, on bool) {
	if c := d.shownColumn(pos); c != nil {
		c.simulated = on
	}
}

// Simulated reports whether time passes in a chunk. Its eight neighbours need not be open.
func (d *Dimension) Simulated(pos geom.ChunkPos) bool {
	c := d.shownColumn(pos)
	return c != nil && c.simulated && c.source != damaged
}

// SimulatedPlaces returns the chunks in which time passes while they are open.
// The list is read only, and good until the next Simulate or Rest.
func (d *Dimension) SimulatedPlaces() []geom.ChunkPos { return d.simulation.order }

// SimulatedChunks appends the chunks in which time passes, in an order that is the same in every run.
func (d *Dimension) SimulatedChunks(into []geom.ChunkPos) []geom.ChunkPos {
	for _, pos := range d.simulation.order {
		if d.Open(pos) {
			into = append(into, pos)
		}
	}
	return into
}
