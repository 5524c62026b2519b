package motion

import (
	"math"

	"bastion/world/geom"
)

// axis returns 1, -1 or 0 for two keys that oppose each other.
func (k Keys) axis(more, less Keys) float32 {
	switch {
	case k.Has(more) == k.Has(less):
		return 0
	case k.Has(more):
		return 1
	}
	return -1
}

// creeping reports whether the body crouches or crawls.
func (b *Body) creeping() bool {
	return b.Crouching || b.Water == 0 && (b.Pose == Swimming || b.Pose == Gliding && !b.Gliding)
}

func (b *Body) inFluid() bool { return (b.Water > 0 || b.Lava > 0) && !b.Flying }

func input(b *Body, s *Stats) (left, forward float32) {
	left, forward = b.Keys.axis(Left, Right), b.Keys.axis(Forward, Back)
	if left == 0 && forward == 0 {
		return 0, 0
	}
	// Keys give parts of one size, so the stretch towards the square's corner is 1 or √2.
	stretch := sqrt32(float32(left*left) + float32(forward*forward))
	left, forward = slowed(b, s, left/stretch), slowed(b, s, forward/stretch)
	length := sqrt32(float32(left*left) + float32(forward*forward))
	if length == 0 {
		return 0, 0
	}
	stretched := min(length*stretch, 1)
	return left * (1 / length) * stretched, forward * (1 / length) * stretched
}

func slowed(b *Body, s *Stats, part float32) float32 {
	part = part * 0.98 * s.UseFactor
	if b.creeping() {
		part *= float32(s.SneakingSpeed)
	}
	return part
}

// Push returns what the body's keys add to its velocity.
func Push(w *World, b *Body, s *Stats, rot geom.Rotation) geom.Vec3 {
	left, forward := input(b, s)
	wish := geom.Vec3{float64(left), 0, float64(forward)}
	switch length := acrossSqr(wish); {
	case length < tolerance:
		return geom.Vec3{}
	case length > 1:
		length = math.Sqrt(length)
		wish[0], wish[2] = wish[0]/length, wish[2]/length
	}
	a := Acceleration(w, b, s)
	return turned(wish[0]*a, wish[2]*a, rot.Yaw)
}

// Acceleration returns the length of the push that an input of length 1 gives in the body's medium.
func Acceleration(w *World, b *Body, s *Stats) float64 {
	const drift float32 = 0.02
	switch {
	case b.inFluid() && b.Water > 0:
		return float64(drift + float32((speed(b, s)-drift)*striding(b, s)))
	case b.inFluid():
		return float64(drift)
	case b.Gliding && !Climbing(w, b):
		return 0
	case b.OnGround:
		slip := Slipperiness(w, b)
		return float64(speed(b, s) * (0.21600002 / (slip * slip * slip)))
	case b.Flying && b.Sprinting:
		return float64(s.FlySpeed * 2)
	case b.Flying:
		return float64(s.FlySpeed)
	case b.Sprinting:
		return single(0.025999999)
	}
	return float64(drift)
}

func speed(b *Body, s *Stats) float32 {
	if b.Sprinting {
		return float32(s.Speed * (1 + single(0.3)))
	}
	return float32(s.Speed)
}

// striding returns how far Depth Strider makes water like land.
func striding(b *Body, s *Stats) float32 {
	if b.OnGround {
		return float32(s.WaterMovementEfficiency)
	}
	return float32(s.WaterMovementEfficiency) / 2
}
