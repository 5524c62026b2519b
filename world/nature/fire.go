package nature

import (
	"strconv"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/loot"
	"bastion/world/registry"
	"bastion/world/ticks"
)

const oldestFire = 15

func (n *Nature) handleFire() {
	n.ticks.Handle(ticks.Handler{Changed: n.fitFire, Scheduled: n.burn}, "fire")
	n.random(n.spark, nil, "minecraft:lava")
}

func flammability(s registry.State) (catches, burns int) {
	if s.HasFluid() {
		return 0, 0
	}
	return s.Block().Flammability()
}

func flammable(s registry.State) bool {
	catches, _ := flammability(s)
	return catches > 0
}

// fuel returns how readily the most flammable neighbour of a block catches fire.
func (n *Nature) fuel(pos geom.Pos) (most int) {
	for _, f := range geom.Faces() {
		catches, _ := flammability(n.side(pos, f))
		most = max(most, catches)
	}
	return most
}

// flame returns the fire that fits a place, or air if none would last there.
func (n *Nature) flame(pos geom.Pos, age int) registry.State {
	below, fire := n.side(pos, geom.Down), setNumber(named("fire"), "age", min(age, oldestFire))
	switch {
	case tagged(below, "soul_fire_base_blocks"):
		return named("soul_fire")
	case below.Sturdy(geom.Up) || flammable(below):
		return fire
	case n.fuel(pos) == 0 && !n.host.InPortalFrame(pos):
		return registry.Air
	}
	for _, f := range geom.Faces() {
		fire = set(fire, f.String(), strconv.FormatBool(flammable(n.side(pos, f))))
	}
	return fire
}

func (n *Nature) fitFire(pos geom.Pos, s registry.State) {
	n.ticks.Charge(2)
	fitted := n.flame(pos, age(s))
	if n.host.Put(pos, fitted); fitted.Block() == s.Block() {
		n.ticks.Schedule(pos, n.between(30, 39))
	}
}

// mayBurn reports whether the game rule lets fire act at a place.
func (n *Nature) mayBurn(pos geom.Pos) bool {
	radius := n.d.World().Rules().FireSpreadRadiusAroundPlayer
	return radius < 0 || n.host.PlayerNear(pos, radius)
}

// exposed reports whether fire may spread to a place, and burn what is there.
func (n *Nature) exposed(pos geom.Pos) bool { return n.inBounds(pos) && !n.host.Guarded(pos) }

func (n *Nature) burn(pos geom.Pos, s registry.State) {
	n.ticks.Schedule(pos, n.between(30, 39))
	if !n.mayBurn(pos) {
		return
	}
	was, below := age(s), n.side(pos, geom.Down)
	eternal := tagged(below, "infiniburn_overworld") || n.d.Kind() == chunk.End() && tagged(below, "infiniburn_end")
	starved := n.fuel(pos) == 0
	if !eternal && n.diesDown(pos, was, starved) {
		n.host.Put(pos, registry.Air)
		return
	}
	n.d.SetBlock(pos, older(s, n.dice.IntN(3)/2))
	if starved && !eternal {
		return
	}
	humid := n.humid(pos)
	for _, f := range geom.Faces() {
		odds := 250
		if f.Horizontal() {
			odds += 50
		}
		if humid {
			odds -= 50
		}
		n.consume(pos.Side(f), odds, was)
	}
	n.leap(pos, was, humid)
}

func (n *Nature) diesDown(pos geom.Pos, age int, starved bool) bool {
	switch {
	case n.rainsNear(pos) && n.dice.Float64() < 0.2+float64(age)*0.03:
		return true
	case starved:
		return age > 3
	}
	return age == oldestFire && n.oneIn(4) && !flammable(n.side(pos, geom.Down))
}

// consume may burn a block away, and may leave fire in its place.
func (n *Nature) consume(pos geom.Pos, odds, age int) {
	if _, burns := flammability(n.d.Block(pos)); n.dice.IntN(odds) >= burns || !n.exposed(pos) {
		return
	}
	if !n.host.Detonate(pos) && !n.host.Destroy(pos, loot.Breaker{NoDrops: true, Quiet: true}) {
		return
	}
	if n.dice.IntN(age+10) < 5 && !n.d.RainsOn(pos) {
		n.host.Put(pos, n.flame(pos, age+n.dice.IntN(5)/4))
	}
}

// leap lights the air beside fuel, from one block below a fire to four above.
func (n *Nature) leap(from geom.Pos, age int, humid bool) {
	const readiest = 100 // No block catches more readily.
	n.ticks.Charge(10)
	chance := func(fuel int) int {
		c := (fuel + 40 + 7*int(n.d.World().Difficulty())) / (age + 30)
		if humid {
			c /= 2
		}
		return c
	}
	for i := range 3 * 3 * 6 {
		step := geom.Pos{X: i%3 - 1, Y: i/9 - 1, Z: i/3%3 - 1}
		// Rolling first spares most places a look at their neighbours.
		pos, roll := from.Add(step), n.dice.IntN(100*max(step.Y, 1))
		if roll > chance(readiest) || !n.vacant(pos) {
			continue
		}
		if fuel := n.fuel(pos); fuel > 0 && chance(fuel) > 0 && roll <= chance(fuel) && !n.rainsNear(pos) && n.exposed(pos) {
			n.host.Put(pos, n.flame(pos, age+n.dice.IntN(5)/4))
		}
	}
}

func (n *Nature) rainsNear(pos geom.Pos) bool {
	if !n.d.Raining() {
		return false
	}
	n.ticks.Charge(5)
	for _, f := range geom.HorizontalFaces() {
		if n.d.RainsOn(pos.Side(f)) {
			return true
		}
	}
	return n.d.RainsOn(pos)
}

// humid reports whether fire burns out sooner, and spreads less, in a block's biome.
func (n *Nature) humid(pos geom.Pos) bool {
	biome, _ := n.d.Biome(pos)
	switch biome.ShortName() {
	case "bamboo_jungle", "jungle", "swamp", "mangrove_swamp", "mushroom_fields", "frozen_peaks", "jagged_peaks", "snowy_slopes":
		return true
	}
	return false
}
