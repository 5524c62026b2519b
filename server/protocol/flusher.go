package protocol

import (
	"sync"

	"bastion/server/protocol/cfb8"
)

const (
	// groupSize is how many connections one goroutine writes to, which takes it about a millisecond.
	groupSize = 128
	// maxGroupedBytes keeps the time that one connection's cipher adds for its group under a millisecond.
	maxGroupedBytes = 48 << 10
)

// Flusher writes a tick's output for many connections, which it encrypts side
// by side. A connection that would hold the others up, as it has chunks to encode
// or its socket is full, goes on in a goroutine of its own.
//
// The zero value is ready for use by one goroutine, and no method waits.
type Flusher struct {
	filling *group
	spare   sync.Pool
}

type group struct {
	members []member
	cipher  cfb8.Batch
}

type member struct {
	conn  *Conn
	batch batch
}

// Add is Flush for one of many connections. Start must follow the last.
func (f *Flusher) Add(c *Conn) {
	b, ok := c.claim()
	if !ok {
		return
	}
	if len(b.deferred) > 0 || len(b.frames) > maxGroupedBytes {
		go c.drain(b, nil)
		return
	}
	if f.filling == nil {
		if f.filling, ok = f.spare.Get().(*group); !ok {
			f.filling = new(group)
		}
	}
	f.filling.members = append(f.filling.members, member{c, b})
	if len(f.filling.members) == groupSize {
		f.Start()
	}
}

// Start has all that was added written in the background.
func (f *Flusher) Start() {
	if g := f.filling; g != nil {
		f.filling = nil
		go func() {
			g.write()
			f.spare.Put(g)
		}()
	}
}

func (g *group) write() {
	for _, m := range g.members {
		if m.conn.encrypter != nil {
			g.cipher.Add(m.conn.encrypter, m.batch.frames)
		}
	}
	g.cipher.Finish()
	for _, m := range g.members {
		m.write()
	}
	clear(g.members)
	g.members = g.members[:0]
}

func (m member) write() {
	c, frames := m.conn, m.batch.frames
	if n := c.direct.write(frames); n < len(frames) {
		go c.drain(m.batch, frames[n:])
	} else if next, again := c.release(m.batch, nil); again {
		go c.drain(next, nil)
	} else {
		c.writing.Done()
	}
}
