package protocol

import (
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

// GameEvent is a change of the weather, or of a game rule that a client acts on.
type GameEvent struct {
	Kind  GameEventKind
	Value float32
}

// GameEventKind is the game's number for a GameEvent.
type GameEventKind byte

// The kinds of GameEvent. RainStarts and RainStops also reset the client's RainLevel.
const (
	NoRespawnBlock   GameEventKind = 0
	RainStarts       GameEventKind = 1
	RainStops        GameEventKind = 2
	RainLevel        GameEventKind = 7
	ThunderLevel     GameEventKind = 8
	ImmediateRespawn GameEventKind = 11
)

func (GameEvent) name() string { return "game_event" }

func (p GameEvent) encode(e *encoder) {
	e.Byte(byte(p.Kind))
	e.Float32(p.Value)
}

// LeaveBed is the button that a sleeper sees.
type LeaveBed struct{}

// GameRulesRequest comes from the game rule screen, which waits for GameRules.
type GameRulesRequest struct{}

// GameRules is the values for the game rule screen. From a client it is those that were changed there.
type GameRules []GameRule

// GameRule is a rule's namespaced name, and its value as it is typed.
type GameRule struct{ Name, Value string }

func (GameRules) name() string { return "game_rule_values" }

func (GameRules) adapt(v *Version) ([]Packet, bool) { return nil, !v.since(gamedata.V26_1) }

func (p GameRules) encode(e *encoder) {
	e.Count(len(p))
	for _, rule := range p {
		e.String(rule.Name)
		e.String(rule.Value)
	}
}

func decodeGameRules(r *wire.Reader) Message {
	const maxRules, maxLength = 128, 128
	changes := make(GameRules, r.Count(maxRules))
	for i := range changes {
		changes[i] = GameRule{Name: r.String(maxLength), Value: r.String(maxLength)}
	}
	return changes
}
