package spawn

import (
	"bastion/entity/mob"
	"bastion/entity/player"
	"bastion/world/geom"
)

const (
	areaRadius = farRange / 16
	// areaChunks is how many chunks lie within that radius.
	areaChunks = 197
	// resurveyEvery is how many censuses lie between two looks at a chunk that has stayed in a whole area.
	resurveyEvery = 30
	// The caps of an area in all of whose chunks time passes.
	monsterCap, animalCap = 70, 10
)

// area is the land round one player. It has caps of its own, so that nobody's mobs keep them from somebody else.
type area struct {
	player *player.Player
	centre geom.ChunkPos
	// chunks are those in which time passes.
	chunks []geom.ChunkPos
	// whole says that those are all of them, and that none waits for its herd.
	whole             bool
	monsters, animals int
	// crowd is its monsters in the biomes where they keep their distance.
	crowd []*mob.Mob
}

// areas is the areas of one census.
type areas struct {
	all      []*area
	byPlayer map[*player.Player]*area
	// reaching has those that may reach into each square of areaRadius chunks.
	reaching map[geom.ChunkPos][]*area
}

func squareOf(pos geom.ChunkPos) geom.ChunkPos {
	const bits = 3 // of areaRadius
	return geom.ChunkPos{X: pos.X >> bits, Z: pos.Z >> bits}
}

func (s *areas) add(a *area) {
	if s.all = append(s.all, a); s.reaching == nil {
		s.reaching, s.byPlayer = map[geom.ChunkPos][]*area{}, map[*player.Player]*area{}
	}
	s.byPlayer[a.player] = a
	for i := range int32(9) {
		square := squareOf(a.centre).Add(geom.ChunkPos{X: i%3 - 1, Z: i/3 - 1})
		s.reaching[square] = append(s.reaching[square], a)
	}
}

// round returns the areas that cover a chunk, and some more.
func (s *areas) round(pos geom.ChunkPos) []*area { return s.reaching[squareOf(pos)] }

func (a *area) covers(pos geom.ChunkPos) bool {
	dx, dz := int(pos.X-a.centre.X), int(pos.Z-a.centre.Z)
	return dx*dx+dz*dz <= areaRadius*areaRadius
}

// under reports whether a count is under a cap, which shrinks with the area.
func (a *area) under(count, fullCap int) bool { return count*areaChunks < fullCap*len(a.chunks) }

// survey lists an area's chunks, and gives the new ones their herds.
func (w *Wilds) survey(a *area) {
	last := w.areas.byPlayer[a.player]
	known := last != nil && last.whole && (w.census.serial+int(a.player.ID))%resurveyEvery != 0
	if known && last.centre == a.centre {
		a.chunks, a.whole = last.chunks, true
		return
	}
	a.chunks = make([]geom.ChunkPos, 0, areaChunks)
	for dz := int32(-areaRadius); dz <= areaRadius; dz++ {
		for dx := int32(-areaRadius); dx <= areaRadius; dx++ {
			switch pos := a.centre.Add(geom.ChunkPos{X: dx, Z: dz}); {
			case !a.covers(pos):
			case known && last.covers(pos):
				a.chunks = append(a.chunks, pos)
			case w.realm.Simulated(pos):
				a.chunks = append(a.chunks, pos)
				w.settle(pos)
			}
		}
	}
	a.whole = len(a.chunks) == areaChunks && w.herds > 0 && w.spawning()
}
