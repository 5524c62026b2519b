package play

import (
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/text"
)

const seeVanished = "bastion.staff.vanish.see"

// Sees reports whether a viewer may know that a player is here. A nil viewer is the console.
func (g *Game) Sees(viewer, target *player.Player) bool {
	return viewer == nil || viewer == target || !g.Standing(target).Vanished || g.May(viewer, seeVanished)
}

// knows is Sees as the viewer's client was last told. Every packet about another player goes by it.
func (s *session) knows(other *session) bool { return s == other || !other.vanished || s.seesVanished }

// sendAbout sends a packet to those who know of the player.
func (s *session) sendAbout(p protocol.Packet) {
	shared := protocol.Share(p)
	for _, viewer := range s.game.sessions {
		if viewer.knows(s) {
			viewer.client.SendShared(shared)
		}
	}
}

func (s *session) setVanished(vanished bool) {
	if vanished == s.vanished {
		return
	}
	s.vanished, s.client.Vanished = vanished, vanished
	s.game.census.put(s)
	for _, viewer := range s.game.sessions {
		if viewer != s && !viewer.seesVanished {
			viewer.updateKnowledge(s)
		}
	}
}

// followSight applies a change in the player's right to see the vanished.
func (s *session) followSight() {
	if s.may(seeVanished) == s.seesVanished {
		return
	}
	s.seesVanished = !s.seesVanished
	for _, other := range s.game.sessions {
		if other != s && other.vanished {
			s.updateKnowledge(other)
		}
	}
}

// updateKnowledge adds or removes another player, after knows has changed for them.
func (s *session) updateKnowledge(other *session) {
	if s.knows(other) {
		s.send(protocol.TabUpdate{Fields: protocol.TabAll, Entries: []protocol.TabEntry{other.tabEntry()}})
		other.reconsider(s)
	} else {
		other.reconsider(s)
		s.send(protocol.TabRemove{other.player.UUID})
	}
}

func (s *session) remindOfVanish() {
	if s.vanished && !s.game.env.Guard.UnderAttack() { // The figures of an attack need the line.
		s.send(protocol.SystemChat{Text: text.Say("You are vanished.").Colored(text.Gray), ActionBar: true})
	}
}
