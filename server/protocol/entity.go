package protocol

import (
	"math"
	"strings"

	"github.com/google/uuid"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/registry"
)

// Placement is where an entity is and which way it looks.
type Placement struct {
	Pos      geom.Vec3
	Rotation geom.Rotation
	OnGround bool
}

// angle returns degrees in 256ths of a turn.
func angle(degrees float32) byte { return byte(int(math.Floor(float64(degrees) * 256 / 360))) }

// SpawnEntity shows an entity.
type SpawnEntity struct {
	ID   int32
	UUID uuid.UUID
	Type string
	Placement
	Velocity geom.Vec3
	// Data means something to a few types. Of a falling block it is a registry.State.
	Data int32
}

func (SpawnEntity) name() string { return "add_entity" }

func (p SpawnEntity) encode(e *encoder) {
	e.VarInt(p.ID)
	e.UUID(p.UUID)
	e.id("entity_type", p.Type)
	e.Vec3(p.Pos)
	e.velocity(p.Velocity)
	e.Raw([]byte{angle(p.Rotation.Pitch), angle(p.Rotation.Yaw), angle(p.Rotation.Yaw)})
	if strings.TrimPrefix(p.Type, "minecraft:") == "falling_block" {
		e.state(registry.State(p.Data))
	} else {
		e.VarInt(p.Data)
	}
}

// RemoveEntity hides an entity.
type RemoveEntity struct{ ID int32 }

func (RemoveEntity) name() string        { return "remove_entities" }
func (p RemoveEntity) encode(e *encoder) { e.varInts([]int32{p.ID}) }

// MoveEntity returns the shortest packets that bring a client from one placement to the next.
func MoveEntity(id int32, from, to Placement) []Packet {
	return append(MoveBody(id, from, to), TurnHead(id, from.Rotation.Yaw, to.Rotation.Yaw)...)
}

// TurnHead returns the packet that turns an entity's head, if a client could tell the difference.
func TurnHead(id int32, from, to float32) []Packet {
	if angle(from) == angle(to) {
		return nil
	}
	return []Packet{headTurn{id, to}}
}

// MoveBody is MoveEntity for an entity whose head turns by itself.
func MoveBody(id int32, from, to Placement) []Packet {
	step := entityStep{id: id, to: to}
	near := true
	for axis := range 3 {
		// Both ends are rounded as the client rounds them, so errors do not add up.
		delta := math.Floor(to.Pos[axis]*4096+0.5) - math.Floor(from.Pos[axis]*4096+0.5)
		near = near && math.Abs(delta) <= math.MaxInt16
		step.delta[axis] = int16(delta)
	}
	step.turned = angle(from.Rotation.Yaw) != angle(to.Rotation.Yaw) || angle(from.Rotation.Pitch) != angle(to.Rotation.Pitch)
	step.moved = step.delta != [3]int16{} || from.OnGround != to.OnGround

	switch {
	case !near:
		return []Packet{entitySync{id, to}}
	case step.moved || step.turned:
		return []Packet{step}
	}
	return nil
}

// glideTicks is how long a client takes to carry out a move. Since 26.3 it is told.
const glideTicks = 3

type entityStep struct {
	id            int32
	delta         [3]int16
	to            Placement
	moved, turned bool
}

func (p entityStep) name() string {
	switch {
	case !p.turned:
		return "move_entity_pos"
	case p.moved:
		return "move_entity_pos_rot"
	default:
		return "move_entity_rot"
	}
}

func (p entityStep) encode(e *encoder) {
	e.VarInt(p.id)
	groundFirst := e.since(gamedata.V26_3)
	if groundFirst {
		e.Byte(flags(p.to.OnGround, p.moved)) // From the second bit up, a count of waypoints.
		if p.moved {
			e.VarInt(glideTicks)
		}
	}
	if p.moved {
		for _, d := range p.delta {
			e.Int16(d)
		}
	}
	if p.turned {
		e.Byte(angle(p.to.Rotation.Yaw))
		e.Byte(angle(p.to.Rotation.Pitch))
	}
	if !groundFirst {
		e.Bool(p.to.OnGround)
	}
}

type entitySync struct {
	id int32
	to Placement
}

func (entitySync) name() string { return "entity_position_sync" }

func (p entitySync) encode(e *encoder) {
	e.VarInt(p.id)
	if e.since(gamedata.V26_3) {
		const byWaypoints = 1
		e.VarInt(byWaypoints)
		e.Count(1)
		e.Vec3(p.to.Pos)
		e.VarInt(glideTicks)
	} else {
		e.Vec3(p.to.Pos)
		e.Vec3(geom.Vec3{}) // The velocity.
	}
	e.rotation(p.to.Rotation)
	e.Bool(p.to.OnGround)
}

type headTurn struct {
	id  int32
	yaw float32
}

func (headTurn) name() string { return "rotate_head" }

func (p headTurn) encode(e *encoder) {
	e.VarInt(p.id)
	e.Byte(angle(p.yaw))
}
