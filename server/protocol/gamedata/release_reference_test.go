package gamedata

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/world/registry"
	"bastion/world/registry/referencetest"
)

const snapshot26_3 = "26.3-snapshot-9"

func reference[T any](t *testing.T, folder, file string) T {
	t.Helper()
	return referencetest.JSON[T](t, "../"+folder+"/"+file)
}

// mappedIDs follows the reference mappings from the world's ids to a client's; -1 is no such name.
func mappedIDs(t *testing.T, protocol int32) map[string][]int32 {
	t.Helper()
	step := func(from, to string) map[string][]int32 {
		return reference[map[string][]int32](t, "mappings", "ids_"+from+"_to_"+to+".json.gz")
	}
	if protocol == V1_21_11 {
		return step("26.1", "1.21.11")
	}
	ids := step("26.1", "26.2")
	if protocol == V26_3 {
		next := step("26.2", snapshot26_3)
		delete(ids, "command_argument_type") // The release has two more than the snapshot.
		for registry, list := range ids {
			for i, id := range list {
				if id >= 0 {
					list[i] = next[registry][id]
				}
			}
		}
	}
	return ids
}

func TestIDsMatchTheMappings(t *testing.T) {
	world := World()
	for _, protocol := range []int32{V1_21_11, V26_2, V26_3} {
		v, ids, compared := release(protocol), mappedIDs(t, protocol), 0
		for name, list := range ids {
			for id, entry := range world.names(name) {
				if got, _ := v.ClientID(name, entry); list[id] >= 0 && got != list[id] {
					t.Errorf("%s: %s %s is %d, want %d", v.Name, name, entry, got, list[id])
				}
				compared++
			}
		}
		if compared < 4000 {
			t.Errorf("%s: only %d ids compared", v.Name, compared)
		}
		checkStates(t, v, ids["block_state"])
	}
}

// checkStates also demands that a stand-in is to the anti-cheat what the state itself is.
func checkStates(t *testing.T, v *Version, want []int32) {
	t.Helper()
	for s := range registry.State(registry.StateCount) {
		got := v.ClientState(s)
		if want[s] >= 0 {
			if got != want[s] {
				t.Fatalf("%s: %v is %d, want %d", v.Name, s, got, want[s])
			}
			continue
		}
		shown := registry.State(slices.Index(want, got))
		a, b := s.Block(), shown.Block()
		if !slices.Equal(s.Collision(), shown.Collision()) || !slices.Equal(s.Outline(), shown.Outline()) ||
			s.HasFluid() != shown.HasFluid() || s.LightEmission() != shown.LightEmission() || a.Hardness() != b.Hardness() ||
			a.Friction() != b.Friction() || a.SpeedFactor() != b.SpeedFactor() || a.JumpFactor() != b.JumpFactor() {
			t.Errorf("%s: %v is unlike its stand-in %v", v.Name, s, shown)
		}
		if note, _ := s.Property("note"); note != shown.Properties()["note"] {
			t.Errorf("%s: %v is shown as %v", v.Name, s, shown)
		}
	}
}

func TestEveryReleaseMatchesTheGame(t *testing.T) {
	eachRelease(t, func(t *testing.T, v *Version) {
		for state, directions := range reference[map[string]map[string][]string](t, v.Name, "packets.json") {
			for direction, want := range directions {
				if !slices.Equal(v.Packets(state, direction), want) {
					t.Errorf("%s %s differs", state, direction)
				}
			}
		}
		folder := strings.Replace(v.Name, "26.3", snapshot26_3, 1)
		want := reference[map[string][]string](t, folder, "static_registries.json.gz")
		if v.Protocol == V26_3 {
			maps.Copy(want, reference[map[string][]string](t, v.Name, "synced_registry_names.json"))
			want[namespace+"command_argument_type"] = reference[[]string](t, v.Name, "command_argument_types.json")
		} else {
			for _, r := range reference[[]struct {
				Registry string
				Entries  []struct{ Name string }
			}](t, folder, "synced_registries.json.gz") {
				for _, e := range r.Entries {
					want[r.Registry] = append(want[r.Registry], e.Name)
				}
			}
		}
		for name, index := range v.indexes {
			if !slices.EqualFunc(index.names, want[namespace+name], func(a, b string) bool { return bare(a) == bare(b) }) {
				t.Errorf("%s differs", name)
			}
		}
		checkTags(t, v, reference[map[string]map[string][]int32](t, folder, "network_tags.json.gz"))
	})
}

