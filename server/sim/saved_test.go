package sim_test

import (
	"testing"

	"bastion/entity"
	"bastion/internal/simtest"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/snbt"
)

// The fuzzer works on the text form of tags, where most changes still parse.
func compound(spelled string) (nbt.Compound, bool) {
	tag, _, err := snbt.Parse(spelled)
	c, ok := tag.(nbt.Compound)
	return c, ok && err == nil
}

func throughAFile(t *testing.T, tag nbt.Compound) nbt.Compound {
	t.Helper()
	file, err := nbt.Encode(tag)
	if err == nil {
		tag, err = nbt.Decode(file, nbt.Limits{Depth: nbt.MaxDepth, Memory: 128 << 20})
	}
	if err != nil {
		t.Fatalf("cannot be saved: %v", err)
	}
	return tag
}

// Whatever a player's file holds, the player stands in the world, and a save loses nothing more.
func FuzzPlayerFile(f *testing.F) {
	f.Add(`{DataVersion:4786,Dimension:"minecraft:overworld",Pos:[1d,-60d,2d],Rotation:[10f,5f],playerGameType:1,abilities:{flying:1b},
		Health:7f,AbsorptionAmount:2f,foodLevel:9,foodSaturationLevel:1f,foodExhaustionLevel:1f,XpLevel:3,XpP:0.5f,XpTotal:30,Air:20s,Fire:5s,
		SelectedItemSlot:2,Inventory:[{Slot:0b,id:"stone",count:3},{Slot:0b,id:"mod:x"}],equipment:{head:{id:"iron_helmet",components:{damage:3}}},
		EnderItems:[{Slot:1b,id:"dirt",count:64}],active_effects:[{id:"minecraft:speed",amplifier:1b,duration:40,hidden_effect:{duration:90}}],
		attributes:[{id:"minecraft:max_health",base:30d,modifiers:[{id:"a:b",amount:1d,operation:"add_value"}]}],
		recipeBook:{recipes:["minecraft:stick"]},respawn:{pos:[I;1,2,3],dimension:"minecraft:overworld"},LastDeathLocation:{pos:[I;1,2,3],dimension:"a"}}`)
	f.Add(`{DataVersion:2975,Pos:[1e30d,0d,0d],Health:-1f,SpawnX:1,SpawnY:2,SpawnZ:3,ActiveEffects:[{Id:1b,Duration:9}],
		Inventory:[{Slot:103b,id:"minecraft:iron_helmet",Count:1b,tag:{Damage:3,display:{Name:'{"text":"a","extra":[{"translate":"b"}]}'}}}]}`)
	field := simtest.Flat(f)
	f.Fuzz(func(t *testing.T, spelled string) {
		tag, ok := compound(spelled)
		if !ok {
			return
		}
		load := func(tag nbt.Compound) nbt.Compound {
			p := field.Guest(geom.Vec3{})
			p.Load(tag, func(name string) bool { return name == field.Kind().Name })
			if at := p.Location(); !at.Pos.InWorld() || !at.Rotation.Finite() {
				t.Fatalf("the player is at %v", at)
			}
			saved := throughAFile(t, p.Save())
			delete(saved, "UUID")
			return saved
		}
		before := nbt.Clone(tag)
		first := load(tag)
		if !nbt.Equal(tag, before) {
			t.Fatal("loading changed the tags, which a checkpoint may be writing")
		}
		for key, again := range load(first) {
			if !nbt.Equal(again, first[key]) {
				t.Errorf("%s was saved as %v, and then as %v", key, first[key], again)
			}
		}
	})
}

// Whatever an entity's tags hold, it loads without changing them, and can be saved and loaded again.
func FuzzEntityTags(f *testing.F) {
	for kind := range registry.EntityTypeCount {
		f.Add(uint8(kind), `{Pos:[1d,-60d,2d],Motion:[0d,1d,0d],Rotation:[1f,2f],Health:3f,Age:-5,Size:2,Color:3b,Fuse:9s,fuse:9s,Value:5s,Count:2,Facing:2b,
			Item:{id:"stone",count:2},item:{id:"arrow"},Items:[{Slot:1b,id:"dirt"}],equipment:{head:{id:"iron_helmet"}},BlockState:{Name:"sand"},Owner:[I;1,2,3,4],
			CustomName:{text:"a"},block_pos:[I;1,-60,2],active_effects:[{id:"speed",duration:9}],attributes:[{id:"scale",base:2d}]}`)
	}
	field := simtest.Flat(f)
	f.Fuzz(func(t *testing.T, kind uint8, spelled string) {
		tag, ok := compound(spelled)
		if !ok {
			return
		}
		entityType := registry.EntityType(int(kind) % registry.EntityTypeCount)
		if tag["id"] = nbt.String(entityType.Name()); !entity.Makeable(tag) {
			return
		}
		for range 2 {
			before := nbt.Clone(tag)
			e := field.Make(entityType)
			e.Core().RestoreBase(tag)
			if stored, ok := e.(entity.Stored); ok {
				stored.Restore(tag)
			}
			saved := entity.Tag(e)
			if !nbt.Equal(tag, before) {
				t.Fatal("the tags were changed, which a checkpoint may be writing")
			}
			if pos := e.Core().Pos(); !pos.InWorld() {
				t.Fatalf("it is at %v", pos)
			}
			tag = throughAFile(t, saved)
		}
	})
}
