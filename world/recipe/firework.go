package recipe

import (
	"bastion/world/item"
	"bastion/world/nbt"
)

const maxFlight = 3

func rocket(c contents) item.Stack {
	paper, rest := c.split("paper")
	powder, rest := rest.split("gunpowder")
	stars, rest := rest.split("firework_star")
	if len(paper) != 1 || len(powder) == 0 || len(powder) > maxFlight || len(rest) > 0 {
		return item.Stack{}
	}
	var explosions nbt.List
	for _, s := range stars {
		if explosion := component(s, "firework_explosion"); explosion != nil {
			explosions = append(explosions, explosion)
		}
	}
	fireworks := nbt.Compound{"flight_duration": nbt.Byte(len(powder))}
	if len(explosions) > 0 {
		fireworks["explosions"] = explosions
	}
	return with(item.Named("firework_rocket", 3), "fireworks", fireworks)
}

func star(c contents) item.Stack {
	dyes, rest := c.split("#dyes")
	powder, rest := rest.split("gunpowder")
	trail, rest := rest.split("diamond")
	twinkle, shapers := rest.split("glowstone_dust")
	shape := starShape(shapers)
	if len(dyes) == 0 || len(powder) != 1 || len(trail) > 1 || len(twinkle) > 1 || shape == "" {
		return item.Stack{}
	}
	explosion := nbt.Compound{"shape": shape, "colors": sparkColours(dyes)}
	if len(trail) > 0 {
		explosion["has_trail"] = nbt.Bool(true)
	}
	if len(twinkle) > 0 {
		explosion["has_twinkle"] = nbt.Bool(true)
	}
	return with(item.Named("firework_star", 1), "firework_explosion", explosion)
}

// starShape returns "" for items that give no shape.
func starShape(c contents) nbt.String {
	switch {
	case len(c) == 0:
		return "small_ball"
	case len(c) > 1:
	case is(c[0], "fire_charge"):
		return "large_ball"
	case is(c[0], "gold_nugget"):
		return "star"
	case is(c[0], "feather"):
		return "burst"
	case is(c[0], "#skulls"):
		return "creeper"
	}
	return ""
}

func fadeStar(c contents) item.Stack {
	dyes, rest := c.split("#dyes")
	if len(dyes) == 0 || len(rest) != 1 || !is(rest[0], "firework_star") {
		return item.Stack{}
	}
	explosion, ok := component(rest[0], "firework_explosion").(nbt.Compound)
	if !ok {
		explosion = nbt.Compound{"shape": starShape(nil)}
	}
	return with(rest[0].WithCount(1), "firework_explosion", withKey(explosion, "fade_colors", sparkColours(dyes)))
}

func sparkColours(dyes contents) nbt.IntArray {
	colours := make(nbt.IntArray, len(dyes))
	for i, dye := range dyes {
		_, colours[i] = dyeColours(dye)
	}
	return colours
}
