package cfb8

// The assembly keeps eight registers busy, each with one block or four.
const (
	narrowLanes = 8
	wideLanes   = 32
)

// lanes is what the assembly works on: a block of text for each of several streams.
type lanes struct {
	keys   [roundKeys][wideLanes]block
	recent [wideLanes]block
	text   [wideLanes + 1]block // the last is only there to be read past
}

type job struct {
	encrypter *Encrypter
	data      []byte
}

// Batch encrypts for many streams side by side, in about the time that the
// longest would take alone. The zero value is empty and ready for use.
type Batch struct {
	lanes   lanes
	running [wideLanes]job
	busy    int // how many lanes, from the first, have a job
}

// GainsFromBatch reports whether a Batch is any faster than Encrypt on this processor.
func (e *Encrypter) GainsFromBatch() bool { return e.engine != portable }

// Add has data encrypted in place by the time Finish returns. Until then the
// Encrypter must not be used or added again.
func (b *Batch) Add(e *Encrypter, data []byte) {
	if e.engine == portable || len(data) == 0 {
		e.Encrypt(data)
		return
	}
	for i := range e.keys {
		b.lanes.keys[i][b.busy] = e.keys[i]
	}
	b.lanes.recent[b.busy] = e.recent
	b.running[b.busy] = job{e, data}
	b.busy++
	for b.busy == wideLanes || b.busy == narrowLanes && e.engine == narrow {
		b.advance()
	}
}

// Finish encrypts all that is left, and empties the batch.
func (b *Batch) Finish() {
	for b.busy > 1 {
		b.advance()
	}
	if b.busy == 1 {
		last := b.running[0]
		last.encrypter.Encrypt(last.data)
		b.release(0)
	}
}

// advance encrypts a block of each job.
func (b *Batch) advance() {
	running := b.running[:b.busy]
	for i := range running {
		if data := running[i].data; len(data) >= blockSize {
			b.lanes.text[i] = block(data)
		} else {
			copy(b.lanes.text[i][:], data)
		}
	}
	if b.busy > narrowLanes {
		encryptWide(&b.lanes)
	} else {
		encryptNarrow(&b.lanes)
	}
	// After a block, a lane's recent ciphertext is that block. Releasing moves a later lane, so go backwards.
	for i := len(running) - 1; i >= 0; i-- { //nolint:modernize // It needs no copy of each job, and this loop is hot.
		j, ciphertext := &running[i], &b.lanes.recent[i]
		if len(j.data) > blockSize {
			*(*block)(j.data), j.encrypter.recent = *ciphertext, *ciphertext
			j.data = j.data[blockSize:]
			continue
		}
		copy(j.data, ciphertext[:])
		j.encrypter.remember(j.data)
		b.release(i)
	}
}

// release gives a lane to the last job, so that the busy lanes stay together.
func (b *Batch) release(lane int) {
	b.busy--
	for i := range b.lanes.keys {
		b.lanes.keys[i][lane] = b.lanes.keys[i][b.busy]
	}
	b.lanes.recent[lane] = b.lanes.recent[b.busy]
	b.running[lane] = b.running[b.busy]
	b.running[b.busy] = job{}
}
