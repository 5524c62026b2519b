package world

import (
	"sync"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/light"
	"bastion/world/registry"
	"bastion/world/terrain"
)

// Dimension is the Overworld, the Nether or the End of a World.
type Dimension struct {
	world     *World
	kind      chunk.Kind
	generator *terrain.Generator
	engines   sync.Pool // of *light.Engine, so that an idle server gives their memory back

	columns     map[geom.ChunkPos]*column
	shown       int
	released    columnSet // shown, and without a ticket at some time since the last Tick
	dirty       dirtyList // changed since the last checkpoint began
	unsavedIdle columnSet // in memory only because they are not saved yet
	updates     lightUpdates
	simulation  simulation
	observers   []Observer
	borrower    Borrower
	shed        func(geom.Pos, registry.State) bool

	// recent has shown columns by a hash of their position. It spares most reads of a block the map.
	recent [1 << recentBits]*column
}

// In recent, rows of chunks lie recentRow apart, so no two in a square of that side share a slot.
const recentBits, recentRow = 15, 181

type columnSet map[*column]struct{}

func (s columnSet) add(c *column) { s[c] = struct{}{} }

func (s columnSet) has(c *column) bool {
	_, ok := s[c]
	return ok
}

func newDimension(w *World, kind chunk.Kind, generator *terrain.Generator) *Dimension {
	return &Dimension{
		world: w, kind: kind, generator: generator,
		engines:  sync.Pool{New: func() any { return light.NewEngine(kind) }},
		columns:  map[geom.ChunkPos]*column{},
		released: columnSet{}, unsavedIdle: columnSet{},
		simulation: simulation{near: map[geom.ChunkPos]*nearness{}},
		updates:    lightUpdates{unreported: map[*column][2]uint64{}},
	}
}

// Kind returns the dimension's name and shape.
func (d *Dimension) Kind() chunk.Kind { return d.kind }

// Loaded returns the number of chunks that Chunk would return.
func (d *Dimension) Loaded() int { return d.shown }

// Chunk returns a held chunk once it is loaded and lit, and nil before. It is
// read only. A damaged chunk is empty.
func (d *Dimension) Chunk(pos geom.ChunkPos) *chunk.Chunk {
	if c := d.shownColumn(pos); c != nil {
		return c.live
	}
	return nil
}

func (d *Dimension) recentSlot(pos geom.ChunkPos) **column {
	return &d.recent[uint32(pos.X+pos.Z*recentRow)%(1<<recentBits)]
}

func (d *Dimension) shownColumn(pos geom.ChunkPos) *column {
	slot := d.recentSlot(pos)
	if c := *slot; c != nil && c.pos == pos {
		return c
	}
	if c := d.columns[pos]; c != nil && c.shown {
		*slot = c
		return c
	}
	return nil
}

// shownAt returns the shown column that holds a block, or nil.
func (d *Dimension) shownAt(pos geom.Pos) *column {
	// Comparing the coordinates rules out a position so far away that it wraps round.
	if c := d.shownColumn(pos.Chunk()); c != nil && int(c.pos.X) == pos.X>>4 && int(c.pos.Z) == pos.Z>>4 {
		return c
	}
	return nil
}

func (d *Dimension) editableAt(pos geom.Pos) *column {
	if c := d.shownAt(pos); c != nil && c.source != damaged && d.kind.Contains(pos.Y) {
		return c
	}
	return nil
}

// Editable reports whether a block is loaded, undamaged and within the build height.
func (d *Dimension) Editable(pos geom.Pos) bool { return d.editableAt(pos) != nil }

// Block returns the state of a block: air if it is not loaded.
func (d *Dimension) Block(pos geom.Pos) registry.State {
	if c := d.shownAt(pos); c != nil {
		return c.live.Block(pos.X, pos.Y, pos.Z)
	}
	return registry.Air
}

// SetBlock changes an editable block and reports whether it was different. Its
// block entity and the light follow; its neighbours do not.
func (d *Dimension) SetBlock(pos geom.Pos, s registry.State) bool {
	c := d.editableAt(pos)
	if c == nil {
		return false
	}
	old := c.live.Block(pos.X, pos.Y, pos.Z)
	if old == s {
		return false
	}
	oldEntity := c.live.BlockEntities()[pos]
	c.live.SetBlock(pos.X, pos.Y, pos.Z, s)
	if old.Block() != s.Block() {
		c.live.SetBlockEntity(pos, blockEntityFor(s, pos, nil))
	}
	d.markChanged(c)
	// Any first change to a generated chunk goes through a light update, which
	// is where it starts to count as stored for its neighbours.
	if light.Differs(old, s) || c.source == generated {
		d.queueLightUpdate(c)
	}
	d.world.viewer.BlockChanged(d, pos)
	for _, o := range d.observers {
		o.BlockReplaced(pos, old, s, oldEntity)
	}
	return true
}

// Generator returns what makes the dimension's new chunks. Any goroutine may call it and use the result.
func (d *Dimension) Generator() *terrain.Generator { return d.generator }

// Resident returns a chunk that is in memory, even if it is not shown yet, or nil. It is read only.
// The neighbours of a shown chunk are all resident, and those that are not shown do not change.
func (d *Dimension) Resident(pos geom.ChunkPos) *chunk.Chunk {
	if c := d.shownColumn(pos); c != nil {
		return c.live
	}
	if c := d.columns[pos]; c != nil {
		return c.live
	}
	return nil
}
