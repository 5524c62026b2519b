package world

import (
	"runtime/debug"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/terrain"
)

// maxUnsavedGenerated is how many unsaved chunks a dimension may have, with
// nobody near them, before it drops those that it can generate again.
const maxUnsavedGenerated = 1024

// isOld reports whether a chunk comes from anything but today's default generator.
func isOld(c *chunk.Chunk) bool { return c.Extra.Int(terrain.VersionTag) != terrain.Version }

// generate runs on a worker. A fault in the generator costs one chunk, which
// counts as damaged, and not the server each time that somebody comes near it.
func (d *Dimension) generate(pos geom.ChunkPos) (c *chunk.Chunk, from source) {
	defer func() {
		if cause := recover(); cause != nil {
			d.world.log.Error("cannot generate chunk", "dimension", d.kind.Name, "chunk", pos.String(), "cause", cause, "stack", string(debug.Stack()))
			c, from = chunk.New(pos, d.kind), damaged
		}
	}()
	c = d.generator.Chunk(pos)
	if !d.world.Flat() {
		addMissingBlockEntities(c)
	}
	return c, generated
}

// keep puts a generated column, lit and among its neighbours, into the next checkpoint.
//
// Once it is stored, the light that its neighbours have on disk may be trusted
// again. An old one was lit without it, so goes into the same checkpoint: with
// its new light if it has that yet, and as unlit if not.
func (d *Dimension) keep(c *column) {
	c.source, c.spare = stored, true
	d.dirty.add(c, chunkPart)
	for _, n := range c.area() {
		stale := n.lightUnsaved
		if !n.lit && isOld(n.live) {
			n.live.Lit, stale = false, true
		}
		if stale && n.litOnDisk {
			d.markChanged(n)
		}
	}
}

// markChanged puts a column into the next checkpoint, however long that takes to succeed.
func (d *Dimension) markChanged(c *column) {
	c.spare = false
	d.dirty.add(c, chunkPart)
}
