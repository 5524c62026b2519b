package load

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"sync/atomic"
	"time"

	"bastion/internal/simclient"
	"bastion/server/protocol/wire"
)

const (
	tickLength = 50 * time.Millisecond
	// firstChunks end a join.
	firstChunks = 9
	// maxReads keeps one player's chunks from holding up the others' ticks.
	maxReads = 8
)

// walker is a player for the length of one connection. The goroutine that joins owns it until the swarm takes it over.
type walker struct {
	*client
	swarm    *Swarm
	handlers []handler
	reader   wire.Reader
	ground   *ground
	body     *simclient.Client
	// loaded is false while the game would show its loading screen.
	loaded, dead bool
	route        route
	work         work
	chatWait     int
	// watched is nil except in the players who count their neighbours' moves.
	watched map[int32]*neighbour
	// movingTicks is read by those who watch this player.
	movingTicks atomic.Int64
	counts      counts
	// ticksLeft counts down to leaving, unless it is 0.
	ticksLeft int
	gone      chan struct{}
}

// join logs in and waits for the first chunks. It answers each packet at once, so as to add nothing to the time.
func (w *walker) join(ctx context.Context, t *Target) error {
	ctx, hangUp := context.WithTimeout(ctx, lifetime)
	defer hangUp()
	if err := t.connect(ctx, w.client); err != nil {
		return err
	}
	socket, _ := w.socket.(*net.TCPConn)
	for w.greet(t.address); w.stage != InWorld; {
		if err := w.answer(); errors.Is(err, errDone) {
			return errors.New("was asked the CAPTCHA, so the account has not been prepared")
		} else if err != nil {
			return err
		}
	}
	w.swarm.roster.Store(w.entity, w)
	w.spawn()
	err := w.awaitChunks(socket)
	if err == nil {
		w.socket, err = detach(socket)
	}
	if err != nil {
		w.swarm.roster.CompareAndDelete(w.entity, w)
	}
	return err
}

func (w *walker) awaitChunks(socket *net.TCPConn) error {
	for err := os.ErrDeadlineExceeded; ; _, err = w.fill() {
		if errors.Is(err, os.ErrDeadlineExceeded) {
			w.send("client_tick_end", nil)
			err = socket.SetReadDeadline(time.Now().Add(tickLength))
		}
		if err = errors.Join(err, w.handleFrames()); err != nil {
			return err
		}
		w.collect()
		if err = w.flush(); err != nil || w.counts.chunks >= firstChunks {
			return err
		}
	}
}

// spawn gives the player a new body, which waits for its place and its chunk.
func (w *walker) spawn() {
	if w.body != nil {
		w.collect()
	}
	w.body = simclient.NewOn(w.ground.at, w.entity, w.tables)
	w.loaded, w.dead = false, false
	w.work.rest()
}

// tick is one of the client's ticks: one read as a rule, a step, and one write.
func (w *walker) tick() error {
	for reads, more := 0, true; more && reads < maxReads; reads++ {
		var err error
		if more, err = w.fill(); err == nil {
			err = w.handleFrames()
		}
		if err != nil {
			return err
		}
	}
	w.act()
	w.collect()
	if w.ground.err != nil {
		return w.ground.err
	}
	if w.ticksLeft--; w.ticksLeft == 0 {
		return errDone
	}
	return w.flush()
}

func (w *walker) act() {
	body := w.body
	w.counts.ticks++
	if !w.loaded && body.Teleports > 0 && w.ground.has(body.Pos.Block().Chunk()) {
		w.loaded = true
		w.route.start(body.Pos)
		body.Send("player_loaded", nil)
	}
	if !w.loaded || w.dead {
		body.Send("client_tick_end", nil)
		return
	}
	var keys simclient.Keys
	if w.swarm.cast.WalkOnly {
		keys = w.route.steer(body, w.ground)
	} else if w.chatter(); !w.labour() {
		keys = w.route.steer(body, w.ground)
	}
	const visibleStep = 0.01
	from := body.Pos
	if body.Tick(keys); body.Pos.Sub(from).Len() > visibleStep {
		w.counts.movingTicks++
		w.movingTicks.Add(1)
	}
}

// collect queues what the body has to say.
func (w *walker) collect() {
	for _, packet := range w.body.Sent() {
		w.queue(packet)
	}
}

func (w *walker) handleFrames() error {
	for {
		frame, err := w.nextFrame()
		if frame == nil {
			return err
		}
		if err := w.handle(frame); err != nil {
			return err
		}
	}
}

// handle passes over most frames on their id alone.
func (w *walker) handle(frame []byte) (err error) {
	packet, deflated := frame, w.compressed && (frame[0] != 0 || len(frame) == 1)
	if deflated {
		if packet, err = w.target.head(frame); err != nil {
			return err
		}
	} else if w.compressed {
		packet = frame[1:]
	}
	if first := int(packet[0]); first < 0x80 && w.handlers[first].apply == nil {
		return nil
	}
	r := &w.reader
	*r = *wire.NewReader(packet)
	h := &w.handlers[r.Enum(len(w.handlers))]
	switch {
	case r.Err() != nil || h.apply == nil:
		return r.Err()
	case h.name == chunkPacket && !w.compressed:
		frame = append([]byte{0}, frame...)
	case h.name != chunkPacket && deflated:
		if packet, err = w.target.unpack(frame, maxPacket); err != nil {
			return err
		}
		*r = *wire.NewReader(packet)
		r.VarInt()
	}
	if err := h.apply(w, r, frame); err != nil {
		return err
	}
	if r.Err() != nil {
		return fmt.Errorf("%s: %w", h.name, r.Err())
	}
	return nil
}
