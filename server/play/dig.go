package play

import (
	"bastion/anticheat/blockbreak"
	"bastion/anticheat/handwork"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/loot"
	"bastion/world/physics"
)

// digExhaustion is how much breaking a block tires a player.
const digExhaustion = 0.005

// crack is the damage to a block that others have been shown.
type crack struct {
	pos geom.Pos
	// stage counts from 1, and is 0 for none.
	stage int8
}

func (s *session) playerAction(m protocol.PlayerAction) {
	switch m.Kind {
	case protocol.StartDigging:
		s.startDigging(m.Pos)
	case protocol.AbortDigging:
		s.miner().Abort()
	case protocol.FinishDigging:
		s.finishDigging(m.Pos)
	case protocol.DropOne, protocol.DropStack:
		s.dropHeld(m.Kind == protocol.DropStack)
	case protocol.SwapHands:
		if s.player.GameMode() != player.Spectator {
			s.player.Inventory.SwapHands()
		}
	case protocol.ReleaseItem:
		s.releaseUse()
	case protocol.Stab:
		s.stab()
	}
}

func (s *session) miner() *blockbreak.Judge { return &s.hands.judge.breaking }

// digs reports whether the client has said that it is digging.
func (s *session) digs() bool {
	d := s.miner().Current()
	return d != nil && d.Announced
}

func (s *session) startDigging(pos geom.Pos) {
	m, rate := s.miner(), s.digRate(pos)
	if s.player.GameMode() == player.Creative {
		rate = blockbreak.Rate{Due: 1, Best: 1}
	}
	verdict := s.judgeDig(pos, false, rate)
	if verdict == handwork.Held {
		return
	}
	if m.Awaits(pos) { // The client has it again, and begins anew.
		s.abandonDigs()
	}
	m.Start(pos, s.view.dimension.Block(pos).Block())
	switch d := m.Current(); {
	case verdict == handwork.Refused || !s.mayBreak(pos):
		s.refuseDig(pos)
	case rate.Due < 1:
		d.Swung = s.turn().swings
		if waited := s.input.current; waited != nil && !s.clock.Strict() {
			m.Backdate(int(s.game.ticks-waited.at), rate)
		}
		s.level().Power.Disturb(pos)
	case !s.judgeBreak(d):
		s.refuseDig(pos)
	case len(m.Waiting()) == 0:
		m.Abort()
		s.breakBlock(pos)
	case !m.Postpone(): // It may lie behind a block that is still there.
		s.restore(pos)
	}
}

// refuseDig puts a block back. The game goes on digging it without a new start, and is judged again at the finish.
func (s *session) refuseDig(pos geom.Pos) {
	if s.miner().Abort(); !s.clock.Strict() {
		s.miner().Drop()
	}
	s.restore(pos)
}

func (s *session) finishDigging(pos geom.Pos) {
	m, rate := s.miner(), s.digRate(pos)
	d := m.Current()
	if d == nil || d.Pos != pos || !s.stillThere(d) || !d.Announced && !s.clock.Strict() ||
		s.judgeDig(pos, true, rate) != handwork.Allowed || !s.judgeBreak(d) {
		s.refuseDig(pos)
		return
	}
	switch m.Finish(s.record, rate, s.digRules()) {
	case blockbreak.Broken:
		s.breakBlock(pos)
	case blockbreak.Refused:
		s.restore(pos)
	case blockbreak.Postponed:
	}
}

func (s *session) stopDigging() {
	s.miner().Drop()
	s.miner().Abandon()
	s.showCrack()
}

// digTick gives a tick of a client that counts its own to the block that it digs.
func (s *session) digTick() {
	if s.miner().Current() != nil && s.digRules() == blockbreak.Strict {
		s.workTick()
	}
}

func (s *session) workTick() {
	var rate blockbreak.Rate
	m := s.miner()
	if d := m.Current(); d != nil && !d.Announced && !s.stillThere(d) {
		d.Block = s.view.dimension.Block(d.Pos).Block()
		m.Abort()
	}
	if d := m.Current(); m.Working() && s.stillThere(d) && !s.view.dimension.Block(d.Pos).IsAir() {
		rate = s.digRate(d.Pos)
	}
	m.Tick(rate)
}

