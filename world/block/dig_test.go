package block

import (
	"math"
	"testing"

	"bastion/entity/attribute"
	"bastion/world/item"
	"bastion/world/nbt"
)

func tool(t failer, itemName string) item.Stack { return item.New(itemNamed(t, itemName), 1) }

func enchanted(s item.Stack, enchantment string, level int) item.Stack {
	s.Components = nbt.Compound{"minecraft:enchantments": nbt.Compound{"minecraft:" + enchantment: nbt.Int(level)}}
	return s
}

// attributes returns those of a player with a tool and a helmet.
func attributes(tool, helmet item.Stack) func(string) float64 {
	set := attribute.NewSet(nil)
	for _, m := range append(attribute.OfItem(tool, "mainhand"), attribute.OfItem(helmet, "head")...) {
		set.Add(m)
	}
	return set.Value
}

func TestDigTicks(t *testing.T) {
	pickaxe := tool(t, "diamond_pickaxe")
	spelled := func(text string) item.Stack {
		s, _, _ := item.Parse(text)
		return s
	}
	standing := func(s item.Stack) Digger { return Digger{Tool: s, OnGround: true} }
	for _, c := range []struct {
		block  string
		digger Digger
		ticks  float64
	}{
		{"dirt", standing(item.Stack{}), 15},
		{"stone", standing(item.Stack{}), 150},
		{"stone", standing(item.Stack{Item: pickaxe.Item}), 150},
		{"stone", standing(tool(t, "wooden_pickaxe")), 23},
		{"stone", standing(pickaxe), 6},
		{"iron_ore", standing(pickaxe), 12},
		{"iron_ore", standing(tool(t, "wooden_pickaxe")), 150},
		{"obsidian", standing(pickaxe), 188},
		{"obsidian", standing(enchanted(pickaxe, "efficiency", 5)), 45},
		{"netherrack", standing(enchanted(pickaxe, "efficiency", 2)), 1},
		{"dirt", standing(enchanted(pickaxe, "efficiency", 5)), 15},
		{"cobweb", standing(tool(t, "iron_sword")), 8},
		{"oak_leaves", standing(tool(t, "shears")), 1},
		{"bamboo", Digger{Tool: tool(t, "iron_sword")}, 1},
		{"torch", Digger{Underwater: true}, 1},
		{"stone", Digger{Tool: pickaxe}, 29},
		{"stone", Digger{Tool: pickaxe, OnGround: true, Underwater: true}, 29},
		{"stone", Digger{Tool: pickaxe, OnGround: true, Underwater: true, Attribute: attributes(pickaxe, enchanted(tool(t, "iron_helmet"), "aqua_affinity", 1))}, 6},
		{"dirt", standing(spelled(`stick[attribute_modifiers=[{type:"block_break_speed",id:"a",amount:2d,operation:"add_value"}]]`)), 5},
		{"stone", Digger{Tool: pickaxe, Underwater: true}, 141},
		{"obsidian", Digger{Tool: pickaxe, OnGround: true, Haste: 2}, 134},
		{"stone", Digger{Tool: enchanted(pickaxe, "efficiency", 5), OnGround: true, Haste: 2}, 1},
		{"stone", Digger{Tool: pickaxe, OnGround: true, Fatigue: 1}, 19},
		{"stone", Digger{Tool: pickaxe, OnGround: true, Fatigue: 255}, 6945},
		{"stone", standing(spelled(`stick[tool={rules:[{blocks:["dirt","stone"],speed:4f,correct_for_drops:true}]}]`)), 12},
		{"dirt", standing(spelled(`stick[tool={rules:[],default_mining_speed:2f}]`)), 8},
		{"stone", standing(spelled(`diamond_pickaxe[!tool]`)), 150},
		{"bedrock", standing(pickaxe), math.Inf(1)},
	} {
		if c.digger.Attribute == nil {
			c.digger.Attribute = attributes(c.digger.Tool, item.Stack{})
		}
		if got := math.Ceil(float64(1 / DigProgress(state(t, c.block), c.digger))); got != c.ticks {
			t.Errorf("%s with %+v takes %v ticks, want %v", c.block, c.digger, got, c.ticks)
		}
	}
}
