package loot

import (
	"math/rand/v2"
	"slices"

	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/smelting"
)

// Kill is how one mob died. The zero value is a grown one that nobody killed.
type Kill struct {
	// ByPlayer says that a player gets the credit, and Looting is that of the killer's weapon.
	ByPlayer bool
	Looting  int
	// Burning cooks meat. Set it also for a weapon with Fire Aspect.
	Burning bool
	// Baby animals drop nothing.
	Baby bool
	// Size is that of a slime or a magma cube: 1, 2 or 4.
	Size int
	// Wool is the colour of a sheep that is not sheared, such as "light_blue".
	Wool string
	// Killer and Vehicle are entity types, such as "minecraft:skeleton", or empty.
	Killer, Vehicle string
	// Charged says that a charged creeper did it, and has yet to take a head.
	Charged bool
}

// Mob returns what one mob drops, apart from its gear.
func Mob(t registry.EntityType, k Kill, random *rand.Rand) []item.Stack {
	return mobDrops(t, k, randomDice{random})
}

// Head returns the head that a charged creeper takes from a species, or an empty stack.
func Head(t registry.EntityType) item.Stack {
	switch name := t.ShortName(); name {
	case "creeper", "zombie", "piglin":
		return item.Named(name+"_head", 1)
	case "skeleton", "wither_skeleton":
		return item.Named(name+"_skull", 1)
	}
	return item.Stack{}
}

// carcass is the death of one mob, and what has come of it so far.
type carcass struct {
	dice
	Kill
	species string
	stacks  []item.Stack
}

func mobDrops(t registry.EntityType, k Kill, d dice) []item.Stack {
	c := carcass{dice: d, Kill: k, species: t.ShortName()}
	if k.Baby && (t.Category() != "monster" || c.species == "hoglin") {
		return nil
	}
	c.Looting = min(max(k.Looting, 0), 255)
	c.animal()
	c.undead()
	c.monster()
	if k.Charged {
		c.keep(Head(t))
	}
	return c.stacks
}

func (c *carcass) keep(s item.Stack) {
	if !s.Empty() {
		c.stacks = append(c.stacks, s)
	}
}

func (c *carcass) give(name string, count int) { c.keep(item.Named(name, count)) }

// looted is up to one more for each level of Looting. None and all are half as likely as the rest.
func (c *carcass) looted() int {
	if c.Looting == 0 {
		return 0
	}
	return c.between(1, 2*c.Looting) / 2
}

// some drops a number of items that Looting raises. A least below 0 makes none more likely.
func (c *carcass) some(name string, least, most int) {
	c.give(name, max(c.between(least, most), 0)+c.looted())
}

// earned is like some, for what only a player's kill drops.
func (c *carcass) earned(name string, least, most int) {
	if c.ByPlayer {
		c.some(name, least, most)
	}
}

// cooked returns the name of some food as it comes off this mob.
func (c *carcass) cooked(raw string) string {
	if recipe, ok := smelting.Find(smelting.Furnace, itemNamed(raw)); ok && c.Burning {
		return recipe.Output.Name()
	}
	return raw
}

// rare reports whether a player has the luck of a rare drop.
func (c *carcass) rare(chance, eachLevel float64) bool {
	return c.ByPlayer && c.successes(1, chance+eachLevel*float64(c.Looting)) == 1
}

func (c *carcass) oneOf(names ...string) string { return names[c.between(0, len(names)-1)] }

func (c *carcass) rides(vehicle string) bool { return c.Vehicle == item.FullName(vehicle) }

func (c *carcass) tippedArrow(potion string) {
	if c.ByPlayer {
		arrow := item.Named("tipped_arrow", min(c.between(0, 1)+c.looted(), 1))
		c.keep(arrow.With("potion_contents", nbt.Compound{"potion": nbt.String(item.FullName(potion))}))
	}
}

func (c *carcass) killedBy(tag string) bool {
	killer, ok := registry.EntityTypeByName(c.Killer)
	return ok && killer.Is(tag)
}

func (c *carcass) is(species ...string) bool { return slices.Contains(species, c.species) }
