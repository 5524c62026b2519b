package nether

import (
	"bastion/world/registry"
	"bastion/world/terrain/canvas"
)

// palette holds the states that the Nether is made of.
type palette struct {
	bedrock, netherrack, lava, fallingLava, magma, gravel registry.State
	soulSand, soulSoil, basalt, blackstone                registry.State
	quartz, gold, debris, glowstone, shroomlight          registry.State
	fire, soulFire, redMushroom, brownMushroom, sprouts   registry.State
	boneX, boneY, boneZ                                   registry.State
	bricks, fence, stairs, wart, chest, spawner           registry.State
	crimson, warped                                       forest
}

// forest holds the states that tell one fungus forest from the other.
type forest struct {
	nylium, stem, cap, roots, fungus, vine, vineTip registry.State
}

func newPalette() palette {
	of := canvas.State
	return palette{
		bedrock: of("bedrock"), netherrack: of("netherrack"), magma: of("magma_block"), gravel: of("gravel"),
		lava: of("lava"), fallingLava: of("lava", "level", "8"),
		soulSand: of("soul_sand"), soulSoil: of("soul_soil"), basalt: of("basalt"), blackstone: of("blackstone"),
		quartz: of("nether_quartz_ore"), gold: of("nether_gold_ore"), debris: of("ancient_debris"),
		glowstone: of("glowstone"), shroomlight: of("shroomlight"), fire: of("fire"), soulFire: of("soul_fire"),
		redMushroom: of("red_mushroom"), brownMushroom: of("brown_mushroom"), sprouts: of("nether_sprouts"),
		boneX: of("bone_block", "axis", "x"), boneY: of("bone_block"), boneZ: of("bone_block", "axis", "z"),
		bricks: of("nether_bricks"), fence: of("nether_brick_fence"), stairs: of("nether_brick_stairs"),
		wart: of("nether_wart"), chest: of("chest"), spawner: of("spawner"),
		crimson: newForest("crimson", "nether_wart_block", "weeping_vines"),
		warped:  newForest("warped", "warped_wart_block", "twisting_vines"),
	}
}

func newForest(colour, wart, vine string) forest {
	of := canvas.State
	return forest{
		nylium: of(colour + "_nylium"), stem: of(colour + "_stem"), cap: of(wart),
		roots: of(colour + "_roots"), fungus: of(colour + "_fungus"),
		vine: of(vine + "_plant"), vineTip: of(vine, "age", "23"),
	}
}

func (p *palette) forest(b biome) *forest {
	if b == warpedForest {
		return &p.warped
	}
	return &p.crimson
}

// with changes a property that the state is known to have.
func with(s registry.State, name, value string) registry.State {
	s, _ = s.With(name, value)
	return s
}
