package moving

import (
	"math"

	"bastion/anticheat/motion"
	"bastion/world/geom"
)

type medium uint8

const (
	air medium = iota
	water
	lava
	glide
	flight
)

// A way is one manner in which a tick may have gone.
type way struct {
	medium   medium
	standing bool
	// The velocity before the keys act.
	x, y, z Span
	// reach is the most that the keys add to the level speed. A sprint adds up to dash, but only forward.
	reach, dash float64
	drag        Span
	snare       geom.Vec3
}

// A fit is how near the best ways come to the claimed move.
type fit struct {
	miss float64
	// lawful is their move, and spare the part of the keys' reach that it leaves unused.
	lawful geom.Vec3
	spare  float64
	medium medium
	next   Momentum
	// landed says that they all end on the ground.
	landed bool
}

// tie is how much worse than the best a way may fit and still be kept as possible.
const tie = 1e-4

// try measures the claimed move against one way, and keeps what follows from it if no other fits better.
func (t *tick) try(w *way) {
	wanted := w.y
	if w.snare[0] != 0 {
		wanted = wanted.scale(w.snare[1] * t.o.Limits.Cobweb).with(0)
	}
	rise, stop := t.rise(wanted, w.standing)
	vertical := math.Abs(t.move[1] - rise)
	if vertical > t.best.miss+tie {
		return
	}
	x, z, spare := t.across(w)
	lawful := geom.Vec3{x, rise, z}
	miss := t.move.Sub(lawful).Len()
	if miss > t.best.miss+tie {
		return
	}
	next := t.follow(w, lawful, stop)
	if miss < t.best.miss-tie {
		t.best = fit{miss: miss, lawful: lawful, spare: spare, medium: w.medium, next: next, landed: !next.MayFall}
		return
	}
	if miss < t.best.miss {
		t.best.miss, t.best.lawful = miss, lawful
	}
	t.best.spare, t.best.landed = max(t.best.spare, spare), t.best.landed && !next.MayFall
	t.best.next.join(&next)
}

// A stop is how the vertical part of a move can have ended.
type stop struct{ free, floor, other bool }

// rise returns the lawful vertical move that is nearest to the claimed one.
func (t *tick) rise(wanted Span, standing bool) (float64, stop) {
	c, dy := &t.contact, t.move[1]
	nearest := wanted.clamp(dy)
	s := stop{free: math.Abs(nearest-dy) <= t.tolerance && (c.clear || !c.stepped)}
	s.floor = c.floor && wanted.Low < min(dy, 0)
	s.other = c.ceiling && wanted.High > max(dy-touch, min(dy, 0))
	if c.stepped && (standing || wanted.Low < -c.drop && dy+c.drop <= t.stats.StepHeight+touch || !t.o.Strict && wanted.Low < -c.drop) {
		s.floor, s.other = s.floor || wanted.Low < 0, s.other || wanted.High >= 0 || !t.o.Strict
	}
	s.other = s.other || standing && c.floor && wanted.High > 0 && t.ducks(wanted.High)
	if s.free || s.floor || s.other {
		return dy, s
	}
	if nearest < -c.drop { // The lawful move ends on the floor that the player is over.
		return -c.drop, stop{floor: true}
	}
	return nearest, stop{free: true}
}

// across returns the lawful level move that is nearest to the claimed one.
func (t *tick) across(w *way) (x, z, spare float64) {
	hold := 1.0
	if w.snare[0] != 0 {
		hold = w.snare[0] * t.o.Limits.Cobweb
	}
	needX, needZ := t.need(0, w.x.scale(hold)), t.need(2, w.z.scale(hold))
	need, reach := math.Sqrt(needX*needX+needZ*needZ), w.reach*hold
	if need > reach && w.dash > w.reach {
		reach = max(reach, w.dash*hold*t.forwardShare(needX/need, needZ/need))
	}
	if need <= reach {
		return t.move[0], t.move[2], max(reach, w.dash*hold) - need
	}
	over := (need - reach) / need
	return t.move[0] - needX*over, t.move[2] - needZ*over, 0
}

// need returns how much the keys must have added on an axis.
func (t *tick) need(axis int, carried Span) float64 {
	d, c := t.move[axis], &t.contact
	if t.terrain.ladder {
		const slowest = 0.15
		carried = carried.with(Span{-slowest, slowest}.clamp(carried.Low)).with(Span{-slowest, slowest}.clamp(carried.High))
	}
	if c.brink || t.state.Momentum.Snare[0] != 0 {
		carried = carried.with(0)
	}
	need := d - carried.clamp(d)
	if need < 0 && c.walls[axis][1] && d >= -t.tolerance || need > 0 && c.walls[axis][0] && d <= t.tolerance {
		return 0
	}
	return need
}

// forwardShare returns how much of a sprint's push can go in a direction. A sprinter holds forward, and at most one side key.
func (t *tick) forwardShare(x, z float64) float64 {
	const widest = 47 * math.Pi / 180
	if t.turning {
		return 1
	}
	off := math.Acos(min(max(x*t.facing[0]+z*t.facing[2], -1), 1))
	return math.Cos(max(off-widest, 0))
}

