package loot

import (
	"math/rand/v2"
	"strconv"

	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// dice is all the chance that the rules use, so that a test can walk every outcome.
type dice interface {
	between(least, most int) int
	successes(tries int, chance float64) int
}

type randomDice struct{ *rand.Rand }

func (d randomDice) between(least, most int) int { return least + d.IntN(most-least+1) }

func (d randomDice) successes(tries int, chance float64) (n int) {
	for range tries {
		if d.Float64() < chance {
			n++
		}
	}
	return n
}

// roll is the breaking of one block, and what has come of it so far.
type roll struct {
	dice
	by           Breaker
	state        registry.State
	entity       nbt.Compound
	name         string
	silk, shears bool
	fortune      int
	stacks       []item.Stack
}

func drops(s registry.State, entity nbt.Compound, by Breaker, d dice) []item.Stack {
	r := roll{
		dice: d, by: by, state: s, entity: entity, name: s.Block().ShortName(),
		silk: by.silk(), shears: by.Tool.Item.Name() == "minecraft:shears", fortune: by.Tool.Enchantment("fortune"),
	}
	if !r.plant() && !r.mineral() {
		r.building()
	}
	return r.stacks
}

// give drops items, as many as survive an explosion.
func (r *roll) give(name string, count int) { r.keep(item.Named(name, r.surviving(count))) }

// self drops the item that places the block.
func (r *roll) self(count int) { r.keep(r.own().WithCount(r.surviving(count))) }

func (r *roll) own() item.Stack { return Imprinted(r.state, r.entity) }

// keep drops a stack whatever the explosion.
func (r *roll) keep(s item.Stack) {
	if !s.Empty() {
		r.stacks = append(r.stacks, s)
	}
}

func (r *roll) surviving(count int) int {
	if r.by.Decay <= 1 || count <= 0 {
		return count
	}
	return r.successes(count, 1/float64(r.by.Decay))
}

// selfIf drops the block itself if the tool is the one for it, and reports whether it is.
func (r *roll) selfIf(rightTool bool) bool {
	if rightTool {
		r.keep(r.own())
	}
	return rightTool
}

// lucky is 1 with the chance that is listed for the level of Fortune, and else 0.
func (r *roll) lucky(chances ...float64) int {
	return r.successes(1, chances[min(r.fortune, len(chances)-1)])
}

// bonus is up to one more item for each level of Fortune.
func (r *roll) bonus() int { return r.between(0, r.fortune) }

func (r *roll) property(name string) string {
	value, _ := r.state.Property(name)
	return value
}

func (r *roll) number(property string) int {
	n, _ := strconv.Atoi(r.property(property))
	return n
}

// ifSet is 1 if a property has a value, and else 0.
func (r *roll) ifSet(property, value string) int {
	if r.property(property) == value {
		return 1
	}
	return 0
}

// byEntity reports whether somebody or something broke the block, rather than the world itself.
func (r *roll) byEntity() bool { return r.by.Player != 0 || r.by.Exploded }
