package simclient

import (
	"fmt"
	"math"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/registry"
)

// Keys has a bit for each key that is down, as on the wire.
type Keys byte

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

const (
	halfWidth  = float64(float32(0.6) / 2)
	stepHeight = float64(float32(0.6))
	gravity    = 0.08
	// footing is how far under the feet the block lies that sets slipperiness.
	footing = 0.500001
)

type pose struct{ height, eye float32 }

func standing() pose  { return pose{1.8, 1.62} }
func crouching() pose { return pose{1.5, 1.27} }
func lying() pose     { return pose{0.6, 0.4} }

// Body is the client's own player. It knows neither lava, powder snow, bubble columns nor other entities.
type Body struct {
	Pos, Velocity geom.Vec3
	Rotation      geom.Rotation
	OnGround      bool
	Gliding       bool
	// Using says that an item which slows the player is in use.
	Using bool
	// Winged says that the player wears an elytra.
	Winged bool
	Cheat  Cheat

	protocol int
	level    *level
	// speed is the movement_speed attribute, without the sprint's share.
	speed   float64
	effects map[string]int
	hungry  bool

	keys          Keys
	left, forward float32
	pose          pose
	// The server can set the sprinting flag and the speed that goes with it apart from each other.
	sprinting, boosted bool
	swimming, crouched bool
	walled, grazed     bool
	opensWings         bool
	depth              float64
	submerged          bool
	stuck              geom.Vec3
	support            geom.Pos
	supported          bool
	fallen             float64
	jumpWait           int
}

// Walled reports whether the last step ran into something.
func (b *Body) Walled() bool { return b.walled }

// Wet reports whether the player is in water.
func (b *Body) Wet() bool { return b.depth > 0 }

// Eyes returns the point that the player looks from.
func (b *Body) Eyes() geom.Vec3 { return b.Pos.Add(geom.Vec3{0, f(b.pose.eye), 0}) }

func (b *Body) box() geom.Box { return b.boxOf(b.pose) }

func (b *Body) boxOf(p pose) geom.Box {
	return geom.Box{Min: b.Pos.Sub(geom.Vec3{halfWidth, 0, halfWidth}), Max: b.Pos.Add(geom.Vec3{halfWidth, f(p.height), halfWidth})}
}

func (b *Body) fits(p pose) bool { return b.level.free(b.boxOf(p)) }

// Step runs one tick with these keys down.
func (b *Body) Step(keys Keys) {
	from, before := b.Pos, b.keys
	b.wade()
	eye := b.Pos.Add(geom.Vec3{0, f(b.pose.eye), 0})
	b.submerged = b.depth > 0 && eye[1] < math.Floor(eye[1])+b.level.water(eye.Block())
	b.swimming = b.sprinting && b.depth > 0 && (b.swimming || b.submerged && b.level.water(b.Pos.Block()) > 0)
	b.crouched = !b.swimming && b.fits(crouching()) && (before&Sneak != 0 || !b.fits(standing()))
	b.keys = keys
	if !b.Cheat.Phase {
		b.squeezeOut()
	}
	b.decideSprint()
	b.opensWings = keys&^before&Jump != 0 && b.Winged && !b.Gliding && !b.OnGround && b.depth == 0 && !b.climbing()
	b.Gliding = b.Gliding || b.opensWings
	if b.depth > 0 && keys&Sneak != 0 {
		b.Velocity[1] -= f(0.04)
	}
	if flatSqr(b.Velocity) < 9e-6 {
		b.Velocity[0], b.Velocity[2] = 0, 0
	}
	if math.Abs(b.Velocity[1]) < 0.003 {
		b.Velocity[1] = 0
	}
	b.readInput()
	b.jump()
	b.Cheat.steer(b)
	b.travel()
	b.touchBlocks(from)
	b.choosePose()
}

// wade measures the water around the player, and lets its current push them.
func (b *Body) wade() {
	box := b.box().Grow(-0.001)
	var sum geom.Vec3
	wet := 0.0
	b.depth = 0
	for pos := range cells(box) {
		height := b.level.water(pos)
		if top := float64(pos.Y) + height; height > 0 && top >= box.Min[1] {
			feet := b.Pos[1]
			if b.protocol == gamedata.V1_21_11 {
				feet = box.Min[1]
			}
			b.depth = max(b.depth, top-feet)
			flow := b.level.current(pos)
			if b.depth < 0.4 {
				flow = flow.Mul(b.depth)
			}
			sum, wet = sum.Add(flow), wet+1
		}
	}
	if sum.Len() < 1e-5 || sum.LenSqr() < f(1e-5) && b.protocol != gamedata.V1_21_11 {
		return
	}
	push := sum.Mul(0.014 / wet)
	if math.Abs(b.Velocity[0]) < 0.003 && math.Abs(b.Velocity[2]) < 0.003 && push.Len() < 0.0045 {
		push = unit(push).Mul(0.0045)
	}
	b.Velocity = b.Velocity.Add(push)
}

func (b *Body) slowedByPose() bool {
	return !b.Cheat.NoSneakSlowdown && (b.crouched || b.pose == lying() && b.depth == 0 && !b.Gliding)
}

func (b *Body) slowedByItem() bool { return b.Using && !b.Cheat.NoItemSlowdown }

func (b *Body) decideSprint() {
	ahead, shallow := b.keys&(Forward|Back) == Forward, b.depth > 0 && !b.submerged
	hindered := b.slowedByItem() || shallow || !b.submerged && (b.Gliding || b.slowedByPose())
	if !b.sprinting && b.keys&Sprint != 0 && ahead && !b.hungry && !hindered {
		b.sprinting, b.boosted = true, true
	}
	ends := !ahead || shallow || b.walled && !b.grazed
	if b.swimming {
		ends = !ahead && !b.OnGround && b.keys&Sneak == 0
	}
	if b.sprinting && (ends || b.hungry) {
		b.sprinting, b.boosted = false, false
	}
}

