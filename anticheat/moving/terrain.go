package moving

import (
	"math"
	"slices"

	"bastion/anticheat/motion"
	"bastion/world/geom"
	"bastion/world/physics"
	"bastion/world/registry"
)

// terrain is what the blocks around a move do to it. Clients differ in which block they ask, so it holds every answer.
type terrain struct {
	// frictions are those of the blocks that the player may start on.
	frictions [5]float64
	grounds   int
	jump      Span

	water, lava float64
	// dry says that the client may count itself out of any fluid.
	dry     bool
	current bool
	// splash is a move into a current, which acts at once.
	splash bool
	// ladder is a climbable block at the start. Firm is one that every client knows.
	ladder, firmLadder, ladderAhead bool

	// What the end of the move does to the velocity.
	brake, bounce  float64
	sticky, honey  bool
	lifts, sinks   int
	snare          geom.Vec3
	snared, afloat bool
	// quirk is a block that library clients are known to get wrong.
	quirk bool
}

func (t *tick) eachCell(box geom.Box, visit func(geom.Pos, registry.State)) {
	low, high := physics.Cells(box)
	for x := low.X; x <= high.X; x++ {
		for z := low.Z; z <= high.Z; z++ {
			for y := low.Y; y <= high.Y; y++ {
				pos := geom.Pos{X: x, Y: y, Z: z}
				visit(pos, t.world.Blocks.Block(pos))
			}
		}
	}
}

// layer returns a box's outline at one height.
func layer(box geom.Box, y float64) geom.Box {
	box.Min[1], box.Max[1] = y, y
	return box
}

// underfoot is how far below the feet the client looks for the block that it walks on.
const underfoot = 0.500001

func (t *tick) survey() {
	t.terrain = terrain{jump: Span{far, -far}, dry: true}
	t.surveyGround()
	t.surveyFluids()
	t.surveyPath()
	t.surveyLanding()
	l, from := &t.terrain, t.state.Pos
	l.ladder, l.ladderAhead = t.climbable(from), t.climbable(t.o.To)
	if l.ladder {
		name := t.world.Blocks.Block(from.Block()).Block().Name()
		l.firmLadder = name == "minecraft:ladder" || name == "minecraft:vine"
	}
}

func (t *tick) climbable(feet geom.Vec3) bool {
	s := t.world.Blocks.Block(feet.Block())
	if s == registry.Air {
		return false
	}
	return motion.Climbing(t.world, &motion.Body{Pos: feet}) || t.stats.LeatherBoots && s.Block().Name() == "minecraft:powder_snow"
}

func (t *tick) surveyGround() {
	l, s := &t.terrain, t.state
	if !s.Momentum.MayStand {
		return
	}
	note := func(_ geom.Pos, state registry.State) {
		b := state.Block()
		l.jump = l.jump.with(float64(b.JumpFactor()))
		if f := float64(b.Friction()); l.grounds < len(l.frictions) && !slices.Contains(l.frictions[:l.grounds], f) {
			l.frictions[l.grounds] = f
			l.grounds++
		}
	}
	// The player may have landed on an edge and gone past it.
	t.eachCell(layer(sweep(sweep(t.box, 0, -s.Last[0]), 2, -s.Last[2]), s.Pos[1]-underfoot), note)
	if s.Placed { // The client still asks the column that bore it before, which at this height is most likely air.
		note(geom.Pos{}, registry.Air)
	}
	if s.Foreign {
		for _, name := range [...]string{"minecraft:ice", "minecraft:blue_ice", "minecraft:slime_block", "minecraft:honey_block"} {
			block, _ := registry.BlockByName(name)
			note(geom.Pos{}, block.Default())
		}
	}
	if own := t.world.Blocks.Block(s.Pos.Block()).Block().JumpFactor(); own != 1 {
		l.jump = l.jump.with(float64(own))
	}
	if !t.o.Strict {
		below := s.Pos.Block().Side(geom.Down)
		note(below, t.world.Blocks.Block(below))
		if l.jump.Low < 1 {
			l.jump = l.jump.with(0.4).with(1)
		}
	}
}

