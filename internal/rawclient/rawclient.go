// Package rawclient is the client's end of a connection in Go tests. It knows
// frames and packet names, and leaves the fields to the test.
package rawclient

import (
	"bufio"
	"encoding/binary"
	"io"
	"net"
	"slices"
	"testing"
	"time"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

// patience only turns a test that would hang into one that fails.
const patience = 30 * time.Second

// Client speaks without compression or encryption.
type Client struct {
	net.Conn
	// State is the protocol state, which the test moves on.
	State  string
	t      testing.TB
	tables *gamedata.Version
	reader *bufio.Reader
}

// Packet is a packet from the server, with a reader of its body.
type Packet struct {
	Name string
	*wire.Reader
}

// Pair returns both ends of a loopback connection.
func Pair(t testing.TB) (*Client, net.Conn) {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)
	defer func() { check(t, listener.Close()) }()
	c := Dial(t, listener.Addr().String())
	server, err := listener.Accept()
	check(t, err)
	t.Cleanup(func() { _ = server.Close() })
	return c, server
}

// Dial connects to a server that the test started.
func Dial(t testing.TB, address string) *Client {
	t.Helper()
	socket, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
	check(t, err)
	t.Cleanup(func() { _ = socket.Close() })
	return &Client{Conn: socket, State: "handshake", t: t, tables: gamedata.World(), reader: bufio.NewReader(socket)}
}

// Speak makes the client name packets as another version than the world's does.
func (c *Client) Speak(tables *gamedata.Version) { c.tables = tables }

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Send writes a packet whose fields, if it has any, come from body.
func (c *Client) Send(name string, body func(*wire.Writer)) {
	c.t.Helper()
	id := slices.Index(c.tables.Packets(c.State, "serverbound"), name)
	if id < 0 {
		c.t.Fatalf("there is no packet %s during %s", name, c.State)
	}
	var packet wire.Writer
	packet.Count(id)
	if body != nil {
		body(&packet)
	}
	c.SendBytes(packet.Bytes())
}

// SendBytes writes a packet's id and body in a frame.
func (c *Client) SendBytes(packet []byte) {
	c.t.Helper()
	var frame wire.Writer
	frame.ByteArray(packet)
	_, err := c.Write(frame.Bytes())
	check(c.t, err)
}

// Next returns the next packet.
func (c *Client) Next() Packet {
	c.t.Helper()
	check(c.t, c.SetReadDeadline(time.Now().Add(patience)))
	size, err := binary.ReadUvarint(c.reader)
	check(c.t, err)
	packet := make([]byte, size)
	_, err = io.ReadFull(c.reader, packet)
	check(c.t, err)
	r := wire.NewReader(packet)
	return Packet{c.tables.Packets(c.State, "clientbound")[r.VarInt()], r}
}

// Until returns the next packet with that name, and passes over others.
func (c *Client) Until(name string) Packet {
	c.t.Helper()
	for {
		if p := c.Next(); p.Name == name {
			return p
		}
	}
}
