package gamedata

import (
	"slices"
	"testing"

	"bastion/world/registry"
)

func eachRelease(t *testing.T, test func(t *testing.T, v *Version)) {
	t.Helper()
	for _, r := range Releases() {
		t.Run(r.Name, func(t *testing.T) { test(t, r.Load()) })
	}
}

func release(protocol int32) *Version {
	all := Releases()
	return all[slices.IndexFunc(all, func(r Release) bool { return r.Protocol == protocol })].Load()
}

// Loading any other release takes thousands of allocations.
func TestNoOtherReleaseIsReadUntilItIsLoaded(t *testing.T) {
	if n := testing.AllocsPerRun(1, func() { Releases() }); n > float64(len(Releases())+1) {
		t.Errorf("listing the releases takes %v allocations", n)
	}
	if n := testing.AllocsPerRun(1, func() { release(V26_1) }); n > 400 || !release(V26_1).IsWorld() {
		t.Errorf("the world's own release takes %v allocations", n)
	}
}

func TestSizes(t *testing.T) {
	want := map[int32][3]int{V1_21_11: {29671, 65, 23}, V26_1: {29873, 65, 28}, V26_2: {32366, 66, 29}, V26_3: {35723, 67, 32}}
	eachRelease(t, func(t *testing.T, v *Version) {
		if got := [3]int{v.StateCount(), v.BiomeCount(), len(v.Registries())}; got != want[v.Protocol] {
			t.Errorf("states, biomes and registries: %v", got)
		}
	})
}

func TestOnlyTheseAreLeftOut(t *testing.T) {
	want := map[int32][]string{
		V1_21_11: {
			"additional_trade_cost", "cat/sound_variant", "chicken/sound_variant", "cow/sound_variant", "dye", "dyed",
			"only_with_component", "pig/sound_variant", "villager/variant", "with_any_potion",
		},
		V26_2: {"bed"},
		V26_3: {"bed", "map_color"},
	}
	absent := []string{"cat_sound_variant", "chicken_sound_variant", "cow_sound_variant", "pig_sound_variant", "world_clock"}
	world := World()
	eachRelease(t, func(t *testing.T, v *Version) {
		var leftOut []string
		for registry, index := range world.indexes {
			if v.Protocol == V1_21_11 && slices.Contains(absent, registry) {
				continue
			}
			for _, name := range index.names {
				if _, ok := v.ClientID(registry, name); !ok {
					leftOut = append(leftOut, bare(name))
				}
			}
		}
		if slices.Sort(leftOut); !slices.Equal(leftOut, want[v.Protocol]) {
			t.Errorf("left out: %q", leftOut)
		}
	})
}

func TestStandInsAndRenames(t *testing.T) {
	for _, c := range []struct {
		protocol                     int32
		registry, ours, theirs, back string
	}{
		{V1_21_11, "item", "golden_dandelion", "dandelion", "dandelion"},
		{V1_21_11, "particle_type", "pause_mob_growth", "happy_villager", "happy_villager"},
		{V1_21_11, "sound_event", "entity.baby_wolf.hurt", "entity.wolf.hurt", "entity.wolf.hurt"},
		{V1_21_11, "sound_event", "entity.pig_mini.eat", "entity.generic.eat", "entity.generic.eat"},
		{V26_2, "command_argument_type", "color", "team_color", "color"},
		{V26_3, "data_component_type", "swing_animation", "attack_animation", "swing_animation"},
	} {
		v := release(c.protocol)
		id, _ := v.ClientID(namespace+c.registry, namespace+c.ours)
		theirs, _ := v.EntryName(c.registry, id)
		if back, _ := v.WorldName(c.registry, id); theirs != namespace+c.theirs || back != namespace+c.back {
			t.Errorf("%s: %s becomes %s and comes back as %s", v.Name, c.ours, theirs, back)
		}
	}
}

func TestAClientsItemIsTheWorldsOrRefused(t *testing.T) {
	eachRelease(t, func(t *testing.T, v *Version) {
		for id := int32(-1); int(id) <= len(v.names("item")); id++ {
			name, _ := v.EntryName("item", id)
			want, exists := registry.ItemByName(name)
			got, ok := v.WorldItem(id)
			if _, named := v.WorldName("item", id); ok != exists || named != exists || ok && (got != want || v.ClientItem(got) != id) {
				t.Errorf("item %d, %s, is %d (%t)", id, name, got, ok)
			}
		}
	})
}

func TestBiomesKeepTheirNames(t *testing.T) {
	eachRelease(t, func(t *testing.T, v *Version) {
		for b := range registry.Biome(registry.BiomeCount) {
			if name, _ := v.EntryName("worldgen/biome", v.ClientBiome(b)); name != b.Name() {
				t.Errorf("%s is shown as %s", b.Name(), name)
			}
		}
	})
}

func TestFieldsMove(t *testing.T) {
	const absent = -1
	for _, c := range []struct {
		protocol          int32
		entity, field     string
		index, serializer int
	}{
		{V1_21_11, "sheep", "wool", 17, 0},
		{V1_21_11, "sheep", "age_locked", absent, 0},
		{V1_21_11, "cow", "sound_variant", absent, 0},
		{V1_21_11, "villager", "villager_data", 18, 18},
		{V1_21_11, "player", "player_main_hand", 15, 38},
		{V26_1, "slime", "id_size", 16, 1},
		{V26_2, "slime", "id_size", 18, 1},
		{V26_3, "magma_cube", "id_size", 18, 1},
		{V26_3, "player", "player_main_hand", 15, 42},
	} {
		index, field, ok := release(c.protocol).Field(c.entity, c.field)
		if !ok {
			index = absent
		}
		if index != c.index || int(field.SerializerID) != c.serializer {
			t.Errorf("%d: %s of %s is %d, %v", c.protocol, c.field, c.entity, index, field)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for _, r := range Releases() {
		b.Run(r.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r.Load()
			}
		})
	}
}