func (t *tick) surveyFluids() {
	l, tall := &t.terrain, motion.Standing.Box(t.state.Pos, t.stats.Scale)
	t.eachCell(tall.Grow(-0.001), func(pos geom.Pos, s registry.State) {
		if !s.HasFluid() {
			return
		}
		fluid, height := physics.Surface(t.world.Blocks, pos)
		depth := float64(pos.Y) + height - tall.Min[1] - 0.001
		if depth < 0 {
			return
		}
		if fluid == registry.Water {
			l.water = max(l.water, depth, touch)
		} else {
			l.lava = max(l.lava, depth, touch)
		}
		l.dry = l.dry && float64(pos.Y) >= t.box.Max[1]-0.001
		l.current = l.current || physics.Flow(t.world.Blocks, pos) != geom.Vec3{}
	})
	if t.o.Strict {
		return
	}
	// A library looks for whole blocks of fluid in a box that is shorter at both ends.
	const shrink = 0.401
	wet, core := false, tall.Grow(-0.001)
	core.Min[1], core.Max[1] = tall.Min[1]+shrink, tall.Max[1]-shrink
	t.eachCell(core, func(_ geom.Pos, s registry.State) {
		switch fluid, level := s.Fluid(); fluid {
		case registry.Water:
			l.water, wet, l.current = max(l.water, touch), true, l.current || level != 0
		case registry.Lava:
			l.lava, l.quirk = max(l.lava, touch), true
		default:
		}
	})
	l.dry = l.dry || !wet
}

// surveyPath finds the blocks that act on whoever is in them.
func (t *tick) surveyPath() {
	l, d := &t.terrain, t.move
	end, tall := t.box.Translate(d).Grow(-0.002), motion.Standing.Box(t.state.Pos, t.stats.Scale)
	t.eachCell(physics.Swept(tall, d), func(pos geom.Pos, s registry.State) {
		if s == registry.Air {
			return
		}
		l.splash = l.splash || l.dry && s.HasFluid() && physics.Flow(t.world.Blocks, pos) != geom.Vec3{}
		within := end.Intersects(geom.Box{Min: pos.Vec3(), Max: pos.Vec3().Add(geom.Vec3{1, 1, 1})})
		switch s.Block().Name() {
		case "minecraft:cobweb":
			if t.stats.Weaving {
				t.ensnare(geom.Vec3{0.5, 0.25, 0.5}, within)
			} else {
				t.ensnare(geom.Vec3{0.25, 0.05, 0.25}, within)
			}
		case "minecraft:sweet_berry_bush":
			l.quirk = true
			t.ensnare(geom.Vec3{0.8, 0.75, 0.8}, within)
		case "minecraft:powder_snow":
			l.quirk = true
			t.ensnare(geom.Vec3{0.9, 1.5, 0.9}, pos == t.o.To.Block())
		case "minecraft:honey_block":
			l.honey = true
		case "minecraft:bubble_column":
			l.lifts, l.sinks = l.lifts+1, l.sinks+1
			if drag, _ := s.Property("drag"); drag == "true" && t.o.Strict {
				l.lifts--
			}
		case "minecraft:scaffolding", "minecraft:bamboo", "minecraft:pointed_dripstone":
			l.quirk = true
		}
	})
}

// ensnare notes a block that holds the player. Of several the last acts, so the weakest hold is kept.
func (t *tick) ensnare(factor geom.Vec3, surely bool) {
	l := &t.terrain
	for axis, share := range factor {
		l.snare[axis] = max(l.snare[axis], share)
	}
	l.snared = l.snared || surely && !t.o.Limits.FastCobweb
}

func (t *tick) surveyLanding() {
	l, to := &t.terrain, t.o.To
	feet := sweep(sweep(t.box.Translate(t.move), 0, -t.move[0]), 2, -t.move[2])
	t.eachCell(layer(feet, to[1]-underfoot), func(_ geom.Pos, s registry.State) {
		factor := float64(s.Block().SpeedFactor())
		l.brake, l.sticky, l.afloat = max(l.brake, factor), l.sticky || factor < 1, l.afloat || s.HasFluid()
	})
	if own := t.world.Blocks.Block(to.Block()); own.HasFluid() {
		l.brake = 1
	} else if own.Block().SpeedFactor() < 1 {
		l.sticky = true
	}
	l.quirk = l.quirk || l.sticky
	l.brake += (1 - l.brake) * math.Min(t.stats.MovementEfficiency, 1)
	if !t.contact.floor && !t.contact.stepped && !t.contact.ceiling {
		return
	}
	t.eachCell(layer(feet, to[1]-0.2), func(_ geom.Pos, s registry.State) {
		switch b := s.Block(); {
		case b.Name() == "minecraft:slime_block":
			l.bounce = 1
		case b.Name() == "minecraft:scaffolding" || b.Name() == "minecraft:powder_snow":
			l.quirk = true
		case s != registry.Air && b.Is("beds"):
			l.bounce = max(l.bounce, motion.BedBounce(t.stats))
		}
	})
}
