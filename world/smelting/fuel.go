package smelting

import (
	"slices"

	"bastion/world/registry"
)

// BurnTicks returns how long an item burns in a plain furnace, or 0 if it is no fuel.
func BurnTicks(fuel registry.Item) int {
	switch fuel.ShortName() {
	case "lava_bucket":
		return 20000
	case "coal_block":
		return 16000
	case "dried_kelp_block":
		return 4001
	case "blaze_rod":
		return 2400
	case "coal", "charcoal":
		return 1600
	case "bamboo_mosaic", "bamboo_mosaic_stairs", "mangrove_roots", "ladder", "bow", "crossbow", "fishing_rod",
		"chest", "trapped_chest", "barrel", "bookshelf", "chiseled_bookshelf", "lectern", "jukebox", "note_block",
		"crafting_table", "cartography_table", "fletching_table", "smithing_table", "loom", "composter", "daylight_detector":
		return 300
	case "wooden_sword", "wooden_spear", "wooden_pickaxe", "wooden_axe", "wooden_shovel", "wooden_hoe":
		return 200
	case "bamboo_mosaic_slab":
		return 150
	case "stick", "bowl", "dead_bush", "short_dry_grass", "tall_dry_grass", "leaf_litter":
		return 100
	case "bamboo", "scaffolding":
		return 50
	}
	return burnTicksByTag(fuel)
}

func burnTicksByTag(fuel registry.Item) int {
	in := func(tags ...string) bool { return slices.ContainsFunc(tags, fuel.Is) }
	switch {
	case in("non_flammable_wood"):
		return 0
	case in("boats"):
		return 1200
	case in("hanging_signs"):
		return 800
	case in("logs", "bamboo_blocks", "planks", "wooden_stairs", "wooden_trapdoors", "wooden_pressure_plates",
		"wooden_shelves", "wooden_fences", "fence_gates", "banners"):
		return 300
	case in("signs", "wooden_doors"):
		return 200
	case in("wooden_slabs"):
		return 150
	case in("wool", "wooden_buttons", "saplings"):
		return 100
	case in("wool_carpets"):
		return 67
	}
	return 0
}
