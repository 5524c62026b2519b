// Package motion moves a player as the game's client does, one tick at a time.
//
// The client mixes float32 and float64, and the conversions here follow it. Those around
// products also keep the compiler from fusing a multiplication with an addition.
package motion

import (
	"bastion/anticheat/trait"
	"bastion/world/geom"
	"bastion/world/physics"
)

// Pose decides a player's height.
type Pose uint8

// The poses in which a player can move. Swimming out of water is crawling.
const (
	Standing Pose = iota
	Crouching
	Swimming
	Gliding
)

const width float32 = 0.6

// Size returns the height of a player of scale 1, and of its eyes.
func (p Pose) Size() (height, eyes float32) {
	switch p {
	case Standing:
		return 1.8, 1.62
	case Crouching:
		return 1.5, 1.27
	}
	return 0.6, 0.4
}

// Box returns the space that a player takes up with its feet at a point.
func (p Pose) Box(feet geom.Vec3, scale float32) geom.Box {
	height, _ := p.Size()
	half := float64(width * scale / 2)
	return geom.Box{
		Min: geom.Vec3{feet[0] - half, feet[1], feet[2] - half},
		Max: geom.Vec3{feet[0] + half, feet[1] + float64(height*scale), feet[2] + half},
	}
}

// Keys are the movement keys that are down, with the bits that the client sends.
type Keys uint8

// The keys.
const (
	Forward Keys = 1 << iota
	Back
	Left
	Right
	Jump
	Sneak
	Sprint
)

// Has reports whether a key is down.
func (k Keys) Has(key Keys) bool { return k&key != 0 }

// Body is all that a client carries from one tick to the next. A copy can be stepped on its own.
type Body struct {
	Pos, Velocity geom.Vec3
	Pose          Pose
	// Keys are those of the last tick that was begun.
	Keys Keys

	OnGround, HitWall bool
	// Grazed says that the wall was hit at so flat an angle that a sprint goes on.
	Grazed bool
	// Support is the block that is stood on, if Supported.
	Support   geom.Pos
	Supported bool

	Sprinting, Crouching, Swimming, Gliding, Flying bool

	// Water and Lava are how far each rises above the feet.
	Water, Lava float64
	EyesInWater bool
	// Stuck scales the next move, unless it is zero.
	Stuck        geom.Vec3
	InPowderSnow bool
	FallDistance float64
	JumpCooldown uint8

	// What the rest of a tick needs from its start.
	submerged, wasInPowderSnow bool
	heading                    float32
	// The ticks left in which a second press of forward starts a sprint.
	doubleTap uint8
	// path is the last move, along which blocks take effect.
	path geom.Vec3
}

// Box returns the space that the body takes up.
func (b *Body) Box(s *Stats) geom.Box { return b.Pose.Box(b.Pos, s.Scale) }

func (b *Body) scaleAcross(factor float64) {
	b.Velocity[0] *= factor
	b.Velocity[2] *= factor
}

// Stats are what the server has told a client about itself.
type Stats struct {
	// Speed is movement_speed with Speed and Slowness, but without the bonus for sprinting.
	Speed float64
	// The attributes of these names.
	JumpStrength, Gravity, StepHeight, SneakingSpeed float64
	MovementEfficiency, WaterMovementEfficiency      float64
	Scale, FlySpeed                                  float32

	// JumpBoost and Levitation are levels: 0 for none, 1 for the weakest.
	JumpBoost, Levitation                      int
	SlowFalling, DolphinsGrace, Weaving, Blind bool

	// UseFactor scales the input while an item is in use, and is otherwise 1.
	UseFactor float32
	// UseStopsSprint says that the item in use keeps a sprint from starting.
	UseStopsSprint bool
	// Hungry is a food level of 6 or less, in a player who may not fly.
	Hungry bool

	Glider, LeatherBoots, Spectator bool
	// Rockets is how many fireworks boost a glide in this tick.
	Rockets int
	// SprintDeclared leaves Body.Sprinting to the caller, in place of working it out from the keys.
	SprintDeclared bool

	Traits trait.Set `json:",omitzero"`
}

// DefaultStats returns those of a player without effects or equipment.
func DefaultStats() Stats {
	return Stats{
		Speed: float64(float32(0.1)), JumpStrength: float64(float32(0.42)), Gravity: 0.08, StepHeight: 0.6, SneakingSpeed: 0.3,
		Scale: 1, FlySpeed: 0.05, UseFactor: 1,
	}
}

// World is what a player moves among. It holds working space, so keep one and pass it by pointer.
type World struct {
	Blocks physics.World
	// Solids are the boxes of boats and shulkers nearby.
	Solids []geom.Box
	// Border is the world's border, of which y is ignored. The zero box is none.
	Border geom.Box
	// FastLava is true in the Nether.
	FastLava bool

	obstacles []geom.Box
}
