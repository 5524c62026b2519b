// Package smelting says what furnaces make of an item, and what they burn.
package smelting

import (
	"slices"
	"strings"

	"bastion/world/registry"
)

// Oven is a kind of furnace.
type Oven uint8

// The ovens.
const (
	Furnace Oven = iota
	Smoker
	BlastFurnace
)

// CookTicks returns how long one item takes.
func (o Oven) CookTicks() int {
	if o == Furnace {
		return 200
	}
	return 100
}

// Takes reports whether the oven cooks recipes of a kind.
func (o Oven) Takes(k Kind) bool {
	return o == Furnace || o == Smoker && k == Food || o == BlastFurnace && k == Ore
}

// Kind says which oven cooks a recipe besides the plain furnace.
type Kind uint8

// The kinds: none, the blast furnace and the smoker.
const (
	Plain Kind = iota
	Ore
	Food
)

// Recipe turns one item into another.
type Recipe struct {
	Input, Output registry.Item
	Experience    float32
	Kind          Kind
}

// Find returns what an oven makes of an item.
func Find(o Oven, input registry.Item) (Recipe, bool) {
	product, experience, kind := productOf(input)
	if product == "" || !o.Takes(kind) {
		return Recipe{}, false
	}
	output, _ := registry.ItemByName(product)
	return Recipe{Input: input, Output: output, Experience: experience, Kind: kind}, true
}

// Recipes returns a new list with a recipe for each item that can be smelted.
func Recipes() []Recipe {
	var recipes []Recipe
	for input := range registry.Item(registry.ItemCount) {
		if r, ok := Find(Furnace, input); ok {
			recipes = append(recipes, r)
		}
	}
	return recipes
}

// Name returns the game's name for the recipe in an oven, under which a furnace saves its use.
func (r Recipe) Name(o Oven) string {
	from := [...]string{Furnace: "_from_smelting", Smoker: "_from_smoking", BlastFurnace: "_from_blasting"}[o]
	output := r.Output.ShortName()
	single := output == "quartz" || output == "netherite_scrap"
	switch {
	case r.Kind == Ore && !single && !strings.HasSuffix(output, "_nugget"):
		return r.Output.Name() + from + "_" + r.Input.ShortName()
	case o != Furnace, r.Kind == Ore && !single, output == "dried_kelp", output == "lime_dye":
		return r.Output.Name() + from
	}
	return r.Output.Name()
}

func productOf(input registry.Item) (product string, experience float32, kind Kind) {
	name := input.ShortName()
	if product, experience = refined(name); product != "" {
		return product, experience, Ore
	}
	switch name {
	case "beef", "chicken", "cod", "mutton", "porkchop", "rabbit", "salmon":
		return "cooked_" + name, 0.35, Food
	case "potato":
		return "baked_potato", 0.35, Food
	case "kelp":
		return "dried_kelp", 0.1, Food
	case "clay":
		return "terracotta", 0.35, Plain
	case "clay_ball":
		return "brick", 0.3, Plain
	case "cactus":
		return "green_dye", 1, Plain
	case "wet_sponge":
		return "sponge", 0.15, Plain
	}
	if input.Is("logs_that_burn") {
		return "charcoal", 0.15, Plain
	}
	return fired(input, name), 0.1, Plain
}

// refined covers ores, raw metal and gear that melts down.
func refined(name string) (product string, experience float32) {
	switch strings.TrimPrefix(name, "deepslate_") {
	case "coal_ore":
		return "coal", 0.1
	case "lapis_ore":
		return "lapis_lazuli", 0.2
	case "nether_quartz_ore":
		return "quartz", 0.2
	case "redstone_ore":
		return "redstone", 0.7
	case "copper_ore", "raw_copper":
		return "copper_ingot", 0.7
	case "iron_ore", "raw_iron":
		return "iron_ingot", 0.7
	case "gold_ore", "nether_gold_ore", "raw_gold":
		return "gold_ingot", 1
	case "diamond_ore":
		return "diamond", 1
	case "emerald_ore":
		return "emerald", 1
	case "ancient_debris":
		return "netherite_scrap", 2
	}
	metal, piece, _ := strings.Cut(name, "_")
	if !slices.Contains([]string{
		"pickaxe", "shovel", "axe", "hoe", "sword", "spear",
		"helmet", "chestplate", "leggings", "boots", "horse_armor", "nautilus_armor",
	}, piece) {
		return "", 0
	}
	switch metal {
	case "copper":
		return "copper_nugget", 0.1
	case "iron", "chainmail":
		return "iron_nugget", 0.1
	case "golden":
		return "gold_nugget", 0.1
	}
	return "", 0
}

// fired covers the rest, which all give the same experience.
func fired(input registry.Item, name string) string {
	switch name {
	case "cobblestone":
		return "stone"
	case "cobbled_deepslate":
		return "deepslate"
	case "stone", "basalt", "sandstone", "red_sandstone":
		return "smooth_" + name
	case "quartz_block":
		return "smooth_quartz"
	case "stone_bricks", "nether_bricks", "deepslate_bricks", "deepslate_tiles", "polished_blackstone_bricks":
		return "cracked_" + name
	case "netherrack":
		return "nether_brick"
	case "resin_clump":
		return "resin_brick"
	case "sea_pickle":
		return "lime_dye"
	case "chorus_fruit":
		return "popped_chorus_fruit"
	}
	switch colour, dyed := strings.CutSuffix(name, "_terracotta"); {
	case dyed && !strings.HasSuffix(colour, "_glazed"):
		return colour + "_glazed_terracotta"
	case input.Is("smelts_to_glass"):
		return "glass"
	case input.Is("leaves"):
		return "leaf_litter"
	}
	return ""
}
