package world

import (
	"errors"
	"flag"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"go.uber.org/goleak"

	"bastion/world/anvil"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/light"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/terrain"
)

func TestMain(m *testing.M) {
	// A case lights dozens of chunks. Ask for more with -rapid.checks.
	if err := flag.Set("rapid.checks", "8"); err != nil {
		panic(err)
	}
	goleak.VerifyTestMain(m)
}

type testingT interface {
	Helper()
	Fatalf(string, ...any)
	Cleanup(func())
}

func state(name string) registry.State {
	block, ok := registry.BlockByName(name)
	if !ok {
		panic("no such block: " + name)
	}
	return block.Default()
}

func at(x, y, z int) geom.Pos { return geom.Pos{X: x, Y: y, Z: z} }

var origin = geom.ChunkPos{}

// memoryStore keeps an Overworld in memory, and can stall or fail.
type memoryStore struct {
	mu         sync.Mutex
	level      anvil.Level
	chunks     map[geom.ChunkPos]*chunk.Chunk
	players    map[uuid.UUID]nbt.Compound
	unreadable map[geom.ChunkPos]error
	loads      []geom.ChunkPos
	commits    int
	last       anvil.Checkpoint
	verdicts   chan error // if not nil, each commit waits for its result here
}

func newStore() *memoryStore {
	return &memoryStore{level: anvil.Level{Generator: terrain.Flat}, chunks: map[geom.ChunkPos]*chunk.Chunk{}, players: map[uuid.UUID]nbt.Compound{}}
}

func (s *memoryStore) Level() (anvil.Level, error) { return s.level, nil }

func (s *memoryStore) Close() error { return nil }

func (s *memoryStore) LoadChunk(kind chunk.Kind, pos geom.ChunkPos) (*chunk.Chunk, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.loads = append(s.loads, pos)
	if err := s.unreadable[pos]; err != nil || s.chunks[pos] == nil || kind.Name != chunk.Overworld().Name {
		return nil, err
	}
	c := s.chunks[pos].Snapshot()
	if !c.Lit {
		c.ShareLight(chunk.New(pos, kind))
	}
	return c, nil
}

func (s *memoryStore) ChunkPositions(_ chunk.Kind, limit int) ([]geom.ChunkPos, error) {
	positions := slices.SortedFunc(maps.Keys(s.chunks), func(a, b geom.ChunkPos) int {
		return int(a.X*a.X + a.Z*a.Z - b.X*b.X - b.Z*b.Z)
	})
	return positions[:min(limit, len(positions))], nil
}

func (*memoryStore) ErasePlayer(uuid.UUID) error { return errors.ErrUnsupported }

func (s *memoryStore) LoadPlayer(id uuid.UUID) (nbt.Compound, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.players[id], nil
}

func (s *memoryStore) Snapshot() (*anvil.Snapshot, error) { return nil, errors.ErrUnsupported }

