package protocol

import (
	"compress/gzip"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"bastion/entity"
	"bastion/internal/sharedtest"
	"bastion/server/protocol/gamedata"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// gameFields returns the name and serializer of each field of each entity type of the world.
func gameFields(t *testing.T) map[string][][3]any {
	file, err := os.Open(sharedtest.Path(t, "vanilla/26.1/entity_metadata.json.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	var table struct{ Entities map[string][][3]any }
	if err := json.NewDecoder(unpacked).Decode(&table); err != nil {
		t.Fatal(err)
	}
	return table.Entities
}

// fieldSample returns a value for a serializer, unless the server sends none of that kind.
func fieldSample(serializer string) (any, bool) {
	if strings.HasSuffix(serializer, "_variant") {
		return worldNames(serializer)[0], true
	}
	value, ok := map[string]any{
		"byte": byte(1), "humanoid_arm": byte(1), "int": 1, "optional_unsigned_int": 1, "weathering_copper_state": 1,
		"float": float32(1), "boolean": true, "pose": entity.Pose(1), "direction": geom.Up, "optional_component": sampleText(),
		"block_state": stateOf("tnt"), "optional_block_state": stateOf("tnt"), "block_pos": geom.Pos{}, "optional_block_pos": geom.Pos{},
		"rotations": [3]float32{}, "vector3": [3]float32{}, "item_stack": oneOf("golden_dandelion"), "villager_data": nbt.Compound{},
		"particles": []world.Particle{{Name: "pause_mob_growth"}}, "optional_living_entity_reference": nil, "optional_global_pos": nil,
	}[serializer]
	return value, ok
}

func TestEveryFieldEncodes(t *testing.T) {
	types, newIn26 := gameFields(t), []string{"age_locked", "villager_data_finalized", "sound_variant"}
	onEveryVersion(t, func(t *testing.T, v *Version) {
		for kind, rows := range types {
			for _, row := range rows {
				name, serializer := row[0].(string), row[1].(string)
				value, ok := fieldSample(serializer)
				if !ok {
					continue
				}
				r := bodyFor(t, v, EntityFields{Type: kind, Fields: []entity.Field{{Name: name, Value: value}}})
				if r.VarInt(); r.Byte() == 0xff && (v.Protocol >= gamedata.V26_1 || !slices.Contains(newIn26, name)) {
					t.Errorf("%s of %s is left out", name, kind)
				}
			}
		}
	})
}

func TestVariantsKeepTheirNames(t *testing.T) {
	onEveryVersion(t, func(t *testing.T, v *Version) {
		for _, kind := range []string{"cat", "chicken", "cow", "frog", "pig", "wolf", "zombie_nautilus"} {
			for _, name := range worldNames(kind + "_variant") {
				r := bodyFor(t, v, EntityFields{Type: kind, Fields: []entity.Field{{Name: "variant", Value: name}}})
				r.Bytes(3) // The entity, the index and the serializer.
				if got, _ := v.EntryName(kind+"_variant", r.VarInt()); got != name {
					t.Errorf("the %s %s shows as %s", kind, name, got)
				}
			}
		}
	})
}
