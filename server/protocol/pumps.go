package protocol

import (
	"fmt"
	"runtime/debug"
	"time"

	"golang.org/x/time/rate"
)

// Limits on what a client sends during play. A real one sends under 100 packets
// a second, and the burst covers all that it can have saved up in a stall that
// it survives.
const (
	packetsPerSecond = 500
	packetBurst      = 4000
	// Bytes over this rate are only delayed.
	provenBytesPerSecond   = 512 << 10
	unprovenBytesPerSecond = 16 << 10

	inboxSize = 256
)

// StartPlay enters the play state, in which messages arrive through Inbox.
func (c *Conn) StartPlay() {
	c.state, c.sending = Play, Play
	_ = c.socket.SetDeadline(time.Time{}) // From here on, the keep-alive notices a dead client.
	c.inbox = make(chan Message, inboxSize)
	c.direct.open(c.socket)
	c.out.playing = true
	c.reading.Go(func() {
		defer c.Recover()
		c.End(c.readLoop())
	})
}

// Inbox delivers the client's messages in order. While it is full, the socket is not read.
func (c *Conn) Inbox() <-chan Message { return c.inbox }

// Recover makes a panic end this connection alone. It must be deferred.
func (c *Conn) Recover() {
	if failure := recover(); failure != nil {
		c.End(fmt.Errorf("panic: %v\n%s", failure, debug.Stack()))
	}
}

func (c *Conn) readLoop() error {
	packets := rate.NewLimiter(packetsPerSecond, packetBurst)
	provenBytes := rate.NewLimiter(provenBytesPerSecond, maxProvenBytes)
	unprovenBytes := rate.NewLimiter(unprovenBytesPerSecond, 2*maxUnprovenBytes)
	for {
		message, size, err := c.read()
		if err != nil {
			return err
		}
		now := time.Now()
		if !packets.AllowN(now, 1) {
			return Faultf("more than %d packets a second", packetsPerSecond)
		}
		bytes := unprovenBytes
		if c.proven.Load() {
			bytes = provenBytes
		}
		if !bytes.AllowN(now, size) { // Which costs less than a wait of no length.
			if err := bytes.WaitN(c.ctx, size); err != nil {
				return err
			}
		}
		// The tick looks up each of the thousands of names that one of these can list, so they keep the slow rate.
		if _, names := message.(PluginMessage); names && bytes == provenBytes {
			if err := unprovenBytes.WaitN(c.ctx, min(size, maxUnprovenBytes)); err != nil {
				return err
			}
		}
		if err := c.deliver(message); err != nil {
			return err
		}
	}
}

func (c *Conn) deliver(message Message) error {
	if _, ends := message.(TickEnd); ends && !c.proven.Load() {
		return c.Err() // They would fill the inbox while the gate waits for something else.
	}
	switch m := message.(type) {
	case nil:
	case Messages:
		for _, part := range m {
			if err := c.deliver(part); err != nil {
				return err
			}
		}
	case keepAlivePacket:
		return c.alive.answered(m.id, time.Now())
	case Ping:
		c.Send(m)
		c.Flush()
	default:
		select {
		case c.inbox <- message:
		case <-c.ctx.Done():
		}
	}
	return c.Err()
}
