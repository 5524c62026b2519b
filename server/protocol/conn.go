package protocol

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"bastion/server/protocol/cfb8"
	"bastion/server/protocol/wire"
	"bastion/world/text"
)

// The largest packet that a client may send, by how far it has come.
const (
	maxOpeningBytes  = 1024      // handshake, status and login
	maxUnprovenBytes = 34 << 10  // a plugin message of the game's full size
	maxProvenBytes   = 1<<21 - 1 // a shulker box of full books, from the creative inventory
)

// linger is how long a closing connection has to take its last packets.
const linger = 2 * time.Second

// Conn is one client's connection.
//
// Until StartPlay, one goroutine owns it and reads and writes in turn. After
// that the connection does its own reading and writing, and no method but Close waits.
type Conn struct {
	socket  net.Conn
	address netip.Addr
	version *Version
	ctx     context.Context //nolint:containedctx // it is the connection's own lifetime
	end     context.CancelCauseFunc

	// A client moves on as soon as it is told to, so what it reads can be a state ahead of what it sends.
	state, sending State
	threshold      int

	// forwarding and alias are for a client behind a proxy.
	forwarding bool
	alias      *alias

	language      atomic.Pointer[string]
	chooseWording func(code string) *text.Language

	buffered *bufio.Reader
	source   source
	frame    []byte
	fields   wire.Reader // here, as a local would be allocated for each packet
	clicks   clickJoiner
	proven   atomic.Bool
	inbox    chan Message

	out       outbox
	encrypter *cfb8.Encrypter
	direct    direct
	alive     keepAlive
	writing   sync.WaitGroup
	reading   sync.WaitGroup
}

// NewConn wraps an accepted socket. The connection ends when ctx does, and the caller must Close it.
func NewConn(ctx context.Context, socket net.Conn, version *Version) *Conn {
	c := &Conn{socket: socket, version: version, threshold: NoCompression, address: RemoteAddress(socket)}
	c.ctx, c.end = context.WithCancelCause(ctx)
	c.source.socket = socket
	c.buffered = bufio.NewReaderSize(&c.source, 512)
	c.out.encoder.version = version
	return c
}

// RemoteAddress returns a socket's peer, with IPv4 always in its short form.
func RemoteAddress(socket net.Conn) netip.Addr {
	peer, _ := socket.RemoteAddr().(*net.TCPAddr)
	return peer.AddrPort().Addr().Unmap().WithZone("")
}

// Address returns where the client connects from: behind a proxy, the address that it forwarded.
func (c *Conn) Address() netip.Addr { return c.address }

// Version returns the client's protocol version.
func (c *Conn) Version() *Version { return c.version }

// Context ends when the connection does.
func (c *Conn) Context() context.Context { return c.ctx }

// End ends the connection, unless it has ended already. Any goroutine may call it.
func (c *Conn) End(cause error) { c.end(cause) }

// Err returns why the connection ended, or nil.
func (c *Conn) Err() error { return context.Cause(c.ctx) }

// Enter moves on to a state before play, which the client has the given time to finish.
func (c *Conn) Enter(state State, allowed time.Duration) {
	c.state, c.sending = state, state
	_ = c.socket.SetDeadline(time.Now().Add(allowed)) // A closed socket fails its next read anyway.
}

// Compress tells the client to compress packets of at least threshold bytes, and does so itself.
func (c *Conn) Compress(threshold int) {
	if threshold != NoCompression {
		c.Send(loginCompression{threshold})
		c.threshold = threshold
	}
}

// Encrypted reports whether the cipher is on.
func (c *Conn) Encrypted() bool { return c.encrypter != nil }

// Encrypt switches on the cipher in both directions.
func (c *Conn) Encrypt(secret [16]byte) {
	c.encrypter, c.source.decrypter = cfb8.NewEncrypter(secret), cfb8.NewDecrypter(secret)
	early, _ := c.buffered.Peek(c.buffered.Buffered()) // It cannot fail, and returns the buffer itself.
	c.source.decrypter.Decrypt(early)
}

// Trust raises the limits on what the client sends to those of a player.
func (c *Conn) Trust() { c.proven.Store(true) }

// Receive writes what was sent, then waits for the next packet before play.
// The message is nil for a packet that the server has no use for.
func (c *Conn) Receive() (Message, error) {
	stop := context.AfterFunc(c.ctx, c.interrupt)
	defer stop()
	message, err := Message(nil), c.write()
	if err == nil {
		message, _, err = c.read()
	}
	if err != nil {
		c.End(err)
	}
	return message, c.Err()
}

// interrupt wakes whoever waits on the socket, but leaves time for a farewell.
func (c *Conn) interrupt() {
	_ = c.socket.SetReadDeadline(time.Now())
	_ = c.socket.SetWriteDeadline(time.Now().Add(linger))
}

func (c *Conn) packetLimit() int {
	switch {
	case c.state < Configuration && !c.forwarding:
		return maxOpeningBytes
	case c.proven.Load():
		return maxProvenBytes
	default:
		return maxUnprovenBytes
	}
}

// read returns the next message, and how many bytes it took to handle.
func (c *Conn) read() (Message, int, error) {
	// The limit may rise while the reader waits, so it is taken once a frame begins.
	_, err := c.buffered.Peek(1)
	limit := c.packetLimit()
	var packet []byte
	if err == nil {
		packet, err = readFrame(c.buffered, c.frame, limit)
	}
	if err != nil {
		return nil, 0, ioCause(err, "during "+c.state.String())
	}
	if cap(packet) <= readStep {
		c.frame = packet
	}
	size := len(packet)
	if c.threshold != NoCompression {
		if packet, err = c.version.compressor.unwrap(packet, limit); err != nil {
			return nil, 0, err
		}
	}
	c.fields = *wire.NewReader(packet)
	message, err := c.version.decodeFrom(&c.fields, c.state, c.forwarding)
	c.fields = wire.Reader{} // It must not keep a large packet alive.
	if settings, ok := message.(Settings); ok {
		c.SetLanguage(settings.Language)
	}
	return c.clicks.join(message), max(size, len(packet)), err
}

// Close tells the client why the connection ended, if that is news to it, and
// frees the connection. Nothing may be sent during or after the call.
func (c *Conn) Close() {
	c.End(ErrHungUp)
	c.interrupt()
	c.stopWriting()
	c.reading.Wait()
	defer c.socket.Close()

	if cause := c.Err(); c.state >= Login && !errors.Is(cause, ErrHungUp) {
		c.queue(disconnect{c.sending, farewell(cause)})
	}
	if c.Backlog() == 0 || c.write() != nil {
		return
	}
	// Closing with input unread resets the connection, which can overtake the farewell.
	if half, ok := c.socket.(interface{ CloseWrite() error }); ok && half.CloseWrite() == nil {
		_ = c.socket.SetReadDeadline(time.Now().Add(linger))
		_, _ = io.CopyN(io.Discard, c.socket, maxProvenBytes)
	}
}
