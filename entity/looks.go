package entity

import (
	"slices"

	"bastion/world/geom"
	"bastion/world/registry"
)

// Field is a value of an entity that clients are told. Its name is the game's
// for that type's metadata, such as "health"; its value a bool, byte, int,
// float32, Pose, geom.Face, geom.Pos, registry.State, item.Stack, text.Component,
// the nbt.Tag of a text, [3]float32, []world.Particle, a variant's name, or nil
// for an absent option.
type Field struct {
	Name  string
	Value any
}

// Flag is a bit of the field that every entity has.
type Flag byte

// The flags.
const (
	OnFire Flag = 1 << iota
	SneakKey
	_
	Sprints
	Swims
	Invisible
	Glowing
	Glides
)

// Pose is how an entity holds its body.
type Pose uint8

// The poses, in the game's numbering.
const (
	Standing Pose = iota
	GlidingPose
	SleepingPose
	SwimmingPose
	SpinningPose
	CrouchingPose
	LeapingPose
	DyingPose
)

// FlagsField is the name of the field that SetFlag changes.
const FlagsField = "shared_flags"

type looks struct {
	fields  []Field
	changed uint64 // bit i: fields[i]
	flags   Flag
}

// Show sets a field. A simple value that is as before costs nothing; any other is always sent.
func (b *Base) Show(name string, value any) {
	l := &b.looks
	i := slices.IndexFunc(l.fields, func(f Field) bool { return f.Name == name })
	if i < 0 {
		i, l.fields = len(l.fields), append(l.fields, Field{Name: name})
	} else if isSimple(value) && value == l.fields[i].Value {
		return
	}
	l.fields[i].Value, b.toSkip = value, 0
	l.changed |= 1 << i
}

func isSimple(value any) bool {
	switch value.(type) {
	case nil, bool, byte, int, float32, string, Pose, geom.Face, geom.Pos, registry.State, [3]float32:
		return true
	}
	return false
}

// Repeat has a field sent again, for a client that has guessed at it.
func (b *Base) Repeat(name string) {
	if i := slices.IndexFunc(b.looks.fields, func(f Field) bool { return f.Name == name }); i >= 0 {
		b.looks.changed |= 1 << i
	}
}

// SetFlag sets or clears a flag.
func (b *Base) SetFlag(flag Flag, on bool) {
	flags := b.looks.flags &^ flag
	if on {
		flags |= flag
	}
	if flags != b.looks.flags {
		b.looks.flags = flags
		b.Show(FlagsField, byte(flags))
	}
}

// Flag reports whether a flag is set.
func (b *Base) Flag(flag Flag) bool { return b.looks.flags&flag != 0 }

// Fields returns a copy of every field that was set.
func (b *Base) Fields() []Field { return slices.Clone(b.looks.fields) }

// TakeChangedFields returns the fields that were set since the last call.
func (b *Base) TakeChangedFields() []Field {
	var changed []Field
	for i := 0; b.looks.changed != 0; i, b.looks.changed = i+1, b.looks.changed>>1 {
		if b.looks.changed&1 != 0 {
			changed = append(changed, b.looks.fields[i])
		}
	}
	return changed
}