func checkTags(t *testing.T, v *Version, want map[string]map[string][]int32) {
	t.Helper()
	for _, set := range v.Tags() {
		for _, tag := range set.Tags {
			ids, ok := want[set.Registry][tag.Name]
			if addedByRelease := !ok && v.Protocol == V26_3; !addedByRelease && (!ok || !slices.Equal(tag.IDs, ids)) {
				t.Errorf("%s %s is %v", set.Registry, tag.Name, tag.IDs)
			}
			delete(want[set.Registry], tag.Name)
		}
	}
	for registry, missing := range want {
		if len(missing) > 0 {
			t.Errorf("%s lacks %v", registry, missing)
		}
	}
	if v.Protocol == V26_3 && !hasTag(v, "fluid", "entity_floatable") {
		t.Error("a ridden horse would sink")
	}
}

func TestFieldsMatch26_2(t *testing.T) {
	v, world := release(V26_2), World()
	want := reference[struct{ Entities map[string][][3]any }](t, "26.2", "entity_metadata.json.gz")
	for _, entity := range world.names("entity_type") {
		for i, w := range want.Entities[entity] {
			// Where a type has two fields of one name, the first is found.
			first := slices.IndexFunc(want.Entities[entity], func(other [3]any) bool { return other[0] == w[0] })
			if index, field, _ := v.Field(entity, w[0].(string)); i == first && (index != i || float64(field.SerializerID) != w[2]) {
				t.Errorf("%s: %v is %d, %v", entity, w, index, field)
			}
		}
	}
}

// 1.21.11's fields are derived from 26.1's, so minecraft-data is a second source.
func TestFieldsMatch1_21_11(t *testing.T) {
	read := func(file string, into any) {
		data, err := os.ReadFile(filepath.Join(sharedtest.Root(t), "e2e/node_modules/minecraft-data/minecraft-data/data/pc/1.21.11", file))
		if err != nil && os.Getenv("CI") == "" {
			t.Skipf("run npm ci in e2e: %v", err)
		}
		if err != nil || json.Unmarshal(data, into) != nil {
			t.Fatalf("cannot read %s: %v", file, err)
		}
	}
	var entities []struct {
		Name         string
		MetadataKeys []string
	}
	var protocol struct {
		Types struct{ EntityMetadataEntry json.RawMessage }
	}
	read("entities.json", &entities)
	read("protocol.json", &protocol)

	v := release(V1_21_11)
	spelling := strings.NewReplacer("id_", "", "_data_", "_")
	for _, e := range entities {
		id, _ := v.ID("entity_type", e.Name)
		if !slices.EqualFunc(v.tables.entityFields[id], e.MetadataKeys, func(row uint16, key string) bool {
			return spelling.Replace(v.tables.fields[row].Name) == spelling.Replace(key)
		}) {
			t.Errorf("the fields of %s are not %q", e.Name, e.MetadataKeys)
		}
	}
	spelling = strings.NewReplacer("optional_living_entity_reference", "optional_uuid", "copper_state", "copper_golem_state")
	for _, field := range v.tables.fields {
		entry := `"` + strconv.Itoa(int(field.SerializerID)) + `": "` + spelling.Replace(field.Serializer) + `"`
		if !strings.Contains(string(protocol.Types.EntityMetadataEntry), entry) {
			t.Errorf("no serializer %s", entry)
		}
	}
}
