package simclient

import (
	"math"
	"slices"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
)

const epsilon = 1e-7

func stretched(box geom.Box, by geom.Vec3) geom.Box {
	for axis, d := range by {
		box.Min[axis] += min(d, 0)
		box.Max[axis] += max(d, 0)
	}
	return box
}

func axisOrder(move geom.Vec3) [3]int {
	if math.Abs(move[0]) < math.Abs(move[2]) {
		return [3]int{1, 2, 0}
	}
	return [3]int{1, 0, 2}
}

func flatSqr(v geom.Vec3) float64 { return v[0]*v[0] + v[2]*v[2] }

// slide moves a box one axis at a time, as far as the solids let it.
func slide(solids []solid, box geom.Box, move geom.Vec3) (made geom.Vec3) {
	for _, axis := range axisOrder(move) {
		at, d := box.Translate(made), move[axis]
		a, b := (axis+1)%3, (axis+2)%3
		for _, s := range solids {
			inLine := at.Min[a]+epsilon < s.Max[a] && at.Max[a]-epsilon > s.Min[a] && at.Min[b]+epsilon < s.Max[b] && at.Max[b]-epsilon > s.Min[b]
			switch ahead, behind := s.Min[axis]-at.Max[axis], s.Max[axis]-at.Min[axis]; {
			case math.Abs(d) < epsilon:
				d = 0
			case inLine && d > 0 && ahead >= -epsilon:
				d = min(d, ahead)
			case inLine && d < 0 && behind <= epsilon:
				d = max(d, behind)
			}
		}
		made[axis] = d
	}
	return made
}

func (b *Body) collide(move geom.Vec3) geom.Vec3 {
	box := b.box()
	made := slide(b.level.solids(stretched(box, move)), box, move)
	if b.Cheat.Phase {
		made[0], made[2] = move[0], move[2]
	}
	lands := move[1] < 0 && made[1] != move[1]
	if !lands && !b.OnGround || made[0] == move[0] && made[2] == move[2] {
		return made
	}
	var down geom.Vec3
	if lands {
		down[1] = made[1]
	}
	box = box.Translate(down)
	reach := stepHeight + b.Cheat.Step
	solids := b.level.solids(stretched(stretched(box, geom.Vec3{move[0], reach, move[2]}), geom.Vec3{0, -1e-5, 0}))
	var rises []float64
	for _, s := range solids {
		for _, y := range []float64{s.Min[1], s.Max[1]} {
			if rise := f(float32(y - box.Min[1])); rise >= 0 && rise <= reach && rise != f(float32(made[1])) {
				rises = append(rises, rise)
			}
		}
	}
	slices.Sort(rises)
	for _, rise := range rises {
		if stepped := slide(solids, box, geom.Vec3{move[0], rise, move[2]}); flatSqr(stepped) > flatSqr(made) {
			return stepped.Add(down)
		}
	}
	return made
}

// wouldDrop reports whether there is nothing within a depth under the feet, after a level move.
func (b *Body) wouldDrop(dx, dz, depth float64) bool {
	box := b.box().Translate(geom.Vec3{dx, 0, dz}).Grow(-epsilon)
	box.Min[1], box.Max[1] = b.Pos[1]-depth-epsilon, b.Pos[1]
	return len(b.level.solids(box)) == 0
}

// keepToEdge shortens a sneaking player's move so that it ends on something.
func (b *Body) keepToEdge(move geom.Vec3) geom.Vec3 {
	if b.keys&Sneak == 0 || move[1] > 0 || !b.OnGround && (b.fallen >= stepHeight || b.wouldDrop(0, 0, stepHeight-b.fallen)) {
		return move
	}
	shorter := func(d float64) float64 { return math.Copysign(max(math.Abs(d)-0.05, 0), d) }
	x, z := move[0], move[2]
	for x != 0 && b.wouldDrop(x, 0, stepHeight) {
		x = shorter(x)
	}
	for z != 0 && b.wouldDrop(0, z, stepHeight) {
		z = shorter(z)
	}
	for x != 0 && z != 0 && b.wouldDrop(x, z, stepHeight) {
		x, z = shorter(x), shorter(z)
	}
	return geom.Vec3{x, move[1], z}
}

