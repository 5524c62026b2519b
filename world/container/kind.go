package container

import (
	"bastion/world/geom"
	"bastion/world/registry"
	"bastion/world/smelting"
)

type family uint8

const (
	chests family = iota + 1
	enderChests
	barrels
	shulkerBoxes
	hoppers
	dispensers
	furnaces
)

// kind is what the blocks with one type of block entity have in common.
type kind struct {
	family family
	size   int
	// menu is a name in the game's menu registry; title and english name the window.
	menu, title, english string
	oven                 smelting.Oven
}

const chestSize = 27

// kindOf returns the zero kind for a block that is no container.
func kindOf(s registry.State) kind {
	entity, ok := s.Block().Entity()
	if !ok {
		return kind{}
	}
	switch entity.ShortName() {
	case "chest", "trapped_chest":
		return kind{family: chests, size: chestSize, menu: "generic_9x3", title: "chest", english: "Chest"}
	case "ender_chest":
		return kind{family: enderChests, menu: "generic_9x3", title: "enderchest", english: "Ender Chest"}
	case "barrel":
		return kind{family: barrels, size: chestSize, menu: "generic_9x3", title: "barrel", english: "Barrel"}
	case "shulker_box":
		return kind{family: shulkerBoxes, size: chestSize, menu: "shulker_box", title: "shulkerBox", english: "Shulker Box"}
	case "hopper":
		return kind{family: hoppers, size: 5, menu: "hopper", title: "hopper", english: "Item Hopper"}
	case "dispenser":
		return kind{family: dispensers, size: 9, menu: "generic_3x3", title: "dispenser", english: "Dispenser"}
	case "dropper":
		return kind{family: dispensers, size: 9, menu: "generic_3x3", title: "dropper", english: "Dropper"}
	case "furnace":
		return kind{furnaces, 3, "furnace", "furnace", "Furnace", smelting.Furnace}
	case "smoker":
		return kind{furnaces, 3, "smoker", "smoker", "Smoker", smelting.Smoker}
	case "blast_furnace":
		return kind{furnaces, 3, "blast_furnace", "blast_furnace", "Blast Furnace", smelting.BlastFurnace}
	}
	return kind{}
}

// works reports whether the kind does something with nobody at it.
func (k kind) works() bool { return k.family == hoppers || k.family == furnaces }

func property(s registry.State, name string) string {
	value, _ := s.Property(name)
	return value
}

func facing(s registry.State) geom.Face {
	f, _ := geom.ParseFace(property(s, "facing"))
	return f
}

func isCopperChest(s registry.State) bool { return s.Block().Is("copper_chests") }

// joinedSide returns where a chest claims to have its other half.
func joinedSide(s registry.State) (geom.Face, bool) {
	switch property(s, "type") {
	case "left":
		return facing(s).Clockwise(), true
	case "right":
		return facing(s).Anticlockwise(), true
	}
	return 0, false
}

func is(it registry.Item, name string) bool {
	return it.ShortName() == name
}
