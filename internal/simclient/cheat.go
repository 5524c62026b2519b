package simclient

import "bastion/world/geom"

// Cheat is how a client departs from the game. Its zero value is honest.
type Cheat struct {
	// Bounce is the share that is added to a bounce. NewerBounce takes that of 26.2 on any version.
	Bounce      float64
	NewerBounce bool
	// Fly holds the vertical speed at Climb: above 0 it is flight, at 0 a hover, below it a glide.
	Fly   bool
	Climb float64
	// Speed is the share that is added to each acceleration.
	Speed float64
	// Step is added to the height of a step.
	Step float64
	// Nudge is added to the vertical speed on each tick with open wings.
	Nudge float64
	// Steadfast is the share of each knockback and explosion that is left out.
	Steadfast float64

	Spider, Phase, WalkOnWater                                        bool
	NoSneakSlowdown, NoItemSlowdown, NoBlockSlowdown, NoWaterSlowdown bool
	// ClaimsGround and ClaimsAir are the two ways to hide a fall.
	ClaimsGround, ClaimsAir bool
	WithholdsPongs          bool
}

func (c Cheat) steer(b *Body) {
	if c.Fly {
		b.Velocity[1] = c.Climb
	}
	if c.WalkOnWater && b.level.water(b.Pos.Sub(geom.Vec3{0, 0.1, 0}).Block()) > 0 {
		b.Velocity[1], b.OnGround = 0, true
	}
}