func (s *memoryStore) Commit(cp anvil.Checkpoint) error {
	if s.verdicts != nil {
		if err := <-s.verdicts; err != nil {
			return err
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.commits++
	s.last = cp
	s.level = *cp.Level
	for _, c := range cp.Chunks {
		s.chunks[c.Pos] = c
	}
	maps.Copy(s.players, cp.Players)
	return nil
}

// crash returns the store as a server that was killed now would find it.
func (s *memoryStore) crash() *memoryStore {
	s.mu.Lock()
	defer s.mu.Unlock()
	return &memoryStore{level: s.level, chunks: maps.Clone(s.chunks), players: maps.Clone(s.players)}
}

// rig is a world whose ticks a test steps, and a viewer that records.
type rig struct {
	*World
	t testingT
	d *Dimension

	blocks        []geom.Pos
	light         map[geom.ChunkPos][2]uint64
	times, spawns int
}

func (r *rig) BlockChanged(_ *Dimension, pos geom.Pos) { r.blocks = append(r.blocks, pos) }
func (r *rig) LightChanged(_ *Dimension, pos geom.ChunkPos, sky, block uint64) {
	r.light[pos] = [2]uint64{r.light[pos][0] | sky, r.light[pos][1] | block}
}
func (r *rig) TimeChanged()  { r.times++ }
func (r *rig) SpawnChanged() { r.spawns++ }

func (*rig) BorderChanged(*Dimension, Border) {}

func newRig(t testingT, w *World, err error) *rig {
	t.Helper()
	if err != nil {
		t.Fatalf("open: %v", err)
	}
	r := &rig{World: w, t: t, d: w.Dimensions()[0], light: map[geom.ChunkPos][2]uint64{}}
	w.SetViewer(r)
	t.Cleanup(r.close)
	return r
}

func inMemory(t testingT, store *memoryStore) *rig {
	t.Helper()
	w, err := open(Config{Log: slog.New(slog.DiscardHandler)}, store)
	if store.verdicts != nil {
		defer t.Cleanup(func() { close(store.verdicts) }) // lets the last checkpoint through
	}
	return newRig(t, w, err)
}

func onDisk(t testingT, cfg Config) *rig {
	t.Helper()
	w, err := Open(cfg)
	return newRig(t, w, err)
}

func (r *rig) close() {
	if err := r.Close(); err != nil {
		r.t.Fatalf("close: %v", err)
	}
}

// until ticks whenever the world has news, until the condition holds.
func (r *rig) until(done func() bool) {
	r.t.Helper()
	for r.Tick(); !done(); r.Tick() {
		select {
		case <-r.Ready():
		case <-time.After(time.Minute):
			r.t.Fatalf("the world has stalled")
		}
	}
}

// settle waits until all loading, lighting and unloading is done.
func (r *rig) settle() {
	r.t.Helper()
	for {
		r.until(func() bool { return r.workers.running == 0 })
		if len(r.d.updates.waiting)+len(r.d.updates.unreported)+len(r.d.released) == 0 {
			return
		}
	}
}

func (r *rig) load(positions ...geom.ChunkPos) {
	r.t.Helper()
	for _, pos := range positions {
		r.d.Hold(pos)
	}
	for _, pos := range positions {
		r.until(func() bool { return r.d.Chunk(pos) != nil })
	}
}

func (r *rig) set(pos geom.Pos, name string) {
	r.t.Helper()
	if !r.d.SetBlock(pos, state(name)) {
		r.t.Fatalf("cannot set %s at %v", name, pos)
	}
}

func (r *rig) save() {
	r.t.Helper()
	var results []error
	r.Save(func(err error) { results = append(results, err) })
	r.until(func() bool { return len(results) > 0 })
	if results[0] != nil {
		r.t.Fatalf("save: %v", results[0])
	}
}

func (r *rig) level(layer chunk.Layer, p geom.Pos) uint8 {
	return r.d.Chunk(p.Chunk()).Light(layer, (p.Y-r.d.kind.MinY)>>4+1).At(chunk.Index(p.X, p.Y, p.Z))
}

// mustBeLitRight loads chunks and compares their light with light from scratch.
func (r *rig) mustBeLitRight(positions ...geom.ChunkPos) {
	r.t.Helper()
	r.load(positions...)
	r.settle()
	engine := r.d.engines.Get().(*light.Engine)
	defer r.d.engines.Put(engine)
	for _, pos := range positions {
		var area light.Area
		for i, n := range r.d.columns[pos].area() {
			area[i] = n.live.Snapshot()
		}
		engine.Compute(area)
		if wrong := area[light.Centre].ShareLight(r.d.Chunk(pos)); wrong != [2]uint64{} {
			r.t.Fatalf("chunk %v has the wrong light in sections %b", pos, wrong)
		}
		r.d.Release(pos)
	}
}

func square(from, to int32) (positions []geom.ChunkPos) {
	for z := from; z <= to; z++ {
		for x := from; x <= to; x++ {
			positions = append(positions, geom.ChunkPos{X: x, Z: z})
		}
	}
	return positions
}

func (*memoryStore) LoadEntities(chunk.Kind, geom.ChunkPos) (nbt.List, error) { return nil, nil }

func (*rig) Effect(*Dimension, Effect) {}
