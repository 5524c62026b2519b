package main

import (
	"maps"
	"slices"

	"bastion/world/nbt"
)

// derive26_2 makes a value for a 26.2 client from the world's values. An entry
// that the world lacks is never shown, so any well-formed value serves.
func derive26_2(registry, name string, world map[string]nbt.Compound) nbt.Tag {
	switch registry {
	case "enchantment":
		return withClientEffects(world[name])
	case "sulfur_cube_archetype":
		return nbt.Compound{
			"items":               nbt.List{},
			"attribute_modifiers": nbt.List{},
			"knockback_modifiers": nbt.Compound{"horizontal_power": nbt.Float(0), "vertical_power": nbt.Float(0)},
			"sound_settings": nbt.Compound{
				"hit_sound": nbt.String("minecraft:intentionally_empty"), "push_sound": nbt.String("minecraft:intentionally_empty"),
				"push_sound_cooldown": nbt.Float(1), "push_sound_impulse_threshold": nbt.Float(1),
			},
		}
	}
	if like, ok := map[string]string{"sulfur_caves": "dripstone_caves", "sulfur_cube_hot": "hot_floor", "bounce": "cat"}[name]; ok {
		return world[like]
	}
	return world[name]
}

// withClientEffects drops the effects of an enchantment that only a server
// runs. They hold predicates, whose form changes with every release.
func withClientEffects(enchantment nbt.Compound) nbt.Compound {
	kept := []string{
		"attributes", "crossbow_charge_time", "crossbow_charging_sounds", "prevent_armor_change", "prevent_equipment_drop",
		"trident_sound", "trident_spin_attack_strength",
	}
	enchantment = maps.Clone(enchantment)
	if effects, ok := enchantment["effects"].(nbt.Compound); ok {
		effects = maps.Clone(effects)
		maps.DeleteFunc(effects, func(name string, _ nbt.Tag) bool { return !slices.Contains(kept, bare(name)) })
		enchantment["effects"] = effects
	}
	return enchantment
}

// derive26_3 is derive26_2 for 26.3.
func derive26_3(registry, name string, world map[string]nbt.Compound) nbt.Tag {
	air := nbt.Compound{"id": nbt.String("minecraft:air")}
	switch registry {
	case "trim_material":
		material := maps.Clone(world[name])
		material["palette_id"] = nbt.String(namespace + "trim/" + material.String("asset_name"))
		delete(material, "asset_name")
		delete(material, "override_armor_assets")
		return material
	case "decorated_pot_pattern":
		return nbt.Compound{"asset_id": nbt.String(namespace + name + "_pottery_pattern")}
	case "worldgen/block_state_provider":
		return air
	case "block_transformer":
		// The rule matches nothing that can be clicked, so the client waits for the server to strip or till.
		never := nbt.Compound{"type": nbt.String("minecraft:matching_blocks"), "blocks": nbt.String("minecraft:void_air")}
		return nbt.List{nbt.Compound{"block_state_provider": nbt.Compound{
			"type": nbt.String("minecraft:rule_based"), "rules": nbt.List{nbt.Compound{"if_true": never, "then": air}},
		}}}
	}
	if name == "dappled_forest" {
		return world["forest"]
	}
	return derive26_2(registry, name, world)
}
