package world

import (
	"errors"

	"bastion/world/anvil"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/light"
)

func loadJob(c *column) job {
	d, pos := c.dim, c.pos
	return func() func() {
		loaded, from := d.read(pos)
		entities, err := d.world.store.LoadEntities(d.kind, pos)
		if err != nil {
			d.world.log.Error("cannot read entities", "dimension", d.kind.Name, "chunk", pos.String(), "error", err)
			loaded, from = chunk.New(pos, d.kind), damaged
		}
		litOnDisk := from == stored && loaded.Lit
		if from == stored {
			addMissingBlockEntities(loaded)
			loaded.Lit = loaded.Lit && light.Restore(loaded)
		}
		return func() {
			c.busy, c.source, c.litOnDisk = false, from, litOnDisk
			c.live, c.settled, c.entities = loaded, loaded.Snapshot(), entities
			for _, n := range c.area() {
				if n != nil {
					d.advance(n)
				}
			}
			d.evict(c)
		}
	}
}

// read runs on a worker. A chunk that cannot be read, for whatever reason,
// counts as damaged, so that nothing is ever saved over it.
func (d *Dimension) read(pos geom.ChunkPos) (*chunk.Chunk, source) {
	c, err := d.world.store.LoadChunk(d.kind, pos)
	switch {
	case err != nil:
		if !errors.Is(err, anvil.ErrDamaged) { // the store reports those itself
			d.world.log.Error("cannot read chunk", "dimension", d.kind.Name, "chunk", pos.String(), "error", err)
		}
		return chunk.New(pos, d.kind), damaged
	case c == nil:
		return d.generate(pos)
	default:
		return c, stored
	}
}

// advance takes an active column that has all its neighbours towards being shown.
func (d *Dimension) advance(c *column) {
	if !c.active || c.shown || !c.all((*column).isLoaded) {
		return
	}
	if !c.lit {
		// The light that a chunk comes with holds only among its own sort: a
		// stored one knows nothing of generated neighbours, nor they of it.
		alike := c.all(func(n *column) bool { return n.source == c.source })
		if c.busy || c.queued != nil || !alike || !c.live.Lit {
			d.world.loader.queueLight(c)
			return
		}
		c.lit = true
	}
	if c.source == generated && !d.world.Flat() {
		d.keep(c)
	}
	c.shown, c.awaitedBy, c.simulated = true, nil, d.simulation.near[c.pos] != nil
	d.shown++
	for _, o := range d.observers {
		o.ChunkShown(c.pos)
	}
}

// lightJob lights a column from scratch. The settled blocks that it reads stay
// as they are meanwhile, since an update waits until all nine columns are lit.
func lightJob(c *column) job {
	d, area := c.dim, c.settledArea()
	area[light.Centre] = c.settled.Snapshot()
	c.besideDamage = !c.all(func(n *column) bool { return n.source != damaged })
	return func() func() {
		engine := d.engines.Get().(*light.Engine)
		engine.Compute(area)
		d.engines.Put(engine)
		return func() {
			c.settled = area[light.Centre].Snapshot()
			c.lightUnsaved = c.live.ShareLight(c.settled) != [2]uint64{}
			c.busy, c.lit, c.live.Lit = false, true, true
			d.advance(c)
			d.evict(c)
		}
	}
}
