package world

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/uuid"

	"bastion/world/geom"
	"bastion/world/nbt"
)

var errDiskFull = errors.New("disk full")

func stallingStore() *memoryStore {
	store := newStore()
	store.verdicts = make(chan error)
	return store
}

// finish ends the checkpoint in flight with the given result.
func (r *rig) finish(store *memoryStore, result error) {
	r.t.Helper()
	cp := r.saver.inFlight
	if cp == nil {
		r.t.Fatalf("no checkpoint is in flight")
	}
	store.verdicts <- result
	r.until(func() bool { return r.saver.inFlight != cp })
}

func TestAChunkNeverComesBackStale(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	pos := at(1, 0, 1)
	leaveAndExpect := func(when, block string) {
		t.Helper()
		r.d.Release(origin)
		r.settle()
		if r.d.Chunk(origin) != nil {
			t.Fatalf("%s: the chunk is still shown", when)
		}
		r.load(origin)
		if got := r.d.Block(pos); got != state(block) {
			t.Fatalf("%s: %v, want %s", when, got, block)
		}
	}
	r.load(origin)
	r.set(pos, "stone")
	leaveAndExpect("unsaved", "stone")
	r.Save(nil)
	r.Collect()
	leaveAndExpect("in flight", "stone")
	r.finish(store, errDiskFull)
	leaveAndExpect("after a failure", "stone")
	r.Save(nil)
	r.Collect()
	r.set(pos, "dirt")
	r.finish(store, nil)
	if got := store.chunks[origin].Block(pos.X, pos.Y, pos.Z); got != state("stone") {
		t.Errorf("the checkpoint holds %v, which was set after it began", got)
	}
	leaveAndExpect("changed in flight", "dirt")

	r.d.Release(origin)
	r.Save(nil)
	r.settle()
	r.finish(store, nil)
	if len(r.d.columns) != 0 {
		t.Errorf("%d saved columns stay in memory", len(r.d.columns))
	}
	r.load(origin)
	leaveAndExpect("from the store", "dirt")
}

func TestRequestsDuringACheckpointShareTheNext(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	var results []error
	hooks := 0
	r.OnCheckpoint(func() { hooks++ })
	for range 4 {
		r.Save(func(err error) { results = append(results, err) })
		r.Collect()
	}
	r.finish(store, errDiskFull)
	r.finish(store, nil)
	if !slices.Equal(results, []error{errDiskFull, nil, nil, nil}) || hooks != 2 || r.saver.inFlight != nil {
		t.Errorf("results %v from %d checkpoints", results, hooks)
	}
}

func TestAPlayerNeverComesBackStale(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	id := uuid.New()
	expect := func(when string, want int64) {
		t.Helper()
		if saved, err := r.LoadPlayer(id); err != nil || saved.Int("XpLevel") != want {
			t.Fatalf("%s: %v, %v, want level %d", when, saved, err, want)
		}
	}
	begin := func() { r.Save(nil); r.Collect() }
	r.StagePlayer(id, nbt.Compound{"XpLevel": nbt.Int(1)})
	begin()
	expect("in flight", 1)
	r.finish(store, errDiskFull)
	expect("after a failure", 1)
	begin()
	r.StagePlayer(id, nbt.Compound{"XpLevel": nbt.Int(2)})
	r.finish(store, nil)
	expect("staged in flight", 2)
	r.OnCheckpoint(func() { r.StagePlayer(id, nbt.Compound{"XpLevel": nbt.Int(3)}) })
	begin()
	r.finish(store, nil)
	expect("from the store", 3)
	if len(r.players.players) != 0 {
		t.Error("a saved player stays in memory")
	}
}

func TestUntouchedChunksAreNotSaved(t *testing.T) {
	store := newStore()
	r := inMemory(t, store)
	r.load(square(-1, 1)...)
	r.set(at(0, -60, 0), "torch") // lights three more chunks
	r.settle()
	r.save()
	if len(store.chunks) != 1 || !store.chunks[origin].Lit {
		t.Errorf("saved %d chunks, want one, lit", len(store.chunks))
	}
}

func TestOnlyTheChangedPartOfAChunkIsSaved(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	r.load(origin)
	expect := func(result error, chunks, entities int) {
		t.Helper()
		r.settle()
		r.Save(nil)
		r.Tick()
		r.finish(store, result)
		if got := store.last; result == nil && (len(got.Chunks) != chunks || len(got.Entities) != entities) {
			t.Errorf("saved %d chunks and %d lists of entities, want %d and %d", len(got.Chunks), len(got.Entities), chunks, entities)
		}
	}
	pig := nbt.List{nbt.Compound{"id": nbt.String("minecraft:pig")}}
	r.d.SaveEntities(origin, pig)
	expect(nil, 1, 1) // The ground was only generated.
	r.set(at(0, -60, 0), "glass")
	expect(nil, 1, 0)
	r.d.SaveEntities(origin, nil)
	expect(nil, 0, 1)

	r.d.SaveEntities(origin, pig)
	expect(errDiskFull, 0, 0)
	r.set(at(1, -60, 0), "glass")
	expect(nil, 1, 1)
	expect(nil, 0, 0)
}

func TestTooManyUnsavedChunksBringOnACheckpoint(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	for x := range maxUnsavedIdle + 1 {
		pos := geom.ChunkPos{X: int32(x)}
		r.load(pos)
		r.set(at(x*16, -60, 0), "glass")
		r.d.Release(pos)
	}
	r.settle()
	r.finish(store, errDiskFull)
	r.Tick()
	if r.saver.inFlight != nil {
		t.Fatal("a failed checkpoint is repeated at once")
	}
	for range retryTicks {
		r.Tick()
	}
	r.finish(store, nil)
	if len(r.d.columns) != 0 || len(store.chunks) != maxUnsavedIdle+1 {
		t.Errorf("%d columns in memory and %d saved", len(r.d.columns), len(store.chunks))
	}
}

func TestCloseReportsAFailedLastCheckpoint(t *testing.T) {
	store := stallingStore()
	r := inMemory(t, store)
	r.Save(nil)
	r.Collect()
	go func() { store.verdicts <- nil; store.verdicts <- errDiskFull }()
	if err := r.Close(); !errors.Is(err, errDiskFull) {
		t.Errorf("Close gave %v", err)
	}
}
