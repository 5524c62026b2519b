package gamedata

import (
	"slices"
	"strings"
	"testing"

	"bastion/world/nbt"
	"bastion/world/registry"
)

func decode(t *testing.T, e Entry) nbt.Compound {
	t.Helper()
	tag, n, err := nbt.DecodeNetwork(e.NBT, nbt.Limits{Depth: 64, Memory: 1 << 20})
	value, ok := tag.(nbt.Compound)
	if err != nil || !ok || n != len(e.NBT) {
		t.Fatalf("%s is not exactly one compound: %v", e.Name, err)
	}
	return value
}

func hasTag(v *Version, registry, name string) bool {
	return slices.ContainsFunc(v.Tags(), func(set TagSet) bool {
		return bare(set.Registry) == bare(registry) && slices.ContainsFunc(set.Tags, func(tag Tag) bool { return bare(tag.Name) == bare(name) })
	})
}

func TestEverythingIsSent(t *testing.T) {
	v := World()
	entries, tags := 0, 0
	for _, r := range v.Registries() {
		entries += len(r.Entries)
		for id, e := range r.Entries {
			name, _ := v.EntryName(r.Name, int32(id))
			if got, ok := v.ID(bare(r.Name), bare(e.Name)); !ok || int(got) != id || name != e.Name {
				t.Errorf("%s %s is not found at %d", r.Name, e.Name, id)
			}
		}
	}
	for _, set := range v.Tags() {
		tags += len(set.Tags)
	}
	if len(v.Registries()) != 28 || entries != 382 || tags != 661 {
		t.Errorf("%d registries, %d entries, %d tags", len(v.Registries()), entries, tags)
	}
	if v.Protocol != 775 || !slices.Equal(v.CorePacks, []string{"26.1", "26.1.1", "26.1.2"}) {
		t.Errorf("protocol %d with packs %v", v.Protocol, v.CorePacks)
	}
}

func TestWhatAClientCannotJoinWithout(t *testing.T) {
	v := World()
	least := map[string]int32{"trim_material": 11, "jukebox_song": 21, "frog_variant": 1, "zombie_nautilus_variant": 1, "painting_variant": 1}
	for _, animal := range []string{"cat", "chicken", "cow", "pig", "wolf"} {
		least[animal+"_variant"], least[animal+"_sound_variant"] = 1, 1
	}
	for registry, n := range least {
		if _, ok := v.EntryName(registry, n-1); !ok {
			t.Errorf("%s has fewer than %d entries", registry, n)
		}
	}
	for registry, names := range map[string]string{
		"worldgen/biome": "plains", "chicken_variant": "cold temperate warm", "instrument": "ponder_goat_horn",
		"damage_type": `in_fire campfire lightning_bolt on_fire lava hot_floor in_wall cramming drown starve cactus fall ender_pearl
			fly_into_wall out_of_world generic magic wither dragon_breath dry_out sweet_berry_bush freeze stalagmite outside_border
			generic_kill spear #is_fire #is_explosion #bypasses_shield`,
		"banner_pattern": `#pattern_item/bordure_indented #pattern_item/creeper #pattern_item/field_masoned #pattern_item/flow
			#pattern_item/flower #pattern_item/globe #pattern_item/guster #pattern_item/mojang #pattern_item/piglin #pattern_item/skull`,
		"block": "#climbable #mineable/pickaxe", "fluid": "#water #lava",
	} {
		for name := range strings.FieldsSeq(names) {
			if _, ok := v.ID(registry, name); !ok && !hasTag(v, registry, name[1:]) {
				t.Errorf("%s lacks %s", registry, name)
			}
		}
	}
}

// eachString visits every string in a tag with the key that it is under.
func eachString(key string, tag nbt.Tag, visit func(key, value string)) {
	switch tag := tag.(type) {
	case nbt.String:
		visit(key, string(tag))
	case nbt.List:
		for _, element := range tag {
			eachString(key, element, visit)
		}
	case nbt.Compound:
		for key, value := range tag {
			eachString(key, value, visit)
		}
	}
}

func TestWhatAnEntryMentionsIsSent(t *testing.T) { eachRelease(t, checkMentions) }

func checkMentions(t *testing.T, v *Version) {
	tagsByKey := map[string]string{
		"timelines": "timeline", "infiniburn": "block", "dialogs": "dialog", "exclusive_set": "enchantment", "supported_items": "item",
		"primary_items": "item", "items": "item", "type": "entity_type", "blocks": "block", "immune_blocks": "block",
	}
	entriesByKey := map[string]string{"clock": "world_clock", "default_clock": "world_clock", "damage_type": "damage_type", "sound_event": "sound_event"}
	tags, entries := 0, 0
	for _, r := range v.Registries() {
		for _, e := range r.Entries {
			value, n, err := nbt.DecodeNetwork(e.NBT, nbt.Limits{Depth: 64, Memory: 1 << 20})
			if err != nil || n != len(e.NBT) {
				t.Fatalf("%s is not exactly one tag: %v", e.Name, err)
			}
			eachString("", value, func(key, value string) {
				if tag, ok := strings.CutPrefix(value, "#minecraft:"); ok {
					if tags++; !hasTag(v, tagsByKey[key], tag) {
						t.Errorf("%s mentions %s under %s", e.Name, value, key)
					}
				} else if registry := entriesByKey[key]; registry != "" {
					entries++
					if _, ok := v.ID(registry, value); !ok {
						t.Errorf("%s mentions %s %s", e.Name, registry, value)
					}
				}
			})
		}
	}
	if tags < 35 || entries < 21 {
		t.Errorf("only %d tags and %d entries are mentioned", tags, entries)
	}
}

func TestTagsBelongToRegistriesThatTheClientHas(t *testing.T) { eachRelease(t, checkTagMembers) }

func checkTagMembers(t *testing.T, v *Version) {
	for _, set := range v.Tags() {
		if slices.Contains([]string{"fluid", "game_event", "point_of_interest_type"}, bare(set.Registry)) {
			continue // built into the client, and not needed here by id
		}
		if _, ok := v.EntryName(set.Registry, 0); !ok {
			t.Errorf("tags for %s", set.Registry)
		}
		for _, tag := range set.Tags {
			for _, id := range tag.IDs {
				if _, ok := v.EntryName(set.Registry, id); !ok {
					t.Errorf("%s %s holds the id %d", set.Registry, tag.Name, id)
				}
			}
		}
	}
}

func TestTheWorldUsesTheIDsThatAreSent(t *testing.T) {
	v := World()
	for b := range registry.Biome(registry.BiomeCount) {
		if name, _ := v.EntryName("worldgen/biome", int32(b)); name != b.Name() {
			t.Errorf("biome %d is %s and %s", b, name, b.Name())
		}
	}
}

func TestUnknownLookUps(t *testing.T) {
	v := World()
	_, noRegistry := v.ID("nothing", "air")
	_, noEntry := v.ID("item", "nothing")
	_, negative := v.EntryName("item", -1)
	_, past := v.EntryName("item", registry.ItemCount)
	if noRegistry || noEntry || negative || past || v.Packets("play", "sideways") != nil {
		t.Error("found what is not there")
	}
}
