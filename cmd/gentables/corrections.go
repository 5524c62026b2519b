package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
)

// correct1_21_11 takes out the entity metadata that 26.1 added.
func correct1_21_11(d *clientData, _ string) error {
	added := []string{"cat_sound_variant", "cow_sound_variant", "pig_sound_variant", "chicken_sound_variant"}
	d.metadata.Serializers = slices.DeleteFunc(d.metadata.Serializers, func(name string) bool { return slices.Contains(added, name) })
	for name, fields := range d.metadata.Entities {
		d.metadata.Entities[name] = slices.DeleteFunc(fields, func(field [3]any) bool {
			return field[0] == "age_locked" || field[0] == "villager_data_finalized" || slices.Contains(added, field[1].(string))
		})
	}
	return nil
}

// correct26_3 brings the last snapshot's tables up to the release.
func correct26_3(d *clientData, reference string) error {
	var parsers []string
	if err := readJSON(filepath.Join(reference, d.name, "command_argument_types.json"), &parsers); err != nil {
		return err
	}
	d.static[namespace+"command_argument_type"] = parsers

	var synced map[string][]string
	if err := readJSON(filepath.Join(reference, d.name, "synced_registry_names.json"), &synced); err != nil {
		return err
	}
	for _, r := range d.synced {
		delete(synced, r.Registry)
	}
	for _, registry := range slices.Sorted(maps.Keys(synced)) {
		entries := collect(synced[registry], func(name string) struct{ Name string } { return struct{ Name string }{name} })
		d.synced = append(d.synced, namedRegistry{registry, entries})
	}

	d.metadata.Serializers = append(d.metadata.Serializers, "dye_color")

	source := []string{"water"}
	return d.addTags(map[string]map[string][]string{
		"block": {
			"conduit_effect_block": {"prismarine", "prismarine_bricks", "sea_lantern", "dark_prismarine"},
			"nether_portal_frame":  {"obsidian"},
		},
		"fluid": {
			"entity_floatable":      {"water", "flowing_water"},
			"axolotl_tries_to_find": source, "dolphin_tries_to_find": source, "frog_tries_to_find_land_near": source,
		},
		"item": {"furnace_fuel_bottom_takeable": {"bucket", "water_bucket"}},
	})
}

// addTags adds tags to built-in registries.
func (d *clientData) addTags(tags map[string]map[string][]string) error {
	for registry, added := range tags {
		position := positions(d.static[namespace+registry])
		for tag, members := range added {
			var ids []int
			for _, member := range members {
				id, ok := position[member]
				if !ok {
					return fmt.Errorf("the tag %s names the unknown %s %s", tag, registry, member)
				}
				ids = append(ids, id)
			}
			d.tags[namespace+registry][namespace+tag] = ids
		}
	}
	return nil
}
