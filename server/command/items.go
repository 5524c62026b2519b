package command

import (
	"strings"

	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/item"
	"bastion/world/registry"
	"bastion/world/text"
)

// maxGivenStacks is the game's limit for one /give.
const maxGivenStacks = 100

func itemCommands() []*command {
	return []*command{
		admin("give", "Gives items.").
			Form(give, arg.Players("targets"), arg.ItemStack("item"), syntax.Optional(arg.Int("count", 1))),
		admin("clear", "Takes items away, or counts them if the most to take is 0.").
			Form(clearItems, syntax.Optional(arg.Players("targets")), syntax.Optional(arg.ItemPredicate("item")),
				syntax.Optional(arg.Int("maxCount", 0))),
	}
}

func give(c *call) error {
	targets, err := c.targets("targets")
	if err != nil {
		return err
	}
	stack, count := value[item.Stack](c, "item"), valueOr(c, "count", 1)
	if stack.Empty() {
		return text.Errorf("air cannot be given")
	}
	if err := c.CheckItem(stack); err != nil {
		return text.Errorf("malformed item: %w", err)
	}
	name := itemName(stack.Item)
	if most := maxGivenStacks * stack.MaxStack(); count > most {
		return refuse("commands.give.failed.toomanyitems", "Can't give more than %s of %s", most, name)
	}
	var served []string
	for _, p := range targets {
		left := p.Inventory.Add(stack.WithCount(count))
		p.Inventory.Books.Source("command", stack.WithCount(count-left))
		if left == 0 {
			served = append(served, p.Name)
			continue
		}
		if left < count {
			c.announce(gaveTo(p.Name, count-left, name))
		}
		c.warn("%s has no room for %d of the items", p.Name, left)
	}
	if len(served) == 1 {
		c.announce(gaveTo(served[0], count, name))
	} else if len(served) > 1 {
		c.announce(translate("commands.give.success.multiple", "Gave %s %s to %s players", count, name, len(served)))
	}
	return nil
}

func gaveTo(player string, count int, name text.Component) text.Component {
	return translate("commands.give.success.single", "Gave %s %s to %s", count, name, player)
}

// itemName returns "[Oak Log]". Where the game files an item under another
// key, the client falls back on the name made from its id.
func itemName(it registry.Item) text.Component {
	id, prefix := it.ShortName(), "item.minecraft."
	if b, ok := it.Block(); ok && b.Name() == it.Name() {
		prefix = "block.minecraft."
	}
	words := strings.Split(id, "_")
	for i, word := range words {
		words[i] = capitalised(word)
	}
	return translate("chat.square_brackets", "[%s]", translate(prefix+id, strings.Join(words, " ")))
}

func clearItems(c *call) error {
	targets, err := c.targets("targets")
	if err != nil {
		return err
	}
	fits := valueOr[arg.ItemTest](c, "item", func(item.Stack) bool { return true })
	limit, total := valueOr(c, "maxCount", -1), 0
	for _, p := range targets {
		total += p.Inventory.Remove(fits, limit, "command")
	}
	one, name := len(targets) == 1, targets[0].Name
	switch {
	case total == 0 && one:
		return refuse("clear.failed.single", "No items were found on player %s", name)
	case total == 0:
		return refuse("clear.failed.multiple", "No items were found on %s players", len(targets))
	case limit == 0 && one:
		c.announce(translate("commands.clear.test.single", "Found %s matching item(s) on player %s", total, name))
	case limit == 0:
		c.announce(translate("commands.clear.test.multiple", "Found %s matching item(s) on %s players", total, len(targets)))
	case one:
		c.announce(translate("commands.clear.success.single", "Removed %s item(s) from player %s", total, name))
	default:
		c.announce(translate("commands.clear.success.multiple", "Removed %s item(s) from %s players", total, len(targets)))
	}
	return nil
}
