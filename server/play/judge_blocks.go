package play

import (
	"bastion/anticheat"
	"bastion/anticheat/blockbreak"
	"bastion/anticheat/blockplace"
	"bastion/anticheat/evidence"
	"bastion/anticheat/handwork"
	"bastion/anticheat/seen"
	"bastion/entity/combat"
	"bastion/entity/mob"
	"bastion/entity/player"
	"bastion/entity/projectile"
	"bastion/server/protocol"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/loot"
)

const (
	// poseTicks is how long a client and the server may disagree about the height of the eyes.
	poseTicks = 10
	// rideBlur is how far a rider may be from where the server has their seat.
	rideBlur = 1
)

// handJudge is what the checks on digging and building keep of a player.
type handJudge struct {
	breaking blockbreak.Judge
	placing  blockplace.Judge
	knack    seen.Value[knack]
	// eyes has the height of the eyes and the one before, which held until the tick posed.
	eyes  [2]float64
	posed uint64
}

// knack is what the server tells a client that bears on its hands.
type knack struct {
	haste, fatigue int
	// efficiency follows the held tool, a round trip after a swap.
	reach, efficiency float64
}

// followKnack notes what the client is told, and returns the best that it may still believe.
func (s *session) followKnack() knack {
	p, j := s.player, &s.hands.judge
	if eyes := p.Size.Eyes; eyes != j.eyes[0] {
		j.eyes, j.posed = [2]float64{eyes, j.eyes[0]}, s.game.ticks
	}
	if j.eyes[1] == 0 || s.game.ticks-j.posed > poseTicks {
		j.eyes[1] = j.eyes[0]
	}
	best := knack{
		haste: max(p.EffectLevel("haste"), p.EffectLevel("conduit_power")), fatigue: p.EffectLevel("mining_fatigue"),
		reach: p.Attribute("block_interaction_range"), efficiency: p.Attribute("mining_efficiency"),
	}
	j.knack.Set(&s.timeline, best)
	for _, k := range j.knack.All(&s.timeline) {
		best.haste, best.fatigue = max(best.haste, k.haste), min(best.fatigue, k.fatigue)
		best.reach, best.efficiency = max(best.reach, k.reach), max(best.efficiency, k.efficiency)
	}
	return best
}

func (s *session) digRules() blockbreak.Rules { return blockbreak.RulesFor(s.record, s.clock.Strict()) }

func (s *session) digRate(pos geom.Pos) blockbreak.Rate {
	p, state, k := s.player, s.shownBlock(pos), s.followKnack()
	if !handwork.Tangible(state) {
		return blockbreak.Rate{}
	}
	fatigue, slowed := s.fatigue(k.fatigue)
	attribute := func(name string) float64 {
		switch name {
		case "mining_efficiency":
			return k.efficiency
		case "block_break_speed":
			return p.Attribute(name) * slowed
		}
		return p.Attribute(name)
	}
	digger := block.Digger{
		Tool: p.Inventory.Held(inventory.MainHand), OnGround: true, Attribute: attribute, Haste: k.haste, Fatigue: fatigue,
	}
	best := block.DigProgress(state, digger)
	if digger.OnGround, digger.Underwater = p.OnGround, p.EyesInWater(); digger.OnGround && !digger.Underwater {
		return blockbreak.Rate{Due: best, Best: best}
	}
	return blockbreak.Rate{Due: block.DigProgress(state, digger), Best: best}
}

// handOn describes an act on a block in the tick that is being applied.
func (s *session) handOn(pos geom.Pos) (handwork.Act, handwork.Scene) {
	p, turn, reach := s.player, s.turn(), s.followKnack().reach
	act := handwork.Act{
		Feet: p.Pos(), Eyes: s.hands.judge.eyes, Looks: [2]geom.Rotation{turn.previous, turn.rotation},
		Range: reach, Strict: s.clock.Strict(), Block: pos,
	}
	if p.Vehicle() != nil {
		act.Blur = rideBlur
	}
	between := geom.Box{Min: pos.Centre(), Max: pos.Centre()}
	for axis, eye := range p.Eyes() {
		between.Min[axis], between.Max[axis] = min(between.Min[axis], eye), max(between.Max[axis], eye)
	}
	return act, handwork.Scene{
		World: s.seenBlocks.Newest(), Seen: s.seenBlocks, Tick: s.clock.Ticks(), Hold: s.hold,
		Doubtful: turn.late && s.input.current != nil || s.client.Teleporting() || s.adrift || s.seenBlocks.Disputed(between.Grow(0.5)),
	}
}

