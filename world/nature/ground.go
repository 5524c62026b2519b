package nature

import (
	"strconv"

	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
)

const (
	opaque = 15
	// irrigation is how far water moistens farmland.
	irrigation = 4
)

func (n *Nature) handleGround() {
	n.random(n.spreadTurf, nil, "grass", "mycelium")
	n.random(n.witherNylium, nil, "nylium")
	n.random(n.moisten, nil, "farmland")
}

// smothered reports whether turf dies under a block.
func smothered(turf, above registry.State) bool {
	switch kind, level := above.Fluid(); {
	case above.IsAir(), family(above) == "snow_layer" && get(above, "layers") == "1":
		return false
	case kind != registry.NoFluid && (level == source || level >= falling):
		return true
	}
	return above.LightDampening() >= opaque || registry.BlocksLightBetween(turf, above, geom.Up)
}

// spreadTurf is the random tick of grass and mycelium.
func (n *Nature) spreadTurf(pos geom.Pos, s registry.State) {
	if smothered(s, n.side(pos, geom.Up)) {
		n.host.Put(pos, named("dirt"))
		return
	}
	for range 4 {
		to := pos.Add(geom.Pos{X: n.between(-1, 1), Y: n.between(-3, 1), Z: n.between(-1, 1)})
		if name(n.d.Block(to)) != "dirt" {
			continue
		}
		if above := n.side(to, geom.Up); !smothered(s, above) && !holdsWater(above) && n.d.Brightness(pos.Side(geom.Up)) >= growingLight {
			n.host.Put(to, set(s, "snowy", strconv.FormatBool(tagged(above, "snow"))))
		}
	}
}

func (n *Nature) witherNylium(pos geom.Pos, s registry.State) {
	if above := n.side(pos, geom.Up); !above.HasFluid() && smothered(s, above) {
		n.host.Put(pos, named("netherrack"))
	}
}

func (n *Nature) moisten(pos geom.Pos, s registry.State) {
	switch moisture := number(s, "moisture"); {
	case n.irrigated(pos) || n.d.RainsOn(pos.Side(geom.Up)):
		n.d.SetBlock(pos, set(s, "moisture", "7"))
	case moisture > 0:
		n.d.SetBlock(pos, setNumber(s, "moisture", moisture-1))
	case !tagged(n.side(pos, geom.Up), "maintains_farmland"):
		n.untill(pos)
	}
}

func (n *Nature) irrigated(pos geom.Pos) bool {
	const width = 2*irrigation + 1
	n.ticks.Charge(8)
	for i := range 2 * width * width {
		if holdsWater(n.d.Block(pos.Add(geom.Pos{X: i%width - irrigation, Y: i / (width * width), Z: i/width%width - irrigation}))) {
			return true
		}
	}
	return false
}

func (n *Nature) untill(pos geom.Pos) {
	if n.host.Put(pos, named("dirt")) {
		n.host.Lift(pos)
	}
}

// Trample may turn farmland to dirt under something that has fallen on it from a height.
func (n *Nature) Trample(pos geom.Pos, fell float64) {
	if family(n.d.Block(pos)) == "farmland" && n.dice.Float64() < fell-0.5 {
		n.untill(pos)
	}
}

// Till works a hoe on a face of a block.
func (n *Nature) Till(pos geom.Pos, face geom.Face) bool {
	open := face != geom.Down && n.side(pos, geom.Up).IsAir()
	switch name(n.d.Block(pos)) {
	case "grass_block", "dirt", "dirt_path":
		return open && n.host.Put(pos, named("farmland"))
	case "coarse_dirt":
		return open && n.host.Put(pos, named("dirt"))
	case "rooted_dirt":
		n.host.Yield(pos.Side(face), item.Named("hanging_roots", 1))
		return n.host.Put(pos, named("dirt"))
	}
	return false
}
