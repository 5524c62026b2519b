package anvil

import (
	"fmt"

	"github.com/google/uuid"

	"bastion/world/anvil/region"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// LoadChunk returns a stored chunk, or nil if it is absent or unfinished. After
// an error that is ErrDamaged, the damage has been logged, a copy has been set
// aside, and Commit will not write over the chunk.
func (s *Store) LoadChunk(kind chunk.Kind, pos geom.ChunkPos) (*chunk.Chunk, error) {
	key, err := chunkKey(kind, pos)
	if err != nil {
		return nil, err
	}
	record, err := s.readRecord(key)
	if err != nil {
		return nil, fmt.Errorf("read chunk %v of %s: %w", pos, kind.Name, err)
	}
	c, err := decodeRecord(record, kind, pos, func(name string) { s.damage.warnUnknown(name, key) })
	s.damage.markChunk(key, err != nil)
	if err != nil {
		err = fmt.Errorf("chunk %v in %s is %w: %w", pos, region.FileName(key.Name, pos), ErrDamaged, err)
		// A failure is logged, and loses nothing: the chunk also stays where it is.
		_ = s.damage.setAside(fmt.Sprintf("%s/c.%d.%d", key.Name, pos.X, pos.Z), record.Stored, err)
		return nil, err
	}
	return c, nil
}

func decodeRecord(record *region.Record, kind chunk.Kind, pos geom.ChunkPos, unknown func(name string)) (*chunk.Chunk, error) {
	root, err := recordTags(record)
	if root == nil || err != nil {
		return nil, err
	}
	return decodeChunk(root, kind, pos, unknown)
}

func recordTags(record *region.Record) (root nbt.Compound, err error) {
	if record == nil {
		return nil, nil
	}
	err = record.WithPlain(func(plain []byte) error {
		root, err = decodeTags(plain)
		return err
	})
	return root, err
}

// LoadPlayer returns a player's saved tags, or nil if there are none. A file
// that is absent or damaged gives way to its .dat_old. If that does not help, a
// damaged file is an error, and Commit will not write over it.
func (s *Store) LoadPlayer(id uuid.UUID) (nbt.Compound, error) {
	file, err := s.loadWithBackup(playerFile(id))
	return file.root, err
}

func (s *Store) loadWithBackup(name string) (dataFile, error) {
	file, err := readWithBackup(name, s.readData)
	if file.name != name {
		s.log.Warn("using the backup of a missing or damaged file", "backup", file.name)
	}
	return file, err
}
