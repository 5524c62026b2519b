package recipe

import (
	"slices"
	"strings"

	"bastion/world/item"
	"bastion/world/nbt"
)

const (
	maxBannerPatterns = 6
	// lastCopiedGeneration is that of a copy of an original. A copy of a copy cannot be copied.
	lastCopiedGeneration = 1
	repairBonusPercent   = 5
)

// specialResult tries the recipes whose result depends on their ingredients' components.
func (g Grid) specialResult(filled contents) item.Stack {
	for _, rule := range []func(contents) item.Stack{
		repair, dyeArmour, rocket, star, fadeStar, copyBanner, copyBook, copyMap, decorateShield, g.tipArrows, g.decoratePot,
	} {
		if result := rule(filled); !result.Empty() {
			return result
		}
	}
	return item.Stack{}
}

// repair keeps no component but curses.
func repair(c contents) item.Stack {
	if len(c) != 2 || c[0].Item != c[1].Item {
		return item.Stack{}
	}
	var most, left int64
	for _, s := range c {
		limit, ok := nbt.AsInt(component(s, "max_damage"))
		if !ok {
			limit = int64(s.Item.MaxDamage())
		}
		if limit <= 0 || s.Count != 1 {
			return item.Stack{}
		}
		most, left = max(most, limit), left+max(0, limit-s.Components.Int(namespace+"damage"))
	}
	result := item.New(c[0].Item, 1)
	if most != int64(result.Item.MaxDamage()) {
		result = with(result, "max_damage", nbt.Int(most))
	}
	if damage := most - left - most*repairBonusPercent/100; damage > 0 {
		result = with(result, "damage", nbt.Int(damage))
	}
	curses := nbt.Compound{}
	for _, curse := range []string{"binding_curse", "vanishing_curse"} {
		if level := max(c[0].Enchantment(curse), c[1].Enchantment(curse)); level > 0 {
			curses[namespace+curse] = nbt.Int(level)
		}
	}
	if len(curses) > 0 {
		result = with(result, "enchantments", curses)
	}
	return result
}

func patterns(s item.Stack) nbt.List { return s.Components.List(namespace + "banner_patterns") }

func hasPatterns(s item.Stack) bool { return len(patterns(s)) > 0 }

func copyBanner(c contents) item.Stack {
	if len(c) != 2 || c[0].Item != c[1].Item || !is(c[0], "#banners") || hasPatterns(c[0]) == hasPatterns(c[1]) {
		return item.Stack{}
	}
	original := c[slices.IndexFunc(c, hasPatterns)]
	if len(patterns(original)) > maxBannerPatterns {
		return item.Stack{}
	}
	return original.WithCount(1)
}

func copyBook(c contents) item.Stack {
	blanks, rest := c.split("#book_cloning_target")
	if len(blanks) == 0 || len(rest) != 1 || !is(rest[0], "written_book") {
		return item.Stack{}
	}
	content, written := component(rest[0], "written_book_content").(nbt.Compound)
	generation := content.Int("generation")
	if !written || generation > lastCopiedGeneration {
		return item.Stack{}
	}
	return with(rest[0].WithCount(len(blanks)), "written_book_content", withKey(content, "generation", nbt.Int(generation+1)))
}

func copyMap(c contents) item.Stack {
	blanks, rest := c.split("map")
	if len(blanks) == 0 || len(rest) != 1 || !is(rest[0], "filled_map") {
		return item.Stack{}
	}
	return rest[0].WithCount(len(blanks) + 1)
}

func decorateShield(c contents) item.Stack {
	banners, rest := c.split("#banners")
	if len(banners) != 1 || len(rest) != 1 || !is(rest[0], "shield") || hasPatterns(rest[0]) {
		return item.Stack{}
	}
	shield := with(rest[0].WithCount(1), "base_color", nbt.String(strings.TrimSuffix(banners[0].Item.ShortName(), "_banner")))
	return with(shield, "banner_patterns", component(banners[0], "banner_patterns"))
}

func (g Grid) tipArrows(c contents) item.Stack {
	const middle, around = 4, 8
	if arrows, _ := c.split("arrow"); len(arrows) != around || !is(g.Stacks[middle], "lingering_potion") {
		return item.Stack{}
	}
	return with(item.Named("tipped_arrow", around), "potion_contents", component(g.Stacks[middle], "potion_contents"))
}

func (g Grid) decoratePot(c contents) item.Stack {
	if g.Width != 3 || len(c) != 4 {
		return item.Stack{}
	}
	var sides nbt.List
	for _, cell := range []int{1, 3, 5, 7} { // back, left, right, front
		if !is(g.Stacks[cell], "#decorated_pot_ingredients") {
			return item.Stack{}
		}
		sides = append(sides, nbt.String(g.Stacks[cell].Item.Name()))
	}
	return with(item.Named("decorated_pot", 1), "pot_decorations", sides)
}

// flavoured gives a suspicious stew the effect of the flower in its recipe's name.
func flavoured(stew item.Stack, recipe string) item.Stack {
	var effect string
	var ticks nbt.Int
	switch strings.TrimPrefix(recipe, "suspicious_stew_from_") {
	case "allium":
		effect, ticks = "fire_resistance", 60
	case "azure_bluet", "open_eyeblossom":
		effect, ticks = "blindness", 220
	case "blue_orchid", "dandelion", "golden_dandelion":
		effect, ticks = "saturation", 7
	case "closed_eyeblossom":
		effect, ticks = "nausea", 140
	case "cornflower":
		effect, ticks = "jump_boost", 100
	case "lily_of_the_valley":
		effect, ticks = "poison", 220
	case "oxeye_daisy":
		effect, ticks = "regeneration", 140
	case "poppy", "torchflower":
		effect, ticks = "night_vision", 100
	case "wither_rose":
		effect, ticks = "wither", 140
	default: // the tulips
		effect, ticks = "weakness", 140
	}
	return with(stew, "suspicious_stew_effects", nbt.List{nbt.Compound{"id": nbt.String(namespace + effect), "duration": ticks}})
}
