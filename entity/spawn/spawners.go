package spawn

import (
	"cmp"
	"maps"
	"slices"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

const (
	// In one tick so many spawners are looked at, and so many of those may try to spawn.
	visitsEachTick, roundsEachTick = 128, 8
	// rereadTicks is for how long a spawner that no player is near is trusted to keep its range.
	rereadTicks = 200
	spawnerID   = "minecraft:mob_spawner"
)

// Spawners runs the spawner blocks of a dimension. It is a world.Observer.
type Spawners struct {
	realm *entity.Realm
	mobs  *mob.Population
	all   []*spawner
	byPos map[geom.Pos]*spawner
	next  int
	now   int
}

// spawner is the timer of one block. The rest is read from its tag when it is needed.
type spawner struct {
	pos     geom.Pos
	index   int
	visited int
	// delay runs ahead of the tag, which had stored when it was last read or written.
	delay, stored int
	// reach is the range within which a player makes it run. It holds until the tick stale.
	reach float64
	stale int
}

// NewSpawners returns the spawners of a realm.
func NewSpawners(r *entity.Realm, mobs *mob.Population) *Spawners {
	s := &Spawners{realm: r, mobs: mobs, byPos: map[geom.Pos]*spawner{}}
	r.Observe(s)
	return s
}

// Tick gives the next spawners their turn. Each counts the ticks since its last.
func (s *Spawners) Tick() {
	s.now++
	working, rounds := s.realm.World().Rules().SpawnerBlocksWork, roundsEachTick
	for visits := min(len(s.all), visitsEachTick); visits > 0 && rounds > 0; visits-- {
		s.next = (s.next + 1) % len(s.all)
		sp := s.all[s.next]
		passed := s.now - sp.visited
		sp.visited = s.now
		if !working || s.now < sp.stale && !s.watched(sp) || !s.realm.Simulated(sp.pos.Chunk()) {
			continue
		}
		tag := s.read(sp)
		sp.reach, sp.stale = float64(number(tag, "RequiredPlayerRange", 16, maxDelay)), s.now+rereadTicks
		if s.watched(sp) {
			if sp.delay = max(sp.delay-passed, 0); sp.delay == 0 {
				s.round(sp, tag)
				rounds--
			}
		}
	}
}

// read returns a spawner's tag, and follows a delay that something else has written there.
func (s *Spawners) read(sp *spawner) nbt.Compound {
	tag := s.realm.BlockEntity(sp.pos)
	if delay := number(tag, "Delay", firstDelay, maxDelay); delay != sp.stored {
		sp.delay, sp.stored = delay, delay
	}
	return tag
}

func (s *Spawners) watched(sp *spawner) bool {
	return sp.reach > 0 && s.realm.PlayerNear(sp.pos.Centre(), sp.reach)
}

// SetSpecies makes a spawner spawn another species, and reports whether the block is one.
func (s *Spawners) SetSpecies(pos geom.Pos, t registry.EntityType) bool {
	sp := s.byPos[pos]
	if sp == nil {
		return false
	}
	tag := maps.Clone(s.read(sp))
	tag["SpawnData"], tag["SpawnPotentials"] = nbt.Compound{"entity": nbt.Compound{"id": nbt.String(t.Name())}}, nbt.List{}
	s.realm.SetBlockEntity(pos, tag)
	return true
}

func (s *Spawners) add(pos geom.Pos) {
	if s.byPos[pos] == nil {
		sp := &spawner{pos: pos, index: len(s.all), visited: s.now, stored: -1}
		s.all, s.byPos[pos] = append(s.all, sp), sp
	}
}

func (s *Spawners) remove(pos geom.Pos) {
	if sp := s.byPos[pos]; sp != nil {
		last := s.all[len(s.all)-1]
		s.all[sp.index], last.index = last, sp.index
		s.all = s.all[:len(s.all)-1]
		delete(s.byPos, pos)
	}
}

func (s *Spawners) store(sp *spawner) {
	if tag := s.read(sp); sp.delay != sp.stored {
		tag = maps.Clone(tag)
		tag["Delay"], sp.stored = nbt.Short(sp.delay), sp.delay
		s.realm.StoreBlockEntity(sp.pos, tag)
	}
}

// in lists a chunk's spawners, in an order that is the same in every run.
func (s *Spawners) in(chunk geom.ChunkPos) (found []geom.Pos) {
	for pos, tag := range s.realm.Chunk(chunk).BlockEntities() {
		if tag.String("id") == spawnerID {
			found = append(found, pos)
		}
	}
	slices.SortFunc(found, func(a, b geom.Pos) int { return cmp.Or(a.Y-b.Y, a.Z-b.Z, a.X-b.X) })
	return found
}

// ChunkShown implements world.Observer.
func (s *Spawners) ChunkShown(chunk geom.ChunkPos) {
	for _, pos := range s.in(chunk) {
		if isSpawner(s.realm.Block(pos)) {
			s.add(pos)
		}
	}
}

// ChunkHiding implements world.Observer.
func (s *Spawners) ChunkHiding(chunk geom.ChunkPos) {
	for _, pos := range s.in(chunk) {
		if sp := s.byPos[pos]; sp != nil {
			s.store(sp)
			s.remove(pos)
		}
	}
}

// BlockReplaced implements world.Observer.
func (s *Spawners) BlockReplaced(pos geom.Pos, old, now registry.State, _ nbt.Compound) {
	if isSpawner(now) {
		s.add(pos)
		s.byPos[pos].stale = 0
	} else if isSpawner(old) {
		s.remove(pos)
	}
}

// Saving implements world.Observer.
func (s *Spawners) Saving() {
	for _, sp := range s.all {
		s.store(sp)
	}
}

func isSpawner(s registry.State) bool { return s.Block().Name() == "minecraft:spawner" }
