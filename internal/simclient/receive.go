package simclient

import (
	"encoding/binary"
	"strings"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

// Receive applies a packet from the server, between two ticks.
func (c *Client) Receive(name string, r *wire.Reader) {
	switch name {
	case "ping":
		if !c.Cheat.WithholdsPongs {
			c.Send("pong", func(w *wire.Writer) { w.Raw(r.Rest()) })
		}
	case "chunk_batch_finished":
		c.Send("chunk_batch_received", func(w *wire.Writer) { w.Float32(64) })
	case "player_position":
		c.teleport(r)
	case "explode":
		if r.Bytes(24 + 4 + 4); r.Bool() {
			c.Velocity = c.Velocity.Add(readVec3(r).Mul(1 - c.Cheat.Steadfast))
		}
	case "block_update":
		c.level.changes[r.Pos()] = c.states[r.VarInt()]
	case "section_blocks_update":
		c.changeSection(r)
	case "set_health":
		r.Float32()
		c.hungry = r.VarInt() <= 6
	case "set_entity_motion", "set_entity_data", "update_attributes", "update_mob_effect", "remove_mob_effect":
		if r.VarInt() == c.id {
			c.receiveOwn(name, r)
		}
	}
}

func (c *Client) receiveOwn(name string, r *wire.Reader) {
	switch name {
	case "set_entity_motion":
		if c.Cheat.Steadfast < 1 {
			c.Velocity = readVelocity(r).Mul(1 - c.Cheat.Steadfast)
		}
	case "set_entity_data":
		c.setFlags(r)
	case "update_attributes":
		for range r.VarInt() {
			c.setAttribute(r)
		}
	case "update_mob_effect":
		c.effects[c.effectName(r.VarInt())] = int(r.VarInt()) + 1
	case "remove_mob_effect":
		delete(c.effects, c.effectName(r.VarInt()))
	}
}

func (c *Client) effectName(id int32) string {
	for _, name := range []string{"jump_boost", "slow_falling", "levitation"} {
		if known, _ := c.tables.ID("mob_effect", name); known == id {
			return name
		}
	}
	return ""
}

func readVec3(r *wire.Reader) geom.Vec3 { return geom.Vec3{r.Float64(), r.Float64(), r.Float64()} }

func readVelocity(r *wire.Reader) (v geom.Vec3) {
	word := uint64(r.Byte())
	if word == 0 {
		return v
	}
	word |= uint64(r.Byte())<<8 | uint64(uint32(r.Int32()))<<16
	scale := word & 3
	if word&4 != 0 {
		scale |= uint64(r.VarInt()) << 2
	}
	for axis := range v {
		v[axis] = (float64(min(word>>(3+15*axis)&32767, 32766))*2/32766 - 1) * float64(scale)
	}
	return v
}

func (c *Client) teleport(r *wire.Reader) {
	const relativeYaw, relativePitch, relativeVelocity = 3, 4, 5
	id, pos, velocity := r.VarInt(), readVec3(r), readVec3(r)
	rotation, relative := geom.Rotation{Yaw: r.Float32(), Pitch: r.Float32()}, r.Int32()
	for axis := range pos {
		pos[axis] += c.Pos[axis] * float64(relative>>axis&1)
		velocity[axis] += c.Velocity[axis] * float64(relative>>(relativeVelocity+axis)&1)
	}
	rotation.Yaw += c.Rotation.Yaw * float32(relative>>relativeYaw&1)
	rotation.Pitch += c.Rotation.Pitch * float32(relative>>relativePitch&1)
	c.Pos, c.Velocity, c.Rotation = pos, velocity, rotation
	if c.library {
		c.Velocity, c.OnGround = geom.Vec3{}, false
	}
	c.Teleports++
	if c.protocol >= gamedata.V26_3 {
		c.Send("accept_teleportation", func(w *wire.Writer) {
			w.VarInt(id)
			w.Vec3(c.Pos)
			c.writeRotation(w)
		})
		return
	}
	c.Send("accept_teleportation", func(w *wire.Writer) { w.VarInt(id) })
	c.sendMove(true, true, 0)
}

func (c *Client) changeSection(r *wire.Reader) {
	section := r.Int64()
	corner := geom.Pos{X: int(section>>42) << 4, Y: int(section<<44>>44) << 4, Z: int(section<<22>>42) << 4}
	count, rest := r.VarInt(), r.Rest()
	for range count {
		entry, size := binary.Uvarint(rest)
		rest = rest[size:]
		c.level.changes[corner.Add(geom.Pos{X: int(entry >> 8 & 15), Y: int(entry & 15), Z: int(entry >> 4 & 15)})] = c.states[entry>>12]
	}
}

// setFlags reads metadata as far as it can. What the server echoes overrules what the client has done since.
func (c *Client) setFlags(r *wire.Reader) {
	const entityFlags, livingFlags, end = 0, 8, 0xff
	const byteValue, intValue, floatValue, boolValue = 0, 1, 3, 8
	const sprinting, swimming, gliding = 0x08, 0x10, 0x80
	for index := r.Byte(); index != end && r.Err() == nil; index = r.Byte() {
		switch kind := r.VarInt(); {
		case index == entityFlags:
			flags := r.Byte()
			c.sprinting, c.swimming, c.Gliding = flags&sprinting != 0, flags&swimming != 0, flags&gliding != 0
		case index == livingFlags:
			c.Using = r.Byte()&1 != 0
		case kind == byteValue, kind == boolValue:
			r.Byte()
		case kind == intValue:
			r.VarInt()
		case kind == floatValue:
			r.Float32()
		default:
			return
		}
	}
}

// setAttribute replaces all of an attribute's modifiers, the client's own for sprinting among them.
func (c *Client) setAttribute(r *wire.Reader) {
	const add, addShareOfBase = 0, 1
	id, base := r.VarInt(), r.Float64()
	shares, factor, boosted := 1.0, 1.0, false
	for range r.VarInt() {
		switch name, amount, operation := r.String(wire.MaxString), r.Float64(), r.Byte(); {
		case strings.HasSuffix(name, "sprinting"):
			boosted = true
		case operation == add:
			base += amount
		case operation == addShareOfBase:
			shares += amount
		default:
			factor *= 1 + amount
		}
	}
	if speed, _ := c.tables.ID("attribute", "movement_speed"); id == speed {
		c.speed, c.boosted = max(base*shares*factor, 0), boosted
	}
}
