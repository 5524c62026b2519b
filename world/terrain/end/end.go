// Package end draws the End: the main island with its pillars and exit portal,
// the arrival platform, and the outer islands beyond a gap of void.
//
// A chunk depends on the seed and its position alone.
package end

import (
	"bastion/world/geom"
	"bastion/world/registry"
	"bastion/world/terrain/canvas"
	"bastion/world/terrain/noise"
)

// Generator draws the End of one seed. It is safe for concurrent use.
type Generator struct {
	seed                 int64
	blocks               palette
	biomes               [biomeCount]registry.Biome
	coast, hills, ragged *noise.Noise
}

type palette struct {
	stone, obsidian, bedrock, bars, fire, portal, torch, chorus, flower registry.State
}

// New returns the generator for a seed.
func New(seed int64) *Generator {
	of := canvas.State
	return &Generator{
		seed: seed,
		blocks: palette{
			stone: of("end_stone"), obsidian: of("obsidian"), bedrock: of("bedrock"), bars: of("iron_bars"),
			fire: of("fire"), portal: of("end_portal"), torch: of("wall_torch"),
			chorus: of("chorus_plant"), flower: of("chorus_flower", "age", "5"),
		},
		biomes: biomeIDs(),
		coast:  noise.New(seed, "end coast", 64, 3),
		hills:  noise.New(seed, "end hills", 56, 2),
		ragged: noise.New(seed, "end underside", 16, 2),
	}
}

// Draw fills an empty canvas.
func (g *Generator) Draw(c *canvas.Canvas) {
	x0, z0 := c.Origin()
	for i := range 256 {
		bottom, top := g.span(x0+i%16, z0+i/16)
		column := c.Column(i%16, i/16)
		for y := bottom; y <= top; y++ {
			column[y] = g.blocks.stone
		}
	}
	g.layBiomes(c)
	if within(x0, z0, 2*mainRadius) {
		g.raisePillars(c)
		g.buildPortal(c)
		g.buildPlatform(c)
		return
	}
	g.floatIslets(c)
	g.growChorus(c)
}

// Spawn returns where a player arrives: on the obsidian platform.
func (g *Generator) Spawn() geom.Pos { return geom.Pos{X: 100, Y: 49} }

// within reports whether a column is closer than a radius to the origin.
func within(x, z, radius int) bool { return x*x+z*z < radius*radius }

// joined turns on a state's property for a face.
func joined(s registry.State, face geom.Face) registry.State {
	s, _ = s.With(face.String(), "true")
	return s
}

func abs(n int) int { return max(n, -n) }
