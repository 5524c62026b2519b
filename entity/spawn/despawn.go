package spawn

import (
	"slices"

	"bastion/entity"
	"bastion/entity/mob"
)

const (
	// A monster stays while a player is within closeRange, and goes when none is within farRange.
	closeRange, farRange = 32, 128
	// In between it is safe for patience ticks, and then goes in one of despawnOdds ticks.
	patience, despawnOdds = 600, 800
)

// expendable reports whether a mob is a monster that nobody has a claim to, like all that it rides with.
func expendable(m *mob.Mob) bool {
	var mount entity.Entity = m
	for mount.Core().Vehicle() != nil {
		mount = mount.Core().Vehicle()
	}
	return !claimed(mount)
}

// claimed reports whether an entity, or any of its riders, must stay.
func claimed(e entity.Entity) bool {
	m, ok := e.(*mob.Mob)
	return !ok || !m.Hostile() || m.Kept() || m.Name != nil || m.Persistent || m.Leashed() || m.Tamed() || m.Laden() ||
		slices.ContainsFunc(m.Passengers(), claimed)
}

// forsaken reports whether a mob despawns. It is asked once in each census.
func (w *Wilds) forsaken(m *mob.Mob) bool {
	switch {
	case !expendable(m):
		return false
	case peaceful(w.realm):
		return true
	case len(w.players) == 0:
		return false
	}
	if w.realm.PlayerNear(m.Pos(), closeRange) || m.HurtAgo() != mob.Never {
		return false
	}
	// One that has just come has time to be met, as after a restart, unless it stands where no time passes.
	if (m.Ticks > patience || !w.realm.Simulated(m.Pos().Block().Chunk())) && !w.realm.PlayerNear(m.Pos(), farRange) {
		return true
	}
	lonely := w.census.wasLonely[m] + censusTicks
	w.census.lonely[m] = lonely
	return lonely > patience && w.realm.Rand.IntN(despawnOdds) < censusTicks
}
