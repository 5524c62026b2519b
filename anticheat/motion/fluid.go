package motion

import (
	"math"

	"bastion/world/geom"
	"bastion/world/physics"
	"bastion/world/registry"
)

const (
	// wadingDepth is the most fluid in which a player still jumps and does not swim.
	wadingDepth = 0.4
	waterPull   = 0.014
)

// pool is how a body lies in one fluid.
type pool struct {
	depth float64
	flow  geom.Vec3
	cells int
}

func measure(w *World, b *Body, s *Stats) (water, lava pool) {
	box := b.Box(s).Grow(-0.001)
	low, high := physics.Cells(box)
	for x := low.X; x <= high.X; x++ {
		for y := low.Y; y <= high.Y; y++ {
			for z := low.Z; z <= high.Z; z++ {
				pos := geom.Pos{X: x, Y: y, Z: z}
				fluid, height := physics.Surface(w.Blocks, pos)
				if fluid == registry.NoFluid {
					continue
				}
				depth, p := float64(y)+float64(float32(height))-box.Min[1], &water
				if depth <= 0 {
					continue
				}
				if fluid == registry.Lava {
					p = &lava
				}
				p.depth = max(p.depth, depth)
				flow := flowAt(w, pos)
				if p.depth < wadingDepth {
					flow = flow.Mul(p.depth)
				}
				p.flow = p.flow.Add(flow)
				p.cells++
			}
		}
	}
	return water, lava
}

// flowAt adds to the level flow the downward pull of a fall that runs along a wall.
func flowAt(w *World, pos geom.Pos) geom.Vec3 {
	flow := physics.Flow(w.Blocks, pos)
	fluid, level := w.Blocks.Block(pos).Fluid()
	if level < 8 {
		return flow
	}
	for _, face := range geom.HorizontalFaces() {
		for _, beside := range [2]geom.Pos{pos.Side(face), pos.Side(face).Side(geom.Up)} {
			wall := w.Blocks.Block(beside)
			if held, _ := wall.Fluid(); held != fluid && kindOf(wall) != ice && wall.Sturdy(face) {
				flow[1] = -6
				return flow.Mul(1 / flow.Len())
			}
		}
	}
	return flow
}

func (p *pool) carry(b *Body, s *Stats, strength float64) {
	if force := p.flow.LenSqr(); b.Flying || force < slack*slack || force < slack && !s.Traits.FaintCurrents {
		return
	}
	const leastPull = 0.0045
	pull := p.flow.Mul(1 / float64(p.cells)).Mul(strength)
	if length := pull.Len(); length < leastPull && math.Abs(b.Velocity[0]) < 0.003 && math.Abs(b.Velocity[2]) < 0.003 {
		pull = pull.Mul(leastPull / length)
	}
	b.Velocity = b.Velocity.Add(pull)
}

// soak finds the fluids that the body is in, and lets their currents pull at it.
func soak(w *World, b *Body, s *Stats) {
	water, lava := measure(w, b, s)
	b.Water, b.Lava = water.depth, lava.depth
	water.carry(b, s, waterPull)
	if w.FastLava {
		lava.carry(b, s, 0.007)
	} else {
		lava.carry(b, s, 0.007/3)
	}
	if b.Water > 0 {
		b.FallDistance = 0
	} else if b.Lava > 0 {
		b.FallDistance /= 2
	}
	// The client acts on where its eyes were a tick ago.
	_, eyes := b.Pose.Size()
	b.submerged = b.EyesInWater
	b.EyesInWater = b.Water > 0 && physics.FluidAt(w.Blocks, b.Pos.Add(geom.Vec3{0, float64(eyes * s.Scale), 0})) == registry.Water
}

// splash lets water that a move has just entered end the fall and pull at the body.
func splash(w *World, b *Body, s *Stats) {
	if water, _ := measure(w, b, s); water.depth > 0 {
		b.Water, b.FallDistance = water.depth, 0
		water.carry(b, s, waterPull)
	}
}

func touchesFluid(w *World, box geom.Box) bool {
	low, high := physics.Cells(box.Grow(-tolerance))
	for x := low.X; x <= high.X; x++ {
		for y := low.Y; y <= high.Y; y++ {
			for z := low.Z; z <= high.Z; z++ {
				if w.Blocks.Block(geom.Pos{X: x, Y: y, Z: z}).HasFluid() {
					return true
				}
			}
		}
	}
	return false
}