func (b *Body) axis(plus, minus Keys) float32 {
	return float32(min(b.keys&plus, 1)) - float32(min(b.keys&minus, 1))
}

func (b *Body) readInput() {
	left, forward := b.axis(Left, Right), b.axis(Forward, Back)
	length, stretch := float32(0.98), float32(1)
	if left != 0 && forward != 0 {
		left, forward, stretch = left/math.Sqrt2, forward/math.Sqrt2, math.Sqrt2
	}
	if b.slowedByItem() {
		length *= 0.2
	}
	if b.slowedByPose() {
		length *= 0.3
	}
	length = min(length*stretch, 1)
	b.left, b.forward = left*length, forward*length
}

// turned returns the input as a change of velocity.
func (b *Body) turned(acceleration float32) geom.Vec3 {
	input := geom.Vec3{f(b.left), 0, f(b.forward)}
	if input.LenSqr() > 1 {
		input = unit(input)
	}
	input = input.Mul(f(acceleration) * (1 + b.Cheat.Speed))
	s, c := f(sin(radians(b.Rotation.Yaw))), f(cos(radians(b.Rotation.Yaw)))
	return geom.Vec3{input[0]*c - input[2]*s, 0, input[2]*c + input[0]*s}
}

func blockSpeed(b registry.Block) float32 { return b.SpeedFactor() }
func blockJump(b registry.Block) float32  { return b.JumpFactor() }

// underfoot returns a factor of the block at the feet, or failing that of the one beneath.
func (b *Body) underfoot(factor func(registry.Block) float32) float32 {
	feet := b.level.at(b.Pos.Block()).Block()
	if own := factor(feet); own != 1 || feet.Name() == "minecraft:water" {
		return own
	}
	return factor(b.level.at(b.below(footing)).Block())
}

func (b *Body) jump() {
	b.jumpWait = max(b.jumpWait-1, 0)
	switch {
	case b.keys&Jump == 0:
		b.jumpWait = 0
	case b.depth > 0.4 || b.depth > 0 && !b.OnGround:
		b.Velocity[1] += f(0.04)
	case b.OnGround && b.jumpWait == 0:
		b.jumpWait = 10
		b.Velocity[1] = max(b.Velocity[1], f(float32(0.42*b.underfoot(blockJump))+float32(0.1*float32(b.effects["jump_boost"]))))
		if yaw := radians(b.Rotation.Yaw); b.sprinting {
			b.Velocity = b.Velocity.Add(geom.Vec3{-f(sin(yaw)) * 0.2, 0, f(cos(yaw)) * 0.2})
		}
	}
}

// touchBlocks applies what the block underfoot and those along the way do to the player.
func (b *Body) touchBlocks(from geom.Vec3) {
	if rise := math.Abs(b.Velocity[1]); b.OnGround && rise < 0.1 && b.keys&Sneak == 0 && b.level.is(b.below(0.2), "minecraft:slime_block") {
		b.Velocity[0] *= 0.4 + 0.2*rise
		b.Velocity[2] *= 0.4 + 0.2*rise
	}
	moved := b.Pos.Sub(from)
	box, touched := b.box().Translate(moved.Mul(-1)).Grow(-1e-5), map[geom.Pos]bool{}
	for _, axis := range axisOrder(moved) {
		var leg geom.Vec3
		leg[axis] = moved[axis]
		for pos := range cells(stretched(box, leg)) {
			if !touched[pos] {
				touched[pos] = true
				b.touch(pos)
			}
		}
		box = box.Translate(leg)
	}
}

func (b *Body) touch(pos geom.Pos) {
	switch b.level.at(pos).Block().Name() {
	case "minecraft:cobweb":
		if !b.Cheat.NoBlockSlowdown {
			b.stuck, b.fallen = geom.Vec3{0.25, f(0.05), 0.25}, 0
		}
	case "minecraft:sweet_berry_bush":
		if !b.Cheat.NoBlockSlowdown {
			b.stuck, b.fallen = geom.Vec3{f(0.8), 0.75, f(0.8)}, 0
		}
	case "minecraft:honey_block":
		off := pos.Centre().Sub(b.Pos)
		beside := max(math.Abs(off[0]), math.Abs(off[2]))+epsilon > 0.4375+halfWidth
		fall := b.Velocity[1]/f(0.98) + gravity
		if b.OnGround || !beside || fall >= -0.08 || b.Pos[1] > float64(pos.Y)+0.9375-epsilon {
			return
		}
		if fall < -0.13 {
			b.Velocity = b.Velocity.Mul(-0.05 / fall)
		}
		b.Velocity[1], b.fallen = (-0.05-gravity)*f(0.98), 0
	}
}

func (b *Body) choosePose() {
	wanted := standing()
	if b.Gliding || b.swimming {
		wanted = lying()
	} else if b.keys&Sneak != 0 {
		wanted = crouching()
	}
	for _, p := range []pose{wanted, crouching(), lying()} {
		if b.fits(p) {
			b.pose = p
			return
		}
	}
}

// String describes the player, for the report of a failed test.
func (b *Body) String() string {
	return fmt.Sprintf("at %.4f v %.4f yaw %.1f keys %07b ground %t sprint %t/%t use %t water %.2f height %.1f on %s",
		b.Pos, b.Velocity, b.Rotation.Yaw, b.keys, b.OnGround, b.sprinting, b.boosted, b.Using, b.depth, b.pose.height, b.level.at(b.below(0.2)).Block().Name())
}
