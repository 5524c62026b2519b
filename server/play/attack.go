package play

import (
	"bastion/anticheat"
	"bastion/entity"
	"bastion/entity/combat"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/inventory"
)

// lagReach is the game's allowance for two positions that both lag.
const lagReach = 3

// target returns the entity behind a number from the client, if the player may
// lay hands on it. A miss is no offence: the entity may have left a moment ago.
func (s *session) target(id int32) entity.Entity {
	p, e := s.player, s.wholeOf(id)
	if e == nil || e.Core() == p.Core() || !s.watches(e) || p.GameMode() == player.Spectator {
		return nil
	}
	limit := s.weaponReach().far + lagReach
	if s.record.On(anticheat.FightReach) { // The check knows where the player saw it.
		limit += combat.MaxFlight
	}
	if e.Box().Distance(p.Eyes()) > limit || !s.mayAffect(e) {
		return nil
	}
	return e
}

// mayAffect reports whether the rules let the player harm or use an entity, and tells them if not.
func (s *session) mayAffect(e entity.Entity) bool {
	pos, built := e.Core().Pos().Block(), isFixture(e)
	switch {
	case outOfPlay(e), !s.verified():
	case s.vanished && e.Core().IsPlayer():
		s.warn("That would give you away while you are vanished.")
	case !s.view.dimension.Border().Contains(pos):
		s.warn("That is outside the world border.")
	case built && !s.may("bastion.player.build"):
		s.warn("You do not have permission to build.")
	case built && s.protected(pos):
		s.warn("The area around spawn is protected.")
	default:
		return true
	}
	return false
}

// outOfPlay is Ghost, and also covers what has changed since the last tick set it.
func outOfPlay(e entity.Entity) bool {
	if s := sessionBehind(e); s != nil {
		return s.vanished || s.unverified || s.player.Dead() || s.player.GameMode() == player.Spectator
	}
	return e.Core().Ghost
}

// verified reports whether the player may act on others, and tells them if not.
func (s *session) verified() bool {
	if s.unverified {
		s.warn("You can do that once the staff have verified you.")
	}
	return !s.unverified
}

// isFixture reports whether an entity is part of a building, and protected as its blocks are.
func isFixture(e entity.Entity) bool {
	switch e.Core().Type.Name() {
	case "minecraft:item_frame", "minecraft:glow_item_frame", "minecraft:painting", "minecraft:armor_stand":
		return true
	}
	return false
}

// attack is every left click on an entity.
func (s *session) attack(m protocol.Attack) {
	victim, ok := s.target(m.ID).(entity.Hurtable)
	if !ok || !entity.Strikable(victim) {
		return
	}
	verdict := s.judgeAttack(victim)
	if verdict.Refused || !s.mayFight() {
		return
	}
	s.fight.Attack(victim, combat.Forfeit{Sprint: verdict.NoSprint, Fall: verdict.NoFall}, s.mayAffect)
}

// stab is a left click with a spear. It names no target: the server finds what is in line.
func (s *session) stab() {
	if s.player.GameMode() == player.Spectator || !s.judgeStab() || !s.mayFight() {
		return
	}
	s.gesture(inventory.MainHand)
	view := s.fightView()
	seen := func(e entity.Entity) geom.Box { return s.sighted(e, view).body }
	s.fight.Jab(s.turn().rotation.Direction(), seen, s.mayAffect)
}

// interact is every right click on an entity.
func (s *session) interact(m protocol.Interact) {
	s.doubtHand(m.Hand)
	s.player.Sneaking = m.Sneaking
	e := s.target(m.ID)
	usable, ok := e.(player.Usable)
	if !ok || !s.judgeInteract(e) || s.clickOpensBoat(e) {
		return
	}
	box, feet := e.Box(), e.Core().Pos()
	for axis, part := range m.Point {
		m.Point[axis] = min(max(part, box.Min[axis]-feet[axis]), box.Max[axis]-feet[axis])
	}
	if usable.Use(s.player, m.Hand, m.Point) {
		s.gesture(m.Hand)
	}
}
