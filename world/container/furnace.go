package container

import (
	"maps"
	"math"

	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/smelting"
)

// The slots of a furnace.
const (
	inputSlot = iota
	fuelSlot
	outputSlot
)

// maxUses caps the count of one recipe, and with it the experience that a file can claim.
const maxUses = 1 << 24

type furnace struct {
	// The ticks that the fire has left and began with, and that the input has cooked.
	burning, burnTotal, cooked int
	// recipe is for the input. It has no output if that cannot be cooked.
	recipe smelting.Recipe
	// used counts the recipes whose experience is owed, by name.
	used nbt.Compound
	// unchecked says that the block may show a fire that it does not have, or the reverse.
	unchecked bool
}

func (c *container) loadFurnace() {
	ticks := func(key string) int { return int(min(max(c.tag.Int(key), 0), math.MaxInt16)) }
	f := &c.furnace
	f.begin(c.oven, c.stacks[inputSlot])
	f.burning, f.burnTotal, f.cooked = ticks("lit_time_remaining"), ticks("lit_total_time"), ticks("cooking_time_spent")
	f.used, f.unchecked = c.tag.Compound("RecipesUsed").Clone(), true
	c.tag = maps.Clone(c.tag)
	c.tag["cooking_total_time"] = nbt.Short(c.oven.CookTicks())
}

func (f *furnace) save(tag nbt.Compound) {
	tag["lit_time_remaining"], tag["lit_total_time"] = nbt.Short(f.burning), nbt.Short(f.burnTotal)
	tag["cooking_time_spent"], tag["RecipesUsed"] = nbt.Short(f.cooked), f.used.Clone()
}

// begin starts afresh on another kind of input.
func (f *furnace) begin(oven smelting.Oven, input item.Stack) {
	f.cooked, f.recipe = 0, smelting.Recipe{}
	if !input.Empty() {
		f.recipe, _ = smelting.Find(oven, input.Item)
	}
}

func furnaceCapacity(slot int, s item.Stack) int {
	switch {
	case slot == inputSlot, slot == fuelSlot && smelting.BurnTicks(s.Item) > 0:
		return s.MaxStack()
	case slot == fuelSlot && is(s.Item, "bucket"):
		return 1
	}
	return 0
}

// smelt is a furnace's turn.
func (c *container) smelt() bool {
	f := &c.furnace
	wasLit, fed := f.burning > 0, !c.stacks[inputSlot].Empty() && !c.stacks[fuelSlot].Empty()
	if !wasLit && f.cooked == 0 && !f.unchecked && (!fed || !c.canCook()) {
		return false
	}
	before := [2]int{f.burning, f.cooked}
	f.burning = max(f.burning-1, 0)
	cooks := c.canCook()
	if f.burning == 0 && fed && cooks {
		c.ignite()
	}
	switch {
	case f.burning > 0 && cooks:
		if f.cooked++; f.cooked >= c.oven.CookTicks() {
			c.finishCooking()
		}
	case f.burning > 0 || fed:
		f.cooked = 0
	default:
		f.cooked = max(f.cooked-2, 0)
	}
	c.dirty = c.dirty || before != [2]int{f.burning, f.cooked}
	if lit := f.burning > 0; lit != wasLit || f.unchecked {
		f.unchecked = false
		c.setProperty("lit", lit)
	}
	return true
}

func (c *container) canCook() bool {
	product, output := item.New(c.furnace.recipe.Output, 1), c.stacks[outputSlot]
	fits := output.Empty() && !c.isReserved(outputSlot) || output.Stackable(product) && output.Count < output.MaxStack()
	return !product.Empty() && fits
}

func (c *container) ignite() {
	fuel := c.stacks[fuelSlot]
	ticks := smelting.BurnTicks(fuel.Item)
	if ticks == 0 {
		return
	}
	if c.oven != smelting.Furnace {
		ticks /= 2
	}
	c.furnace.burning, c.furnace.burnTotal = ticks, ticks
	c.keeper.Books.Sink("fuel", c.take(fuelSlot, 1))
	if fuel.Count == 1 && is(fuel.Item, "lava_bucket") {
		c.make(fuelSlot, item.Named("bucket", 1), "fuel")
	}
}

func (c *container) finishCooking() {
	f, books := &c.furnace, c.keeper.Books
	recipe := f.recipe
	if fuel := c.stacks[fuelSlot]; is(recipe.Input, "wet_sponge") && is(fuel.Item, "bucket") && fuel.Count == 1 {
		books.Sink("smelting", c.take(fuelSlot, 1))
		c.make(fuelSlot, item.Named("water_bucket", 1), "smelting")
	}
	books.Sink("smelting", c.take(inputSlot, 1))
	books.Source("smelting", item.New(recipe.Output, 1))
	c.Set(outputSlot, item.New(recipe.Output, c.stacks[outputSlot].Count+1))
	name := recipe.Name(c.oven)
	f.cooked, f.used[name] = 0, nbt.Int(min(f.used.Int(name)+1, maxUses))
}

// payExperience drops what the furnace owes. A fraction of a point is paid by chance.
func (c *container) payExperience(at geom.Vec3) {
	used := c.furnace.used
	if len(used) == 0 {
		return
	}
	owed := 0.0
	for _, recipe := range smelting.Recipes() {
		name := recipe.Name(c.oven)
		owed += float64(min(max(used.Int(name), 0), maxUses)) * float64(recipe.Experience)
		delete(used, name) // Several inputs can share a name.
	}
	clear(used)
	c.dirty = true
	c.keeper.Ground.DropExperience(at, int(owed+c.keeper.Rand.Float64()))
}
