// Package entity holds what all entities share, and the Realm that keeps a
// dimension's. It belongs to the tick, and reaches clients through Viewer alone.
package entity

import (
	"github.com/google/uuid"

	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Entity is anything in a Realm. Embedding Base gives all of it but Tick.
type Entity interface {
	Core() *Base
	Box() geom.Box
	Eyes() geom.Vec3
	// Tick is called each tick while the entity's chunk is simulated, and always for a player.
	Tick()
}

// Size is the shape of an entity's body.
type Size struct{ Width, Height, Eyes float64 }

// Base is the state that every entity has.
type Base struct {
	Type registry.EntityType
	// ID is the entity's number for clients. Realm.Add gives one to an entity that has none.
	ID       int32
	Rotation geom.Rotation
	Velocity geom.Vec3
	Size     Size
	OnGround bool
	// NoGravity, Invulnerable and Silent are the game's tags of those names.
	NoGravity, Invulnerable, Silent bool
	// FireTicks is how much longer the entity burns.
	FireTicks    int
	FallDistance float64
	// PortalCooldown is for how many more ticks no portal takes the entity.
	PortalCooldown int
	// Ghost marks a player whom the world takes no notice of.
	Ghost bool
	// SpawnData is what clients need to make some types, such as a frame's facing.
	SpawnData int32
	// Ticks counts the ticks since the entity entered its realm.
	Ticks int

	unique uuid.UUID
	pos    geom.Vec3
	jolted bool
	looks  looks
	riding
	membership
	// saved is the tag that the entity came from, for what nothing here models.
	saved nbt.Compound
}

// TypeNamed returns an entity type whose name is written in the source.
func TypeNamed(name string) registry.EntityType {
	t, ok := registry.EntityTypeByName(name)
	if !ok {
		panic("no entity type " + name)
	}
	return t
}

// NewBase returns the state of a new entity of a type's usual size.
func NewBase(t registry.EntityType, at geom.Vec3) Base {
	b := Base{Type: t, pos: at, unique: uuid.New()}
	b.Size.Width, b.Size.Height, b.Size.Eyes = t.Size()
	return b
}

// Core implements Entity.
func (b *Base) Core() *Base { return b }

// UniqueID returns the UUID, which lasts across saves.
func (b *Base) UniqueID() uuid.UUID { return b.unique }

// SetUniqueID changes the UUID of an entity that is in no realm.
func (b *Base) SetUniqueID(id uuid.UUID) { b.unique = id }

// Pos returns the middle of the entity's feet.
func (b *Base) Pos() geom.Vec3 { return b.pos }

// SetPos puts the entity somewhere in its dimension, whatever is in the way.
func (b *Base) SetPos(pos geom.Vec3) {
	b.pos, b.toSkip = pos, 0
	if b.realm != nil {
		b.realm.refile(b)
	}
}

// Box returns the space that the entity takes.
func (b *Base) Box() geom.Box {
	half := b.Size.Width / 2
	x, y, z := b.pos[0], b.pos[1], b.pos[2]
	return geom.Box{Min: geom.Vec3{x - half, y, z - half}, Max: geom.Vec3{x + half, y + b.Size.Height, z + half}}
}

// Eyes returns the point that the entity looks from.
func (b *Base) Eyes() geom.Vec3 { return b.pos.Add(geom.Vec3{0, b.Size.Eyes, 0}) }

// Push sets the velocity, and has clients told at once: a player's own too.
func (b *Base) Push(velocity geom.Vec3) { b.Velocity, b.jolted, b.toSkip = velocity, true, 0 }

// Pushed reports whether clients have yet to be told of a Push.
func (b *Base) Pushed() bool { return b.jolted }

// TakeJolt reports whether the entity was pushed since the last call.
func (b *Base) TakeJolt() bool {
	jolted := b.jolted
	b.jolted = false
	return jolted
}

// Notify shows a notice about the entity to those who see it. See Viewer.
func (b *Base) Notify(notice any) {
	if b.realm != nil {
		b.realm.viewer.Notify(b.self, notice)
	}
}
