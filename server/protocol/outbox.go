package protocol

import (
	"sync"
	"sync/atomic"
)

const (
	// maxBacklog is how far a client may fall behind before it is dropped.
	maxBacklog = 8 << 20
	// deferredWeight is what a packet counts for until it has been encoded: a large chunk.
	deferredWeight = 16 << 10
	// keptBuffer is the most memory that an idle connection holds on to, for each buffer.
	keptBuffer = 32 << 10
)

// outbox holds what waits to be written.
type outbox struct {
	mu      sync.Mutex
	encoder encoder
	waiting batch

	spare   batch // belongs to whoever writes
	broken  error // likewise; set once the stream has a gap
	backlog atomic.Int64
	sent    atomic.Int64
	wake    chan struct{}
}

// batch is a run of frames, with the places where deferred packets go.
type batch struct {
	frames   []byte
	deferred []placed
}

type placed struct {
	offset int
	packet *Shared
}

// Send queues a packet. A failure ends the connection.
func (c *Conn) Send(p Packet) {
	if c.alias != nil {
		p = c.alias.apply(p)
	}
	if c.ctx.Err() == nil {
		c.queue(p)
	}
}

func (c *Conn) queue(p Packet) {
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	c.queueLocked(p)
}

func (c *Conn) queueLocked(p Packet) {
	waiting, e := &c.out.waiting, &c.out.encoder
	before := len(waiting.frames)
	var err error
	waiting.frames, err = e.appendFrames(waiting.frames, c.sending, p, c.threshold)
	switch p.(type) {
	case LoginFinished, FinishConfiguration:
		c.sending++
	}
	if e.Len() > keptBuffer {
		*e = encoder{version: c.version}
	}
	c.queued(len(waiting.frames)-before, err)
}

// SendShared is Send for a packet that other clients get too.
func (c *Conn) SendShared(p *Shared) {
	if c.alias != nil && p.tab {
		c.Send(p.packet)
		return
	}
	if c.ctx.Err() != nil {
		return
	}
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	waiting := &c.out.waiting
	if p.deferred {
		waiting.deferred = append(waiting.deferred, placed{len(waiting.frames), p})
		c.queued(deferredWeight, nil)
		return
	}
	frame, err := p.encoded(c.version, c.sending, c.threshold)
	waiting.frames = append(waiting.frames, frame...)
	c.queued(len(frame), err)
}

func (c *Conn) queued(size int, err error) {
	if size > 0 { // Otherwise the client's version has no such packet.
		c.out.sent.Add(1)
	}
	if c.out.backlog.Add(int64(size)) > maxBacklog {
		err = Faultf("too slow to read: more than %d MiB behind", maxBacklog>>20)
	}
	if err != nil {
		c.End(err)
	}
}

// Backlog returns roughly how many bytes have been sent but not yet written.
func (c *Conn) Backlog() int { return int(c.out.backlog.Load()) }

// Sent counts the packets that have been queued.
func (c *Conn) Sent() int64 { return c.out.sent.Load() }

// Flush has what was sent during play written in the background.
func (c *Conn) Flush() {
	if c.Backlog() > 0 {
		select {
		case c.out.wake <- struct{}{}:
		default:
		}
	}
}

// write writes all that waits. One goroutine at a time may call it.
func (c *Conn) write() error {
	out := &c.out
	if out.broken != nil {
		return out.broken
	}
	out.mu.Lock()
	taken := out.waiting
	out.waiting, out.spare = out.spare, batch{}
	out.mu.Unlock()

	out.broken = c.writeBatch(taken)
	out.backlog.Add(-int64(len(taken.frames) + len(taken.deferred)*deferredWeight))
	if cap(taken.frames) <= keptBuffer {
		out.spare.frames = taken.frames[:0]
	}
	return out.broken
}

func (c *Conn) writeBatch(b batch) error {
	if len(b.deferred) == 0 {
		return c.writeBytes(b.frames)
	}
	var joined []byte
	done := 0
	for _, d := range b.deferred {
		frame, err := d.packet.encoded(c.version, c.sending, c.threshold)
		if err != nil {
			return err
		}
		joined = append(append(joined, b.frames[done:d.offset]...), frame...)
		done = d.offset
		if len(joined) > keptBuffer {
			if err := c.writeBytes(joined); err != nil {
				return err
			}
			joined = joined[:0]
		}
	}
	return c.writeBytes(append(joined, b.frames[done:]...))
}

// writeBytes overwrites data with its encrypted form.
func (c *Conn) writeBytes(data []byte) error {
	if len(data) == 0 {
		return nil
	}
	if c.encrypt != nil {
		c.encrypt.XORKeyStream(data, data)
	}
	if _, err := c.socket.Write(data); err != nil {
		return ioCause(err, "to read")
	}
	return nil
}