// follow returns the momentum that a way leaves. It starts from the lawful move, so that a surplus is never carried on.
func (t *tick) follow(w *way, lawful geom.Vec3, s stop) Momentum {
	l := &t.terrain
	next := Momentum{X: t.carry(w, 0, w.x, lawful[0], s), Z: t.carry(w, 2, w.z, lawful[2], s), Snare: l.snare, Snared: l.snared}
	// Where the blocks leave it open, the client's word decides whether it stands.
	next.MayStand = s.floor && (t.o.OnGround || !s.free && !s.other)
	next.MayFall = !s.floor || (s.free || s.other) && !t.o.OnGround
	if s.free && w.snare[0] == 0 {
		t.pull(&next, w, point(lawful[1]).grow(t.blur))
	}
	if s.floor || s.other || w.snare[0] != 0 {
		t.pull(&next, w, Span{})
	}
	if s.floor && l.bounce > 0 {
		t.pull(&next, w, t.rebounds(w.y, lawful[1]).scale(l.bounce))
	}
	if s.other && l.bounce > 0 { // Slime and beds do not stop a rise. A library turns it round.
		t.pull(&next, w, w.y)
		t.pull(&next, w, Span{-max(w.y.High, 0), 0})
	}
	if l.ladderAhead && w.medium != glide {
		const climbing = 0.2
		t.pull(&next, w, point(climbing))
	}
	if (w.medium == water || w.medium == lava) && t.contact.walled() {
		const outOfFluid = 0.3
		next.addRise(l.bubbled(point(outOfFluid)))
	}
	return next
}

// rebounds returns the speeds at which slime can throw back a fall that was cut to made.
func (t *tick) rebounds(fall Span, made float64) Span {
	back := Span{0, -fall.Low}
	if t.stats.Traits.Rebounds {
		// The extremes come from the fastest fall, and from the slowest that bounces.
		slowest := max(min(fall.High, made, -t.stats.Gravity), fall.Low)
		back = back.with(motion.Rebound(t.stats, fall.Low, made)).with(motion.Rebound(t.stats, slowest, made))
	}
	return back
}

// carry returns the level speeds on an axis that a move leaves.
func (t *tick) carry(w *way, axis int, before Span, moved float64, s stop) Span {
	l, c, drag, speed := &t.terrain, &t.contact, w.drag, point(moved).grow(t.blur)
	if w.snare[0] != 0 {
		speed = Span{}
	} else if c.brink {
		speed = speed.join(before.grow(max(w.reach, w.dash)))
	}
	if c.walls[axis][0] || c.walls[axis][1] {
		speed = speed.with(0)
	}
	if l.splash {
		speed = speed.grow(current)
	}
	if s.floor && w.medium != flight {
		drag.High *= l.brake
	}
	// To stop dead on the ground gains nothing, except against knockback.
	if l.sticky || l.honey || l.bounce == 1 || s.floor && t.state.Reeling == 0 {
		drag.Low = 0
	}
	return speed.times(drag)
}

// pull adds the vertical speeds that gravity and drag make of some.
func (t *tick) pull(next *Momentum, w *way, vy Span) {
	const airDrag = float64(float32(0.98))
	l, gravity := &t.terrain, point(t.stats.Gravity)
	if t.stats.SlowFalling && min(w.y.Low, vy.Low) <= 0 { // Clients differ in whether they ask before the move or after.
		if gravity = point(min(t.stats.Gravity, 0.01)); max(w.y.High, vy.High) > 0 {
			gravity = gravity.with(t.stats.Gravity)
		}
	}
	if l.splash {
		vy.Low -= current
	}
	switch {
	case w.medium == glide:
	case w.medium == flight:
		vy = vy.with(0).grow(t.stats.Gravity)
	case w.medium == water:
		vy = vy.scale(0.8)
		vy.Low -= gravity.High / 16
	case w.medium == lava:
		vy = vy.times(Span{0.5, 0.8})
		vy = Span{vy.Low - gravity.High*5/16, vy.High - gravity.Low/4}
	case t.stats.Levitation > 0:
		vy = vy.scale(0.8).shift(0.01 * float64(t.stats.Levitation)).scale(airDrag)
	default:
		vy = Span{vy.Low - gravity.High, vy.High - gravity.Low}.scale(airDrag)
	}
	vy = l.bubbled(vy)
	next.addRise(vy)
	if slide := (-0.05 - 0.08) * airDrag; l.honey && vy.Low < slide {
		next.addRise(point(slide))
	}
}

// bubbled allows for each block of a bubble column that the player has touched.
func (l *terrain) bubbled(vy Span) Span {
	if l.lifts > 0 {
		vy = Span{min(vy.Low, 0.5), max(vy.High, min(vy.High+0.1*float64(l.lifts), 1.8))}
	}
	if l.sinks > 0 {
		vy = Span{max(vy.Low-0.03*float64(l.sinks), min(vy.Low, -0.9)), max(vy.High, -0.2)}
	}
	return vy
}
