package picture

import (
	"image/color"
	"strings"

	"bastion/world/registry"
)

// rgb is a colour as 0xRRGGBB.
type rgb uint32

func (c rgb) parts() (r, g, b float64) {
	return float64(c >> 16), float64(c >> 8 & 255), float64(c & 255)
}

// mix returns c with a share of o.
func (c rgb) mix(o rgb, share float64) rgb {
	r, g, b := c.parts()
	or, og, ob := o.parts()
	return rgb(r+(or-r)*share)<<16 | rgb(g+(og-g)*share)<<8 | rgb(b+(ob-b)*share)
}

func (c rgb) lit(brightness float64) color.NRGBA {
	r, g, b := c.parts()
	level := func(v float64) uint8 { return uint8(min(v*brightness, 255)) }
	return color.NRGBA{R: level(r), G: level(g), B: level(b), A: 255}
}

// tint says how a block's biome colours it.
type tint uint8

const (
	untinted tint = iota
	grassTint
	foliageTint
	waterTint
)

type paint struct {
	colour rgb
	tint   tint
	hidden bool
}

type biomeTints struct{ grass, water rgb }

// paints holds the look of every block and biome.
type paints struct {
	blocks [registry.BlockCount]paint
	biomes [256]biomeTints
}

func newPaints() *paints {
	p := &paints{}
	byMapColour, own := mapColours(), ownColours()
	for id := range p.blocks {
		b := registry.Block(id)
		name := b.ShortName()
		colour, special := own[strings.TrimPrefix(name, "deepslate_")]
		if !special {
			colour = byMapColour[b.MapColour()]
		}
		p.blocks[id] = paint{colour: colour, tint: tintOf(name), hidden: b.MapColour() == 0}
	}
	for id := range p.biomes {
		p.biomes[id] = biomeTints{grass: 0x7ba652, water: 0x3563c9}
	}
	for names, tints := range unusualBiomes() {
		for name := range strings.FieldsSeq(names) {
			if id, ok := registry.BiomeByName(name); ok {
				p.biomes[id] = tints
			}
		}
	}
	return p
}

func (p *paints) of(s registry.State) paint { return p.blocks[s.Block()] }

func (p *paints) colour(s registry.State, biome registry.Biome) rgb {
	switch look := p.of(s); look.tint {
	case grassTint:
		return p.biomes[biome].grass
	case foliageTint:
		return p.biomes[biome].grass.mix(0x0c4008, 0.6)
	case waterTint:
		return p.biomes[biome].water
	default:
		return look.colour
	}
}

func tintOf(block string) tint {
	switch block {
	case "grass_block", "short_grass", "tall_grass", "fern", "large_fern", "bush", "sugar_cane":
		return grassTint
	case "oak_leaves", "jungle_leaves", "acacia_leaves", "dark_oak_leaves", "mangrove_leaves", "vine":
		return foliageTint
	case "water", "bubble_column", "seagrass", "tall_seagrass", "kelp", "kelp_plant":
		return waterTint
	}
	return untinted
}

// mapColours returns the game's map colours by id.
func mapColours() [64]rgb {
	return [64]rgb{
		0x000000, 0x7fb238, 0xf7e9a3, 0xc7c7c7, 0xff0000, 0xa0a0ff, 0xa7a7a7, 0x007c00,
		0xffffff, 0xa4a8b8, 0x976d4d, 0x707070, 0x4040ff, 0x8f7748, 0xfffcf5, 0xd87f33,
		0xb24cd8, 0x6699d8, 0xe5e533, 0x7fcc19, 0xf27fa5, 0x4c4c4c, 0x999999, 0x4c7f99,
		0x7f3fb2, 0x334cb2, 0x664c33, 0x667f33, 0x993333, 0x191919, 0xfaee4d, 0x5cdbd5,
		0x4a80ff, 0x00d93a, 0x815631, 0x700200, 0xd1b1a1, 0x9f5224, 0x95576c, 0x706c8a,
		0xba8524, 0x677535, 0xa04d4e, 0x392923, 0x876b62, 0x575c5c, 0x7a4958, 0x4c3e5c,
		0x4c3223, 0x4c522a, 0x8e3c2e, 0x251610, 0xbd3031, 0x943f61, 0x5c191d, 0x167e86,
		0x3a8e8c, 0x562c3e, 0x14b485, 0x646464, 0xd8af93, 0x7fa796, 0x000000, 0x000000,
	}
}

// ownColours tells apart the blocks that a map in the game paints alike.
func ownColours() map[string]rgb {
	return map[string]rgb{
		"coal_ore": 0x1e1e1e, "iron_ore": 0xd8af93, "copper_ore": 0xe0734d, "gold_ore": 0xfcee4b,
		"redstone_ore": 0xd01010, "lapis_ore": 0x2550d0, "diamond_ore": 0x5decf5, "emerald_ore": 0x17dd62,
		"nether_quartz_ore": 0xe8dcd0, "nether_gold_ore": 0xf0b83c, "ancient_debris": 0x8a6258,
		"deepslate": 0x4c4c52, "tuff": 0x62645a, "andesite": 0x858585, "gravel": 0x8c8482, "bedrock": 0x2c2c2c,
		"lava": 0xf06a10, "sand": 0xdbd0a0, "sculk": 0x0c3a48, "glowstone": 0xffd87a, "nether_bricks": 0x30161c,
		"spruce_leaves": 0x35583a, "birch_leaves": 0x5c7e3c, "cherry_leaves": 0xeeb0cc,
		"dandelion": 0xe6d440, "sunflower": 0xe6d440, "poppy": 0xc03028, "rose_bush": 0xc03028,
		"snow": 0xd6dce2, "snow_block": 0xd6dce2, "powder_snow": 0xd6dce2,
	}
}

func unusualBiomes() map[string]biomeTints {
	return map[string]biomeTints{
		"forest flower_forest birch_forest old_growth_birch_forest": {0x66a44c, 0x3563c9},
		"dark_forest pale_garden":                                   {0x4a7432, 0x3563c9},
		"jungle bamboo_jungle sparse_jungle mushroom_fields":        {0x4cad34, 0x3563c9},
		"swamp mangrove_swamp":                                      {0x60683a, 0x53705c},
		"desert savanna savanna_plateau windswept_savanna":          {0xa49e4a, 0x3563c9},
		"badlands wooded_badlands eroded_badlands":                  {0x8a7c4a, 0x3563c9},
		"taiga old_growth_pine_taiga old_growth_spruce_taiga":       {0x709c6e, 0x3563c9},
		"meadow windswept_hills windswept_forest stony_shore":       {0x74a06a, 0x3563c9},
		"snowy_plains snowy_taiga snowy_beach snowy_slopes grove":   {0x6e9a82, 0x3550bc},
		"cold_ocean deep_cold_ocean frozen_ocean frozen_river":      {0x7a9e62, 0x3550bc},
		"warm_ocean lukewarm_ocean deep_lukewarm_ocean":             {0x7ba652, 0x3688cc},
	}
}
