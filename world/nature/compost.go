package nature

import (
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
	"bastion/world/ticks"
)

// A composter takes items up to one level, and after a delay has bone meal at the next.
const (
	fullCompost, ripeCompost = 7, 8
	compostDelay             = 20
)

func (n *Nature) handleComposters() {
	n.ticks.Handle(ticks.Handler{
		Changed: func(pos geom.Pos, s registry.State) {
			if number(s, "level") == fullCompost {
				n.ticks.Schedule(pos, compostDelay)
			}
		},
		Scheduled: func(pos geom.Pos, s registry.State) {
			if number(s, "level") == fullCompost && n.d.SetBlock(pos, setNumber(s, "level", ripeCompost)) {
				n.d.Play(pos.Centre(), world.BlockSound, "block.composter.ready", 1, 1)
			}
		},
	}, "composter")
}

// Compost uses an item, or none, on a block. It reports whether that is a composter
// which takes the click, and whether the item is spent.
func (n *Nature) Compost(pos geom.Pos, it registry.Item) (taken, spent bool) {
	const filledEvent = 1500
	s := n.d.Block(pos)
	if family(s) != "composter" {
		return false, false
	}
	level, chance := number(s, "level"), compostChance(it)
	switch {
	case level == ripeCompost && n.d.SetBlock(pos, s.Block().Default()):
		n.host.Yield(pos.Side(geom.Up), item.Named("bone_meal", 1))
		n.d.Play(pos.Centre(), world.BlockSound, "block.composter.empty", 1, 1)
		return true, false
	case chance == 0 || level >= fullCompost:
		return chance > 0, false
	case level == 0 || n.dice.IntN(100) < chance:
		n.d.SetBlock(pos, setNumber(s, "level", level+1))
		n.show(pos, filledEvent, 1)
	default:
		n.show(pos, filledEvent, 0)
	}
	return true, true
}

// compostChance returns how often in a hundred an item raises a composter's level.
func compostChance(it registry.Item) int {
	switch it.ShortName() {
	case "wheat_seeds", "beetroot_seeds", "melon_seeds", "pumpkin_seeds", "torchflower_seeds", "pitcher_pod", "short_grass",
		"kelp", "dried_kelp", "seagrass", "sweet_berries", "glow_berries", "hanging_roots", "mangrove_roots", "moss_carpet",
		"pale_moss_carpet", "pale_hanging_moss", "pink_petals", "wildflowers", "leaf_litter", "small_dripleaf", "bush",
		"firefly_bush", "cactus_flower", "short_dry_grass", "tall_dry_grass":
		return 30
	case "cactus", "sugar_cane", "melon_slice", "tall_grass", "vine", "weeping_vines", "twisting_vines", "nether_sprouts",
		"glow_lichen", "dried_kelp_block", "flowering_azalea_leaves":
		return 50
	case "wheat", "carrot", "potato", "beetroot", "apple", "cocoa_beans", "melon", "pumpkin", "carved_pumpkin", "nether_wart",
		"brown_mushroom", "red_mushroom", "mushroom_stem", "crimson_fungus", "warped_fungus", "crimson_roots", "warped_roots",
		"shroomlight", "fern", "large_fern", "lily_pad", "sea_pickle", "moss_block", "pale_moss_block", "azalea", "big_dripleaf",
		"spore_blossom", "sunflower", "lilac", "rose_bush", "peony":
		return 65
	case "bread", "baked_potato", "cookie", "hay_block", "brown_mushroom_block", "red_mushroom_block", "nether_wart_block",
		"warped_wart_block", "flowering_azalea", "torchflower", "pitcher_plant":
		return 85
	case "cake", "pumpkin_pie":
		return 100
	}
	switch {
	case it.Is("leaves"), it.Is("saplings"):
		return 30
	case it.Is("small_flowers"):
		return 65
	}
	return 0
}
