package ai

import "bastion/entity/mob"

// strollEvery is the mean number of ticks for which a mob rests between strolls.
const strollEvery = 120

type wander struct{ speed float64 }

// Wander has a mob stroll to somewhere near now and then, unless it is lonely.
func Wander(speed float64) mob.Goal { return wander{speed} }

func (wander) Uses() mob.Control { return mob.Legs }

func (w wander) Start(m *mob.Mob) bool {
	return !m.Lonely() && m.OneIn(strollEvery/mob.ThinkTicks) && walkAnywhere(m, 10, 7, w.speed)
}

func (wander) Step(m *mob.Mob) bool { return m.Walking() }

func walkAnywhere(m *mob.Mob, horizontal, vertical int, speed float64) bool {
	spot, ok := m.RandomSpot(horizontal, vertical)
	if ok {
		m.StrollTo(spot, speed)
	}
	return ok
}
