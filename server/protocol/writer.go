package protocol

import "bytes"

const (
	// sliceBytes is about how much of a run of chunks is written at a time.
	sliceBytes = 32 << 10
	// A slice of a size between these is encrypted together with other
	// connections'. A smaller one is not worth the wait, and a larger would hold them up.
	minQueuedBytes, maxQueuedBytes = 8 << 10, 4 * sliceBytes
)

// Flush has what was sent during play written in the background. A Flusher does it for many at less cost.
func (c *Conn) Flush() {
	if b, ok := c.claim(); ok {
		go c.drain(b, nil)
	}
}

// claim takes what waits, and with it the turn to write, which release gives
// back. If another has the turn, they are asked to write once more instead.
func (c *Conn) claim() (batch, bool) {
	out := &c.out
	out.mu.Lock()
	defer out.mu.Unlock()
	switch {
	case !out.playing || out.waiting.weight() == 0 || c.ctx.Err() != nil:
		return batch{}, false
	case out.claimed:
		out.again = true
		return batch{}, false
	}
	if out.keepAlive == nil { // Not sooner, as nothing may come before the first packet of play.
		c.startKeepAlive()
	}
	out.claimed = true
	c.writing.Add(1)
	return out.take(), true
}

// release ends the writing of a batch. The caller keeps the turn if it is given another.
func (c *Conn) release(written batch, err error) (next batch, again bool) {
	out := &c.out
	if err != nil {
		out.broken = err
		c.End(err)
	}
	out.mu.Lock()
	defer out.mu.Unlock()
	out.recycle(written)
	again, out.again = out.again && c.ctx.Err() == nil, false
	if again {
		return out.take(), true
	}
	out.claimed = false
	return batch{}, false
}

// drain uses a turn to write, waiting on the socket for as long as it takes.
// If the batch was begun by a Flusher, unwritten is its encrypted rest.
func (c *Conn) drain(b batch, unwritten []byte) {
	defer c.writing.Done()
	defer c.Recover()
	again := true
	if unwritten != nil {
		b, again = c.release(b, c.writeEncrypted(unwritten))
	}
	for again {
		b, again = c.release(b, c.writeBatch(b))
	}
}

// stopWriting waits until nothing is written in the background any more. The connection must have ended.
func (c *Conn) stopWriting() {
	c.out.mu.Lock() // Whoever claims after this sees the end.
	if c.out.keepAlive != nil {
		c.out.keepAlive.Stop()
	}
	c.out.mu.Unlock()
	c.writing.Wait()
}

// write writes all that waits, outside play or after stopWriting.
func (c *Conn) write() error {
	out := &c.out
	if out.broken != nil {
		return out.broken
	}
	out.mu.Lock()
	b := out.take()
	out.mu.Unlock()

	out.broken = c.writeBatch(b)

	out.mu.Lock()
	defer out.mu.Unlock()
	out.recycle(b)
	return out.broken
}

func (c *Conn) writeBatch(b batch) error {
	if len(b.deferred) == 0 {
		return c.writeBytes(b.frames)
	}
	joined := c.version.compressor.buffer()
	defer c.version.compressor.buffers.Put(joined)
	done := 0
	for _, d := range b.deferred {
		frame, err := c.frameOf(d.packet)
		if err != nil {
			return err
		}
		joined.Write(b.frames[done:d.offset])
		joined.Write(frame)
		done = d.offset
		if joined.Len() > sliceBytes {
			if err := c.writeBuffer(joined); err != nil {
				return err
			}
		}
	}
	joined.Write(b.frames[done:])
	return c.writeBuffer(joined)
}

// frameOf returns a deferred packet's frame. A chunk that has to be encoded waits its turn.
// Nothing else takes one, so that no inventory, however large, holds up the chunks of others.
func (c *Conn) frameOf(p *Shared) ([]byte, error) {
	if frame, ok := p.ready(c.version); ok {
		return frame, nil
	}
	if turns := c.version.compressor.turns; p.takesTurns {
		turns <- struct{}{}
		defer func() { <-turns }()
	}
	return p.encoded(c.version, c.sending, c.threshold)
}

func (c *Conn) writeBuffer(buffer *bytes.Buffer) error {
	defer buffer.Reset()
	data := buffer.Bytes()
	if c.encrypter == nil || len(data) < minQueuedBytes || len(data) > maxQueuedBytes {
		return c.writeBytes(data)
	}
	c.version.compressor.cipher.Encrypt(c.encrypter, data)
	return c.writeEncrypted(data)
}

// writeBytes overwrites data with its encrypted form.
func (c *Conn) writeBytes(data []byte) error {
	if c.encrypter != nil {
		c.encrypter.Encrypt(data)
	}
	return c.writeEncrypted(data)
}

func (c *Conn) writeEncrypted(data []byte) error {
	if len(data) == 0 {
		return nil
	}
	if _, err := c.socket.Write(data); err != nil {
		return ioCause(err, "to read")
	}
	return nil
}
