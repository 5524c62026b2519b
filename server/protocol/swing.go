package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/world/inventory"
	"bastion/world/registry"
)

// SwingArm swings the arm of a living entity.
type SwingArm struct {
	ID   int32
	Hand inventory.Hand
	// Held decides how the arm moves. Before 26.3 a client looks at the hand by itself.
	Held registry.Item
}

func (SwingArm) name() string { return "animate" }

func (p SwingArm) adapt(v *Version) ([]Packet, bool) {
	if !v.since(gamedata.V26_3) {
		return nil, false
	}
	return []Packet{swing(p)}, true
}

func (p SwingArm) encode(e *encoder) {
	e.VarInt(p.ID)
	e.Byte([...]byte{inventory.MainHand: swingsMainHand, inventory.OffHand: swingsOffHand}[p.Hand])
}

// swing is a SwingArm since 26.3.
type swing SwingArm

func (swing) name() string { return "swing_animation" }

func (p swing) encode(e *encoder) {
	kind, ticks := swingOf(p.Held)
	e.VarInt(p.ID)
	e.VarInt(int32(p.Hand))
	e.VarInt(kind)
	e.VarInt(ticks)
}

// swingOf returns an item's default swing_animation.
func swingOf(held registry.Item) (kind, ticks int32) {
	const whack, stab = 1, 2
	switch held.Name() {
	case "minecraft:wooden_spear":
		return stab, 13
	case "minecraft:stone_spear":
		return stab, 15
	case "minecraft:copper_spear":
		return stab, 17
	case "minecraft:iron_spear", "minecraft:golden_spear":
		return stab, 19
	case "minecraft:diamond_spear":
		return stab, 21
	case "minecraft:netherite_spear":
		return stab, 23
	}
	return whack, 6
}
