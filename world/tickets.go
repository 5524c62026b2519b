package world

import (
	"slices"

	"bastion/world/geom"
)

// maxUnloadsPerTick spreads the leaving of many players over several ticks.
const maxUnloadsPerTick = 1024

// Hold takes a ticket that brings a chunk into memory and keeps it there.
// It is HoldFor in a lane that all its callers share.
func (d *Dimension) Hold(pos geom.ChunkPos) { d.HoldFor(&d.world.loader.common, pos) }

// HoldFor takes a ticket in a lane. A lane's chunks load in the order in which
// they were asked for, each with its neighbours, on which its light depends.
func (d *Dimension) HoldFor(lane *Lane, pos geom.ChunkPos) {
	c := d.column(pos)
	c.holds++
	if c.shown || slices.Contains(c.awaitedBy, lane) {
		return
	}
	c.awaitedBy = append(c.awaitedBy, lane)
	for _, near := range around(pos) {
		n := d.column(near)
		if !c.active {
			n.needed++
			delete(d.unsavedIdle, n)
		}
		d.world.loader.queueLoad(n, lane)
	}
	c.active = true
	d.advance(c)
	d.world.loader.dispatch(d.world.workers)
}

// Release gives a ticket back. Without any, a chunk unloads at the next Tick,
// and a load that has not begun is cancelled.
func (d *Dimension) Release(pos geom.ChunkPos) {
	c := d.columns[pos]
	if c == nil || c.holds == 0 {
		return
	}
	c.holds--
	switch {
	case c.holds > 0:
	case c.shown:
		d.released.add(c)
	default:
		d.deactivate(c)
	}
}

func (d *Dimension) column(pos geom.ChunkPos) *column {
	c := d.columns[pos]
	if c == nil {
		c = &column{dim: d, pos: pos}
		d.columns[pos] = c
	}
	return c
}

func (d *Dimension) unload() {
	left := maxUnloadsPerTick
	for c := range d.released {
		if left--; left < 0 {
			return
		}
		delete(d.released, c)
		if c.holds == 0 {
			for _, o := range d.observers {
				o.ChunkHiding(c.pos)
			}
			c.shown, *d.recentSlot(c.pos) = false, nil
			d.shown--
			d.deactivate(c)
		}
	}
}

func (d *Dimension) deactivate(c *column) {
	c.active, c.awaitedBy = false, nil
	if c.isLoaded() { // A load may still be of use to a neighbour.
		c.leaveQueues()
	}
	for _, n := range c.area() {
		n.needed--
		d.evict(n)
	}
}

// evict forgets a column if nothing needs it. One with changes stays until a
// checkpoint that holds them has succeeded, so the store is never asked for a
// chunk of which it has an old copy. Only a spare one gives way to a disk that
// fails or falls behind.
func (d *Dimension) evict(c *column) {
	dispensable := c.spare && len(d.unsavedIdle) >= maxUnsavedGenerated
	switch {
	case c.needed > 0 || c.busy:
	case c.saving != 0 || c.unsaved != 0 && !dispensable:
		d.unsavedIdle.add(c)
	default:
		c.leaveQueues()
		d.dirty.remove(c)
		delete(d.unsavedIdle, c)
		delete(d.columns, c.pos)
	}
}
