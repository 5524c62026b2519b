package entity

import (
	"encoding/binary"
	"maps"

	"github.com/google/uuid"

	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/physics"
	"bastion/world/registry"
)

// maxRiders bounds a pile of passengers.
const maxRiders = 64

// usualTags is room for a mob's tags. A checkpoint makes them for all at once, and growing a map costs more than filling it.
const usualTags = 24

// Stored is an entity with saved state beyond its Base.
type Stored interface {
	// Restore reads a tag that it must not change. The Base is loaded, and in no realm yet.
	Restore(tag nbt.Compound)
	// Store sets and deletes keys of a shallow copy of the tag that was restored.
	Store(tag nbt.Compound)
}

// Transient marks an entity that is never saved.
type Transient interface{ Transient() }

// Makeable reports whether Spawn knows the type in a tag, and those of its passengers.
func Makeable(tag nbt.Compound) bool {
	left := maxRiders
	var known func(tag nbt.Compound) bool
	known = func(tag nbt.Compound) bool {
		t, ok := registry.EntityTypeByName(tag.String("id"))
		if left--; !ok || left < 0 || !t.Summonable() {
			return false
		}
		for _, passenger := range tag.List("Passengers") {
			if inner, _ := passenger.(nbt.Compound); !known(inner) {
				return false
			}
		}
		return true
	}
	return known(tag)
}

// Spawn adds the entity of a Makeable tag, with its passengers. It returns nil
// if that entity is here already. The tag must not be changed afterwards.
func (r *Realm) Spawn(tag nbt.Compound) Entity { return r.spawn(tag, nil) }

func (r *Realm) spawn(tag nbt.Compound, vehicle Entity) Entity {
	t, _ := registry.EntityTypeByName(tag.String("id"))
	e := r.Make(t)
	b := e.Core()
	b.RestoreBase(tag)
	if vehicle != nil {
		b.pos[0], b.pos[2] = vehicle.Core().pos[0], vehicle.Core().pos[2]
	}
	if stored, ok := e.(Stored); ok {
		stored.Restore(tag)
	}
	if !r.Add(e) {
		return nil
	}
	if vehicle != nil {
		b.Mount(vehicle)
	}
	for _, passenger := range tag.List("Passengers") {
		inner, _ := passenger.(nbt.Compound)
		r.spawn(inner, e)
	}
	return e
}

// RestoreBase reads the tags that every entity has.
func (b *Base) RestoreBase(tag nbt.Compound) {
	b.saved = tag
	if id, ok := SavedUUID(tag["UUID"]); ok {
		b.unique = id
	}
	if pos, ok := SavedVec3(tag, "Pos"); ok {
		b.pos = pos
	}
	if velocity, ok := SavedVec3(tag, "Motion"); ok && velocity.Len() <= physics.MaxSpeed {
		b.Velocity = velocity
	}
	if angles := tag.List("Rotation"); len(angles) == 2 {
		yaw, _ := nbt.AsFloat(angles[0])
		pitch, _ := nbt.AsFloat(angles[1])
		if rotation := (geom.Rotation{Yaw: float32(yaw), Pitch: float32(pitch)}); rotation.Finite() {
			b.Rotation = rotation
		}
	}
	b.OnGround, b.FireTicks = tag.Bool("OnGround"), int(tag.Int("Fire"))
	b.PortalCooldown = int(tag.Int("PortalCooldown"))
	if fall := tag.Float("fall_distance"); fall > 0 && fall < 1e6 {
		b.FallDistance = fall
	}
	b.NoGravity, b.Invulnerable, b.Silent = tag.Bool("NoGravity"), tag.Bool("Invulnerable"), tag.Bool("Silent")
	for key, field := range map[string]string{"NoGravity": "no_gravity", "Silent": "silent", "CustomNameVisible": "custom_name_visible"} {
		if tag.Bool(key) {
			b.Show(field, true)
		}
	}
	if name := tag["CustomName"]; name != nil {
		b.Show("custom_name", name)
	}
	b.SetFlag(Glowing, tag.Bool("Glowing"))
}

// Saved returns the tag that the entity was restored from, read only, or nil.
func (b *Base) Saved() nbt.Compound { return b.saved }

// CustomName returns the plain text that the entity's saved name begins with, or "".
func (b *Base) CustomName() string {
	if renamed, ok := b.self.(interface{ GivenName() nbt.Tag }); ok {
		named := nbt.Compound{"name": renamed.GivenName()}
		return named.String("name") + named.Compound("name").String("text")
	}
	return b.saved.String("CustomName") + b.saved.Compound("CustomName").String("text")
}

// Tag returns an entity in the game's saved form, with its passengers but for players.
func Tag(e Entity) nbt.Compound {
	b := e.Core()
	tag := make(nbt.Compound, max(len(b.saved), usualTags))
	maps.Copy(tag, b.saved)
	tag["id"], tag["UUID"] = nbt.String(b.Type.Name()), nbt.UUID(b.unique)
	tag["Pos"], tag["Motion"] = Vec3Tag(b.pos), Vec3Tag(b.Velocity)
	tag["Rotation"] = nbt.List{nbt.Float(b.Rotation.Yaw), nbt.Float(b.Rotation.Pitch)}
	tag["OnGround"], tag["Invulnerable"] = nbt.Bool(b.OnGround), nbt.Bool(b.Invulnerable)
	tag["Fire"], tag["fall_distance"] = nbt.Short(min(b.FireTicks, 1<<15-1)), nbt.Double(b.FallDistance)
	if tag["PortalCooldown"] != nil || b.PortalCooldown > 0 {
		tag["PortalCooldown"] = nbt.Int(b.PortalCooldown)
	}
	if delete(tag, "NoGravity"); b.NoGravity {
		tag["NoGravity"] = nbt.Bool(true)
	}
	if stored, ok := e.(Stored); ok {
		stored.Store(tag)
	}
	delete(tag, "Passengers")
	for _, passenger := range b.passengers {
		if !passenger.Core().IsPlayer() {
			tag["Passengers"] = append(tag.List("Passengers"), Tag(passenger))
		}
	}
	return tag
}

// Vec3Tag returns a vector as it is saved.
func Vec3Tag(v geom.Vec3) nbt.List {
	return nbt.List{nbt.Double(v[0]), nbt.Double(v[1]), nbt.Double(v[2])}
}

// SavedVec3 reads a vector that is whole and within the world's bounds.
func SavedVec3(tag nbt.Compound, key string) (v geom.Vec3, ok bool) {
	list := tag.List(key)
	if len(list) != len(v) {
		return v, false
	}
	for axis, part := range list {
		if v[axis], ok = nbt.AsFloat(part); !ok {
			return v, false
		}
	}
	return v, v.InWorld()
}

// SavedUUID reads a UUID as it is saved.
func SavedUUID(tag nbt.Tag) (id uuid.UUID, ok bool) {
	parts, _ := tag.(nbt.IntArray)
	if len(parts) != 4 {
		return id, false
	}
	for i, part := range parts {
		binary.BigEndian.PutUint32(id[i*4:], uint32(part))
	}
	return id, true
}

// Inert is an entity of a type that has no behaviour. It is shown and kept.
type Inert struct{ Base }

// Tick implements Entity.
func (*Inert) Tick() {}
