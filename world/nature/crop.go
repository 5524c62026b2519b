package nature

import (
	"strings"

	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
	"bastion/world/ticks"
)

func (n *Nature) handleCrops() {
	n.random(n.growCrop, young, "crop", "carrot", "potato", "beetroot")
	n.random(n.growCrop, nil, "torchflower_crop")
	n.random(n.growPitcher, func(s registry.State) bool { return young(s) && get(s, "half") == "lower" }, "pitcher_crop")
	n.random(n.growStem, nil, "stem")
	n.random(n.ripening(5), young, "cocoa")
	n.random(n.ripening(10), young, "nether_wart")
	n.random(n.growBerries, young, "sweet_berry_bush")
	n.ticks.Handle(ticks.Handler{Changed: n.releaseStem}, "attached_stem")
}

// ripening is the random tick of a plant that asks for nothing.
func (n *Nature) ripening(odds int) ticks.Action {
	return func(pos geom.Pos, s registry.State) {
		if n.oneIn(odds) {
			n.d.SetBlock(pos, older(s, 1))
		}
	}
}

func (n *Nature) growBerries(pos geom.Pos, s registry.State) {
	if n.oneIn(5) && n.lit(pos.Side(geom.Up)) {
		n.d.SetBlock(pos, older(s, 1))
	}
}

func (n *Nature) growCrop(pos geom.Pos, s registry.State) {
	slow := family(s) == "beetroot" || family(s) == "torchflower_crop"
	if (!slow || !n.oneIn(3)) && n.thrives(pos, s) {
		n.d.SetBlock(pos, grown(s, 1))
	}
}

func grown(crop registry.State, stages int) registry.State {
	if family(crop) == "torchflower_crop" && !young(crop) {
		return named("torchflower")
	}
	return older(crop, stages)
}

func (n *Nature) growPitcher(pos geom.Pos, s registry.State) {
	if n.thrives(pos, s) {
		n.raisePitcher(pos, s)
	}
}

// raisePitcher ages a pitcher crop, given either half. It gains the upper one on the way.
func (n *Nature) raisePitcher(pos geom.Pos, s registry.State) bool {
	const tallFrom = 3
	if get(s, "half") == "upper" {
		pos = pos.Side(geom.Down)
	}
	above, next := pos.Side(geom.Up), set(older(s, 1), "half", "lower")
	tall := age(next) >= tallFrom
	if !young(s) || n.d.Block(pos).Block() != s.Block() || tall && !n.vacant(above) && n.d.Block(above).Block() != s.Block() {
		return false
	}
	if tall {
		n.d.SetBlock(above, set(next, "half", "upper"))
	}
	return n.d.SetBlock(pos, next)
}

// thrives rolls whether a crop grows. Moist farmland under and round it helps, and so does standing in a row.
func (n *Nature) thrives(pos geom.Pos, s registry.State) bool {
	if !n.lit(pos) {
		return false
	}
	n.ticks.Charge(2)
	points, alongX, alongZ, diagonal := 1.0, false, false, false
	for i := range 9 {
		step := geom.Pos{X: i%3 - 1, Z: i/3 - 1}
		soil, worth := n.side(pos.Add(step), geom.Down), 0.0
		if family(soil) == "farmland" {
			worth = 1 + 2*float64(min(number(soil, "moisture"), 1))
		}
		if step != (geom.Pos{}) {
			worth /= 4
			if n.d.Block(pos.Add(step)).Block() == s.Block() {
				alongX, alongZ, diagonal = alongX || step.Z == 0, alongZ || step.X == 0, diagonal || step.X*step.Z != 0
			}
		}
		points += worth
	}
	if diagonal || alongX && alongZ {
		points /= 2
	}
	return n.oneIn(int(25/points) + 1)
}

func (n *Nature) growStem(pos geom.Pos, s registry.State) {
	if !n.thrives(pos, s) {
		return
	}
	if young(s) {
		n.d.SetBlock(pos, older(s, 1))
		return
	}
	f := geom.HorizontalFaces()[n.dice.IntN(4)]
	if at := pos.Side(f); n.vacant(at) && tagged(n.side(at, geom.Down), "supports_"+name(s)+"_fruit") {
		n.host.Put(at, named(strings.TrimSuffix(name(s), "_stem")))
		n.host.Put(pos, set(named("attached_"+name(s)), "facing", f.String()))
	}
}

// releaseStem straightens a stem whose fruit is gone.
func (n *Nature) releaseStem(pos geom.Pos, s registry.State) {
	stem := strings.TrimPrefix(name(s), "attached_")
	if f, _ := geom.ParseFace(get(s, "facing")); name(n.side(pos, f))+"_stem" != stem {
		n.host.Put(pos, set(named(stem), "age", "7"))
	}
}

// Pick harvests sweet berries or glow berries, and returns the sound of it.
func (n *Nature) Pick(pos geom.Pos) (sound string, ok bool) {
	switch s := n.d.Block(pos); {
	case family(s) == "sweet_berry_bush" && age(s) > 1 && n.d.SetBlock(pos, set(s, "age", "1")):
		n.host.Yield(pos, item.Named("sweet_berries", age(s)-n.dice.IntN(2)))
		return "block.sweet_berry_bush.pick_berries", true
	case n.d.SetBlock(pos, set(s, "berries", "false")):
		n.host.Yield(pos, item.Named("glow_berries", 1))
		return "block.cave_vines.pick_berries", true
	}
	return "", false
}
