package load

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"time"

	"github.com/google/uuid"

	"bastion/server/protocol/gamedata"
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

// Target is a server on this machine.
type Target struct {
	address netip.AddrPort
	tables  *gamedata.Version
}

// NewTarget refuses any address but a loopback one.
func NewTarget(address netip.AddrPort) (*Target, error) {
	if !address.Addr().IsLoopback() {
		return nil, fmt.Errorf("%s is not a loopback address", address)
	}
	return &Target{address, gamedata.World()}, nil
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
	// idle is called, perhaps more than once, when a bot has nothing left to try and only holds its connection.
	idle func()
}

// errDone is a client's own decision to hang up.
var errDone = errors.New("done")

func (t *Target) run(ctx context.Context, c *client) error {
	ctx, cancel := context.WithTimeout(ctx, lifetime)
	defer cancel()
	dialer := net.Dialer{LocalAddr: net.TCPAddrFromAddrPort(netip.AddrPortFrom(c.From, 0))}
	socket, err := dialer.DialContext(ctx, "tcp", t.address.String())
	if err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { _ = socket.Close() })
	c.conn, c.stage = newConn(socket, t.tables), Connected

	switch c.kind {
	case Silent:
		c.idle()
	case HelloAndLeave:
		c.greet(t.address)
		return c.err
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

func (c *client) greet(server netip.AddrPort) {
	const login = 2
	c.send("intention", func(w *wire.Writer) {
		w.VarInt(c.tables.Protocol)
		w.String(server.Addr().String())
		w.Int16(int16(server.Port()))
		w.VarInt(login)
	})
	c.state = "login"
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
		return fmt.Errorf("disconnected: %q", body.Rest())
	case "hello":
		c.stage = Encrypted
		return c.encrypt(body)
	case "login_compression":
		c.compressed = true
	case "login_finished":
		c.send("login_acknowledged", nil)
		c.state = "configuration"
	case "select_known_packs", "keep_alive":
		c.send(name, echo)
	case "ping":
		c.send("pong", echo)
	case "finish_configuration":
		c.send(name, nil)
		c.state = "play"
	default:
		return c.play(name, body)
	}
	return nil
}
