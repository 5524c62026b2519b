package loot

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"bastion/world/item"
	"bastion/world/nbt"
)

const chestSlots = 27

// Chest returns the contents of an unopened container, such as one with the
// table "minecraft:chests/desert_pyramid", in random order. The same seed gives
// the same items. It reports false for a table that is not the game's.
func Chest(table string, seed int64) (stacks []item.Stack, ok bool) {
	finds := findsOf(strings.TrimPrefix(table, "minecraft:"))
	if finds == "" {
		return nil, false
	}
	d := randomDice{rand.New(rand.NewPCG(uint64(seed), 0))}
	for text := range strings.FieldsSeq(finds) {
		if f := parseFind(text); d.IntN(100) < f.chance {
			stacks = append(stacks, f.roll(d))
		}
	}
	d.Shuffle(len(stacks), func(i, j int) { stacks[i], stacks[j] = stacks[j], stacks[i] })
	return stacks[:min(len(stacks), chestSlots)], true
}

// find is one thing that a chest may hold, with its chance in a hundred and its largest stack.
type find struct {
	name         string
	chance, most int
}

// parseFind reads "name:chance" or "name:chance:most".
func parseFind(text string) find {
	f := find{most: 1}
	_, _ = fmt.Sscan(strings.ReplaceAll(text, ":", " "), &f.name, &f.chance, &f.most) // The last is optional.
	return f
}

func (f find) roll(d dice) item.Stack {
	stack := item.Named(f.name, d.between(1, f.most))
	if f.name != "enchanted_book" {
		return stack
	}
	choices := strings.Fields(bookEnchantments)
	name, highest, _ := strings.Cut(choices[d.between(0, len(choices)-1)], ":")
	return stack.With("stored_enchantments", nbt.Compound{item.FullName(name): nbt.Int(d.between(1, int(highest[0]-'0')))})
}
