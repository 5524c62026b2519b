package nature

import (
	"testing"

	"bastion/world/geom"
)

const (
	field = "0,-1,0 farmland moisture=7; 4,-1,4 water; "
	// cellar leaves a dark room round the origin.
	cellar = "-3..3,-1..2,-3..3 stone; -2..2,0..1,-2..2 air; "
)

func TestRandomTicks(t *testing.T) {
	scenes := []scene{
		{name: "wheat", build: field + "0,0,0 wheat", want: "0,0,0 wheat age=7"},
		{name: "beetroot", build: field + "0,0,0 beetroots", want: "0,0,0 beetroots age=3"},
		{name: "torchflower", build: field + "0,0,0 torchflower_crop", want: "0,0,0 torchflower"},
		{name: "pitcher", build: field + "0,0,0 pitcher_crop", want: "0,0,0 pitcher_crop age=4 half=lower; 0,1,0 pitcher_crop age=4 half=upper"},
		{name: "no growth in the dark", build: cellar + field + "0,0,0 carrots", first: inLight(0, 0), ticks: 30, want: "0,0,0 carrots age=0"},
		{name: "growth by a torch", build: cellar + field + "1,0,0 torch; 0,0,0 carrots", first: inLight(0, 13), want: "0,0,0 carrots age=7"},
		{name: "melon", build: field + "0,0,0 melon_stem age=6", want: "0,0,0 attached_melon_stem; some -1..1,0,-1..1 melon"},
		{name: "a stem lets go", build: field + "0,0,0 attached_pumpkin_stem", want: "0,0,0 pumpkin_stem age=7"},
		{name: "cane", build: "1,-1,0 water; 0,0,0 sugar_cane age=15", ticks: 60, want: "0,0..2,0 sugar_cane; 0,3,0 air"},
		{name: "cactus", build: "0,-1,0 sand; 0,0,0 cactus age=14", want: "0,0..1,0 cactus"},
		{name: "a cactus farm", build: "0,-1,0 sand; 1,1,0 oak_fence; 0,0,0 cactus age=15", ticks: 7, want: "0,0,0 cactus; 0,1,0 air", drops: "cactus"},
		{name: "bamboo", build: "0,0,0 bamboo_sapling", want: "0,0..4,0 bamboo"},
		{name: "kelp", build: "0,-2..-1,0 water; 0,-2,0 kelp", want: "0,-2,0 kelp_plant; 0,-1,0 kelp age=1; 0,0,0 air"},
		{name: "nether wart", build: "0,-1,0 soul_sand; 0,0,0 nether_wart", want: "0,0,0 nether_wart age=3"},
		{name: "cocoa", build: "0,0,-1 jungle_log; 0,0,0 cocoa", want: "0,0,0 cocoa age=2"},
		{name: "berries", build: "0,0,0 sweet_berry_bush", want: "0,0,0 sweet_berry_bush age=3"},
		{name: "chorus", build: "0,-1,0 end_stone; 0,0,0 chorus_flower", want: "0,0..1,0 chorus_plant up=true down=true"},
		{name: "vines", build: "1,0..1,0 stone; 0,1,0 vine east=true", want: "0,0,0 vine east=true"},
		{name: "not against the rule", build: "1,0..1,0 stone; 0,1,0 vine east=true", first: rule("spread_vines", 0), ticks: 100, want: "0,0,0 air"},
		{name: "mushrooms", build: cellar + "0,0,2 red_mushroom; 2,0,2 red_mushroom", first: inLight(0, 0), want: "some -2..2,0,-2..1 red_mushroom"},
		{name: "a sapling", build: "0,0,0 birch_sapling", want: "0,0..4,0 birch_log; 0,-1,0 dirt"},
		{name: "farmland gets wet four blocks from water", build: "0..1,-1,0 farmland; -4,-1,0 water", ticks: 10, want: "0,-1,0 farmland moisture=7; some 1,-1,0 grass_block"},
		{name: "or in rain", build: "0,-1,0 farmland; 0,0,0 wheat", first: pour, want: "0,-1,0 farmland moisture=7"},
		{name: "a crop keeps dry farmland", build: "0,-1,0 farmland moisture=2; 0,0,0 wheat", ticks: 15, want: "0,-1,0 farmland moisture=0"},
		{name: "grass spreads, but not under cover", build: "0..1,-1,0 dirt; 1..2,0,0 stone", ticks: 30, want: "0,-1,0 grass_block; 1..2,-1,0 dirt"},
		{name: "copper ages unless waxed", build: "0,0,0 copper_block; 1,0,0 waxed_copper_block", want: "0,0,0 oxidized_copper; 1,0,0 waxed_copper_block"},
		{name: "a door ages whole", build: "0,1,0 weathered_copper_door half=upper; 0,0,0 weathered_copper_door", want: "0,0..1,0 oxidized_copper_door"},
		{name: "amethyst", build: "0,0,0 budding_amethyst", want: "0,1,0 amethyst_cluster facing=up"},
		{name: "nylium dies", build: "0,0,0 warped_nylium; 0,1,0 stone", want: "0,0,0 netherrack"},
		{
			name:  "leaves decay seven steps from a log",
			build: "-3..3,2,0 oak_leaves; -4,2,0 oak_log; 0,5,0 oak_leaves persistent=true", ticks: 15,
			want: "-3..2,2,0 oak_leaves; 3,2,0 air; 0,5,0 oak_leaves", drops: "oak_leaves",
		},
		{name: "ice and snow melt by a light", build: "0,-1,0 ice; 0,0,0 glowstone; 1,0,0 snow; 6,0,0 snow", first: inLight(0, 15), ticks: 15, want: "0,-1,0 water; 1,0,0 air; 6,0,0 snow"},
	}
	for i := range scenes {
		scenes[i].each = quickly
	}
	play(t, overworld, scenes...)
}

