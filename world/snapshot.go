package world

import (
	"slices"

	"bastion/world/anvil"
	"bastion/world/chunk"
)

// dirtyList is the columns that have unsaved parts.
type dirtyList []*column

func (l *dirtyList) add(c *column, changed parts) {
	if c.unsaved == 0 {
		c.dirtyAt, *l = int32(len(*l)), append(*l, c)
	}
	c.unsaved |= changed
}

func (l *dirtyList) remove(c *column) {
	if c.unsaved == 0 {
		return
	}
	last := len(*l) - 1
	moved := (*l)[last]
	(*l)[c.dirtyAt], moved.dirtyAt, c.unsaved = moved, c.dirtyAt, 0
	*l = slices.Delete(*l, last, last+1)
}

// takeDirty adds a snapshot of all that is unsaved to a checkpoint, and returns the columns.
//
// A checkpoint does not wait for light. A chunk whose light is behind is saved
// as unlit, even if it has not changed itself, and is lit when it is next loaded.
func (d *Dimension) takeDirty(into *anvil.Checkpoint) []*column {
	behind := columnSet{}
	for _, c := range d.updates.unsettled() {
		for _, n := range c.area() {
			behind.add(n)
			if n.litOnDisk {
				d.markChanged(n)
			}
		}
	}
	columns := d.dirty
	d.dirty = nil
	snapshots := make([]chunk.Chunk, len(columns)) // One allocation, as the tick is waiting.
	into.Chunks = slices.Grow(into.Chunks, len(columns))
	for i, c := range columns {
		c.saving, c.unsaved = c.unsaved, 0
		if c.saving&entitiesPart != 0 {
			into.Entities = append(into.Entities, anvil.Entities{Kind: d.kind, Pos: c.pos, Tags: c.entities})
		}
		if c.saving&chunkPart != 0 {
			snapshot := &snapshots[i]
			*snapshot = *c.live.Snapshot()
			snapshot.Lit = c.lit && !c.besideDamage && !behind.has(c)
			c.litOnDisk, c.lightUnsaved = snapshot.Lit, false
			into.Chunks = append(into.Chunks, snapshot)
		}
	}
	return columns
}

// finishSaving lets a column leave memory, or keeps it for the next checkpoint.
func (d *Dimension) finishSaving(c *column, saved bool) {
	if !saved {
		d.dirty.add(c, c.saving)
	}
	c.saving, c.spare = 0, c.spare && !saved
	d.evict(c)
}
