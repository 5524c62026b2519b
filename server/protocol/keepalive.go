package protocol

import (
	"math/rand/v2"
	"sync"
	"time"
)

const (
	// firstKeepAlive is early so that the player's ping is soon known.
	firstKeepAlive = time.Second
	keepAliveEvery = 15 * time.Second
	// keepAliveRounds is how many such periods a client has to answer in. The
	// game allows one, which drops players whose client stalls while it loads.
	keepAliveRounds = 2
)

// keepAlive is the question that the client has yet to answer.
type keepAlive struct {
	mu      sync.Mutex
	id      int64
	asked   time.Time // zero while no answer is due
	latency time.Duration
}

type keepAlivePacket struct{ id int64 }

func (keepAlivePacket) name() string        { return "keep_alive" }
func (p keepAlivePacket) encode(e *encoder) { e.Int64(p.id) }

// Latency returns the time that the client takes to answer, or 0 before it has.
func (c *Conn) Latency() time.Duration {
	c.alive.mu.Lock()
	defer c.alive.mu.Unlock()
	return c.alive.latency
}

// startKeepAlive sets a timer apart from the writing, so that it also notices a client that blocks the writer.
// The outbox must be locked.
func (c *Conn) startKeepAlive() {
	missed := 0
	c.out.keepAlive = time.AfterFunc(firstKeepAlive, func() {
		defer c.Flush()
		c.out.mu.Lock()
		defer c.out.mu.Unlock()
		if c.ctx.Err() != nil {
			return
		}
		c.out.keepAlive.Reset(keepAliveEvery)
		if id, ok := c.alive.ask(time.Now()); ok {
			missed = 0
			c.queueLocked(keepAlivePacket{id})
		} else if missed++; missed == keepAliveRounds {
			c.End(Faultf("timed out: no answer to a keep-alive in %v", keepAliveRounds*keepAliveEvery))
		}
	})
}

// ask returns a new question, unless the last is still open.
func (k *keepAlive) ask(now time.Time) (id int64, ok bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.asked.IsZero() {
		return 0, false
	}
	k.id, k.asked = rand.Int64(), now
	return k.id, true
}

func (k *keepAlive) answered(id int64, now time.Time) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.asked.IsZero() || id != k.id {
		return Faultf("an answer to a keep-alive that was not sent")
	}
	if taken := now.Sub(k.asked); k.latency == 0 {
		k.latency = taken
	} else {
		k.latency = (k.latency + taken) / 2
	}
	k.asked = time.Time{}
	return nil
}
