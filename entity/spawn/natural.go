package spawn

import (
	"bastion/entity/mob"
	"bastion/world/geom"
)

const (
	// attemptsEachTick is shared by a dimension's players. One alone gets an attempt for each chunk, as in the game.
	attemptsEachTick = 256
	// animalTicks is how many ticks lie between attempts at animals, for each chunk.
	animalTicks = 400
	// An attempt sends out some packs, which move up to packStride blocks between members, until it has made mostInAttempt.
	packsInAttempt, packStride, mostInAttempt = 3, 5, 4
	// clearance is the distance from players, and from the world's spawn, within which nothing appears.
	clearance = 24
)

// populate shares the tick's attempts among the areas that are under their caps.
func (w *Wilds) populate() {
	monsters := w.realm.World().Rules().SpawnMonsters && !peaceful(w.realm)
	wanting := 0
	for _, a := range w.areas.all {
		if a.under(a.monsters, monsterCap) {
			wanting++
		}
	}
	left, share := attemptsEachTick, max(attemptsEachTick/max(wanting, 1), 1)
	w.turn++
	for i := range w.areas.all {
		a := w.areas.all[(w.turn+i)%len(w.areas.all)]
		if a.player.Realm() != w.realm || a.player.Ghost {
			continue
		}
		if left > 0 && a.under(a.animals, animalCap) && w.realm.Rand.IntN(animalTicks) < len(a.chunks) {
			w.attempt(a, w.animalsAt)
			left--
		}
		for n := min(share, len(a.chunks), left); n > 0 && monsters && a.under(a.monsters, monsterCap); n-- {
			w.attempt(a, w.monstersAt)
			left--
		}
	}
}

// attempt tries one random block of an area, anywhere between the bottom of the world and the surface.
func (w *Wilds) attempt(a *area, choices func(geom.Pos) table) {
	r := w.realm
	start, bottom := w.columnIn(a.chunks[r.Rand.IntN(len(a.chunks))]), r.Kind().MinY
	if start.Y = bottom + r.Rand.IntN(start.Y-bottom+1); r.Block(start).Conductor() {
		return
	}
	left := mostInAttempt
	for range packsInAttempt {
		left -= w.pack(a, start, choices, left)
	}
}

// columnIn returns the top of a random column of a chunk.
func (w *Wilds) columnIn(pos geom.ChunkPos) geom.Pos {
	r := w.realm
	return r.Top(int(pos.X)*16+r.Rand.IntN(16), int(pos.Z)*16+r.Rand.IntN(16))
}

func (w *Wilds) stray(pos geom.Pos) geom.Pos {
	step := func() int { return w.realm.Rand.IntN(packStride+1) - w.realm.Rand.IntN(packStride+1) }
	return pos.Add(geom.Pos{X: step(), Z: step()})
}

// pack tries to spawn some mobs of one species on one level, and returns how many it has.
func (w *Wilds) pack(a *area, pos geom.Pos, choices func(geom.Pos) table, most int) (made int) {
	r := w.realm
	var chosen entry
	for try, size := 0, mostInAttempt; try < size && made < most; try++ {
		pos = w.stray(pos)
		if r.Block(pos.Side(geom.Down)).IsAir() || r.Block(pos).Conductor() || !w.inRange(a, pos) {
			continue
		}
		if chosen.species == "" {
			if chosen = choices(pos).pick(r.Rand); chosen.species == "" {
				break
			}
			size = chosen.size(r.Rand)
		}
		if w.welcomes(chosen.species, pos) && choices(pos).has(chosen.species) && w.uncrowded(a, pos) && w.add(chosen.species, pos, mob.Natural) {
			made++
		}
	}
	return made
}

func (w *Wilds) inRange(a *area, pos geom.Pos) bool {
	r, at := w.realm, feet(pos)
	if !a.covers(pos.Chunk()) || a.player.Pos().Sub(at).Len() > farRange || !r.Simulated(pos.Chunk()) {
		return false
	}
	home := r.World().Spawn()
	return !r.PlayerNear(at, clearance) && (home.Dimension != r.Kind().Name || home.Pos.Sub(at).Len() > clearance)
}

// uncrowded keeps monsters apart in the biomes that have few: each one nearby weighs as the inverse of its distance.
func (w *Wilds) uncrowded(a *area, pos geom.Pos) bool {
	room, pressure := w.elbowRoom(pos), 0.0
	if room == 0 {
		return true
	}
	for _, m := range a.crowd {
		pressure += float64(m.Count) / m.Distance(feet(pos))
	}
	return pressure <= 1/room
}

// add makes a mob, and counts it at once, so that no cap is passed before the next census.
func (w *Wilds) add(species string, pos geom.Pos, cause mob.Cause) bool {
	m := w.mobs.Spawn(w.realm, species, feet(pos), cause)
	if m != nil {
		w.enter(m, w.areas)
		w.enter(m, w.census.areas)
	}
	return m != nil
}

func feet(pos geom.Pos) geom.Vec3 { return pos.Vec3().Add(geom.Vec3{0.5, 0, 0.5}) }
