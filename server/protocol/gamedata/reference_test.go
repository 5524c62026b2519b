package gamedata

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"bastion/world/nbt"
	"bastion/world/registry/referencetest"
)

// compare reports where a tag differs from a data pack's JSON, and notes the
// keys that only the JSON has.
func compare(path, key string, got nbt.Tag, want any, leftOut map[string]bool) error {
	same := false
	switch want := want.(type) {
	case map[string]any:
		c, ok := got.(nbt.Compound)
		for name := range want {
			if !c.Has(name) {
				leftOut[key+"."+name] = true
			}
		}
		for name, value := range c {
			if err := compare(path+"."+name, name, value, want[name], leftOut); err != nil {
				return err
			}
		}
		same = ok
	case []any:
		list, ok := got.(nbt.List)
		if ints, isArray := got.(nbt.IntArray); isArray {
			for _, n := range ints {
				list, ok = append(list, nbt.Int(n)), true
			}
		}
		same = ok && len(list) == len(want)
		for i := 0; same && i < len(list); i++ {
			if err := compare(fmt.Sprintf("%s[%d]", path, i), key, list[i], want[i], leftOut); err != nil {
				return err
			}
		}
	case string:
		same = got == nbt.String(want)
	case bool:
		same = got == nbt.Bool(want)
	case float64:
		n, ok := nbt.AsFloat(got)
		same = ok && n == want || got == nbt.Float(want)
	}
	if !same {
		return fmt.Errorf("%s is %#v, want %v", path, got, want)
	}
	return nil
}

func TestSyncedRegistriesMatchTheGame(t *testing.T) {
	want := referencetest.JSON[[]struct {
		Registry string
		Entries  []struct {
			Name  string
			Value any
		}
	}](t, "synced_registries.json.gz")
	got, leftOut := World().Registries(), map[string]bool{}
	for i, r := range want {
		if got[i].Name != r.Registry || len(got[i].Entries) != len(r.Entries) {
			t.Fatalf("registry %d is %s, want %s with %d entries", i, got[i].Name, r.Registry, len(r.Entries))
		}
		for id, w := range r.Entries {
			e := got[i].Entries[id]
			if err := compare(w.Name, "", decode(t, e), w.Value, leftOut); err != nil || e.Name != w.Name {
				t.Errorf("%s %s: %v", r.Registry, e.Name, err)
			}
		}
	}
	// A timeline loses its tracks if all of them are the server's.
	serverOnly := []string{".carvers", ".creature_spawn_probability", ".features", ".spawn_conditions", ".spawn_costs", ".spawners", ".tracks"}
	for name := range strings.FieldsSeq(`bed_rule can_pillager_patrol_spawn can_start_raid increased_fire_burnout
		nether_portal_spawns_piglin respawn_anchor_works snow_golem_melts`) {
		serverOnly = append(serverOnly, "attributes.minecraft:gameplay/"+name)
	}
	for name := range strings.FieldsSeq(`bees_stay_in_hive cat_waking_up_gift_chance eyeblossom_open monsters_burn
		surface_slime_spawn_chance turtle_egg_hatch_chance`) {
		serverOnly = append(serverOnly, "tracks.minecraft:gameplay/"+name)
	}
	if keys := slices.Sorted(maps.Keys(leftOut)); !slices.Equal(keys, serverOnly) {
		t.Errorf("the fields left out are %q", keys)
	}
}

func TestTagsMatchTheGame(t *testing.T) {
	want := referencetest.JSON[map[string]map[string][]string](t, "tags.json.gz")
	static := referencetest.JSON[map[string][]string](t, "static_registries.json.gz")
	v := World()
	for _, set := range v.Tags() {
		if len(set.Tags) != len(want[set.Registry]) {
			t.Errorf("%s has %d tags", set.Registry, len(set.Tags))
		}
		for _, tag := range set.Tags {
			var names []string
			for _, id := range tag.IDs {
				name, ok := v.EntryName(set.Registry, id)
				if !ok {
					name = static[set.Registry][id]
				}
				names = append(names, name)
			}
			if members, ok := want[set.Registry][tag.Name]; !ok || !slices.Equal(names, members) {
				t.Errorf("%s %s is %v", set.Registry, tag.Name, names)
			}
		}
	}
	for _, r := range v.tables.static {
		if len(r.entries) == 0 || !slices.Equal(r.entries, static[r.name]) {
			t.Errorf("%s differs", r.name)
		}
	}
}

func TestPacketsMatchTheGame(t *testing.T) {
	v := World()
	for state, directions := range referencetest.JSON[map[string]map[string][]string](t, "packets.json") {
		for direction, want := range directions {
			if !slices.Equal(v.Packets(state, direction), want) {
				t.Errorf("%s %s differs", state, direction)
			}
		}
	}
}
