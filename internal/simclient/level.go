package simclient

import (
	"math"

	"bastion/world/geom"
	"bastion/world/registry"
)

// Floor is the height of the flat world's surface.
const Floor = -60

// level is the flat world, with the changes that the client was told of.
type level struct {
	changes map[geom.Pos]registry.State
	soil    registry.State
	// terrain, if not nil, answers in place of both.
	terrain func(geom.Pos) registry.State
}

func (l *level) at(pos geom.Pos) registry.State {
	if l.terrain != nil {
		return l.terrain(pos)
	}
	if s, ok := l.changes[pos]; ok {
		return s
	}
	if pos.Y < Floor {
		return l.soil
	}
	return registry.Air
}

func (l *level) is(pos geom.Pos, name string) bool { return l.at(pos).Block().Name() == name }

// cells yields the blocks that a box reaches into.
func cells(box geom.Box) func(yield func(geom.Pos) bool) {
	low, high := box.Min.Block(), box.Max.Block()
	return func(yield func(geom.Pos) bool) {
		for x := low.X; x <= high.X; x++ {
			for y := low.Y; y <= high.Y; y++ {
				for z := low.Z; z <= high.Z; z++ {
					if !yield(geom.Pos{X: x, Y: y, Z: z}) {
						return
					}
				}
			}
		}
	}
}

type solid struct {
	geom.Box
	pos geom.Pos
}

func (l *level) solids(area geom.Box) []solid {
	var found []solid
	search := area
	search.Min[1]-- // A fence is taller than its block.
	for pos := range cells(search) {
		state := l.at(pos)
		for _, shape := range state.Collision() {
			if box := scattered(shape, state, pos).Translate(pos.Vec3()); box.Intersects(area) {
				found = append(found, solid{box, pos})
			}
		}
	}
	return found
}

// scattered puts a stalk or a spike where the game has it: off its block's middle, by a hash of the column.
func scattered(shape geom.Box, state registry.State, pos geom.Pos) geom.Box {
	var furthest float64
	switch state.Block().Name() {
	case "minecraft:bamboo":
		furthest = 0.25
	case "minecraft:pointed_dripstone":
		furthest = 0.125
	default:
		return shape
	}
	hash := int64(int32(pos.X)*3129871) ^ int64(pos.Z)*116129781 //nolint:gosec // It overflows in the game too.
	hash *= hash*42317861 + 11
	var by geom.Vec3
	for axis := 0; axis <= 2; axis += 2 {
		off := f(float32(hash>>(16+4*axis)&15)/15)/2 - 0.25
		by[axis] = 0.5 + min(max(off, -furthest), furthest) - (shape.Min[axis]+shape.Max[axis])/2
	}
	return shape.Translate(by)
}

func (l *level) free(box geom.Box) bool { return len(l.solids(box.Grow(-epsilon))) == 0 }

func (l *level) dry(box geom.Box) bool {
	for pos := range cells(box) {
		if l.at(pos).HasFluid() {
			return false
		}
	}
	return true
}

// ownWater is how much of a block its own water fills, whatever is above.
func (l *level) ownWater(pos geom.Pos) float64 {
	kind, fall := l.at(pos).Fluid()
	if kind != registry.Water {
		return 0
	}
	if fall >= 8 {
		fall = 0
	}
	return float64(float32(8-fall) / 9)
}

func (l *level) water(pos geom.Pos) float64 {
	own := l.ownWater(pos)
	if own > 0 && l.ownWater(pos.Side(geom.Up)) > 0 {
		return 1
	}
	return own
}

func (l *level) current(pos geom.Pos) geom.Vec3 {
	var sum geom.Vec3
	own := l.ownWater(pos)
	for _, face := range geom.HorizontalFaces() {
		beside, drop := pos.Side(face), 0.0
		if other := l.ownWater(beside); other > 0 {
			drop = own - other
		} else if below := l.ownWater(beside.Side(geom.Down)); below > 0 && !l.at(beside).BlocksMotion() {
			drop = own - below + 8.0/9
		}
		sum = sum.Add(face.Offset().Vec3().Mul(drop))
	}
	return unit(sum)
}

func unit(v geom.Vec3) geom.Vec3 {
	if length := v.Len(); length >= 1e-5 {
		return v.Mul(1 / length)
	}
	return geom.Vec3{}
}

// f widens a float32, as the game's constants mostly are.
func f(x float32) float64 { return float64(x) }

const turnsPerRadian = 10430.378350470453

func sin(x float32) float32 { return sineTable(f(x) * turnsPerRadian) }
func cos(x float32) float32 { return sineTable(float64(f(x)*turnsPerRadian) + 16384) }

func sineTable(index float64) float32 {
	return float32(math.Sin(float64(int64(index)&65535) / turnsPerRadian))
}

func radians(degrees float32) float32 { return degrees * float32(math.Pi/180) }
