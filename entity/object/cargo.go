// Package object holds the entities that are things: lit TNT, falling blocks,
// boats, item frames, paintings and armour stands.
package object

import (
	"strings"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Cargo is the items that an object holds. It is a ledger.Holder.
type Cargo struct {
	owner  *entity.Base
	stacks []item.Stack
	// changed, unless nil, follows each write.
	changed func()
	// sealed says that a saved stack is not one of the game's. The object is
	// then left alone, and its saved items are kept as they are.
	sealed bool
}

// Len returns the number of slots.
func (c *Cargo) Len() int { return len(c.stacks) }

// Stack implements ledger.Holder.
func (c *Cargo) Stack(slot int) item.Stack { return c.stacks[slot] }

// Set implements ledger.Holder.
func (c *Cargo) Set(slot int, s item.Stack) {
	if r := c.owner.Realm(); r != nil {
		r.Books.Changed(c, slot, c.stacks[slot], s)
	}
	if c.stacks[slot] = s.WithCount(s.Count); c.changed != nil {
		c.changed()
	}
}

// Capacity implements inventory.Slots.
func (*Cargo) Capacity(_ int, s item.Stack) int { return s.MaxStack() }

// MayTake implements inventory.Slots.
func (*Cargo) MayTake(int, bool) bool { return true }

func (c *Cargo) restore(slot int, tag nbt.Compound) {
	if len(tag) == 0 {
		return
	}
	stack, err := item.FromNBT(tag)
	if err != nil || slot < 0 || slot >= len(c.stacks) || !c.stacks[slot].Empty() {
		c.sealed = true
		return
	}
	c.stacks[slot] = stack
}

// empty takes everything out, and drops it or books it as destroyed.
func (c *Cargo) empty(drop bool) {
	for slot, stack := range c.stacks {
		if stack.Empty() {
			continue
		}
		if c.Set(slot, item.Stack{}); drop {
			release(c.owner, stack)
		} else {
			c.owner.Realm().Books.Sink("destroyed", stack)
		}
	}
}

// release drops a stack where an object is.
func release(b *entity.Base, s item.Stack) { b.Realm().DropAt(b.Pos().Block(), s) }

// dropSelf drops the item that an object was placed from, with its name.
func dropSelf(b *entity.Base) {
	stack := itemOf(b)
	if name := b.Saved()["CustomName"]; name != nil {
		stack.Components = nbt.Compound{"minecraft:custom_name": name}
	}
	b.Realm().Books.Source("entity drop", stack)
	release(b, stack)
}

func itemOf(b *entity.Base) item.Stack {
	it, _ := registry.ItemByName(b.Type.Name())
	return item.New(it, 1)
}

// Picked returns what a middle click on an entity selects, or nothing.
func Picked(e entity.Entity) item.Stack {
	if f, ok := e.(*Frame); ok && !f.cargo.Stack(0).Empty() {
		// Its components stay behind: they may be a book's text, or an operator's data.
		return item.New(f.cargo.Stack(0).Item, 1)
	}
	switch e.(type) {
	case *Boat, *Frame, *Painting, *Stand:
		return itemOf(e.Core())
	}
	return item.Stack{}
}

// nameAfter gives a new object the name of the item that it is placed from.
func nameAfter(b *entity.Base, from item.Stack) {
	if name := from.Components["minecraft:custom_name"]; name != nil {
		b.RestoreBase(nbt.Compound{"CustomName": name})
	}
}

func byCreative(d entity.Damage) bool {
	p, ok := d.Attacker.(*player.Player)
	return ok && p.GameMode() == player.Creative
}

func byBarred(d entity.Damage) bool {
	p, ok := d.Attacker.(*player.Player)
	return ok && p.Barred != nil && p.Barred()
}

func isExplosion(d entity.Damage) bool {
	return strings.HasSuffix(d.Type, "explosion") || d.Type == "bad_respawn_point" || d.Type == "fireworks"
}

// harmable reports whether damage reaches an object that is part of a building.
func harmable(b *entity.Base, d entity.Damage) bool {
	r := b.Realm()
	return r != nil && (!b.Invulnerable || byCreative(d)) && r.Around.MayAlter(d.Attacker, b.Pos().Block())
}
