package protocol

import (
	"encoding/json"

	"github.com/google/uuid"

	"bastion/server/protocol/wire"
	"bastion/world/text"
)

// Intention is a client's first packet.
type Intention struct {
	protocol int32
	// Host is the name that the player typed, and what BungeeCord adds to it.
	Host string
	// Next is Status or Login.
	Next State
}

func handshakeDecoders() map[string]decoder {
	return map[string]decoder{"intention": intentionDecoder(255)}
}

func intentionDecoder(maxHost int) decoder {
	return func(r *wire.Reader) Message {
		m := Intention{protocol: r.VarInt(), Host: r.String(maxHost), Next: Login}
		r.Int16() // The port.
		switch intent := r.VarInt(); intent {
		case 1:
			m.Next = Status
		case 2, 3: // A transferred player logs in like any other.
		default:
			r.Failf("the intent %d does not exist", intent)
		}
		return m
	}
}

// StatusRequest asks for the server's entry in the list.
type StatusRequest struct{}

// Ping measures the round trip. It is sent back as it came.
type Ping struct{ Payload int64 }

func (Ping) name() string        { return "pong_response" }
func (p Ping) encode(e *encoder) { e.Int64(p.Payload) }

func decodePing(r *wire.Reader) Message { return Ping{r.Int64()} }

func statusDecoders() map[string]decoder {
	return map[string]decoder{
		"status_request": func(*wire.Reader) Message { return StatusRequest{} },
		"ping_request":   decodePing,
	}
}

// StatusResponse is the server's entry in the list.
type StatusResponse struct {
	MOTD        text.Component
	Online, Max int
	Sample      []ListedPlayer
	// Favicon is a data URL, or empty.
	Favicon string
	// Accepted and the handshake of the Asker decide which version is shown.
	Accepted Accepted
	Asker    Intention
}

// ListedPlayer is one of the names that the server list shows.
type ListedPlayer struct {
	Name string    `json:"name"`
	UUID uuid.UUID `json:"id"`
}

func (StatusResponse) name() string { return "status_response" }

func (p StatusResponse) encode(e *encoder) {
	players := map[string]any{"online": p.Online, "max": p.Max}
	if len(p.Sample) > 0 {
		players["sample"] = p.Sample
	}
	name, protocol := p.Accepted.listed(p.Asker.protocol)
	status := map[string]any{
		"version":            map[string]any{"name": name, "protocol": protocol},
		"players":            players,
		"description":        p.MOTD,
		"enforcesSecureChat": false,
	}
	if p.Favicon != "" {
		status["favicon"] = p.Favicon
	}
	e.json(status)
}

func (e *encoder) json(value any) {
	data, err := json.Marshal(value)
	if err != nil {
		e.Failf("%w", err)
	}
	e.String(string(data))
}
