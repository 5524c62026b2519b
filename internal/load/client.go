package load

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"strings"
	"time"

	"github.com/google/uuid"

	"bastion/server/protocol/wire"
)

// lifetime ends any connection that the server has not.
const lifetime = 90 * time.Second

// Stage is how far a client got.
type Stage int

// The stages, in order.
const (
	Unconnected Stage = iota
	Connected
	Encrypted
	InGate
	AskedCaptcha
	AskedPassword
	InWorld
)

func (s Stage) String() string {
	return [...]string{"unconnected", "connected", "encrypted", "in the gate", "asked the CAPTCHA", "asked a password", "in the world"}[s]
}

// Player is a client that knows its password, and registers it if need be. It cannot read a CAPTCHA.
type Player struct {
	Name, Password string
	From           netip.Addr
}

// Join goes as far as the first chunk of the world, or a CAPTCHA, and hangs up. The error says what else ended it.
func (t *Target) Join(ctx context.Context, p Player) (Stage, error) {
	c := &client{Player: p, kind: person, id: offlineID(p.Name)}
	err := t.run(ctx, c)
	return c.stage, err
}

// client is one connection, of a player or a bot.
type client struct {
	Player
	*conn
	kind  Kind
	id    uuid.UUID
	stage Stage
	// entity and level are what the server last said of the client's own player.
	entity int32
	level  string
	// idle is called, perhaps more than once, when a bot has nothing left to try and only holds its connection.
	idle func()
}

// errDone is a client's own decision to hang up.
var errDone = errors.New("done")

func (t *Target) run(ctx context.Context, c *client) error {
	ctx, cancel := context.WithTimeout(ctx, lifetime)
	defer cancel()
	err := t.connect(ctx, c)
	if err != nil {
		return err
	}

	switch c.kind {
	case Silent:
		c.idle()
	case HelloAndLeave:
		c.greet(t.address)
		return c.flush()
	default:
		c.greet(t.address)
	}
	for err == nil {
		err = c.answer()
	}
	if errors.Is(err, errDone) {
		return nil
	}
	return err
}

// connect opens a client's connection, which ends with the context.
func (t *Target) connect(ctx context.Context, c *client) error {
	socket, err := t.dial(ctx, c.From)
	if err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	c.conn, c.stage = newConn(socket, t), Connected
	return nil
}

// What a handshake asks for.
const (
	intendStatus = 1
	intendLogin  = 2
)

func (c *conn) handshake(server netip.AddrPort, intent int32) {
	c.send("intention", func(w *wire.Writer) {
		w.VarInt(c.tables.Protocol)
		w.String(server.Addr().String())
		w.Int16(int16(server.Port()))
		w.VarInt(intent)
	})
}

func (c *client) greet(server netip.AddrPort) {
	c.handshake(server, intendLogin)
	c.enter("login")
	c.send("hello", func(w *wire.Writer) {
		w.String(c.Name)
		w.UUID(c.id)
	})
}

// answer deals with the server's next packet.
func (c *client) answer() error {
	name, body, err := c.receive()
	if err != nil {
		return err
	}
	echo := func(w *wire.Writer) { w.Raw(body.Rest()) }
	switch name {
	case "login_disconnect", "disconnect":
		return kicked(body.Rest())
	case "hello":
		c.stage = Encrypted
		return c.encrypt(body)
	case "login_compression":
		c.compressed = true
	case "login_finished":
		c.send("login_acknowledged", nil)
		c.enter("configuration")
		c.send("client_information", writeSettings)
	case "select_known_packs", "keep_alive":
		c.send(name, echo)
	case "ping":
		c.send("pong", echo)
	case "finish_configuration":
		c.send(name, nil)
		c.enter("play")
	default:
		return c.play(name, body)
	}
	return nil
}

// writeSettings asks for as many chunks as the server gives.
func writeSettings(w *wire.Writer) {
	const viewDistance, allSkinParts, rightHand = 32, 0x7f, 1
	w.String("en_us")
	w.Raw([]byte{viewDistance, 0, 1, allSkinParts, rightHand, 0, 1, 0})
}

// errKicked marks the end of a connection for which the server gave a reason.
var errKicked = errors.New("disconnected")

// kicked keeps the readable part of a reason, which is JSON or NBT.
func kicked(reason []byte) error {
	const longest = 300
	words := strings.FieldsFunc(string(reason[:min(len(reason), longest)]), func(r rune) bool { return r <= ' ' || r > '~' })
	return fmt.Errorf("%w: %s", errKicked, strings.Join(words, " "))
}
