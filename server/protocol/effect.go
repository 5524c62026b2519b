package protocol

import (
	"strings"

	"bastion/server/protocol/gamedata"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
)

// Sound plays a sound at a point.
type Sound struct {
	world.Sound
	At   geom.Vec3
	Seed int64
}

func (Sound) name() string { return "sound" }

func (p Sound) encode(e *encoder) {
	e.sound(p.Name)
	e.VarInt(int32(p.Source))
	for _, coordinate := range p.At {
		e.Int32(int32(coordinate * 8))
	}
	e.Float32(p.Volume)
	e.Float32(p.Pitch)
	e.Int64(p.Seed)
}

// sound writes a sound by its number, or by name if the version has none for it.
func (e *encoder) sound(name string) {
	if id, ok := e.version.ClientID("sound_event", name); ok {
		e.VarInt(id + 1)
		return
	}
	e.VarInt(0)
	e.String(item.FullName(name))
	e.Bool(false) // No fixed range.
}

// LevelEvent plays one of the game's numbered effects at a block.
type LevelEvent struct {
	world.Event
	Pos geom.Pos
}

func (LevelEvent) name() string { return "level_event" }

// adapt adds the sounds that 26.3 took out of some events.
func (p LevelEvent) adapt(v *Version) ([]Packet, bool) {
	if !v.since(gamedata.V26_3) {
		return nil, false
	}
	const splash, instantSplash, waxed = 2002, 2007, 3003
	const splashSound, instantSplashSound = 1053, 1054
	switch p.ID {
	case splash:
		return []Packet{p, LevelEvent{world.Event{ID: splashSound}, p.Pos}}, true
	case instantSplash:
		return []Packet{p, LevelEvent{world.Event{ID: instantSplashSound}, p.Pos}}, true
	case waxed:
		sound := world.Sound{Name: "item.honeycomb.wax_on", Source: world.BlockSound, Volume: 1, Pitch: 1}
		return []Packet{p, Sound{Sound: sound, At: p.Pos.Centre()}}, true
	}
	return nil, false
}

func (p LevelEvent) encode(e *encoder) {
	e.Int32(p.ID)
	e.Pos(p.Pos)
	const blockBreaks, blockBrushed = 2001, 3008 // Their data is a block state.
	if p.ID == blockBreaks || p.ID == blockBrushed {
		p.Data = e.version.ClientState(registry.State(p.Data))
	}
	e.Int32(p.Data)
	e.Bool(false) // Heard nearby only.
}

// Particles shows a cloud of particles.
type Particles struct {
	world.Particles
	At geom.Vec3
}

func (Particles) name() string { return "level_particles" }

func (p Particles) adapt(v *Version) ([]Packet, bool) { return nil, v.lacks("particle_type", p.Name) }

func (p Particles) encode(e *encoder) {
	if e.since(gamedata.V26_3) {
		e.particle(p.Particle)
	}
	e.Bool(false) // Neither from afar,
	e.Bool(false) // nor against the player's setting.
	e.Vec3(p.At)
	for _, spread := range p.Spread {
		e.Float32(float32(spread))
	}
	if e.since(gamedata.V26_3) {
		for range 3 { // A speed for each axis.
			e.Float32(p.Speed)
		}
		e.Count(p.Count)
		e.VarInt(0) // Scattered as in earlier versions.
		return
	}
	e.Float32(p.Speed)
	e.Int32(int32(p.Count))
	e.particle(p.Particle)
}

func (e *encoder) particle(p world.Particle) {
	e.id("particle_type", p.Name)
	switch strings.TrimPrefix(p.Name, "minecraft:") {
	case "block", "block_marker", "falling_dust", "dust_pillar", "block_crumble":
		e.state(p.Block)
	case "entity_effect", "tinted_leaves", "flash":
		e.Int32(p.Colour)
	case "item":
		if id := e.version.ClientItem(p.Item.Item); e.since(gamedata.V26_1) {
			e.VarInt(id) // A template has the item before its count.
			e.Count(1)
		} else {
			e.Count(1)
			e.VarInt(id)
		}
		e.Raw([]byte{0, 0}) // No components.
	}
}

// BlockAction animates a block.
type BlockAction struct {
	world.BlockAction
	Pos geom.Pos
}

func (BlockAction) name() string { return "block_event" }

func (p BlockAction) encode(e *encoder) {
	e.Pos(p.Pos)
	e.Raw([]byte{p.Action, p.Value})
	e.id("block", p.Block.Name())
}
