// Package item models stacks of items and their data components, and reads them
// from saved data and from commands.
package item

import (
	"strings"

	"bastion/world/nbt"
	"bastion/world/registry"
)

// MaxCount is the largest stack that the game allows for any item.
const MaxCount = 99

// Removed is the prefix of a component key that takes a default component away.
const Removed = "!"

// Stack is a number of identical items. The zero value is empty.
type Stack struct {
	Item  registry.Item
	Count int
	// Components holds the difference from the item's defaults, in saved form and
	// keyed by full name. Stacks share it, so it is never changed in place.
	Components nbt.Compound
}

// New returns a stack of n plain items.
func New(it registry.Item, n int) Stack {
	return Stack{Item: it}.WithCount(n)
}

// Named returns n of the item with a name, or the zero Stack if there is no such item.
func Named(name string, n int) Stack {
	it, _ := registry.ItemByName(name)
	return New(it, n)
}

// Empty reports whether the stack holds nothing.
func (s Stack) Empty() bool { return s.Item == 0 || s.Count <= 0 }

// WithCount returns n items like those of s, or the zero Stack if that is empty.
func (s Stack) WithCount(n int) Stack {
	s.Count = n
	if s.Empty() {
		return Stack{}
	}
	return s
}

// Stackable reports whether both stacks hold items, and of exactly the same kind.
func (s Stack) Stackable(other Stack) bool {
	if s.Empty() || other.Empty() || s.Item != other.Item || len(s.Components) != len(other.Components) {
		return false
	}
	return len(s.Components) == 0 || nbt.Equal(s.Components, other.Components)
}

// Equal reports whether the stacks hold the same number of the same items.
func (s Stack) Equal(other Stack) bool {
	return s.Empty() && other.Empty() || s.Count == other.Count && s.Stackable(other)
}

// MaxStack returns how many of these items fit in one slot.
func (s Stack) MaxStack() int {
	if s.Components[Removed+"minecraft:max_stack_size"] != nil {
		return 1
	}
	if n, ok := nbt.AsInt(s.Components["minecraft:max_stack_size"]); ok && n >= 1 && n <= MaxCount {
		return int(n)
	}
	return s.Item.MaxStack()
}

// EquipSlot returns the game's name for the slot in which the item is worn, or "".
func (s Stack) EquipSlot() string {
	if s.Components[Removed+"minecraft:equippable"] != nil {
		return ""
	}
	if equippable, ok := s.Components["minecraft:equippable"].(nbt.Compound); ok {
		return equippable.String("slot")
	}
	return s.Item.EquipSlot()
}

// Enchantment returns the level of an enchantment on the item, or 0.
func (s Stack) Enchantment(name string) int {
	name = FullName(name)
	levels := s.enchantments()
	level, ok := nbt.AsInt(levels[name])
	if !ok {
		level, _ = nbt.AsInt(levels[shortName(name)])
	}
	if level < 0 || level > 255 {
		return 0
	}
	return int(level)
}

// Enchanted reports whether the item has any enchantment.
func (s Stack) Enchanted() bool { return len(s.enchantments()) > 0 }

func (s Stack) enchantments() nbt.Compound {
	return s.Components.Compound("minecraft:enchantments")
}

const namespace = "minecraft:"

// FullName adds the game's namespace to a name that has none.
func FullName(name string) string {
	if strings.IndexByte(name, ':') > 0 {
		return name
	}
	return namespace + strings.TrimPrefix(name, ":")
}

// shortName is the inverse of FullName.
func shortName(name string) string {
	return strings.TrimPrefix(strings.TrimPrefix(name, ":"), namespace)
}
