package command

import (
	"fmt"
	"maps"
	"slices"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

func enchantCommand() *command {
	var names []string
	for _, e := range registry.Enchantments() {
		names = append(names, e.Name)
	}
	return admin("enchant", "Enchants the item in the main hand.").
		Form(enchant, arg.Entities("targets"), arg.Resource("enchantment", "minecraft:enchantment", names...), syntax.Optional(arg.Int("level", 1)))
}

func enchant(c *call) error {
	targets, err := c.entities("targets")
	if err != nil {
		return err
	}
	all, level := registry.Enchantments(), valueOr(c, "level", 1)
	wanted := all[slices.IndexFunc(all, func(e registry.Enchantment) bool { return e.Name == value[string](c, "enchantment") })]
	if level > wanted.MaxLevel {
		return refuse("commands.enchant.failed.level", "Level %s is above that enchantment's highest, %s", level, wanted.MaxLevel)
	}
	var changed []entity.Entity
	for _, e := range targets {
		if err = enchantHeld(e, wanted, level); err == nil {
			changed = append(changed, e)
		}
	}
	if len(changed) == 0 && len(targets) == 1 {
		return err
	}
	if len(changed) == 0 {
		return refuse("commands.enchant.failed", "No target holds an item that takes that enchantment")
	}
	name := titled("enchantment", wanted.Name)
	if wanted.MaxLevel > 1 {
		digits := fmt.Sprint(level)
		name = text.Join(name, text.Plain(" "), translate("enchantment.level."+digits, digits))
	}
	c.announceFor(changed, "commands.enchant.success", "Applied enchantment %s to the item of %s", "entities", name)
	return nil
}

func enchantHeld(e entity.Entity, wanted registry.Enchantment, level int) error {
	holder, ok := e.(interface{ Gear() [6]item.Stack })
	if !ok {
		return refuse("commands.enchant.failed.entity", "%s cannot hold an item to enchant", entityName(e))
	}
	held := holder.Gear()[entity.MainHand]
	if held.Empty() {
		return refuse("commands.enchant.failed.itemless", "%s holds nothing", entityName(e))
	}
	clashes := func(other registry.Enchantment) bool {
		return held.Enchantment(other.Name) > 0 && wanted.Clashes(other)
	}
	if !wanted.Suits(held.Item) || slices.ContainsFunc(registry.Enchantments(), clashes) {
		return refuse("commands.enchant.failed.incompatible", "%s does not take that enchantment", itemName(held.Item))
	}
	levels := nbt.Compound{}
	present, _ := held.Component("enchantments").(nbt.Compound)
	maps.Copy(levels, present)
	levels[item.FullName(wanted.Name)] = nbt.Int(level)
	switch held = held.With("enchantments", levels); e := e.(type) {
	case *player.Player:
		e.Inventory.SetHeld(inventory.MainHand, held)
	case *mob.Mob:
		e.Equip(entity.MainHand, held)
	}
	return nil
}
