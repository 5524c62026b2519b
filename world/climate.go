package world

import (
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/registry"
)

// Precipitation is what falls on a place in bad weather.
type Precipitation uint8

// The kinds of precipitation.
const (
	Dry Precipitation = iota
	Rain
	Snow
)

// Biome returns the biome of a block's cell of 4 by 4 by 4, and false if that is not loaded.
func (d *Dimension) Biome(pos geom.Pos) (registry.Biome, bool) {
	c := d.shownAt(pos)
	if c == nil {
		return 0, false
	}
	y := min(max(pos.Y-d.kind.MinY, 0), d.kind.Height-1)
	return registry.Biome(c.live.Section(y >> 4).Biomes().At(y&12<<2 | pos.Z&12 | pos.X&12>>2)), true
}

// Precipitation returns what would fall at a block, whatever the weather is now. Water freezes where it is Snow.
func (d *Dimension) Precipitation(pos geom.Pos) Precipitation {
	const freezing, coolsAbove, coolingPerBlock = 0.15, 80, 0.05 / 40
	biome, loaded := d.Biome(pos)
	temperature, wet := climateOf(biome)
	switch {
	case !loaded || !wet:
		return Dry
	case temperature-float64(max(pos.Y-coolsAbove, 0))*coolingPerBlock < freezing:
		return Snow
	}
	return Rain
}

// climateOf gives all biomes that are too warm for snow at any height the same temperature.
func climateOf(b registry.Biome) (temperature float64, wet bool) {
	switch b.ShortName() {
	case "badlands", "eroded_badlands", "wooded_badlands", "desert", "savanna", "savanna_plateau", "windswept_savanna",
		"basalt_deltas", "crimson_forest", "nether_wastes", "soul_sand_valley", "warped_forest",
		"end_barrens", "end_highlands", "end_midlands", "small_end_islands", "the_end", "the_void":
		return 0, false
	case "frozen_ocean", "frozen_peaks", "frozen_river", "grove", "ice_spikes", "jagged_peaks",
		"snowy_beach", "snowy_plains", "snowy_slopes", "snowy_taiga":
		return 0, true
	case "stony_shore", "windswept_forest", "windswept_gravelly_hills", "windswept_hills":
		return 0.2, true
	case "old_growth_spruce_taiga", "taiga":
		return 0.25, true
	case "old_growth_pine_taiga":
		return 0.3, true
	}
	return 0.5, true
}

// Top returns the block of a loaded column on which rain lands: the one above all that is solid or fluid.
func (d *Dimension) Top(x, z int) geom.Pos {
	top := geom.Pos{X: x, Y: d.kind.MinY, Z: z}
	c := d.shownAt(top)
	if c == nil {
		return top
	}
	for i := c.live.SectionCount() - 1; i >= 0; i-- {
		section := c.live.Section(i)
		for y := 15; y >= 0 && section.NonAir() > 0; y-- {
			if s := registry.State(section.Blocks().At(chunk.Index(x, y, z))); s.BlocksMotion() || s.HasFluid() {
				top.Y += i*16 + y + 1
				return top
			}
		}
	}
	return top
}

// RainsOn reports whether rain, and not snow, is falling on a block.
func (d *Dimension) RainsOn(pos geom.Pos) bool {
	return d.Raining() && d.SkyLight(pos) == fullLight && d.Precipitation(pos) == Rain && d.Top(pos.X, pos.Z).Y <= pos.Y
}
