package protocol

// Burst is a few small packets for many clients, such as an entity's move. Unlike Shared it takes
// no lock and can be used again, so it belongs to one goroutine.
type Burst struct {
	packets []Packet
	forms   []*burstForm
}

// burstForm is a burst's frames for one version.
type burstForm struct {
	encoder encoder
	frames  []byte
	err     error
	current bool
}

// Reset empties the burst.
func (b *Burst) Reset() {
	b.packets = b.packets[:0]
	for _, f := range b.forms {
		f.current = false
	}
}

// Add adds packets. It comes before the burst is gathered.
func (b *Burst) Add(packets ...Packet) { b.packets = append(b.packets, packets...) }

// Empty reports whether the burst has no packet.
func (b *Burst) Empty() bool { return len(b.packets) == 0 }

func (b *Burst) formFor(c *Conn) *burstForm {
	var form *burstForm
	for _, f := range b.forms {
		if f.encoder.version == c.version {
			form = f
		}
	}
	if form == nil {
		form = &burstForm{encoder: encoder{version: c.version}}
		b.forms = append(b.forms, form)
	}
	if !form.current {
		form.frames, form.err = form.frames[:0], nil
		for i := 0; i < len(b.packets) && form.err == nil; i++ {
			form.frames, form.err = form.encoder.appendFrames(form.frames, Play, b.packets[i], c.threshold)
		}
		form.current = true
	}
	return form
}

// Sheaf gathers bursts for one connection in play, to be queued all at once. In a crowd, taking
// the connection's lock for each move would be most of the tick.
type Sheaf struct{ frames []byte }

// Gather adds a burst for the connection. What is sent in other ways before Send overtakes it.
func (s *Sheaf) Gather(c *Conn, b *Burst) {
	form := b.formFor(c)
	if s.frames = append(s.frames, form.frames...); form.err != nil {
		c.End(form.err)
	}
}

// Send queues what was gathered.
func (s *Sheaf) Send(c *Conn) {
	if len(s.frames) > 0 && c.ctx.Err() == nil {
		c.out.mu.Lock()
		c.out.waiting.frames = append(c.out.waiting.frames, s.frames...)
		c.queued(len(s.frames), nil)
		c.out.mu.Unlock()
	}
	if s.frames = s.frames[:0]; cap(s.frames) > largeBuffer {
		s.frames = nil
	}
}
