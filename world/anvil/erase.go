package anvil

import (
	"errors"
	"io/fs"
	"path"

	"github.com/google/uuid"
)

// ErasePlayer deletes a player's file and its backup, and the statistics and advancements that the game may have left.
func (s *Store) ErasePlayer(id uuid.UUID) error {
	s.committing.Lock()
	defer s.committing.Unlock()
	if s.closed {
		return fs.ErrClosed
	}
	if err := s.applyJournal(); err != nil { // It could bring the file back.
		return err
	}
	for _, name := range []string{
		playerFile(id) + backupSuffix, playerFile(id), "players/stats/" + id.String() + ".json", "players/advancements/" + id.String() + ".json",
	} {
		if err := s.folder.Remove(name); err != nil {
			return err
		}
		if err := s.folder.SyncDir(path.Dir(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
