package protocol

import (
	"sync"
	"time"
)

const (
	// maxBacklog is how far a client may fall behind before it is dropped.
	maxBacklog = 8 << 20
	// deferredWeight is what a packet counts for until it has been encoded: a large chunk.
	deferredWeight = 16 << 10
	// A connection keeps a buffer of smallBuffer bytes, and a larger one only while it makes use of it.
	smallBuffer = 2 << 10
	largeBuffer = 64 << 10
)

// outbox holds what waits to be written.
type outbox struct {
	mu      sync.Mutex
	encoder encoder
	waiting batch
	// usual is the size of the largest recent batch.
	usual   int
	backlog int
	sent    int64

	playing bool
	// claimed says that somebody has the turn to write, and again that there was a flush since they took their batch.
	claimed, again bool
	keepAlive      *time.Timer

	broken error // belongs to whoever writes; set once the stream has a gap
}

func (o *outbox) take() batch {
	b := o.waiting
	o.waiting = batch{}
	return b
}

// recycle takes back a batch that has been written.
func (o *outbox) recycle(b batch) {
	o.backlog -= b.weight()
	o.usual = min(max(len(b.frames), o.usual-o.usual/8), largeBuffer)
	if o.waiting.frames == nil && cap(b.frames) <= min(smallBuffer+4*o.usual, largeBuffer) {
		o.waiting.frames = b.frames[:0]
	}
}

// batch is a run of frames, with the places where deferred packets go.
type batch struct {
	frames   []byte
	deferred []placed
}

func (b *batch) weight() int { return len(b.frames) + len(b.deferred)*deferredWeight }

// measure returns the size of what is encoded for a version, and how many packets are not.
func (b *batch) measure(v *Version) (size, unencoded int) {
	size = len(b.frames)
	for _, d := range b.deferred {
		frame, ok := d.packet.ready(v)
		if size += len(frame); !ok {
			unencoded++
		}
	}
	return size, unencoded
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
	p = c.localised(p)
	waiting, e := &c.out.waiting, &c.out.encoder
	before := len(waiting.frames)
	var err error
	waiting.frames, err = e.appendFrames(waiting.frames, c.sending, p, c.threshold)
	switch p.(type) {
	case LoginFinished, FinishConfiguration:
		c.sending++
	}
	if e.Len() > smallBuffer {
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
	if p.worded {
		p = p.in(c.wording())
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

// queued counts a packet. The outbox must be locked.
func (c *Conn) queued(size int, err error) {
	if size > 0 { // Otherwise the client's version has no such packet.
		c.out.sent++
	}
	if c.out.backlog += size; c.out.backlog > maxBacklog {
		err = Faultf("too slow to read: more than %d MiB behind", maxBacklog>>20)
	}
	if err != nil {
		c.End(err)
	}
}

// Backlog returns roughly how many bytes have been sent but not yet written.
func (c *Conn) Backlog() int {
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	return c.out.backlog
}

// Sent counts the packets that have been queued.
func (c *Conn) Sent() int64 {
	c.out.mu.Lock()
	defer c.out.mu.Unlock()
	return c.out.sent
}
