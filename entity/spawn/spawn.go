// Package spawn brings mobs into a dimension, by themselves and from spawners,
// and takes away the monsters that no player is near.
package spawn

import (
	"bastion/entity"
	"bastion/entity/mob"
	"bastion/entity/player"
	"bastion/world/rules"
)

// Wilds is the coming and going of one dimension's mobs.
type Wilds struct {
	// Natural lets mobs appear by themselves, as far as the game rules do.
	Natural bool

	realm *entity.Realm
	mobs  *mob.Population
	// players are those of whom the world takes notice in this tick.
	players []*player.Player
	// areas are from the last census that was finished.
	areas  areas
	census census
	// turn is the area that is served first in this tick.
	turn int
	// What is left of this tick's budgets.
	fortressChecks, herds int
}

// New returns the wilds of a realm, with natural spawning off.
func New(r *entity.Realm, mobs *mob.Population) *Wilds {
	return &Wilds{realm: r, mobs: mobs, census: census{lonely: map[*mob.Mob]int{}, wasLonely: map[*mob.Mob]int{}}}
}

// Tick counts and despawns a share of the mobs, and spawns new ones.
func (w *Wilds) Tick() {
	w.mobs.Tidy(w.realm)
	clear(w.players) // Or those who have left would stay in memory.
	w.players = present(w.players[:0], w.realm, w.mobs)
	w.fortressChecks, w.herds = fortressChecksEachTick, herdsEachTick
	w.count()
	if w.spawning() {
		w.populate()
	}
}

func (w *Wilds) spawning() bool { return w.Natural && w.realm.World().Rules().SpawnMobs }

// present appends a realm's players but for the vanished, unverified, spectating and dead.
func present(into []*player.Player, r *entity.Realm, mobs *mob.Population) []*player.Player {
	for _, p := range mobs.Players(r) {
		if !p.Ghost {
			into = append(into, p)
		}
	}
	return into
}

func peaceful(r *entity.Realm) bool { return r.World().Difficulty() == rules.Peaceful }