func TestWeather(t *testing.T) {
	at := func(g *garden) {
		for x := range 3 {
			g.weather(g.origin.X+x, g.origin.Z)
		}
	}
	play(t, overworld, []scene{
		{name: "rain fills a cauldron", build: "0,0,0 cauldron", first: pour, each: at, want: "0,0,0 water_cauldron level=3"},
		{name: "a warm pond stays open", build: "0,-1,0 water", first: pour, each: at, ticks: 5, want: "0,-1,0 water; 0..2,0,0 air"},
	}...)
}

func TestBoneMeal(t *testing.T) {
	feed := func(g *garden) { g.Fertilise(g.origin, geom.Up) }
	refused := func(g *garden) { g.expect(!g.Fertilise(g.origin, geom.Up), "the bone meal to be kept") }
	scenes := []scene{
		{name: "wheat", build: field + "0,0,0 wheat", ticks: 4, want: "0,0,0 wheat age=7"},
		{name: "not ripe wheat", build: field + "0,0,0 wheat age=7", first: refused},
		{name: "not cane", build: "1,-1,0 water; 0,0,0 sugar_cane", first: refused},
		{name: "not stone", build: "0,0,0 stone", first: refused},
		{name: "meadow", build: "-3..3,0,-3..3 grass_block", want: "some -3..3,1,-3..3 short_grass; some -3..3,1,-3..3 poppy"},
		{name: "fern", build: "0,0,0 fern", want: "0,0,0 large_fern half=lower; 0,1,0 large_fern half=upper"},
		{name: "petals", build: "0,0,0 pink_petals", ticks: 4, want: "0,0,0 pink_petals flower_amount=4", drops: "pink_petals"},
		{name: "bush", build: "0,0,0 bush", ticks: 4, want: "-1..1,0,0 bush"},
		{name: "dripleaf", build: "0,0,0 big_dripleaf", ticks: 2, want: "0,0..1,0 big_dripleaf_stem; 0,2,0 big_dripleaf"},
		{name: "seabed", build: "-1..1,0..1,-1..1 stone; 0,1,0 water", want: "0,1,0 seagrass"},
		{name: "moss", build: "0,0,0 moss_block", ticks: 1, want: "1,-1,-1..1 moss_block"},
		{name: "netherrack", build: "0,0,0 netherrack; 1,0,1 crimson_nylium", want: "0,0,0 crimson_nylium"},
		{name: "nylium", build: "-2..2,0,-2..2 warped_nylium", ticks: 3, want: "some -2..2,1,-2..2 warped_roots"},
		{name: "fungus", build: "0,-1,0 crimson_nylium; 0,0,0 crimson_fungus", want: "0,0..3,0 crimson_stem; some 2,0..13,0 nether_wart_block"},
		{name: "not on other ground", build: "0,0,0 crimson_fungus", first: refused},
		{name: "mushroom", build: "0,-1,0 mycelium; 0,0,0 red_mushroom", want: "0,0..2,0 mushroom_stem"},
		{name: "glow berries", build: "0,1,0 stone; 0,0,0 cave_vines", want: "0,0,0 cave_vines berries=true"},
		{name: "four saplings", build: "0..1,0,0..1 pale_oak_sapling", want: "0..1,0..2,0..1 pale_oak_log; some -3..3,4..9,0 pale_oak_leaves"},
		{name: "not one dark oak", build: "0,0,0 dark_oak_sapling", ticks: 30, want: "0,0,0 dark_oak_sapling"},
		{name: "no tree through a roof", build: "0,0,0 oak_sapling; 0,2,0 chest", ticks: 30, want: "0,0,0 oak_sapling; 0,2,0 chest"},
		{name: "azalea", build: "0,0,0 azalea", want: "0,0..3,0 oak_log; some 1,2..7,0 azalea_leaves"},
		{name: "mangrove", build: "0,0,0 mangrove_propagule", want: "0,0..3,0 mangrove_log; some 1,2..9,0 mangrove_leaves"},
	}
	for _, wood := range []string{"oak", "spruce", "jungle", "acacia", "cherry"} {
		scenes = append(scenes, scene{name: wood, build: "0,0,0 " + wood + "_sapling", want: "0,0,0 " + wood + "_log; some -5..5,1..12,-5..5 " + wood + "_leaves"})
	}
	for i := range scenes {
		scenes[i].each = feed
	}
	play(t, overworld, scenes...)
}

