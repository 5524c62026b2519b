package play

import (
	"slices"

	"bastion/server/protocol"
	"bastion/world/geom"
)

const (
	// maxQueued bounds the messages that wait for the end of their client tick, and maxHeld those behind a held action.
	maxQueued = 512
	maxHeld   = 64
	// turnPatience is for how many server ticks an action waits for the rest of its client tick. It outlasts a stall of 2 s.
	turnPatience = 50
	// swingPatience is for how many heard ticks the action of a library client waits for its swing.
	swingPatience = 2
	// A library client turns its head slowly, after it has acted. Its action
	// waits maxHold heard ticks at most, and holdGrace without the aim getting closer.
	maxHold   = 21
	holdGrace = 3
)

// input is a client's messages on their way to being applied.
type input struct {
	// queue has what is not applied yet, from next on.
	queue []arrival
	next  int
	// current is the message that is being applied, if it came through the queue.
	current *arrival
	held    heldActions
	tick    clientTick

	keys protocol.Input
	// earlier is the rotation that the player had before their last tick.
	earlier geom.Rotation
	// swungUntil is the last server tick in which an action of a library client has the last swing.
	swungUntil uint64
	// accepting says that the last message to arrive accepted a teleport.
	accepting bool
	// heard counts the server ticks in which anything arrived, and heardAt is the last. A library
	// client is waited for by this count, so that a stall at either end uses up none of its time.
	heard, heardAt uint64
}

type arrival struct {
	message protocol.Message
	// at is the server tick in which it arrived, and heard the count of heard ticks by then.
	at, heard uint64
	// answer marks the move that follows the acceptance of a teleport, which is no tick.
	answer bool
	// swung marks a message with a swing shortly before or after it.
	swung bool
}

// heldActions is a library client's action that waits, and those that it did afterwards.
type heldActions struct {
	queue []arrival
	// again says that the handler has just asked for the first to be held.
	again bool
	// since is the heard tick in which the first was first tried, and closer the last in which its miss shrank.
	since, closer uint64
	miss          float64
}

// turn is what else the client tick of an action holds. The game sends an
// action before the swing, the keys and the rotation that belong to it.
type turn struct {
	// rotation is the tick's own, and previous that of the tick before.
	rotation, previous geom.Rotation
	swings             bool
	keys               protocol.Input
	// late says that the end of the tick never came, so that the rest is not known.
	late bool
}

// receive puts a message in the queue.
func (s *session) receive(message protocol.Message) {
	in, now := &s.input, s.game.ticks
	if in.heard == 0 || in.heardAt != now {
		in.heard, in.heardAt = in.heard+1, now
	}
	a := arrival{message: message, at: now, heard: in.heard, swung: now <= in.swungUntil}
	switch m := message.(type) {
	case protocol.TickEnd:
		s.clock.BecomeStrict()
		s.link.endsTicks = true
	case protocol.Move:
		a.answer = in.accepting && m.HasPos && m.HasRotation
	case protocol.Swing:
		in.swungUntil = now + 1
		noteSwing(in.queue[in.next:], in.heard)
		noteSwing(in.held.queue, in.heard)
	}
	_, in.accepting = message.(protocol.AcceptTeleport)
	in.queue = append(in.queue, a)
}

func noteSwing(waiting []arrival, heard uint64) {
	for i := len(waiting) - 1; i >= 0 && heard-waiting[i].heard <= swingPatience; i-- {
		waiting[i].swung = true
	}
}

// silent reports whether nothing has come from the client for longer than an action waits.
func (s *session) silent() bool { return s.game.ticks-s.input.heardAt >= turnPatience }

// provoke has the client pinged in this tick, as a library that stands still sends nothing by itself.
func (s *session) provoke() { s.timeline.Mark() }

// turn describes the client tick of the action that is being applied.
func (s *session) turn() turn {
	in := &s.input
	t := turn{rotation: s.player.Rotation, previous: in.earlier, keys: in.keys}
	if !s.clock.Strict() {
		t.swings = s.game.ticks <= in.swungUntil || in.current != nil && in.current.swung
		t.late = in.current != nil && s.silent()
		return t
	}
	t.previous, t.swings = s.player.Rotation, in.tick.swung
	for _, a := range in.queue[in.next:] {
		switch m := a.message.(type) {
		case protocol.Swing:
			t.swings = true
		case protocol.Input:
			t.keys = m
		case protocol.TickEnd:
			return t
		case protocol.Move:
			if a.answer {
				continue
			}
			if m.HasRotation {
				t.rotation = m.Rotation.Wrapped()
			}
			return t
		}
	}
	t.late = true
	return t
}

// isAction reports whether a message is a click on the world.
func isAction(message protocol.Message) bool {
	switch m := message.(type) {
	case protocol.Attack, protocol.Interact, protocol.UseItem, protocol.UseItemOn:
		return true
	case protocol.PlayerAction:
		return m.Kind == protocol.StartDigging || m.Kind == protocol.FinishDigging || m.Kind == protocol.Stab
	}
	return false
}

// awaitsTurn reports whether the next message is an action of which too little is known yet.
func (s *session) awaitsTurn() bool {
	in := &s.input
	a := &in.queue[in.next]
	if !isAction(a.message) || len(in.queue)-in.next >= maxQueued {
		return false
	}
	if s.clock.Strict() {
		return s.game.ticks-a.at < turnPatience && s.turn().late
	}
	dig, digs := a.message.(protocol.PlayerAction)
	_, attacks := a.message.(protocol.Attack)
	waits := (attacks || digs && dig.Kind == protocol.StartDigging) && !a.swung && in.heard-a.heard < swingPatience && !s.silent()
	if waits {
		s.provoke()
	}
	return waits
}

// hold has the current action of a library client tried again after each move,
// for as long as its aim closes. If it reports true, the action must have no effect now.
func (s *session) hold(miss float64) bool {
	h := &s.input.held
	if !s.mayHold() {
		return false
	}
	if h.closer == 0 || miss < h.miss {
		h.miss, h.closer = miss, s.input.heard
	}
	if h.again = s.input.heard-h.closer < holdGrace; h.again {
		s.provoke()
	}
	return h.again
}

func (s *session) mayHold() bool {
	in := &s.input
	return !s.clock.Strict() && len(in.held.queue) > 0 && in.current == &in.held.queue[0] &&
		len(in.held.queue) < maxHeld && in.heard-in.held.since < maxHold && !s.silent() && s.client.Err() == nil
}

// act applies what a library client does on purpose, behind any action that is held.
func (s *session) act(a arrival) {
	h := &s.input.held
	if len(h.queue) == 0 {
		h.since, h.closer = s.input.heard, 0
	}
	h.queue = append(h.queue, a)
	if len(h.queue) == 1 || len(h.queue) >= maxHeld {
		s.retryHeld()
	}
}

// retryHeld applies the held actions, up to one that still has to wait.
func (s *session) retryHeld() {
	h := &s.input.held
	for len(h.queue) > 0 && s.heeded() {
		s.apply(&h.queue[0])
		if h.again {
			h.again = false
			return
		}
		h.queue, h.since, h.closer = slices.Delete(h.queue, 0, 1), s.input.heard, 0
	}
}
