package spawn

import (
	"slices"

	"bastion/entity/mob"
)

const (
	// censusTicks is how long a census takes, unless there are more mobs than it can count in that time.
	censusTicks         = 20
	mostCountedEachTick = 1024
)

// census goes through a realm's mobs, a share in each tick, and counts them into the area of each player.
type census struct {
	mobs        []*mob.Mob
	done, ticks int
	// serial counts the censuses.
	serial int
	areas  areas
	// lonely is for how many ticks each monster has had no player close by, and wasLonely the same as of the last census.
	lonely, wasLonely map[*mob.Mob]int
}

func (w *Wilds) count() {
	c := &w.census
	if c.ticks == 0 {
		w.beginCensus()
	}
	for i := c.ticks; i < len(c.areas.all) && c.ticks < censusTicks; i += censusTicks {
		w.survey(c.areas.all[i])
	}
	share := min(len(c.mobs)/censusTicks+1, mostCountedEachTick, len(c.mobs)-c.done)
	for _, m := range c.mobs[c.done : c.done+share] {
		switch {
		case m.Realm() != w.realm || m.Dead():
		case w.forsaken(m):
			m.Discard("despawned")
		default:
			w.enter(m, c.areas)
		}
	}
	c.done += share
	if c.ticks++; c.ticks >= censusTicks && c.done == len(c.mobs) {
		w.areas, c.areas, c.ticks = c.areas, areas{}, 0
	}
}

func (w *Wilds) beginCensus() {
	c := &w.census
	c.serial++
	clear(c.mobs)
	c.mobs, c.done = slices.AppendSeq(c.mobs[:0], mob.All(w.realm)), 0
	c.lonely, c.wasLonely = c.wasLonely, c.lonely
	clear(c.lonely)
	if w.spawning() {
		for _, p := range w.players {
			c.areas.add(&area{player: p, centre: p.Pos().Block().Chunk()})
		}
	}
}

// enter counts a mob's members against the caps of the areas that it is in.
func (w *Wilds) enter(m *mob.Mob, all areas) {
	at := m.Pos().Block()
	areas := all.round(at.Chunk())
	monster, animal := expendable(m), m.Type.Category() == "creature"
	if len(areas) == 0 || !monster && !animal || !w.realm.Simulated(at.Chunk()) {
		return
	}
	sparse := monster && w.elbowRoom(at) > 0
	for _, a := range areas {
		switch {
		case !a.covers(at.Chunk()):
		case animal:
			a.animals += m.Count
		default:
			a.monsters += m.Count
			if sparse && len(a.crowd) < monsterCap {
				a.crowd = append(a.crowd, m)
			}
		}
	}
}
