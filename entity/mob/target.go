package mob

import (
	"bastion/entity"
	"bastion/entity/player"
	"bastion/world/physics"
	"bastion/world/registry"
	"bastion/world/rules"
)

// Target returns whom the mob is after, or nil. It is always one that MayTarget.
func (m *Mob) Target() entity.Alive { return m.target }

// SetTarget sets the mob on somebody, or on nobody, and reports whether it has a target now.
func (m *Mob) SetTarget(target entity.Alive) bool {
	m.target = target
	m.checkTarget()
	return m.target != nil
}

func (m *Mob) checkTarget() {
	if m.target != nil && !m.MayTarget(m.target) {
		m.target = nil
	}
}

// MayTarget is false of the dead, and of players who are vanished, unverified, creative or spectating.
func (m *Mob) MayTarget(e entity.Alive) bool {
	l, r := e.Life(), m.Realm()
	if r == nil || l == &m.Living || l.Realm() != r || l.Dead() || l.Ghost || l.Immortal || l.Invulnerable {
		return false
	}
	p, isPlayer := e.(*player.Player)
	return !isPlayer || !p.Loading && r.World().Difficulty() != rules.Peaceful
}

// Sees reports whether no block lies between the mob's eyes and another's.
func (m *Mob) Sees(e entity.Entity) bool {
	_, hidden := physics.Trace(m.Realm(), m.Eyes(), e.Eyes(), registry.State.Collision)
	return !hidden
}

// NearestPlayer returns the nearest player within a distance who suits, or nil. Ghosts never do; suits may be nil.
func (m *Mob) NearestPlayer(within float64, suits func(*player.Player) bool) (nearest *player.Player) {
	limit := within * within
	for near := range m.Realm().PlayersNear(m.Pos(), within) {
		p, ok := near.Self().(*player.Player)
		if d := near.Pos().Sub(m.Pos()).LenSqr(); ok && d <= limit && (suits == nil || suits(p)) {
			nearest, limit = p, d
		}
	}
	return nearest
}
