package moving

import (
	"math"

	"bastion/anticheat"
	"bastion/anticheat/motion"
)

// sentence adds a miss to the surplus, and names the offence if that is too much.
func (t *tick) sentence(v *Verdict, blocked bool) {
	s, o := t.state, t.o
	if !o.Strict && (t.terrain.quirk || t.strays()) {
		s.Excuse = max(s.Excuse, quirkTicks)
	}
	// A client that had landed keeps its footing for a tick when it is set back into the air, and may jump from it.
	footing := o.Stood && s.Placed && !s.Momentum.MayStand &&
		min(math.Abs(o.To[1]-v.Expected[1]), math.Abs(t.move[1]-t.stats.JumpStrength)) <= t.tolerance
	v.Excused = o.Doubt || s.Excuse > 0 || t.contact.hull || (t.contact.inside || footing) && !blocked
	// The speed behind a miss is not carried on here, but the client carries it on, and misses again until it has lost it.
	if v.Excused = v.Excused && (v.Miss > 0 || blocked); v.Excused {
		s.Excuse = max(s.Excuse, 2)
	}
	s.Surplus = s.Surplus*surplusDecay + v.Miss
	s.Gain = s.Gain.Mul(surplusDecay).Add(o.To.Sub(v.Expected))
	if v.Failed = blocked || v.Miss >= maxMiss || v.Miss > 0 && s.Surplus >= maxSurplus; !v.Failed {
		return
	}
	v.Amount = 100 * s.Surplus
	v.Check, v.Reason = t.offence(blocked)
	v.Excused = v.Excused || !o.Strict && v.Reason == backward
}

// strays reports whether a library is in a state whose rules it is known to ignore or get wrong.
func (t *tick) strays() bool {
	usual := motion.DefaultStats()
	stats, o := t.stats, t.o
	return t.using() || o.Sprinting && !t.sprinting || stats.Speed < usual.Speed || stats.Weaving ||
		t.terrain.water > 0 && stats.WaterMovementEfficiency > 0 || o.Gliding && o.Rotation != t.state.Rotation ||
		stats.Gravity != usual.Gravity || stats.JumpStrength != usual.JumpStrength || stats.Scale != usual.Scale || stats.StepHeight < usual.StepHeight
}

const backward = "sprint that is not forward"

func (t *tick) offence(blocked bool) (anticheat.Check, string) {
	const slowestSprint = 0.29
	off, c := t.move.Sub(t.best.lawful), &t.contact
	vertical := math.Abs(off[1]) > math.Hypot(off[0], off[2])
	switch level := math.Hypot(t.move[0], t.move[2]); {
	case blocked:
		return anticheat.RunFly, "through a block"
	case t.o.MayFly:
		return anticheat.Flying, "flight over the limit"
	case t.o.Gliding:
		return anticheat.RunFly, "glide"
	case t.state.Reeling > 0:
		return anticheat.RunFly, "knockback not taken"
	case t.state.Momentum.Snared:
		return anticheat.Cobweb, "no slowdown in a web"
	case vertical && off[1] > 0 && t.terrain.afloat && t.terrain.water+t.terrain.lava < 0.1 && !c.floor && !c.stepped:
		return anticheat.WaterWalk, "standing on a fluid"
	case t.best.medium == water || t.best.medium == lava:
		return anticheat.Swimming, "swimming speed"
	case vertical && off[1] < 0:
		return anticheat.RunFly, "falling too fast"
	case vertical && c.walled():
		return anticheat.RunFly, "climbing a wall"
	case vertical:
		return anticheat.RunFly, "flight"
	case t.using():
		return anticheat.Blocking, "no slowdown while using an item"
	case t.crouching():
		return anticheat.Sneaking, "no slowdown while sneaking"
	case t.sprinting && level > 0 && level < slowestSprint && t.forwardShare(t.move[0]/level, t.move[2]/level) < 1:
		return anticheat.RunFly, backward
	}
	return anticheat.RunFly, "speed"
}
