package spawn

import (
	"slices"
	"strings"

	"bastion/entity"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/physics"
	"bastion/world/registry"
)

const (
	// Drowned keep below deepWater, but in rivers.
	deepWater = 58
	// Animals need more light than dimLight, and no monster bears more than glare.
	dimLight, glare = 8, 11
)

// welcomes reports whether a mob of a species may appear by itself in a block.
func (w *Wilds) welcomes(species string, pos geom.Pos) bool {
	r, t := w.realm, entity.TypeNamed(species)
	switch species {
	case "drowned":
		return w.drownedWater(pos) && lightSuits(r, t, pos) && fits(r, t, feet(pos))
	case "husk", "stray":
		if r.Top(pos.X, pos.Z).Y > pos.Y {
			return false
		}
	case "slime":
		if !w.slimy(pos) {
			return false
		}
	}
	return lightSuits(r, t, pos) && bears(r.Block(pos.Side(geom.Down)), t) &&
		harmless(r.Block(pos)) && harmless(r.Block(pos.Side(geom.Up))) && fits(r, t, feet(pos))
}

func (w *Wilds) drownedWater(pos geom.Pos) bool {
	r := w.realm
	here, _ := r.Block(pos).Fluid()
	below, _ := r.Block(pos.Side(geom.Down)).Fluid()
	switch {
	case here != registry.Water || below != registry.Water:
		return false
	case strings.HasSuffix(biomeAt(r, pos), "river"):
		return r.Rand.IntN(15) == 0
	}
	return pos.Y < deepWater && r.Rand.IntN(40) == 0
}

// lightSuits rolls whether a place is dark enough for a monster, or light enough for an animal.
func lightSuits(r *entity.Realm, t registry.EntityType, pos geom.Pos) bool {
	sky, lamps := r.SkyLight(pos), r.BlockLight(pos)
	switch name := t.Name(); {
	case t.Category() != "monster":
		return max(sky, lamps) > dimLight
	case name == "minecraft:slime":
		return true
	case name == "minecraft:blaze", name == "minecraft:zombified_piglin":
		return r.Brightness(pos) <= glare
	case r.Kind() == chunk.Nether():
		return lamps <= 7
	case lamps > 0:
		return false
	case r.Kind() != chunk.Overworld():
		return true
	}
	darkness := r.SkyDarkness()
	if r.Thundering() {
		darkness = 10
	}
	return sky <= r.Rand.IntN(32) && sky-darkness <= r.Rand.IntN(8)
}

// bears reports whether a species may appear on top of a block.
func bears(floor registry.State, t registry.EntityType) bool {
	if t.Category() != "monster" {
		return floor.Block().Is("animals_spawnable_on")
	}
	switch name := floor.Block().ShortName(); name {
	case "bedrock", "barrier", "ice", "frosted_ice", "scaffolding":
		return false
	case "magma_block":
		return t.FireImmune()
	case "nether_wart_block":
		return t.Name() != "minecraft:zombified_piglin"
	default:
		return floor.Sturdy(geom.Up) && floor.LightEmission() < 14 && !floor.IsLeaves() && !endsIn(name, "glass", "trapdoor", "grate")
	}
}

// harmless reports whether a mob may appear with its body in a block, if the block's shape lets it.
func harmless(s registry.State) bool {
	return s.IsAir() || !s.HasFluid() && !endsIn(s.Block().Name(),
		"rail", "button", "pressure_plate", "lever", "redstone_wire", "redstone_torch", "redstone_wall_torch", "tripwire_hook",
		"fire", "wither_rose", "sweet_berry_bush", "powder_snow")
}

func endsIn(name string, endings ...string) bool {
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// fits reports whether a mob's body would be inside the border, and clear of blocks, of other bodies and of fluid that it cannot live in.
func fits(r *entity.Realm, t registry.EntityType, at geom.Vec3) bool {
	width, height, _ := t.Size()
	if t.Name() == "minecraft:slime" { // Its size is not rolled yet.
		width, height = 4*width, 4*height
	}
	body := geom.Box{Min: geom.Vec3{-width / 2, 0, -width / 2}, Max: geom.Vec3{width / 2, height, width / 2}}.Translate(at)
	if !r.Editable(at.Block()) || !r.Border().Contains(at.Block()) || r.Crowded(at) || physics.Blocked(r, body) {
		return false
	}
	wet := physics.Immerse(r, body)
	return wet.Lava == 0 && (wet.Water == 0 || t.Name() == "minecraft:drowned") && len(entity.Within[entity.Alive](r, body)) == 0
}
