package load

import (
	"bytes"
	"strings"

	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

// gateFloor is the height of the gate's floor. A bot reads no chunks, so it has to know.
const gateFloor = 64

// play deals with a packet of the gate or the world.
func (c *client) play(name string, body *wire.Reader) error {
	switch name {
	case "login":
		c.entity = body.Int32()
		skipToLevel(body)
		c.enterLevel(body)
	case "respawn":
		c.enterLevel(body)
	case "player_position":
		id, pos := body.VarInt(), geom.Vec3{body.Float64(), body.Float64(), body.Float64()}
		c.send("accept_teleportation", func(w *wire.Writer) { w.VarInt(id) })
		if c.stage == InGate {
			c.fall(pos)
		}
	case "level_chunk_with_light":
		if c.stage == InWorld {
			return errDone
		}
	case "map_item_data":
		c.stage = max(c.stage, AskedCaptcha)
		return c.answerCaptcha()
	case "system_chat":
		c.answerPrompt(body.Rest())
	}
	return body.Err()
}

func skipToLevel(login *wire.Reader) {
	login.Bool() // Hardcore.
	for range login.Count(64) {
		login.String(wire.MaxString)
	}
	for range 3 { // The most players, and two distances.
		login.VarInt()
	}
	login.Bytes(3)
}

func (c *client) enterLevel(body *wire.Reader) {
	c.level, c.stage = readLevel(body), max(c.stage, InGate)
	if !strings.HasPrefix(c.level, "bastion:") {
		c.stage = InWorld
	}
}

func readLevel(body *wire.Reader) (name string) {
	body.VarInt() // The kind of dimension.
	return body.String(wire.MaxString)
}

// fall sends all the ticks of a true fall at once.
func (c *client) fall(pos geom.Vec3) {
	for speed, landed := 0.0, pos[1] <= gateFloor; !landed; speed = (speed - 0.08) * float64(float32(0.98)) {
		pos[1] = max(pos[1]+speed, gateFloor)
		landed = pos[1] == gateFloor
		c.send("move_player_pos", func(w *wire.Writer) {
			w.Vec3(pos)
			w.Bool(landed)
		})
	}
}

func (c *client) answerCaptcha() error {
	switch c.kind {
	case person:
		return errDone
	case Sitter:
		c.idle()
	default:
		c.register()
		c.chat(randomLetters(5))
	}
	return nil
}

// answerPrompt answers the first request for a password.
func (c *client) answerPrompt(text []byte) {
	asksLogin := bytes.Contains(text, []byte("/login"))
	switch {
	case c.stage == AskedPassword && c.kind != person:
		c.idle() // This is the answer to its try.
	case c.stage >= AskedPassword, !asksLogin && !bytes.Contains(text, []byte("/register")):
	case asksLogin && c.kind == person:
		c.stage = AskedPassword
		c.command("login " + c.Password)
	default:
		c.stage = AskedPassword
		c.register()
	}
}

func (c *client) register() { c.command("register " + c.Password + " " + c.Password) }

func (c *client) command(line string) {
	c.send("chat_command", func(w *wire.Writer) { w.String(line) })
}

func (c *client) chat(line string) {
	const unsigned = 8 + 8 + 1 + 1 + 3 + 1 // Time, salt, no signature, and no message seen.
	c.send("chat", func(w *wire.Writer) {
		w.String(line)
		w.Raw(make([]byte, unsigned))
	})
}
