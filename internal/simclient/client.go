// Package simclient is a client for tests that ticks as the game's does. It shares no
// physics with the server, so that a slip in either shows as a disagreement.
package simclient

import (
	"slices"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/registry"
)

// Client plays on a flat world, of which it knows only the blocks that change after it has joined.
type Client struct {
	Body
	// Teleports counts those that it has obeyed.
	Teleports int

	id      int32
	library bool
	tables  *gamedata.Version
	states  []registry.State
	out     [][]byte
	// told is what the server was last told.
	told struct {
		pos       geom.Vec3
		rotation  geom.Rotation
		flags     byte
		keys      Keys
		sprinting bool
		age       int
	}
	sequence int32
}

// New returns the client of the player with an entity id. A library client ends no ticks, tells of no
// key but sneak, and ignores a teleport's velocity, as mineflayer does. Its physics are still the game's.
func New(id int32, library bool, tables *gamedata.Version) *Client {
	soil, _ := registry.BlockByName("dirt")
	return &Client{id: id, library: library, tables: tables, states: worldStates(tables), Body: Body{
		protocol: int(tables.Protocol),
		level:    &level{changes: map[geom.Pos]registry.State{}, soil: soil.Default()},
		speed:    f(0.1), effects: map[string]int{}, pose: standing(),
	}}
}

// NewOn returns a client whose caller keeps the blocks, and so passes it no changes of them.
func NewOn(terrain func(geom.Pos) registry.State, id int32, tables *gamedata.Version) *Client {
	return &Client{id: id, tables: tables, Body: Body{
		protocol: int(tables.Protocol),
		level:    &level{terrain: terrain},
		speed:    f(0.1), effects: map[string]int{}, pose: standing(),
	}}
}

// worldStates returns the world's block state for each number of a version.
func worldStates(tables *gamedata.Version) []registry.State {
	states := make([]registry.State, tables.StateCount())
	for s := gamedata.World().StateCount() - 1; s >= 0; s-- {
		states[tables.ClientState(registry.State(s))] = registry.State(s)
	}
	return states
}

// See tells the client of a block that came in a chunk.
func (c *Client) See(pos geom.Pos, s registry.State) { c.level.changes[pos] = s }

// Sent returns the packets since the last call, each an id and a body.
func (c *Client) Sent() [][]byte {
	out := c.out
	c.out = nil
	return out
}

// Send queues a packet whose fields, if it has any, come from body.
func (c *Client) Send(name string, body func(*wire.Writer)) {
	var w wire.Writer
	w.Count(slices.Index(c.tables.Packets("play", "serverbound"), name))
	if body != nil {
		body(&w)
	}
	c.out = append(c.out, w.Bytes())
}

// The actions of player_command.
const (
	leaveBed = iota
	startSprint
	stopSprint
	startGliding = 6
)

func (c *Client) command(action int32) {
	c.Send("player_command", func(w *wire.Writer) {
		w.VarInt(c.id)
		w.VarInt(action)
		w.VarInt(0)
	})
}

// LeaveBed says that the player gets up.
func (c *Client) LeaveBed() { c.command(leaveBed) }

// Use presses or releases the use button before a tick, for an item in the main hand that slows its user.
func (c *Client) Use(down bool) {
	release := int32(5)
	if c.protocol >= gamedata.V26_3 {
		release++
	}
	switch {
	case down && !c.Using:
		c.sequence++
		c.Send("use_item", func(w *wire.Writer) {
			w.VarInt(0)
			w.VarInt(c.sequence)
			c.writeRotation(w)
		})
	case !down && c.Using:
		c.Send("player_action", func(w *wire.Writer) {
			w.VarInt(release)
			w.Pos(geom.Pos{})
			w.Byte(0)
			w.VarInt(0)
		})
	}
	c.Using = down
}

// Tick moves the player and tells the server.
func (c *Client) Tick(keys Keys) {
	c.Step(keys)
	if c.opensWings {
		c.command(startGliding)
	}
	if c.library {
		keys &= Sneak
	}
	if keys != c.told.keys {
		c.Send("player_input", func(w *wire.Writer) { w.Byte(byte(keys)) })
	}
	if c.sprinting && !c.told.sprinting {
		c.command(startSprint)
	} else if !c.sprinting && c.told.sprinting {
		c.command(stopSprint)
	}
	c.told.keys, c.told.sprinting = keys, c.sprinting
	c.tellMove()
	if !c.library {
		c.Send("client_tick_end", nil)
	}
}

func (c *Client) tellMove() {
	var flags byte
	if (c.OnGround || c.Cheat.ClaimsGround) && !c.Cheat.ClaimsAir {
		flags = 1
	}
	if c.walled && !c.library {
		flags |= 2
	}
	c.told.age++
	moved, turned := c.Pos.Sub(c.told.pos).Len() > 0.0002 || c.told.age >= 20, c.Rotation != c.told.rotation
	if moved || turned || flags != c.told.flags {
		c.sendMove(moved, turned, flags)
	}
	if moved {
		c.told.pos, c.told.age = c.Pos, 0
	}
	c.told.rotation, c.told.flags = c.Rotation, flags
}

func (c *Client) sendMove(moved, turned bool, flags byte) {
	name := "move_player"
	if moved {
		name += "_pos"
	}
	if turned {
		name += "_rot"
	}
	if !moved && !turned {
		name += "_status_only"
	}
	c.Send(name, func(w *wire.Writer) {
		if moved {
			w.Vec3(c.Pos)
		}
		if turned {
			c.writeRotation(w)
		}
		w.Byte(flags)
	})
}

func (c *Client) writeRotation(w *wire.Writer) {
	w.Float32(c.Rotation.Yaw)
	w.Float32(c.Rotation.Pitch)
}
