package play

import (
	"strings"

	"bastion/world"
	"bastion/world/inventory"
	"bastion/world/registry"
)

// wear puts on the armour in a hand.
func (s *session) wear(hand inventory.Hand) bool {
	slot, wearable := s.player.Inventory.Wear(hand, s.clicker())
	if wearable {
		s.window.doubt(slot)
	}
	return wearable
}

func (s *session) armour() (worn [4]registry.Item) {
	equipment := s.player.Inventory.Equipment()
	for i, piece := range equipment[len(equipment)-len(worn):] {
		worn[i] = piece.Item
	}
	return worn
}

// soundArmour plays the sound of each piece that has been put on.
func (s *session) soundArmour() {
	now := s.armour()
	for i, piece := range now {
		if piece != s.window.armour[i] && piece.EquipSlot() != "" && !s.unnoticed() {
			s.view.dimension.Play(s.player.Pos(), world.PlayerSound, equipSound(piece), 1, 1)
		}
	}
	s.window.armour = now
}

func equipSound(piece registry.Item) string {
	material, _, _ := strings.Cut(piece.ShortName(), "_")
	switch material {
	case "leather", "copper", "iron", "diamond", "netherite", "turtle", "elytra":
	case "golden":
		material = "gold"
	case "chainmail":
		material = "chain"
	default:
		material = "generic"
	}
	return "item.armor.equip_" + material
}
