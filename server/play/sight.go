package play

import (
	"slices"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/server/protocol"
)

// visibleTo holds the whole rule, but for blocks in the way: a player is seen by those who have the chunk
// that they stand in and know of them, and a spectator by spectators alone.
func (s *session) visibleTo(viewer *session) bool {
	t := s.body.tile
	if t == nil || viewer == s || !viewer.knows(s) || viewer.view.dimension != t.dimension || !viewer.view.held[t.pos].sent {
		return false
	}
	if s.player.DeathTicks == entity.CorpseTicks {
		return false
	}
	return s.player.GameMode() != player.Spectator || viewer.player.GameMode() == player.Spectator
}

// reconsider shows or hides the player for one viewer.
func (s *session) reconsider(viewer *session) {
	b := &s.body
	watching := b.watchers.has(viewer)
	switch visible := s.visibleTo(viewer) && !s.screenedFrom(viewer, watching); {
	case visible && !watching:
		b.watchers.add(viewer)
		viewer.send(protocol.SpawnEntity{ID: s.client.EntityID, UUID: s.player.UUID, Type: "player", Placement: b.placement})
		viewer.introduce(s.player)
		viewer.send(b.skin)
		viewer.send(b.equipment)
	case watching && !visible:
		b.watchers.remove(viewer)
		viewer.hideEntity(s.client.EntityID)
	}
}

// occupy moves the player to a tile that was taken for them, or to none, and
// hides them from those who cannot see it.
func (s *session) occupy(t *tile) {
	if old := s.body.tile; old != nil {
		old.occupants.remove(s)
		s.game.atlas.release(old)
	}
	s.body.tile = t
	if t != nil {
		t.occupants.add(s)
	}
	for _, watcher := range slices.Clone(s.body.watchers) {
		s.reconsider(watcher)
	}
}

// reconsiderSight applies a change in who may see the player, or be seen by them.
func (s *session) reconsiderSight() {
	for _, other := range s.game.sessions {
		s.reconsider(other)
		other.reconsider(s)
	}
}
