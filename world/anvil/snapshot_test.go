package anvil

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/uuid"

	"bastion/world/anvil/disk"
	"bastion/world/chunk"
	"bastion/world/nbt"
)

func commitRound(t *testing.T, s *Store, round int) {
	t.Helper()
	player := nbt.Compound{"Round": nbt.Int(round)}
	check(t, s.Commit(Checkpoint{
		Entities: []Entities{{Kind: chunk.Overworld(), Pos: at(0, 0), Tags: nbt.List{player}}},
		Players:  map[uuid.UUID]nbt.Compound{{1}: player, {2, byte(round)}: player},
	}))
}

// savingWriter has a checkpoint made in the midst of each file.
type savingWriter struct {
	bytes []byte
	save  func()
}

func (w *savingWriter) Write(p []byte) (int, error) {
	w.bytes = append(w.bytes, p...)
	w.save()
	return len(p), nil
}

func TestASnapshotStaysOneCheckpointWhileOthersAreMade(t *testing.T) {
	dir := t.TempDir()
	s, _ := openWorld(t, dir)
	commitRound(t, s, 0)
	commitRound(t, s, 1)
	region, err := os.OpenFile(filepath.Join(dir, overworldDir, "entities", "r.0.0.mca"), os.O_APPEND|os.O_WRONLY, 0)
	check(t, err)
	_, err = region.Write(bytes.Repeat([]byte{7}, 40<<10)) // So that it takes two reads.
	check(t, errors.Join(err, region.Close()))
	snapshot, err := s.Snapshot()
	check(t, err)
	want, got, round := map[string]string{}, map[string]string{}, 1
	for _, file := range snapshot.Files {
		body, err := os.ReadFile(filepath.Join(dir, file.Name))
		check(t, err)
		want[file.Name] = string(body)
	}
	_, err = s.Snapshot()
	wantError(t, err, "already being copied")
	for _, file := range snapshot.Files {
		w := &savingWriter{save: func() { round++; commitRound(t, s, round) }}
		check(t, snapshot.Copy(w, file))
		got[file.Name] = string(w.bytes)
	}
	if len(want) != 5 || !maps.Equal(got, want) {
		t.Errorf("the %d files of the snapshot are not those of its checkpoint", len(want))
	}
	check(t, snapshot.Close())
	if _, err := os.Stat(filepath.Join(dir, snapshotDir)); err == nil {
		t.Error("the copies were left")
	}
	if _, err := SnapshotFolder(dir); !errors.Is(err, disk.ErrLocked) {
		t.Errorf("an open world gave %v", err)
	}
}

func TestASnapshotThatCannotKeepAFileFailsAndTheSaveDoesNot(t *testing.T) {
	dir := t.TempDir()
	s, _ := openWorld(t, dir)
	commitRound(t, s, 0)
	snapshot, err := s.Snapshot()
	check(t, err)
	writeFile(t, dir, snapshotDir, nil)
	commitRound(t, s, 1)
	wantError(t, snapshot.Copy(new(bytes.Buffer), snapshot.Files[0]), "aside before a save")
	check(t, snapshot.Close())
}
