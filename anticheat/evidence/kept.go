package evidence

import (
	"bastion/anticheat/motion"
	"bastion/anticheat/moving"
	"bastion/world/geom"
)

// keptMove is a Move in a recorder. Half of a Move is circumstances that seldom change, so moves share those.
type keptMove struct {
	Moment
	before           moving.State
	step             step
	circumstances    *moving.Observation // without the step; read only
	follows, counted bool
}

// step is the part of an observation that differs from tick to tick.
type step struct {
	to                                 geom.Vec3
	shove                              geom.Box
	rotation                           geom.Rotation
	keys                               motion.Keys
	hasPos, onGround, sprinting, stood bool
}

// swap exchanges the step for that of an observation.
func (s *step) swap(o *moving.Observation) {
	was := *s
	*s = step{o.To, o.Shove, o.Rotation, o.Keys, o.HasPos, o.OnGround, o.Sprinting, o.Stood}
	o.To, o.Shove, o.Rotation, o.Keys = was.to, was.shove, was.rotation, was.keys
	o.HasPos, o.OnGround, o.Sprinting, o.Stood = was.hasPos, was.onGround, was.sprinting, was.stood
}

func (m keptMove) whole() Move {
	whole := Move{Moment: m.Moment, Before: m.before, Follows: m.follows, Observation: *m.circumstances, Counted: m.counted}
	m.step.swap(&whole.Observation)
	return whole
}
