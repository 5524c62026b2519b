package play

import (
	"math"

	"bastion/anticheat/trait"
	"bastion/world/inventory"
)

func (s *session) traits() trait.Set { return s.client.Version().Traits() }

// fatigue returns what a level of Mining Fatigue does on this client: a level by the world's rule, and a factor besides.
func (s *session) fatigue(level int) (usual int, factor float64) {
	if s.traits().EvenFatigue {
		return 0, math.Pow(0.3, float64(level))
	}
	return level, 1
}

// gesture shows others the swing that goes with a use, a drop or a jab, if the client will not report it.
func (s *session) gesture(hand inventory.Hand) {
	if s.traits().PunchesOnly {
		s.showSwing(hand)
	}
}
