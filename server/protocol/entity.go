package protocol

import (
	"math"
	"math/bits"
	"strings"

	"github.com/google/uuid"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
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

// SwingArm swings the arm of a living entity.
type SwingArm struct {
	ID   int32
	Hand inventory.Hand
	// Held decides how the arm moves. Before 26.3 a client looks at the hand by itself.
	Held registry.Item
}

func (SwingArm) name() string { return "animate" }

func (p SwingArm) adapt(v *Version) ([]Packet, bool) {
	if !v.since(gamedata.V26_3) {
		return nil, false
	}
	return []Packet{swing(p)}, true
}

func (p SwingArm) encode(e *encoder) {
	e.VarInt(p.ID)
	e.Byte([...]byte{inventory.MainHand: swingsMainHand, inventory.OffHand: swingsOffHand}[p.Hand])
}

// swing is a SwingArm since 26.3.
type swing SwingArm

func (swing) name() string { return "swing_animation" }

func (p swing) encode(e *encoder) {
	kind, ticks := swingOf(p.Held)
	e.VarInt(p.ID)
	e.VarInt(int32(p.Hand))
	e.VarInt(kind)
	e.VarInt(ticks)
}

// swingOf returns an item's default swing_animation.
func swingOf(held registry.Item) (kind, ticks int32) {
	const whack, stab = 1, 2
	switch held.Name() {
	case "minecraft:wooden_spear":
		return stab, 13
	case "minecraft:stone_spear":
		return stab, 15
	case "minecraft:copper_spear":
		return stab, 17
	case "minecraft:iron_spear", "minecraft:golden_spear":
		return stab, 19
	case "minecraft:diamond_spear":
		return stab, 21
	case "minecraft:netherite_spear":
		return stab, 23
	}
	return whack, 6
}

// Harness is what an animal wears on its body, and its saddle.
type Harness struct {
	ID           int32
	Body, Saddle item.Stack
}

func (Harness) name() string { return "set_equipment" }

func (p Harness) encode(e *encoder) {
	const body, saddle, more = 6, 7, 0x80
	e.VarInt(p.ID)
	e.Byte(body | more)
	e.stack(p.Body)
	e.Byte(saddle)
	e.stack(p.Saddle)
}

// Equipment is what an entity holds and wears: main hand, off hand, feet, legs, chest, head.
type Equipment struct {
	ID     int32
	Stacks [6]item.Stack
	// Unchanged has a bit for each slot to leave out. At least one must remain.
	Unchanged byte
}

func (Equipment) name() string { return "set_equipment" }

func (p Equipment) encode(e *encoder) {
	const more = 0x80
	e.VarInt(p.ID)
	for left := ^p.Unchanged & (1<<len(p.Stacks) - 1); left != 0; {
		slot := byte(bits.TrailingZeros8(left))
		stack := p.Stacks[slot]
		if left &= left - 1; left != 0 {
			slot |= more
		}
		e.Byte(slot)
		e.stack(stack)
	}
}
