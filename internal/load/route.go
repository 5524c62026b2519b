package load

import (
	"math"
	"math/rand/v2"

	"bastion/internal/simclient"
	"bastion/world/geom"
	"bastion/world/registry"
)

const (
	// leash is how far from home a player picks its goals.
	leash = 12
	// trek is how far off an explorer picks them.
	trek = 48
	// turnRate is in degrees a tick.
	turnRate = 20
	// patience is how many ticks a player may get nowhere before it picks another goal.
	patience = 15
	// safeDrop does no harm, and can mostly be climbed again.
	safeDrop = 2
)

// route walks a player from one goal to the next: around its home, or ever onwards.
type route struct {
	random   *rand.Rand
	explores bool
	heading  float64
	// mark is where the player was, age ticks ago.
	home, goal, mark geom.Vec3
	age              int
}

func (r *route) start(home geom.Vec3) {
	r.home, r.heading = home, r.random.Float64()*2*math.Pi
	r.pickGoal(home)
}

func (r *route) pickGoal(from geom.Vec3) {
	angle, distance := r.random.Float64()*2*math.Pi, leash*math.Sqrt(r.random.Float64())
	if r.explores {
		r.heading += r.random.NormFloat64() / 2
		angle, distance = r.heading, trek
	} else {
		from = r.home
	}
	r.goal = from.Add(geom.Vec3{math.Cos(angle), 0, math.Sin(angle)}.Mul(distance))
}

// steer turns the player, and returns the keys for this tick.
func (r *route) steer(body *simclient.Client, g *ground) (keys simclient.Keys) {
	if r.age++; r.age == patience {
		if level(body.Pos.Sub(r.mark)).Len() < 0.5 {
			r.pickGoal(body.Pos)
		}
		r.mark, r.age = body.Pos, 0
	}
	if level(r.goal.Sub(body.Pos)).Len() < 1 {
		r.pickGoal(body.Pos)
	}
	turn(body, geom.LookingAlong(level(r.goal.Sub(body.Pos))))
	if body.Wet() {
		keys = simclient.Jump
	}
	if !safeAhead(body, g) {
		return keys
	}
	if body.Walled() {
		keys = simclient.Jump
	}
	return keys | simclient.Forward
}

func level(v geom.Vec3) geom.Vec3 { return geom.Vec3{v[0], 0, v[2]} }

// turn moves the look towards another, and reports whether it is there.
func turn(body *simclient.Client, to geom.Rotation) bool {
	yaw := float32(math.Remainder(float64(to.Yaw-body.Rotation.Yaw), 360))
	pitch := to.Pitch - body.Rotation.Pitch
	const unnoticed = 0.5
	off := max(yaw, -yaw, pitch, -pitch)
	if off > unnoticed {
		body.Rotation.Yaw += min(max(yaw, -turnRate), turnRate)
		body.Rotation.Pitch += min(max(pitch, -turnRate), turnRate)
	}
	return off <= unnoticed
}

// safeAhead looks a step ahead of each shoulder.
func safeAhead(body *simclient.Client, g *ground) bool {
	ahead := geom.Rotation{Yaw: body.Rotation.Yaw}.Direction()
	step, shoulder := body.Pos.Add(ahead.Mul(0.9)), geom.Vec3{ahead[2], 0, -ahead[0]}.Mul(0.4)
	left, right := step.Add(shoulder).Block(), step.Sub(shoulder).Block()
	return safe(g, left) && (right == left || safe(g, right))
}

// safe reports whether feet that enter a block come to no harm, and to nothing that the body's physics lack.
func safe(g *ground, feet geom.Pos) bool {
	if !g.has(feet.Chunk()) {
		return false
	}
	for dy := 1; dy >= -1-safeDrop; dy-- {
		state := g.at(feet.Add(geom.Pos{Y: dy}))
		if state.IsAir() {
			continue
		}
		if hazardous(state) {
			return false
		}
		if dy <= 0 && (state.HasFluid() || len(state.Collision()) > 0) {
			return true
		}
	}
	return false
}

func hazardous(state registry.State) bool {
	switch state.Block().Name() {
	case "minecraft:lava", "minecraft:fire", "minecraft:magma_block", "minecraft:cactus", "minecraft:sweet_berry_bush",
		"minecraft:powder_snow", "minecraft:bubble_column", "minecraft:bamboo", "minecraft:pointed_dripstone", "minecraft:nether_portal":
		return true
	}
	return false
}
