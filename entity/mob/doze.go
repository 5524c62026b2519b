package mob

import "slices"

const (
	// As in the game, a mob stops strolling once no player has been within companyRange for lonelyTicks.
	companyRange, lonelyTicks = 32, 100
	// noticeRange is beyond the distance at which an animal minds a player, by more than they run in dozeTicks.
	noticeRange = 16
	// dozeTicks is how often the body of a mob that dozes is looked at.
	dozeTicks = 10
)

// Lonely reports whether no player has been near for some seconds. A persistent mob never is.
func (m *Mob) Lonely() bool { return m.alone >= lonelyTicks }

// seekCompany looks for players now and then, and lets a mob doze that is lonely, or an idle animal that has none close by.
func (m *Mob) seekCompany() {
	r := m.Realm()
	// The mobs of a chunk wake together, and so still push and cram one another.
	if chunk := m.Pos().Block().Chunk(); (r.Turn()+int64(chunk.X+3*chunk.Z))%dozeTicks != 0 {
		return
	}
	if m.Persistent || m.target != nil || !r.HasPlayers() {
		m.alone = 0
		return
	}
	if m.alone = min(m.alone+dozeTicks, lonelyTicks); r.PlayerNear(m.Pos(), companyRange) {
		m.alone = 0
	}
	if m.atRest() && (m.Lonely() || !m.Hostile() && m.idle() && !r.PlayerNear(m.Pos(), noticeRange)) {
		m.Doze(dozeTicks - 1)
	}
}

func (m *Mob) atRest() bool {
	in := m.Immersion()
	return m.Still() && m.Untroubled() && !m.walking && !m.lead.on && !m.Gait.Hops && in.Lava == 0 && (in.Water == 0 || m.Gait.Swims)
}

func (m *Mob) idle() bool {
	return !slices.ContainsFunc(m.goals, func(p pursuit) bool { return p.running })
}

// catchUp gives a mob's mind the ticks that it has dozed through, so that it grows, lays, grazes and burns at the usual rate.
func (m *Mob) catchUp() {
	for range m.TakeSkipped() {
		if m.Realm() == nil || m.Dead() {
			return
		}
		m.Ticks++
		m.forgive()
		if m.kept {
			continue
		}
		if m.growUp(); m.NoAI {
			continue
		}
		if m.target == nil && !m.walking {
			m.think()
		}
		m.tickTraits()
	}
}
