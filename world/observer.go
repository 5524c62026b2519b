package world

import (
	"maps"

	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Observer is a part of the game that keeps state of its own about a dimension's chunks.
type Observer interface {
	// ChunkShown reports that a chunk can be read and changed from now on.
	ChunkShown(geom.ChunkPos)
	// ChunkHiding is the last chance to write to a chunk.
	ChunkHiding(geom.ChunkPos)
	// BlockReplaced reports a new state at once, with the block entity that was
	// there. It must not change blocks itself, but may queue that.
	BlockReplaced(pos geom.Pos, old, now registry.State, oldEntity nbt.Compound)
	// Saving comes just before a checkpoint, which holds what is written now.
	Saving()
}

// Observe adds an observer, and tells it of the chunks that are shown already.
func (d *Dimension) Observe(o Observer) {
	d.observers = append(d.observers, o)
	for pos, c := range d.columns {
		if c.shown {
			o.ChunkShown(pos)
		}
	}
}

// Open reports whether a chunk is shown and undamaged, so that things can happen in it.
func (d *Dimension) Open(pos geom.ChunkPos) bool {
	c := d.shownColumn(pos)
	return c != nil && c.source != damaged
}

// SetExtra changes a tag of an open chunk that the chunk does not model, such as "block_ticks".
func (d *Dimension) SetExtra(pos geom.ChunkPos, key string, tag nbt.Tag) {
	if c := d.columns[pos]; d.Open(pos) && !nbt.Equal(c.live.Extra[key], tag) {
		extra := nbt.Compound{}
		maps.Copy(extra, c.live.Extra)
		extra[key] = tag
		c.live.Extra = extra
		d.markChanged(c)
	}
}

// SavedEntities returns the tags of an open chunk's entities, read only.
func (d *Dimension) SavedEntities(pos geom.ChunkPos) nbt.List {
	if !d.Open(pos) {
		return nil
	}
	return d.columns[pos].entities
}

// SaveEntities replaces the tags of an open chunk's entities. They must not be changed afterwards.
func (d *Dimension) SaveEntities(pos geom.ChunkPos, tags nbt.List) {
	if c := d.columns[pos]; d.Open(pos) {
		c.entities, c.spare = tags, false
		d.dirty.add(c, entitiesPart)
		if c.source == generated { // Entities are never stored without their ground.
			d.markChanged(c)
		}
	}
}
