package loot

import (
	"strings"

	"bastion/world/block"
	"bastion/world/item"
	"bastion/world/nbt"
)

// building handles all other blocks. Most give back what they were made of.
func (r *roll) building() {
	switch r.state.Block().Family() {
	case "spawner", "trial_spawner", "vault", "budding_amethyst", "brushable", "cake", "frogspawn", "powder_snow",
		"structure_void", "liquid":
	case "door", "weathering_copper_door", "tall_flower", "double_plant":
		r.self(r.ifSet("half", "lower"))
	case "bed":
		r.self(r.ifSet("part", "head"))
	case "slab", "weathering_copper_slab":
		r.self(1 + r.ifSet("type", "double"))
	case "candle":
		r.self(r.number("candles"))
	case "sea_pickle":
		r.self(r.number("pickles"))
	case "flower_bed":
		r.self(r.number("flower_amount"))
	case "leaf_litter":
		r.self(r.number("segment_amount"))
	case "mossy_carpet":
		r.self(r.ifSet("bottom", "true"))
	case "tnt":
		r.self(r.ifSet("unstable", "false"))
	case "snow_layer":
		r.snow()
	case "farmland", "dirt_path":
		r.give("dirt", 1)
	case "composter":
		r.self(1)
		r.keep(item.Named("bone_meal", r.ifSet("level", "8")))
	case "candle_cake":
		r.keep(item.Named(strings.TrimSuffix(r.name, "_cake"), 1))
	case "flower_pot":
		r.give("flower_pot", 1)
		if plant := block.PottedPlant(r.state); plant != 0 {
			r.give(plant.Name(), 1)
		}
	case "decorated_pot":
		if !r.selfIf(r.property("cracked") == "false") {
			r.sherds()
		}
	case "beacon", "conduit", "dragon_egg", "shulker_box", "skull", "wall_skull", "wither_skull", "wither_wall_skull",
		"piglinwallskull", "player_head", "player_wall_head":
		r.keep(r.own())
	default:
		if r.state.Block().Hardness() >= 0 && r.name != "reinforced_deepslate" {
			r.self(1)
		}
	}
}

func (r *roll) snow() {
	const full = 8
	switch layers := r.number("layers"); {
	case !r.byEntity():
	case !r.silk:
		r.keep(item.Named("snowball", layers))
	case layers == full:
		r.give("snow_block", 1)
	default:
		r.self(layers)
	}
}

// sherds drops the four sides of a pot. A plain side is a brick.
func (r *roll) sherds() {
	sides := r.entity.List("sherds")
	for i := range 4 {
		side := itemNamed("brick")
		if i < len(sides) {
			if name, _ := sides[i].(nbt.String); itemNamed(string(name)) != 0 {
				side = itemNamed(string(name))
			}
		}
		r.keep(item.New(side, 1))
	}
}
