package world

import (
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/light"
	"bastion/world/nbt"
)

// source says where a column's blocks come from.
type source uint8

const (
	generated source = iota
	stored           // or changed or kept, and so on its way to the store
	damaged
)

// parts is a set of the records that a column is saved in.
type parts uint8

const (
	chunkPart parts = 1 << iota
	entitiesPart
)

// column is a chunk that is in memory or on its way there. It is loaded while
// any of the nine columns round it is active, and shown once it is active
// itself, lit, and has all its neighbours.
type column struct {
	dim *Dimension
	// Every read of a block needs these, so they lie together.
	pos       geom.ChunkPos
	simulated bool // if it is shown
	source    source
	live      *chunk.Chunk // nil until loaded

	holds  int     // tickets
	active bool    // held, or released so lately that it is still shown
	needed int     // active columns among the nine
	shown  bool    // Dimension.Chunk returns it
	queued []place // in the loader's queues
	busy   bool    // a worker is loading or lighting it

	awaitedBy []*Lane // those who hold it, until it is shown

	// settled is a snapshot of the blocks that light has caught up with. The
	// light of every lit column is right for the settled blocks round it.
	settled *chunk.Chunk

	entities nbt.List // as they were last saved

	unsaved parts // changed since the last checkpoint began; if any, the column is in dirty
	saving  parts // in the checkpoint in flight
	dirtyAt int32 // its place in dirty

	lit          bool
	unsettled    bool // waiting for a light update, or in one
	outdated     bool // changed since the last light update began
	litOnDisk    bool // the stored copy claims to have the right light
	lightUnsaved bool // the light differs from the stored copy's
	besideDamage bool // lit without a neighbour's true blocks
	spare        bool // unsaved, and just as the generator would make it again
}

// around returns a position and its neighbours in the order of light.Area.
func around(pos geom.ChunkPos) (nine [9]geom.ChunkPos) {
	for i := range nine {
		nine[i] = pos.Add(geom.ChunkPos{X: int32(i%3 - 1), Z: int32(i/3 - 1)})
	}
	return nine
}

// area returns the nine columns round c, itself included. None is nil while c is active.
func (c *column) area() (nine [9]*column) {
	for i, pos := range around(c.pos) {
		nine[i] = c.dim.columns[pos]
	}
	return nine
}

// all reports whether the nine columns round c exist and pass a test.
func (c *column) all(test func(*column) bool) bool {
	for _, pos := range around(c.pos) {
		if n := c.dim.columns[pos]; n == nil || !test(n) {
			return false
		}
	}
	return true
}

func (c *column) settledArea() (area light.Area) {
	for i, n := range c.area() {
		area[i] = n.settled
	}
	return area
}

func (c *column) isLoaded() bool { return c.live != nil }

func (c *column) isLit() bool { return c.lit }
