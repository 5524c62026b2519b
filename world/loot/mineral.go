package loot

import (
	"cmp"
	"math/rand/v2"
	"strings"

	"bastion/world/item"
	"bastion/world/registry"
)

// mineral handles the blocks that only Silk Touch takes whole.
func (r *roll) mineral() bool {
	if host, infested := strings.CutPrefix(r.name, "infested_"); infested {
		if r.silk {
			r.keep(item.Named(host, 1))
		}
		return true
	}
	shatter := piecesOf(r.name)
	if shatter == nil {
		shatter = familyPieces(r.state.Block())
	}
	if shatter != nil && !r.selfIf(r.silk) {
		shatter(r)
	}
	return shatter != nil
}

// pieces drops what a block gives without Silk Touch.
type pieces func(*roll)

func nothing(*roll) {}

func fixed(name string, count int) pieces { return func(r *roll) { r.give(name, count) } }

// ore is multiplied by Fortune: by 1 to the level plus 1, where 1 counts twice.
func ore(name string, least, most int) pieces {
	return func(r *roll) { r.give(name, r.between(least, most)*max(r.between(0, r.fortune+1), 1)) }
}

// shards grow by Fortune's bonus, up to a limit.
func shards(name string, least, most, limit int) pieces {
	return func(r *roll) { r.give(name, min(r.between(least, most)+r.bonus(), limit)) }
}

// sometimes gives a find in place of the block, and always with Fortune III.
func sometimes(name string, least, most int) pieces {
	return func(r *roll) {
		if r.lucky(1.0/10, 1.0/7, 1.0/4, 1) == 0 {
			r.self(1)
		} else if r.surviving(1) > 0 {
			r.keep(item.Named(name, r.between(least, most)))
		}
	}
}

func oreOf(kind string) pieces {
	switch kind {
	case "coal", "diamond", "emerald":
		return ore(kind, 1, 1)
	case "iron", "gold":
		return ore("raw_"+kind, 1, 1)
	case "copper":
		return ore("raw_copper", 2, 5)
	case "lapis":
		return ore("lapis_lazuli", 4, 9)
	case "nether_gold":
		return ore("gold_nugget", 2, 6)
	case "nether_quartz":
		return ore("quartz", 1, 1)
	case "redstone":
		return func(r *roll) { r.give("redstone", r.between(4, 5)+r.bonus()) }
	}
	return nil
}

func piecesOf(name string) pieces {
	switch name {
	case "stone":
		return fixed("cobblestone", 1)
	case "deepslate":
		return fixed("cobbled_deepslate", 1)
	case "grass_block", "mycelium", "podzol":
		return fixed("dirt", 1)
	case "crimson_nylium", "warped_nylium":
		return fixed("netherrack", 1)
	case "bookshelf":
		return fixed("book", 3)
	case "clay":
		return fixed("clay_ball", 4)
	case "snow_block":
		return fixed("snowball", 4)
	case "ender_chest":
		return fixed("obsidian", 8)
	case "soul_campfire":
		return fixed("soul_soil", 1)
	case "campfire":
		return func(r *roll) { r.keep(item.Named("charcoal", 2*r.surviving(1))) }
	case "glowstone":
		return shards("glowstone_dust", 2, 4, 4)
	case "sea_lantern":
		return shards("prismarine_crystals", 2, 3, 5)
	case "melon":
		return shards("melon_slice", 3, 7, 9)
	case "creaking_heart":
		return shards("resin_clump", 1, 3, 9)
	case "gravel":
		return sometimes("flint", 1, 1)
	case "gilded_blackstone":
		return sometimes("gold_nugget", 2, 5)
	case "brown_mushroom_block", "red_mushroom_block":
		return func(r *roll) { r.give(strings.TrimSuffix(name, "_block"), r.between(-6, 2)) }
	case "amethyst_cluster":
		return func(r *roll) {
			if r.by.Tool.Item.Is("cluster_max_harvestables") {
				ore("amethyst_shard", 4, 4)(r)
			} else {
				r.give("amethyst_shard", 2)
			}
		}
	case "beehive":
		return func(r *roll) { r.keep(item.Named(name, 1)) }
	case "glass", "glass_pane", "ice", "packed_ice", "blue_ice", "mushroom_stem", "bee_nest":
		return nothing
	}
	return oreOf(oreKind(name))
}

func familyPieces(b registry.Block) pieces {
	switch b.Family() {
	case "coral":
		return fixed("dead_"+b.ShortName(), 1)
	case "stained_glass", "stained_glass_pane", "amethyst_cluster", "chiseled_book_shelf", "turtle_egg",
		"coral_plant", "coral_fan", "coral_wall_fan", "base_coral_plant", "base_coral_fan", "base_coral_wall_fan",
		"sculk", "sculk_catalyst", "sculk_sensor", "calibrated_sculk_sensor", "sculk_shrieker":
		return nothing
	}
	return nil
}

// oreKind returns "coal" for both of its ores, and "" for a block that is no ore.
func oreKind(name string) string {
	if kind, ok := strings.CutSuffix(name, "_ore"); ok {
		return strings.TrimPrefix(kind, "deepslate_")
	}
	return ""
}

// Experience returns the points that a block gives to a player who breaks it.
func Experience(s registry.State, by Breaker, random *rand.Rand) int {
	d, name := randomDice{random}, s.Block().ShortName()
	switch {
	case by.Player == 0 || !by.earns(s):
		return 0
	case name == "spawner":
		return 15 + d.between(0, 14) + d.between(0, 14)
	case by.silk():
		return 0
	}
	switch cmp.Or(oreKind(name), name) {
	case "nether_gold":
		return d.between(0, 1)
	case "coal":
		return d.between(0, 2)
	case "redstone":
		return d.between(1, 5)
	case "lapis", "nether_quartz":
		return d.between(2, 5)
	case "diamond", "emerald":
		return d.between(3, 7)
	case "sculk":
		return 1
	case "sculk_catalyst", "sculk_sensor", "calibrated_sculk_sensor", "sculk_shrieker":
		return 5
	}
	return 0
}
