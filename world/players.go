package world

import (
	"maps"
	"sync"

	"github.com/google/uuid"

	"bastion/world/nbt"
)

// StagePlayer puts a player's saved form, which must not be changed
// afterwards, into the next checkpoint.
func (w *World) StagePlayer(id uuid.UUID, saved nbt.Compound) { w.players.stage(id, saved) }

// LoadPlayer returns a player's latest saved form, or nil for a new player. It
// may wait for the disk, and any goroutine may call it.
func (w *World) LoadPlayer(id uuid.UUID) (nbt.Compound, error) {
	if saved, ok := w.players.find(id); ok {
		return saved.Clone(), nil
	}
	return w.store.LoadPlayer(id)
}

// ErasePlayer deletes a player's files. Nothing of theirs may be staged. It waits
// for the disk, and any goroutine may call it.
func (w *World) ErasePlayer(id uuid.UUID) error { return w.store.ErasePlayer(id) }

// stagedPlayers keeps saved players until a checkpoint has put them on disk.
type stagedPlayers struct {
	mu      sync.Mutex
	players map[uuid.UUID]stagedPlayer
	mark    uint64 // rises with each one staged
}

type stagedPlayer struct {
	saved nbt.Compound
	mark  uint64
}

func (s *stagedPlayers) stage(id uuid.UUID, saved nbt.Compound) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.players == nil {
		s.players = map[uuid.UUID]stagedPlayer{}
	}
	s.mark++
	s.players[id] = stagedPlayer{saved, s.mark}
}

func (s *stagedPlayers) find(id uuid.UUID) (nbt.Compound, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p, ok := s.players[id]
	return p.saved, ok
}

// snapshot returns all the players, and a mark with which to forget them.
func (s *stagedPlayers) snapshot() (map[uuid.UUID]nbt.Compound, uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	players := make(map[uuid.UUID]nbt.Compound, len(s.players))
	for id, p := range s.players {
		players[id] = p.saved
	}
	return players, s.mark
}

// forget drops the players that have not been staged again since the mark.
func (s *stagedPlayers) forget(mark uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.players, func(_ uuid.UUID, p stagedPlayer) bool { return p.mark <= mark })
}
