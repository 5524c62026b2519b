// Package loot decides what blocks drop, and what unopened chests hold.
package loot

import (
	"math/rand/v2"

	"bastion/world/block"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Breaker is how a block is broken. The zero value is nobody, as when water washes it away.
type Breaker struct {
	// Player is the entity number of the player who digs, or 0. Only a player needs the right tool.
	Player int32
	Tool   item.Stack
	// Creative drops nothing but a container's contents.
	Creative bool
	// NoDrops is for fire and the like. A container still spills.
	NoDrops bool
	// Exploded is set by an explosion, which shows no breaking. If Decay, its
	// power, is above 1, each item survives with a chance of 1/Decay.
	Exploded bool
	Decay    float32
	// Quiet leaves out the sound and particles.
	Quiet bool
	// Plot, unless nil, is the part of the dimension that may change.
	Plot block.World
}

// Block returns what a block drops, given its block entity, which may be nil.
// Of a two-part block it wants the half that block.Whole returns.
func Block(s registry.State, entity nbt.Compound, by Breaker, random *rand.Rand) []item.Stack {
	if !by.earns(s) {
		return nil
	}
	return drops(s, entity, by, randomDice{random})
}

// earns reports whether the breaker gets anything from a block.
func (by Breaker) earns(s registry.State) bool {
	return !by.Creative && !by.NoDrops && (by.Player == 0 || by.Tool.Harvests(s))
}

func (by Breaker) silk() bool { return by.Tool.Enchantment("silk_touch") > 0 }

func itemNamed(name string) registry.Item {
	it, _ := registry.ItemByName(name)
	return it
}
