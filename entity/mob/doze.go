package mob

const (
	// As in the game, a mob stops strolling once no player has been within companyRange for lonelyTicks.
	companyRange, lonelyTicks = 32, 100
	// dozeTicks is how often such a mob's body is looked at while it is at rest.
	dozeTicks = 10
)

// Lonely reports whether no player has been near for some seconds. A persistent mob never is.
func (m *Mob) Lonely() bool { return m.alone >= lonelyTicks }

// seekCompany looks for players now and then, and lets a lonely mob doze.
func (m *Mob) seekCompany() {
	r := m.Realm()
	// The mobs of a chunk wake together, and so still push and cram one another.
	if chunk := m.Pos().Block().Chunk(); (r.Turn()+int64(chunk.X+3*chunk.Z))%dozeTicks != 0 {
		return
	}
	if m.Persistent || m.target != nil || !r.HasPlayers() || r.PlayerNear(m.Pos(), companyRange) {
		m.alone = 0
		return
	}
	m.alone = min(m.alone+dozeTicks, lonelyTicks)
	in := m.Immersion()
	if m.Lonely() && m.Still() && m.Untroubled() && !m.walking && !m.lead.on && !m.Gait.Hops && in.Lava == 0 && (in.Water == 0 || m.Gait.Swims) {
		m.Doze(dozeTicks - 1)
	}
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
