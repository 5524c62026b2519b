package protocol

import (
	"slices"
	"strings"

	"bastion/entity"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

// EntityFields sets an entity's metadata.
type EntityFields struct {
	ID     int32
	Type   string
	Fields []entity.Field
}

func (EntityFields) name() string { return "set_entity_data" }

func (p EntityFields) encode(e *encoder) {
	const end = 0xff
	e.VarInt(p.ID)
	for _, f := range p.Fields {
		index, field, ok := e.version.Field(p.Type, f.Name)
		if !ok && !e.version.IsWorld() {
			continue // Such as a cow's voice before 26.1.
		}
		if !ok {
			e.Failf("%s has no field %s", p.Type, f.Name)
			return
		}
		e.Byte(byte(index))
		e.VarInt(field.SerializerID)
		if !e.fieldValue(field.Serializer, f.Value) { // A client would disconnect.
			e.Failf("%s of %s is a %s, not a %T", f.Name, p.Type, field.Serializer, f.Value)
		}
	}
	e.Byte(end)
}

// fieldValue writes a value, and reports whether it suits the serializer.
func (e *encoder) fieldValue(serializer string, value any) bool {
	switch v := value.(type) {
	case nil:
		e.Byte(0)
		return strings.HasPrefix(serializer, "optional_")
	case bool:
		e.Bool(v)
		return serializer == "boolean"
	case byte:
		e.Byte(v)
		return serializer == "byte" || serializer == "humanoid_arm"
	case int:
		if serializer == "optional_unsigned_int" {
			v++
		}
		e.VarInt(int32(v))
		return strings.HasSuffix(serializer, "int") || serializer == "weathering_copper_state"
	case float32:
		e.Float32(v)
		return serializer == "float"
	case entity.Pose:
		e.VarInt(int32(v))
		return serializer == "pose"
	case geom.Face:
		e.VarInt(int32(v))
		return serializer == "direction"
	case registry.State:
		e.state(v)
		return strings.HasSuffix(serializer, "block_state")
	default:
		return e.largeFieldValue(serializer, value)
	}
}

func (e *encoder) largeFieldValue(serializer string, value any) bool {
	switch v := value.(type) {
	case geom.Pos:
		if serializer == "optional_block_pos" {
			e.Bool(true)
		}
		e.Pos(v)
		return strings.HasSuffix(serializer, "block_pos")
	case [3]float32:
		for _, part := range v {
			e.Float32(part)
		}
		return serializer == "rotations" || serializer == "vector3"
	case item.Stack:
		e.stack(v)
		return serializer == "item_stack"
	case []world.Particle:
		if !e.version.IsWorld() {
			v = slices.DeleteFunc(slices.Clone(v), func(p world.Particle) bool { return e.version.lacks("particle_type", p.Name) })
		}
		e.Count(len(v))
		for _, p := range v {
			e.particle(p)
		}
		return serializer == "particles"
	case string:
		id, _ := e.version.ClientID(serializer, v) // A data pack's variant shows as the first.
		if serializer == "painting_variant" {
			id++
		}
		e.VarInt(id)
		return strings.HasSuffix(serializer, "_variant")
	case text.Component:
		e.Bool(true)
		e.Text(v)
		return serializer == "optional_component"
	case nbt.Tag:
		if serializer == "villager_data" {
			e.villager(v)
			return true
		}
		e.savedText(v)
		return serializer == "optional_component"
	}
	return false
}

// villager writes a saved VillagerData. What a data pack has added shows as a plains villager without a trade.
func (e *encoder) villager(tag nbt.Tag) {
	const masterLevel = 5
	data, _ := tag.(nbt.Compound)
	origin, known := e.version.ClientID("villager_type", data.String("type"))
	if !known {
		origin, _ = e.version.ID("villager_type", "plains")
	}
	profession, _ := e.version.ClientID("villager_profession", data.String("profession"))
	e.VarInt(origin)
	e.VarInt(profession)
	e.VarInt(int32(min(max(data.Int("level"), 1), masterLevel)))
}

// savedText writes an optional text from a file, as absent if a client could not read it.
func (e *encoder) savedText(tag nbt.Tag) {
	named := item.Stack{Item: 1, Count: 1, Components: nbt.Compound{"minecraft:custom_name": tag}}
	readable := e.version.CheckItem(named) == nil
	if e.Bool(readable); readable {
		e.NBT(tag)
	}
}

// PlayerSkin is the part of a player's looks that they choose. They need it themselves too.
type PlayerSkin struct {
	ID         int32
	Parts      byte
	LeftHanded bool
}

func (PlayerSkin) name() string { return "set_entity_data" }

func (p PlayerSkin) encode(e *encoder) {
	EntityFields{ID: p.ID, Type: "player", Fields: []entity.Field{
		{Name: "player_main_hand", Value: flags(!p.LeftHanded)}, {Name: "player_mode_customisation", Value: p.Parts},
	}}.encode(e)
}
