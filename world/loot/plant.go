package loot

import (
	"strings"

	"bastion/world/geom"
	"bastion/world/item"
)

// plant handles what grows.
func (r *roll) plant() bool {
	if r.state.IsLeaves() {
		r.leaves()
		return true
	}
	return r.crop() || r.wild()
}

func (r *roll) leaves() {
	if r.selfIf(r.shears || r.silk) {
		return
	}
	switch tree := strings.TrimSuffix(r.name, "_leaves"); tree {
	case "mangrove":
	case "jungle":
		r.give("jungle_sapling", r.lucky(1.0/40, 1.0/36, 1.0/32, 1.0/24, 1.0/10))
	default:
		sapling := tree
		if !strings.HasSuffix(tree, "azalea") {
			sapling += "_sapling"
		}
		r.give(sapling, r.lucky(1.0/20, 1.0/16, 1.0/12, 1.0/10))
		if tree == "oak" || tree == "dark_oak" {
			r.give("apple", r.lucky(1.0/200, 1.0/180, 1.0/160, 1.0/120, 1.0/40))
		}
	}
	r.give("stick", r.lucky(1.0/50, 1.0/45, 1.0/40, 1.0/30, 1.0/10)*r.between(1, 2))
}

func (r *roll) crop() bool {
	switch r.name {
	case "wheat":
		r.harvest("wheat")
	case "beetroots":
		r.harvest("beetroot")
	case "carrots":
		r.harvest("carrot")
	case "potatoes":
		r.harvest("potato")
		if r.ripe() {
			r.give("poisonous_potato", r.successes(1, 0.02))
		}
	case "melon_stem", "pumpkin_stem":
		r.self(r.successes(3, float64(r.number("age")+1)/15))
	case "attached_melon_stem", "attached_pumpkin_stem":
		r.give(strings.Split(r.name, "_")[1]+"_seeds", r.successes(3, 8.0/15))
	case "nether_wart":
		if r.ripe() {
			r.self(r.between(2, 4) + r.bonus())
		} else {
			r.self(1)
		}
	case "cocoa":
		r.self(1 + 2*r.ifSet("age", "2"))
	case "sweet_berry_bush":
		if age := r.number("age"); age >= 2 {
			r.self(r.between(age-1, age) + r.bonus())
		}
	case "cave_vines", "cave_vines_plant":
		r.keep(item.Named("glow_berries", r.ifSet("berries", "true")))
	case "pitcher_crop":
		if r.ripe() {
			r.give("pitcher_plant", r.ifSet("half", "lower"))
		} else {
			r.self(r.ifSet("half", "lower"))
		}
	case "mangrove_propagule":
		r.self(r.ifSet("age", "4"))
	default:
		return false
	}
	return true
}

func (r *roll) ripe() bool { return r.number("age") == len(r.state.Block().PropertyValues("age"))-1 }

// harvest gives a seed back, or of a ripe crop the produce and some seeds.
func (r *roll) harvest(produce string) {
	if !r.ripe() {
		r.self(1)
		return
	}
	r.give(produce, 1)
	r.self(1 + r.successes(3+r.fortune, 4.0/7))
}

// wild handles the plants that shears, or for some Silk Touch, take whole.
func (r *roll) wild() bool {
	const seedChance = 1.0 / 8
	switch r.name {
	case "hanging_roots", "nether_sprouts", "seagrass", "small_dripleaf", "vine":
		r.selfIf(r.shears)
	case "bush", "pale_hanging_moss", "short_dry_grass", "tall_dry_grass":
		r.selfIf(r.shears || r.silk)
	case "cobweb":
		if !r.selfIf(r.shears || r.silk) {
			r.give("string", 1)
		}
	case "dead_bush":
		if !r.selfIf(r.shears) {
			r.give("stick", r.between(0, 2))
		}
	case "short_grass", "fern":
		if !r.selfIf(r.shears) {
			r.give("wheat_seeds", r.successes(1, seedChance)*r.between(1, 1+2*r.fortune))
		}
	case "tall_grass", "large_fern":
		if r.shears {
			r.give(strings.NewReplacer("tall_", "short_", "large_", "").Replace(r.name), 2)
		} else {
			r.give("wheat_seeds", r.successes(1, seedChance))
		}
	case "tall_seagrass":
		if r.shears {
			r.give("seagrass", 2)
		}
	case "twisting_vines", "twisting_vines_plant", "weeping_vines", "weeping_vines_plant":
		if r.shears || r.silk || r.lucky(0.33, 0.55, 0.77, 1) > 0 {
			r.keep(item.Named(strings.TrimSuffix(r.name, "_plant"), 1))
		}
	case "glow_lichen":
		r.eachSide(r.shears)
	case "sculk_vein":
		r.eachSide(r.silk)
	case "resin_clump":
		r.eachSide(true)
	case "chorus_plant":
		r.give("chorus_fruit", r.between(0, 1))
	case "chorus_flower":
		if r.byEntity() {
			r.self(1)
		}
	case "kelp_plant":
		r.give("kelp", 1)
	case "bamboo_sapling":
		r.give("bamboo", 1)
	default:
		return false
	}
	return true
}

// eachSide drops one item for each side that a growth covers.
func (r *roll) eachSide(rightTool bool) {
	sides := 0
	for _, f := range geom.Faces() {
		sides += r.ifSet(f.String(), "true")
	}
	if rightTool {
		r.self(sides)
	}
}
