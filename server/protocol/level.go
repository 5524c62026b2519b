package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/item"
)

// Level is a dimension as the client sees it.
type Level struct {
	// Name tells levels apart: a client keeps its chunks and entities only while it stays the same.
	Name string
	// Type is one of the game's dimensions, whose height and sky the level has.
	Type string
	// SeedHash only blends the borders of biomes.
	SeedHash int64
	Flat     bool
	GameMode GameMode
	// LastDeath, if set, is where a recovery compass points.
	LastDeath *geom.Location
}

func (l Level) encode(e *encoder) {
	const flatSeaLevel, seaLevel = -63, 63
	e.id("dimension_type", l.Type)
	e.String(l.Name)
	e.Int64(l.SeedHash)
	e.Byte(byte(l.GameMode))
	if e.since(gamedata.V26_3) { // No previous mode.
		e.VarInt(0)
	} else {
		e.Byte(0xff)
	}
	e.Bool(false) // Not the debug world.
	e.Bool(l.Flat)
	if e.Bool(l.LastDeath != nil); l.LastDeath != nil {
		e.String(l.LastDeath.Dimension)
		e.Pos(l.LastDeath.Pos.Block())
	}
	e.VarInt(0) // Portal cooldown.
	if l.Flat {
		e.VarInt(flatSeaLevel)
	} else {
		e.VarInt(seaLevel)
	}
}

// Join is the first packet of play.
type Join struct {
	EntityID                                     int32
	LevelNames                                   []string
	MaxPlayers, ViewDistance, SimulationDistance int
	Level                                        Level
	// Encrypted has the tab list show faces. Before 26.2 a client goes by its connection.
	Encrypted bool
}

func (Join) name() string { return "login" }

func (p Join) encode(e *encoder) {
	e.Int32(p.EntityID)
	e.Bool(false) // Not hardcore.
	e.Count(len(p.LevelNames))
	for _, name := range p.LevelNames {
		e.String(name)
	}
	e.Count(p.MaxPlayers)
	e.Count(p.ViewDistance)
	e.Count(p.SimulationDistance)
	e.Bool(false) // The full debug screen.
	e.Bool(true)  // A respawn screen.
	e.Bool(false) // Crafting needs no recipe to be unlocked.
	p.Level.encode(e)
	if e.since(gamedata.V26_2) {
		e.Bool(p.Encrypted)
	}
	e.Bool(false) // Chat need not be signed.
}

// Respawn gives the client a new player, with nothing kept, in a level.
type Respawn struct{ Level Level }

func (Respawn) name() string { return "respawn" }

func (p Respawn) encode(e *encoder) {
	p.Level.encode(e)
	e.Byte(0)
}

// AwaitChunks lets the loading screen close once the player's chunk is there.
type AwaitChunks struct{}

func (AwaitChunks) name() string { return "game_event" }

func (AwaitChunks) encode(e *encoder) {
	e.Byte(13)
	e.Float32(0)
}

// Difficulty is "peaceful", "easy", "normal" or "hard".
type Difficulty string

func (Difficulty) name() string { return "change_difficulty" }

func (p Difficulty) encode(e *encoder) {
	id, ok := map[Difficulty]int32{"peaceful": 0, "easy": 1, "normal": 2, "hard": 3}[p]
	if !ok {
		e.Failf("the difficulty %q does not exist", string(p))
	}
	e.VarInt(id)
	e.Bool(true) // Locked: it is a setting of the server.
}

// Time sets the world's age and its clocks.
type Time struct {
	Age    int64
	Clocks []Clock
}

// Clock is a time of day, which advances by Rate on each tick.
type Clock struct {
	Name  string
	Ticks int64
	Rate  float32
}

func (Time) name() string { return "set_time" }

func (p Time) encode(e *encoder) {
	e.Int64(p.Age)
	if !e.since(gamedata.V26_1) {
		day := p.overworld()
		e.Int64(day.Ticks)
		e.Bool(day.Rate != 0) // At any other rate than 1, each Time corrects the client.
		return
	}
	e.Count(len(p.Clocks))
	for _, clock := range p.Clocks {
		e.id("world_clock", clock.Name)
		e.VarLong(clock.Ticks)
		e.Float32(0) // The part of a tick that has passed.
		e.Float32(clock.Rate)
	}
}

// overworld returns the clock that every dimension went by before 26.1.
func (p Time) overworld() Clock {
	for _, clock := range p.Clocks {
		if item.FullName(clock.Name) == "minecraft:overworld" {
			return clock
		}
	}
	return Clock{}
}

// WorldSpawn is where compasses point.
type WorldSpawn geom.Location

func (WorldSpawn) name() string { return "set_default_spawn_position" }

func (p WorldSpawn) encode(e *encoder) {
	e.String(p.Dimension)
	e.Pos(p.Pos.Block())
	e.rotation(p.Rotation)
}

// ViewDistance is how many chunks away the server sends the world.
type ViewDistance int

func (ViewDistance) name() string        { return "set_chunk_cache_radius" }
func (p ViewDistance) encode(e *encoder) { e.Count(int(p)) }

// SimulationDistance is how many chunks away the client moves entities.
type SimulationDistance int

func (SimulationDistance) name() string        { return "set_simulation_distance" }
func (p SimulationDistance) encode(e *encoder) { e.Count(int(p)) }