func TestFarmWork(t *testing.T) {
	till := func(g *garden) { g.Till(g.origin, geom.Up) }
	compost := func(it string, spent bool) func(*garden) {
		return func(g *garden) {
			_, got := g.Compost(g.origin, itemNamed(it))
			g.expect(got == spent, "another outcome")
		}
	}
	play(t, overworld, []scene{
		{name: "a hoe", build: "0,0,0 dirt", first: till, want: "0,0,0 farmland"},
		{name: "not under a block", build: "0,0..1,0 dirt", first: till, want: "0,0,0 dirt"},
		{name: "on roots", build: "0,0,0 rooted_dirt", first: till, want: "0,0,0 dirt", drops: "hanging_roots"},
		{name: "a step", build: "0,0,0 farmland", each: func(g *garden) { g.Trample(g.origin, 0.5) }, ticks: 50, want: "0,0,0 farmland"},
		{name: "a fall", build: "0,0,0 farmland; 0,1,0 wheat", first: func(g *garden) { g.Trample(g.origin, 1.5) }, want: "0,0,0 dirt; 0,1,0 air", drops: "wheat"},
		{name: "berries", build: "0,0,0 sweet_berry_bush age=3", each: func(g *garden) { g.Pick(g.origin) }, ticks: 3, want: "0,0,0 sweet_berry_bush age=1", drops: "sweet_berries"},
		{name: "compost ripens", build: "0,0,0 composter level=6", first: compost("cake", true), ticks: 21, want: "0,0,0 composter level=8"},
		{name: "not from stone", build: "0,0,0 composter", first: compost("stone", false), want: "0,0,0 composter level=0"},
		{name: "not when full", build: "0,0,0 composter level=7", first: compost("cake", false), want: "0,0,0 composter level=7"},
		{name: "and gives bone meal once", build: "0,0,0 composter level=8", each: compost("air", false), ticks: 3, want: "0,0,0 composter level=0", drops: "bone_meal"},
	}...)
}
