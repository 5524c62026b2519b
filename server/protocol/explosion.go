package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/world"
	"bastion/world/geom"
)

// Explosion shows an explosion, and throws the player if it has a Push.
type Explosion struct {
	At    geom.Vec3
	Power float64
	// Blocks sets how much smoke there is.
	Blocks int
	Large  bool
	Push   geom.Vec3
}

func (Explosion) name() string { return "explode" }

func (p Explosion) encode(e *encoder) {
	e.Vec3(p.At)
	e.Float32(float32(p.Power))
	e.Int32(int32(p.Blocks))
	pushed := p.Push != geom.Vec3{}
	if e.Bool(pushed); pushed {
		e.Vec3(p.Push)
	}
	flash := world.Particle{Name: "explosion"}
	if p.Large {
		flash.Name = "explosion_emitter"
	}
	e.particle(flash)
	e.sound("entity.generic.explode")
	e.Count(2)
	for i, name := range []string{"poof", "smoke"} {
		e.particle(world.Particle{Name: name})
		e.Float32(float32(i+1) / 2) // How far out it starts,
		e.Float32(1)                // its speed,
		e.VarInt(1)                 // and its weight among the two.
	}
	if e.since(gamedata.V26_3) {
		e.Bool(true) // The sound is played.
	}
}