func (b *Body) move() {
	move := b.Velocity
	if b.stuck != (geom.Vec3{}) {
		move = geom.Vec3{move[0] * b.stuck[0], move[1] * b.stuck[1], move[2] * b.stuck[2]}
		b.stuck, b.Velocity = geom.Vec3{}, geom.Vec3{}
	}
	move = b.keepToEdge(move)
	made := b.collide(move)
	if made.LenSqr() > epsilon || move.LenSqr()-made.LenSqr() < epsilon {
		b.Pos = b.Pos.Add(made)
	}
	b.walled = false
	for _, axis := range []int{0, 2} {
		if math.Abs(move[axis]-made[axis]) >= f(1e-5) {
			b.walled, b.Velocity[axis] = true, 0
		}
	}
	b.grazed = b.walled && b.glances(made)
	b.OnGround = move[1] < 0 && made[1] != move[1]
	b.findSupport(made)
	if b.depth == 0 {
		b.wade()
	}
	if b.fallen -= min(made[1], 0); b.OnGround || b.depth > 0 {
		b.fallen = 0
	}
	if made[1] != move[1] {
		b.bounce(made[1])
	}
	if factor := f(b.underfoot(blockSpeed)); !b.Gliding && !b.Cheat.NoBlockSlowdown {
		b.Velocity[0] *= factor
		b.Velocity[2] *= factor
	}
}

// glances reports whether a wall turned the player by so little that a sprint goes on.
func (b *Body) glances(made geom.Vec3) bool {
	wish := b.turned(1)
	if flatSqr(wish) < 1e-5 || flatSqr(made) < 1e-5 {
		return false
	}
	return math.Acos((wish[0]*made[0]+wish[2]*made[2])/math.Sqrt(flatSqr(wish)*flatSqr(made))) < 8*math.Pi/180
}

func (b *Body) bounce(made float64) {
	timed := b.protocol >= gamedata.V26_2 || b.Cheat.NewerBounce
	var spring float64
	switch under := b.level.at(b.below(0.2)).Block(); {
	case b.keys&Sneak != 0:
	case under.Name() == "minecraft:slime_block":
		spring = 1
	case under.Is("minecraft:beds") && timed:
		spring = 0.75
	case under.Is("minecraft:beds"):
		spring = f(0.66)
	}
	fall := -b.Velocity[1]
	if timed && fall < b.weight() {
		fall = 0
	}
	if fall = max(fall, 0); timed && fall > 0 {
		flown := -made / fall
		fall = (fall + flown*b.weight()) * (1 - flown*(1-f(0.98)))
	}
	b.Velocity[1] = fall * spring * (1 + b.Cheat.Bounce)
}

// findSupport picks the nearest of the blocks that the player stands on, or has just left.
func (b *Body) findSupport(made geom.Vec3) {
	had := b.supported
	if b.supported = false; !b.OnGround {
		return
	}
	soles := b.box()
	soles.Min[1], soles.Max[1] = b.Pos[1]-1e-6, b.Pos[1]
	solids := b.level.solids(soles)
	if len(solids) == 0 && (had || made[1] != 0) {
		solids = b.level.solids(soles.Translate(geom.Vec3{-made[0], 0, -made[2]}))
	}
	nearest := math.Inf(1)
	for _, s := range solids {
		if d := s.pos.Centre().Sub(b.Pos).LenSqr(); d <= nearest {
			nearest, b.support, b.supported = d, s.pos, true
		}
	}
}

// below returns the block at some depth under the feet, in the column that bears the player.
func (b *Body) below(depth float64) geom.Pos {
	pos := b.Pos.Sub(geom.Vec3{0, depth, 0}).Block()
	if b.supported {
		pos.X, pos.Z = b.support.X, b.support.Z
	}
	return pos
}

// smothers reports whether a whole block fills a column at the player's height.
func (b *Body) smothers(x, z int) bool {
	column := geom.Box{Min: geom.Vec3{float64(x), b.Pos[1], float64(z)}, Max: geom.Vec3{float64(x + 1), b.box().Max[1], float64(z + 1)}}
	return slices.ContainsFunc(b.level.solids(column.Grow(-epsilon)), func(s solid) bool { return s.Max.Sub(s.Min) == geom.Vec3{1, 1, 1} })
}

// squeezeOut pushes a player who is inside a block toward its nearest open side.
func (b *Body) squeezeOut() {
	const corner = 0.7 * halfWidth
	for _, offset := range []geom.Vec3{{-corner, 0, corner}, {-corner, 0, -corner}, {corner, 0, -corner}, {corner, 0, corner}} {
		point := b.Pos.Add(offset)
		pos, nearest, pushed := point.Block(), math.Inf(1), b.Velocity
		if !b.smothers(pos.X, pos.Z) {
			continue
		}
		inside := point.Sub(pos.Vec3())
		for i, distance := range []float64{inside[0], 1 - inside[0], inside[2], 1 - inside[2]} {
			face := []geom.Face{geom.West, geom.East, geom.North, geom.South}[i]
			if side, axis := pos.Side(face), i/2*2; distance < nearest && !b.smothers(side.X, side.Z) {
				nearest, pushed = distance, b.Velocity
				pushed[axis] = 0.1 * face.Offset().Vec3()[axis]
			}
		}
		b.Velocity = pushed
	}
}
