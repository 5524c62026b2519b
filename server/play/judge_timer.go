package play

import (
	"math"

	"bastion/anticheat"
	"bastion/anticheat/timer"
	"bastion/server/protocol"
	"bastion/world/text"
)

// clientTick is what is known of the client's tick that is being applied.
type clientTick struct {
	open bool
	// dropped says that there was no time for it.
	dropped bool
	// A tick has one move of the player and one of their vehicle at most. Another begins the next tick.
	moved, steered bool
	swung          bool
}

// enterTick opens a client tick, unless one is open, and reports whether it counts.
func (s *session) enterTick() bool {
	t := &s.input.tick
	if !t.open {
		if t.open, t.dropped = true, !s.timeAllows(); t.dropped {
			s.duel.judge.Skip()
		}
	}
	return !t.dropped
}

func (s *session) closeTick() {
	t := &s.input.tick
	if t.open && !t.dropped && s.clock.Strict() {
		s.clock.Advance()
	}
	*t = clientTick{}
}

// timeAllows is the checks morepackets and morepacketsvehicle.
func (s *session) timeAllows() bool {
	check := anticheat.MorePackets
	if s.steered() != nil {
		check = anticheat.MorePacketsVehicle
	}
	verdict := s.clock.Tick(s.link.now)
	if !s.record.On(check) {
		return true
	}
	deficit := s.clock.Deficit()
	if verdict != timer.Surplus {
		s.record.SetLevel(check, min(deficit, s.record.Level(check)))
		return verdict == timer.Lawful
	}
	return !s.record.FailAt(check, deficit, anticheat.Facts{Packets: int(math.Ceil(deficit)), Reason: "fast clock"})
}

// refuseLibrary holds the client to the game's ways if the owner admits no others, and ends one that plainly is another.
func (s *session) refuseLibrary() {
	const patience = 20 // The game ends each tick, long before it has moved so often.
	if s.record.Settings().AllowLibraryClients || !s.record.Settings().Enabled {
		return
	}
	s.clock.BecomeStrict()
	if !s.link.endsTicks && s.clock.Ticks() >= patience {
		s.Kick(text.Say("This server admits only the Minecraft game itself."))
	}
}

func (s *session) tickMove(a *arrival, m protocol.Move) {
	in := &s.input
	if a.answer && (s.clock.Strict() || s.client.Teleporting() || m.Pos == s.player.Pos()) {
		s.takeView(m.Rotation)
		return
	}
	if m.HasRotation {
		s.mover.said = m.Rotation
	}
	if in.tick.moved {
		s.closeTick()
	}
	in.tick.moved = true
	from, rotation := s.player.Pos(), s.player.Rotation
	if !s.enterTick() {
		if m.HasPos && m.Pos != from && !s.client.Teleporting() && s.player.Vehicle() == nil && !s.player.Dead() && !s.player.Asleep {
			s.setBack()
		}
		return
	}
	s.apply(a)
	in.earlier = rotation
	if from != s.player.Pos() || rotation != s.player.Rotation {
		s.link.stirred = s.game.ticks
	}
	s.retryHeld()
}

func (s *session) tickVehicle(a *arrival) {
	if s.correctingBoat() { // Among these moves is the answer to the correction, which is no tick.
		return
	}
	if s.input.tick.steered {
		s.closeTick()
	}
	s.input.tick.steered, s.link.stirred = true, s.game.ticks
	if s.enterTick() {
		s.apply(a)
	} else {
		s.boatOutranClock()
	}
}

func (s *session) tickEnd(a *arrival) {
	if s.enterTick() && !s.input.tick.moved {
		s.input.earlier = s.player.Rotation
		s.apply(a)
	}
	s.closeTick()
}

// tickAction applies a click of a strict client, or takes back what it has guessed if the tick is dropped.
func (s *session) tickAction(a *arrival) {
	if s.enterTick() {
		s.apply(a)
		return
	}
	if sequence, ok := protocol.Sequence(a.message); ok {
		s.hands.note(sequence)
	}
	switch m := a.message.(type) {
	case protocol.PlayerAction:
		s.restore(m.Pos)
	case protocol.UseItemOn:
		s.doubtHand(m.Hand)
	case protocol.UseItem:
		s.doubtHand(m.Hand)
	}
	s.noteGuess(a.message, s.editedBy(a.message))
}