// judgeDig judges the reach and the direction of a dig's start or finish.
func (s *session) judgeDig(pos geom.Pos, finish bool, rate blockbreak.Rate) handwork.Verdict {
	j := &s.hands.judge.breaking
	act, scene := s.handOn(pos)
	if !handwork.Tangible(scene.World.Block(pos)) || !s.has(pos) {
		return handwork.Refused
	}
	if finish && !act.Strict { // A library finishes by a timer, wherever the player has gone or turned since.
		act.AnyLook, scene.Doubtful = true, true
	}
	if len(j.Waiting()) > 0 { // The client has dug those already.
		scene.Seen = handwork.Cleared{World: scene.World, Clear: func(cell geom.Pos) bool { return cell != pos && j.Awaits(cell) }}
	}
	deed := evidence.Deed{Kind: evidence.StartDig, Hand: act, Doubtful: scene.Doubtful, Instant: rate.Due >= 1, Rate: rate, Swung: s.turn().swings}
	if finish {
		deed.Kind, deed.Instant, deed.Swung = evidence.FinishDig, false, deed.Swung || j.Current().Swung
	}
	noted, verdict := s.witnessDeed(deed), j.Aim(s.record, &act, scene, deed.Instant)
	if noted && verdict == handwork.Held {
		s.witness.Retract()
	}
	return verdict
}

// judgeBreak judges the swing and the pace of a block that the client holds to be broken.
func (s *session) judgeBreak(d *blockbreak.Dig) bool {
	turn := s.turn()
	return s.hands.judge.breaking.Allows(s.record, blockbreak.Break{
		Block: d.Block, Tick: s.clock.Ticks(), Strict: s.clock.Strict(), Creative: s.player.GameMode() == player.Creative,
		Swung: d.Swung || turn.swings, Late: turn.late && s.input.current != nil,
	})
}

// judgeClick judges the reach and the direction of a right click on a block.
func (s *session) judgeClick(m protocol.UseItemOn) handwork.Verdict {
	switch {
	case !s.has(m.Pos):
		return handwork.Refused
	case s.player.GameMode() == player.Spectator: // They pass through walls, and only look.
		return handwork.Allowed
	}
	act, scene := s.handOn(m.Pos)
	// A library claims the top and the middle of a chest, wherever it stands.
	act.Clicked, act.Face, act.Cursor = act.Strict, m.Face, m.Cursor
	noted := s.witnessDeed(evidence.Deed{Kind: evidence.Click, Hand: act, Doubtful: scene.Doubtful})
	verdict := s.hands.judge.placing.Aim(s.record, &act, scene)
	if noted && verdict == handwork.Held {
		s.witness.Retract()
	}
	return verdict
}

// mayPlace judges a click that no block took, and that may put a block down.
func (s *session) mayPlace(click block.Click) bool {
	j := &s.hands.judge.placing
	if !s.clock.Strict() && s.record.On(anticheat.PlaceDirection) {
		act, scene := s.handOn(click.Pos)
		if act.Face = click.Face; act.BehindFace(scene.World) > 0 && act.BehindFace(scene.Seen) > 0 {
			return false // A library names any face that suits it, so this is no offence.
		}
	}
	facts := anticheat.Facts{PlaceAgainst: click.Pos, PlaceLocation: click.Pos.Side(click.Face)}
	return j.MayPlace(s.record, s.clock.Ticks(), s.clock.Strict(), facts)
}

// mayHurl judges the use of an item, if it makes an entity with each click.
func (s *session) mayHurl(hand inventory.Hand) bool {
	held := s.player.Inventory.Held(hand)
	if _, egg := mob.InEgg(held); !egg && !projectile.Throwable(held) && !combat.IsRocket(held) {
		return true
	}
	return s.hands.judge.placing.MayThrow(s.record, s.clock.Ticks(), s.clock.Strict())
}

// mayHurlAt is mayHurl for a click on a block. What is thrown by hand has no use there, and a second message follows.
func (s *session) mayHurlAt(hand inventory.Hand) bool {
	return projectile.Throwable(s.player.Inventory.Held(hand)) || s.mayHurl(hand)
}

// judgeSign reports whether a sign may have a text. If not, a sign that the player has just put up is broken.
func (s *session) judgeSign(m protocol.SignText) bool {
	if s.hands.judge.placing.MayWrite(s.record, m.Lines) {
		return true
	}
	s.warn("You have written that on too many signs in a row.")
	if l := s.level(); s.hands.signPlaced {
		l.Destroy(m.Pos, loot.Breaker{Creative: s.player.GameMode() == player.Creative, Plot: plot{l.Dimension, s}})
	}
	return false
}