// keepDigging gives a server tick to a dig that was finished early, and to that of a client that does not count its own.
func (s *session) keepDigging() {
	s.followKnack()
	m, rules := s.miner(), s.digRules()
	if waiting := m.Waiting(); len(waiting) > 0 {
		switch d := waiting[0]; {
		case !s.stillThere(&d) || !s.reaches(d.Pos):
			s.abandonDigs()
		case m.Work(s.digRate(d.Pos), rules):
			if !s.breakBlock(d.Pos) {
				s.abandonDigs()
			}
		}
	}
	if rules != blockbreak.Strict {
		s.workTick()
	}
	s.showCrack()
	s.showChips()
}

// showChips gives the digger, and those who see them, the sight and sound of their work, on the side that they look at.
func (s *session) showChips() {
	const ticksPerSound = 4
	if !s.digs() {
		return
	}
	pos, eyes := s.miner().Current().Pos, s.player.Eyes()
	far := eyes.Add(s.player.Rotation.Direction().Mul(pos.Centre().Sub(eyes).Len() + 1))
	if _, face, ok := physics.Enter(geom.Box{Max: geom.Vec3{1, 1, 1}}.Translate(pos.Vec3()), eyes, far); ok {
		chips := protocol.DigChips{Pos: pos, Face: face, Audible: s.game.ticks%ticksPerSound == 0}
		s.send(chips)
		s.showChipsNearby(chips)
	}
}

// showChipsNearby leaves out watchers beyond earshot, for whom it would be a packet a tick for nothing.
func (s *session) showChipsNearby(chips protocol.DigChips) {
	const earshot = 16
	for _, other := range s.body.watchers {
		if other.player.Pos().Sub(chips.Pos.Centre()).Len() <= earshot {
			other.send(chips)
		}
	}
}

func (s *session) abandonDigs() {
	for _, d := range s.miner().Waiting() {
		s.restore(d.Pos)
	}
	s.miner().Abandon()
}

// showCrack tells others how far the player's work has come.
func (s *session) showCrack() {
	const stages = 10
	var now crack
	d := s.miner().Current()
	if waiting := s.miner().Waiting(); len(waiting) > 0 {
		d = &waiting[0]
	}
	if d != nil && d.Announced && d.Progress > 0 {
		now = crack{d.Pos, int8(min(d.Progress*stages+1, stages))}
	}
	shown := s.hands.crack
	if shown.stage > 0 && (now.stage == 0 || now.pos != shown.pos) {
		s.showAt(shown.pos, world.Crack{Stage: -1}, true)
	}
	if s.hands.crack = now; now.stage > 0 && now != shown {
		s.showAt(now.pos, world.Crack{Stage: now.stage - 1}, true)
	}
}

func (s *session) stillThere(d *blockbreak.Dig) bool {
	return s.view.dimension.Block(d.Pos).Block() == d.Block
}

func (s *session) mayBreak(pos geom.Pos) bool {
	mode := s.player.GameMode()
	if !s.mayWork(inventory.MainHand, "can_break", pos) || !s.mayTouch(pos) {
		return false
	}
	state := s.view.dimension.Block(pos)
	switch {
	case !handwork.Tangible(state), !s.mayHandle(state.Block()):
		return false
	case mode == player.Creative:
		return s.player.Inventory.Held(inventory.MainHand).BreaksInCreative()
	}
	return true
}

func (s *session) breakBlock(pos geom.Pos) bool {
	if !s.mayBreak(pos) {
		s.restore(pos)
		return false
	}
	p, l := s.player, s.level()
	tool, broken := p.Inventory.Held(inventory.MainHand), l.Block(pos).Block()
	by := loot.Breaker{Player: p.ID, Tool: tool, Creative: p.GameMode() == player.Creative, Plot: plot{l.Dimension, s}}
	if !l.Destroy(pos, by) {
		s.restore(pos)
		return false
	}
	p.WearHeld(inventory.MainHand, tool.DigWear(broken))
	p.Exhaust(digExhaustion)
	return true
}
