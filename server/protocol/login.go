package protocol

import (
	"bytes"

	"github.com/google/uuid"

	"bastion/entity/player"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/text"
)

// Hello is who the client claims to be.
type Hello struct {
	Name string
	UUID uuid.UUID
}

// EncryptionResponse holds two values that are encrypted with the server's key.
type EncryptionResponse struct{ Secret, Challenge []byte }

// LoginAcknowledged says that the client has moved on to configuration.
type LoginAcknowledged struct{}

func loginDecoders() map[string]decoder {
	const maxEncrypted = 256
	return map[string]decoder{
		"hello": func(r *wire.Reader) Message { return Hello{r.String(16), r.UUID()} },
		"key": func(r *wire.Reader) Message {
			return EncryptionResponse{bytes.Clone(r.ByteArray(maxEncrypted)), bytes.Clone(r.ByteArray(maxEncrypted))}
		},
		"login_acknowledged": func(*wire.Reader) Message { return LoginAcknowledged{} },
	}
}

// EncryptionRequest asks the client to choose a key for the connection.
type EncryptionRequest struct {
	PublicKey, Challenge []byte
	// Authenticate makes the client tell Mojang of the key first. One without a paid account hangs up.
	Authenticate bool
}

func (EncryptionRequest) name() string { return "hello" }

func (p EncryptionRequest) encode(e *encoder) {
	e.String("") // The server's id.
	e.ByteArray(p.PublicKey)
	e.ByteArray(p.Challenge)
	e.Bool(p.Authenticate)
}

type loginCompression struct{ threshold int }

func (loginCompression) name() string        { return "login_compression" }
func (p loginCompression) encode(e *encoder) { e.Count(p.threshold) }

// LoginFinished tells the client who it is.
type LoginFinished struct {
	player.Profile
	// Session is the same for all who join one run of a server.
	Session uuid.UUID
}

func (LoginFinished) name() string { return "login_finished" }

func (p LoginFinished) encode(e *encoder) {
	e.UUID(p.UUID)
	e.nameAndProperties(p.Profile)
	if e.since(gamedata.V26_2) {
		e.UUID(p.Session)
	}
}

func (e *encoder) nameAndProperties(p player.Profile) {
	e.String(p.Name)
	e.Count(len(p.Properties))
	for _, property := range p.Properties {
		e.String(property.Name)
		e.String(property.Value)
		if e.Bool(property.Signature != ""); property.Signature != "" {
			e.String(property.Signature)
		}
	}
}

type disconnect struct {
	state  State
	reason text.Component
}

func (p disconnect) name() string {
	if p.state == Login {
		return "login_disconnect"
	}
	return "disconnect"
}

func (p disconnect) encode(e *encoder) {
	if p.state == Login {
		e.json(p.reason)
	} else {
		e.Text(p.reason)
	}
}
