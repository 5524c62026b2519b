package moving

import (
	"bastion/anticheat/motion"
	"bastion/world/geom"
	"bastion/world/physics"
)

// SetBack replaces a tick that failed. The player loses what the misses have gained, and then makes
// the tick with no key down, so that gravity runs on. The state must be the one from before the tick.
func (j *Judge) SetBack(s *State, o *Observation, blocks physics.World) {
	gain := s.Gain.Add(s.Slipped)
	s.Slipped = geom.Vec3{}
	s.Momentum.take(o.Due)
	s.Excuse = 0 // It is spent, or failing in every tick would keep it for ever.
	s.Skip(o.Keys, o.Stats[0].UseFactor < 1)
	b := j.bodyOf(s, o, blocks)
	gain[1] = max(gain[1], 0)
	pos := b.Pos.Add(motion.Clip(&j.world, &b, &o.Stats[0], gain.Mul(-1)))
	s.Pos = pos
	if o.MayFly { // Nothing pulls on a flier.
		s.Reset(pos, geom.Vec3{}, true)
		return
	}
	j.Coast(s, o, blocks)
}

// Coast moves a player on by a tick with no key down, and reports whether anything holds them up.
// Of the observation it reads only what the server knows.
func (j *Judge) Coast(s *State, o *Observation, blocks physics.World) (held bool) {
	b := j.bodyOf(s, o, blocks)
	stats := o.Stats[0]
	stats.Rockets = 0
	motion.Step(&j.world, &b, &stats, 0, s.Rotation)
	// A client that believes that it stands would jump. It keeps the flag through a teleport.
	snared := s.Momentum.Snared && b.Stuck != geom.Vec3{}
	s.Reset(b.Pos, b.Velocity, b.OnGround)
	s.Momentum.Snared = snared
	if b.Stuck != (geom.Vec3{}) {
		s.Momentum.Snare = b.Stuck
	}
	b.Keys = s.Body.Keys // The client's next tick goes by those that it really held.
	s.Body = b
	return b.OnGround || b.Water > 0 || b.Lava > 0 || b.Stuck != geom.Vec3{} || motion.Climbing(&j.world, &b)
}

// bodyOf returns the player as far as the envelope knows them.
func (j *Judge) bodyOf(s *State, o *Observation, blocks physics.World) motion.Body {
	j.world.Blocks, j.world.Border, j.world.FastLava = blocks, o.Border, o.FastLava
	stats := &o.Stats[0]
	b := motion.Body{Pos: s.Pos, Velocity: s.Momentum.likeliest(), Gliding: o.Gliding, FallDistance: s.Body.FallDistance}
	if s.Momentum.Snared {
		b.Stuck = s.Momentum.Snare
	}
	for b.Pose < motion.Swimming && !motion.Fits(&j.world, &b, stats, b.Box(stats).Grow(-touch)) {
		b.Pose++
	}
	if !motion.Fits(&j.world, &b, stats, b.Box(stats).Grow(-touch)) {
		b.Pose = motion.Standing
	}
	motion.Place(&j.world, &b, stats, s.Pos, s.Momentum.MayStand)
	return b
}

// Release returns the velocity that a setback gives the client, and expects it. One who stands starts from rest, unless knocked.
func (s *State) Release(knocked bool) geom.Vec3 {
	m, velocity := s.Momentum, s.Momentum.likeliest()
	if m.MayStand && !knocked {
		velocity = geom.Vec3{}
	}
	s.Reset(s.Pos, velocity, m.MayStand)
	s.Momentum.Snared = m.Snared
	return velocity
}

// Owe adds an impulse that a teleport is about to wipe from the client.
func (s *State) Owe(i Impulse) { s.Momentum.take(i) }
