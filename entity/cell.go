package entity

import (
	"slices"

	"bastion/world/geom"
	"bastion/world/nbt"
)

const (
	// MaxInChunk is how many entities one chunk takes. Past it, whatever would
	// make another is refused, and the oldest dropped item gives way to a new one.
	MaxInChunk = 2048
	// overhang is how far a body may reach from its position, for a search to find it.
	overhang = 2
	// maxSearch bounds a search's width in chunks; a wider one walks the whole realm.
	maxSearch = 32
)

// cell is the entities whose position is in one chunk.
type cell struct {
	pos      geom.ChunkPos
	entities []Entity
	// simulated says whether time passes here, as of a turn of the realm.
	simulated bool
	turn      int64
	// loaded says that the chunk's saved entities have been added.
	loaded bool
	// held says that the cell keeps its chunk in memory, to have somewhere to be saved.
	held bool
	// foreign is what was saved here and cannot be made, such as a mod's entities.
	foreign nbt.List
	// saved is what the entities' tags were when the chunk last had them.
	saved nbt.List
}

func (r *Realm) cellAt(pos geom.ChunkPos) *cell {
	c := r.cells[pos]
	if c == nil {
		c = &cell{pos: pos}
		r.cells[pos] = c
	}
	return c
}

// refile keeps an entity in the cell of its position.
func (r *Realm) refile(b *Base) {
	pos := b.pos.Block().Chunk()
	if b.cell != nil && b.cell.pos == pos {
		return
	}
	r.unfile(b)
	c := r.cellAt(pos)
	b.cell, c.entities = c, append(c.entities, b.self)
	if b.Type == r.player {
		r.filePlayer(b)
	}
	if _, seats := b.self.(Seater); seats {
		if _, alive := b.self.(Alive); !alive {
			r.craft[pos] = append(r.craft[pos], b.self)
		}
	}
	if !c.loaded && !c.held && b.Type != r.player {
		c.held = true
		r.Hold(pos)
	}
}

func (r *Realm) unfile(b *Base) {
	c := b.cell
	if c == nil {
		return
	}
	if b.Type == r.player {
		r.unfilePlayer(b)
	}
	i := slices.Index(c.entities, b.self)
	b.cell, c.entities = nil, slices.Delete(c.entities, i, i+1)
	if i := slices.Index(r.craft[c.pos], b.self); i >= 0 {
		if r.craft[c.pos] = slices.Delete(r.craft[c.pos], i, i+1); len(r.craft[c.pos]) == 0 {
			delete(r.craft, c.pos)
		}
	}
	r.forgetIfIdle(c)
}

func (r *Realm) forgetIfIdle(c *cell) {
	if len(c.entities) == 0 && !c.loaded && !c.held {
		delete(r.cells, c.pos)
	}
}

// InChunk returns the entities whose position is in a chunk. The list is read
// only, and good until one of them moves or leaves.
func (r *Realm) InChunk(pos geom.ChunkPos) []Entity {
	if c := r.cells[pos]; c != nil {
		return c.entities
	}
	return nil
}

// Crowded reports whether the chunk of a point takes no more entities.
func (r *Realm) Crowded(at geom.Vec3) bool { return len(r.InChunk(at.Block().Chunk())) >= MaxInChunk }

// Within returns a new list of the entities that meet a box and are a T, but for ghosts.
func Within[T any](r *Realm, box geom.Box) []T {
	var found []T
	search := func(entities []Entity) {
		for _, e := range entities {
			if t, ok := e.(T); ok && !e.Core().Ghost && e.Box().Intersects(box) {
				found = append(found, t)
			}
		}
	}
	wide := box.Grow(overhang)
	low, high := wide.Min.Block().Chunk(), wide.Max.Block().Chunk()
	if max(high.X-low.X, high.Z-low.Z) > maxSearch {
		search(r.all)
		return found
	}
	for x := low.X; x <= high.X; x++ {
		for z := low.Z; z <= high.Z; z++ {
			search(r.InChunk(geom.ChunkPos{X: x, Z: z}))
		}
	}
	return found
}

// CraftWithin is Within for boats and the like, and a small box. A crowd of others adds nothing to its cost.
func CraftWithin[T Seater](r *Realm, box geom.Box) []T {
	if len(r.craft) == 0 {
		return nil
	}
	var found []T
	low := geom.Vec3{box.Min[0] - overhang, 0, box.Min[2] - overhang}.Block().Chunk()
	high := geom.Vec3{box.Max[0] + overhang, 0, box.Max[2] + overhang}.Block().Chunk()
	for x := low.X; x <= high.X; x++ {
		for z := low.Z; z <= high.Z; z++ {
			for _, e := range r.craft[geom.ChunkPos{X: x, Z: z}] {
				if t, ok := e.(T); ok && e.Box().Intersects(box) {
					found = append(found, t)
				}
			}
		}
	}
	return found
}
