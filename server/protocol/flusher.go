package protocol

import (
	"bytes"
	"sync"
	"time"

	"bastion/server/protocol/cfb8"
)

const (
	// A light group is written in about a millisecond, and a heavy one in a few.
	lightMembers, lightBytes = 128, 32 << 10
	heavyMembers, heavyBytes = 32, 512 << 10
	// A heavy group waits encodingPatience for members that have up to fewUnencoded packets to encode.
	encodingPatience = 5 * time.Millisecond
	fewUnencoded     = 8
)

// Flusher writes a tick's output for many connections, in groups that are
// encrypted side by side. Those who get chunks are grouped apart from the rest.
// A connection that would hold its group up, as it has much to encode or its
// socket is full, goes on in a goroutine of its own.
//
// The zero value is ready for use by one goroutine, and no method waits.
type Flusher struct {
	light, heavy *group
	spare        sync.Pool
}

// Add is Flush for one of many connections. Start must follow the last.
func (f *Flusher) Add(c *Conn) {
	b, ok := c.claim()
	if !ok {
		return
	}
	switch size, unencoded := b.measure(c.version); {
	case len(b.deferred) == 0 && size <= lightBytes:
		f.enrol(&f.light, lightMembers, member{conn: c, batch: b})
	case size <= heavyBytes && unencoded <= fewUnencoded && c.encrypter != nil && c.encrypter.GainsFromBatch():
		f.enrol(&f.heavy, heavyMembers, member{conn: c, batch: b, late: unencoded > 0})
	default:
		go c.drain(b, nil)
	}
}

// Start has all that was added written in the background.
func (f *Flusher) Start() {
	f.start(&f.heavy)
	f.start(&f.light) // The goroutine that was started last runs first.
}

func (f *Flusher) enrol(filling **group, limit int, m member) {
	if *filling == nil {
		g, ok := f.spare.Get().(*group)
		if !ok {
			g = new(group)
		}
		*filling = g
	}
	g := *filling
	if g.members = append(g.members, m); len(g.members) == limit {
		f.start(filling)
	}
}

func (f *Flusher) start(filling **group) {
	if g := *filling; g != nil {
		*filling = nil
		go func() {
			g.write()
			f.spare.Put(g)
		}()
	}
}

type group struct {
	members []member
	cipher  cfb8.Batch
}

// member is a connection whose turn to write a group holds.
type member struct {
	conn  *Conn
	batch batch
	// late says that some of the batch is not encoded yet.
	late bool
	// joined has the whole of a batch with deferred packets.
	joined *bytes.Buffer
}

func (g *group) write() {
	members := gather(g.members)
	for _, m := range members {
		if m.conn.encrypter != nil {
			g.cipher.Add(m.conn.encrypter, m.bytes())
		}
	}
	g.cipher.Finish()
	for _, m := range members {
		m.write()
	}
	clear(g.members)
	g.members = g.members[:0]
}

// gather returns, in the same memory, the members whose bytes are ready in time. The others write by themselves.
func gather(members []member) []member {
	var encoded chan member
	var tooLate chan struct{}
	ready, awaited := members[:0], 0
	for _, m := range members {
		if !m.late {
			ready = m.join(ready)
			continue
		}
		if awaited++; awaited == 1 {
			encoded, tooLate = make(chan member), make(chan struct{})
			defer close(tooLate)
		}
		go m.encode(encoded, tooLate)
	}
	if awaited == 0 {
		return ready
	}
	patience := time.NewTimer(encodingPatience)
	defer patience.Stop()
	for range awaited {
		select {
		case m := <-encoded:
			ready = m.join(ready)
		case <-patience.C:
			return ready
		}
	}
	return ready
}

func (m member) encode(encoded chan<- member, tooLate <-chan struct{}) {
	func() {
		defer m.conn.Recover()
		for _, d := range m.batch.deferred {
			_, _ = m.conn.frameOf(d.packet) // The error is kept for whoever writes.
		}
	}()
	select {
	case encoded <- m:
	case <-tooLate:
		m.conn.drain(m.batch, nil)
	}
}

// join puts the member's bytes together and appends it to ready, unless it has to write by itself after all.
func (m member) join(ready []member) []member {
	c, b := m.conn, m.batch
	if len(b.deferred) == 0 {
		return append(ready, m)
	}
	size, unencoded := b.measure(c.version)
	if unencoded > 0 || size > heavyBytes {
		go c.drain(b, nil)
		return ready
	}
	m.joined = c.version.compressor.buffer()
	m.joined.Grow(size)
	done := 0
	for _, d := range b.deferred {
		frame, _ := d.packet.ready(c.version)
		m.joined.Write(b.frames[done:d.offset])
		m.joined.Write(frame)
		done = d.offset
	}
	m.joined.Write(b.frames[done:])
	return append(ready, m)
}

func (m member) bytes() []byte {
	if m.joined != nil {
		return m.joined.Bytes()
	}
	return m.batch.frames
}

func (m member) write() {
	c, data := m.conn, m.bytes()
	if n := c.direct.write(data); n < len(data) {
		go c.drain(m.batch, data[n:])
		return
	}
	if m.joined != nil {
		c.version.compressor.buffers.Put(m.joined)
	}
	if next, again := c.release(m.batch, nil); again {
		go c.drain(next, nil)
	} else {
		c.writing.Done()
	}
}
