package main

import (
	"encoding/base64"
	"fmt"
	"maps"
	"slices"

	"bastion/world/nbt"
)

// writeValues writes the NBT of the entries of a registry that differ from the world's.
func writeValues(f *goFile, world *gameData, d *clientData, r namedRegistry) {
	ours, err := world.login.DimensionCodec[r.Registry].values()
	if err != nil {
		f.fail(err)
	}
	theirs, err := d.login.DimensionCodec[r.Registry].values()
	if err != nil {
		f.fail(err)
	}
	for _, name := range collect(r.names(), bare) {
		value := theirs[name]
		if d.derive != nil {
			value = d.derive(bare(r.Registry), name, ours)
		}
		if value == nil {
			f.fail(fmt.Errorf("no value for the %s %s", bare(r.Registry), name))
			return
		}
		if ours[name] == nil || !nbt.Equal(value, ours[name]) {
			data, err := nbt.AppendNetwork(nil, value)
			f.fail(err)
			f.words("value", name, base64.StdEncoding.EncodeToString(data))
		}
	}
}

// values returns a registry's entries by their bare names.
func (r syncedRegistry) values() (map[string]nbt.Compound, error) {
	values := map[string]nbt.Compound{}
	for _, entry := range r.Entries {
		tag, err := entry.Value.tag()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Key, err)
		}
		values[bare(entry.Key)], _ = tag.(nbt.Compound)
	}
	return values, nil
}

// derive26_2 makes a value for a 26.2 client from the world's values. An entry
// that the world lacks is never shown, so any well-formed value serves.
func derive26_2(registry, name string, world map[string]nbt.Compound) nbt.Compound {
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
func derive26_3(registry, name string, world map[string]nbt.Compound) nbt.Compound {
	switch registry {
	case "decorated_pot_pattern":
		return nbt.Compound{"asset_id": nbt.String(namespace + name + "_pottery_pattern")}
	case "block_transformer", "worldgen/block_state_provider":
		return nbt.Compound{}
	}
	if name == "dappled_forest" {
		return world["forest"]
	}
	return derive26_2(registry, name, world)
}
