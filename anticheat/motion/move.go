package motion

import (
	"math"

	"bastion/world/geom"
	"bastion/world/physics"
)

// Place puts a body somewhere, and keeps its velocity.
func Place(w *World, b *Body, s *Stats, pos geom.Vec3, onGround bool) {
	b.Pos, b.OnGround = pos, onGround
	findSupport(w, b, s, b.path)
}

// Move takes a body as far along a move as it gets, and stops or bounces it on what it hits.
func Move(w *World, b *Body, s *Stats, move geom.Vec3) {
	if s.Spectator {
		b.Pos, b.OnGround, b.HitWall, b.Supported = b.Pos.Add(move), false, false, false
		return
	}
	if b.Stuck != (geom.Vec3{}) {
		move = times(move, b.Stuck)
		b.Stuck, b.Velocity = geom.Vec3{}, geom.Vec3{}
	}
	move = BackOff(w, b, s, move)
	made := Clip(w, b, s, move)
	if length := made.LenSqr(); length > tolerance || move.LenSqr()-length < tolerance {
		b.Pos, b.path = b.Pos.Add(made), made
	}
	hitX, hitY, hitZ := math.Abs(move[0]-made[0]) >= slack, move[1] != made[1], math.Abs(move[2]-made[2]) >= slack
	b.HitWall, b.OnGround = hitX || hitZ, hitY && move[1] < 0
	b.Grazed = b.HitWall && grazes(b, s, made)
	findSupport(w, b, s, made)

	if b.Water == 0 {
		splash(w, b, s)
	}
	if b.OnGround {
		b.FallDistance = 0
	} else if b.Water == 0 && made[1] < 0 {
		b.FallDistance -= float64(float32(made[1]))
	}
	if hitX {
		b.Velocity[0] = 0
	}
	if hitZ {
		b.Velocity[2] = 0
	}
	if hitY {
		bounce(w, b, s, made[1])
	}
	b.scaleAcross(float64(speedFactor(w, b, s)))
}

func times(v, by geom.Vec3) geom.Vec3 {
	return geom.Vec3{float64(v[0] * by[0]), float64(v[1] * by[1]), float64(v[2] * by[2])}
}

func bounce(w *World, b *Body, s *Stats, made float64) {
	k, share := kindOf(under(w, b, landedDepth)), 1.0
	if k == bed {
		share = BedBounce(s)
	}
	switch {
	case b.Keys.Has(Sneak) || k != slime && k != bed:
		b.Velocity[1] = 0
	case s.Traits.Rebounds:
		b.Velocity[1] = Rebound(s, b.Velocity[1], made) * share
	case b.Velocity[1] < 0:
		b.Velocity[1] *= -share
	}
}

// BedBounce returns the share of a fall's speed that a bed gives back.
func BedBounce(s *Stats) float64 {
	if s.Traits.Rebounds {
		return 0.75
	}
	return single(0.66)
}

// Rebound returns the speed at which slime throws back a client with the trait Rebounds, whose vertical
// move was cut from velocity to made. Gravity and drag act for the part of the tick before the impact.
func Rebound(s *Stats, velocity, made float64) float64 {
	gravity := s.Gravity
	if s.SlowFalling {
		gravity = min(gravity, 0.01)
	}
	if velocity >= 0 || -velocity < gravity {
		return 0
	}
	part := made / velocity
	return (float64(part*gravity) - velocity) * (1 + float64(part*(fallDrag-1)))
}

// grazes reports whether a move went within 8 degrees of where the keys point.
func grazes(b *Body, s *Stats, made geom.Vec3) bool {
	left, forward := input(b, s)
	wish := turned(float64(left), float64(forward), b.heading)
	wished, went := acrossSqr(wish), acrossSqr(made)
	along := float64(wish[0]*made[0]) + float64(wish[2]*made[2])
	return wished >= slack && went >= slack && math.Acos(along/math.Sqrt(wished*went)) < single(0.13962634)
}

// bounded limits a move, and so the blocks that it looks at.
func bounded(move geom.Vec3) geom.Vec3 {
	for axis, d := range move {
		if !(math.Abs(d) <= physics.MaxSpeed) {
			if move[axis] = math.Copysign(physics.MaxSpeed, d); math.IsNaN(d) {
				move[axis] = 0
			}
		}
	}
	return move
}

// BackOff shortens a move that would take a sneaking body over an edge.
func BackOff(w *World, b *Body, s *Stats, move geom.Vec3) geom.Vec3 {
	move = bounded(move)
	if !b.Keys.Has(Sneak) || b.Flying || move[1] > 0 {
		return move
	}
	step := float64(float32(s.StepHeight))
	if !b.OnGround && (b.FallDistance >= step || canDrop(w, b, s, 0, 0, step-b.FallDistance)) {
		return move
	}
	x, z := move[0], move[2]
	for x != 0 && canDrop(w, b, s, x, 0, step) {
		x = shortened(x)
	}
	for z != 0 && canDrop(w, b, s, 0, z, step) {
		z = shortened(z)
	}
	for x != 0 && z != 0 && canDrop(w, b, s, x, z, step) {
		x, z = shortened(x), shortened(z)
	}
	return geom.Vec3{x, move[1], z}
}

func shortened(d float64) float64 {
	if math.Abs(d) <= 0.05 {
		return 0
	}
	return d - math.Copysign(0.05, d)
}

func canDrop(w *World, b *Body, s *Stats, x, z, depth float64) bool {
	below := b.Box(s).Grow(-tolerance).Translate(geom.Vec3{x, 0, z})
	below.Min[1], below.Max[1] = b.Pos[1]-depth-tolerance, b.Pos[1]
	return len(Obstacles(w, b, s, below)) == 0
}

// Clip returns how much of a move the body can make, with a step up where that gets it further.
func Clip(w *World, b *Body, s *Stats, move geom.Vec3) geom.Vec3 {
	move = bounded(move)
	box := b.Box(s)
	made := physics.Slide(Obstacles(w, b, s, physics.Swept(box, move)), box, move)
	landed := move[1] < 0 && made[1] != move[1]
	step := float32(s.StepHeight)
	if step <= 0 || !b.OnGround && !landed || made[0] == move[0] && made[2] == move[2] {
		return made
	}
	if landed {
		box = box.Translate(geom.Vec3{0, made[1], 0})
	}
	area := physics.Swept(box, geom.Vec3{move[0], float64(step), move[2]})
	if !landed {
		area.Min[1] -= slack
	}
	obstacles, feet := Obstacles(w, b, s, area), box.Min[1]
	for rise := nextRise(obstacles, feet, -math.SmallestNonzeroFloat32); rise <= step; rise = nextRise(obstacles, feet, rise) {
		if rise == float32(made[1]) {
			continue
		}
		if stepped := physics.Slide(obstacles, box, geom.Vec3{move[0], float64(rise), move[2]}); acrossSqr(stepped) > acrossSqr(made) {
			stepped[1] -= b.Pos[1] - feet
			return stepped
		}
	}
	return made
}

// nextRise returns the height over the feet of the lowest top or bottom that is above another.
func nextRise(obstacles []geom.Box, feet float64, above float32) float32 {
	next := float32(math.Inf(1))
	for i := range obstacles {
		for _, y := range [2]float64{obstacles[i].Min[1], obstacles[i].Max[1]} {
			if rise := float32(y - feet); rise > above && rise < next {
				next = rise
			}
		}
	}
	return next
}
