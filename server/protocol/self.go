package protocol

import (
	"bastion/entity/player"
	"bastion/server/protocol/wire"
)

// GameMode is a player's game mode.
type GameMode = player.GameMode

// ChangeGameMode sets the player's game mode. From a client it is a request.
type ChangeGameMode struct{ Mode GameMode }

func (ChangeGameMode) name() string { return "game_event" }

func (p ChangeGameMode) encode(e *encoder) {
	e.Byte(3)
	e.Float32(float32(p.Mode))
}

func decodeChangeGameMode(r *wire.Reader) Message { return ChangeGameMode{GameMode(r.Enum(4))} }

const abilityFlying = 2

// Abilities says what the player may do.
type Abilities struct {
	Invulnerable, Flying, MayFly, InstantBuild bool
	// Frozen sets the speed of flight to nothing.
	Frozen bool
}

func (Abilities) name() string { return "player_abilities" }

func (p Abilities) encode(e *encoder) {
	const flySpeed, walkSpeed = 0.05, 0.1
	e.Byte(flags(p.Invulnerable, p.Flying, p.MayFly, p.InstantBuild))
	if p.Frozen {
		e.Float32(0)
	} else {
		e.Float32(flySpeed)
	}
	e.Float32(walkSpeed)
}

// FullHealth fills the health and hunger bars.
type FullHealth struct{}

func (FullHealth) name() string { return "set_health" }

func (FullHealth) encode(e *encoder) { Health{Health: 20, Food: 20, Saturation: 5}.encode(e) }

// OperatorLevel is 0 to 4, and decides which of its own shortcuts the client offers.
type OperatorLevel struct {
	EntityID int32
	Level    byte
}

func (OperatorLevel) name() string { return "entity_event" }

func (p OperatorLevel) encode(e *encoder) {
	e.Int32(p.EntityID)
	e.Byte(24 + p.Level)
}

// NoRecipes tells the client that furnaces and stonecutters accept nothing.
type NoRecipes struct{}

func (NoRecipes) name() string { return "update_recipes" }

func (NoRecipes) encode(e *encoder) {
	e.Count(0)
	e.Count(0)
}

// StatisticsRequest comes from the statistics screen, which waits for an answer.
type StatisticsRequest struct{}

// clientCommandDecoder reads a client_command of a version that has so many actions.
func clientCommandDecoder(actions int) decoder {
	return func(r *wire.Reader) Message {
		switch r.Enum(actions) {
		case 0:
			return RespawnRequest{}
		case 1:
			return StatisticsRequest{}
		}
		return GameRulesRequest{}
	}
}

// NoStatistics answers a StatisticsRequest.
type NoStatistics struct{}

func (NoStatistics) name() string      { return "award_stats" }
func (NoStatistics) encode(e *encoder) { e.Count(0) }
