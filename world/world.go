// Package world keeps the dimensions of a running world: which chunks are in
// memory, their light, the clocks, and the checkpoints that save it all.
//
// One goroutine, the tick, calls everything unless a method says otherwise.
// The disk and the light are left to other goroutines, which see only
// snapshots, so nothing waits but Open, LoadPlayer and Close.
package world

import (
	"errors"
	"log/slog"

	"github.com/google/uuid"

	"bastion/world/anvil"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/rules"
	"bastion/world/terrain"
)

// Config says which world to open, and how to make it if it is new.
type Config struct {
	Dir  string
	Name string
	// Generator is "default", "flat" or "void". Only a new world takes it.
	Generator string
	// Seed is a number, text to hash, or empty for a random one. A world that has one keeps it.
	Seed       string
	GameMode   int
	Difficulty string
	Log        *slog.Logger
}

// storage is what a world needs of an anvil.Store.
type storage interface {
	Level() (anvil.Level, error)
	LoadChunk(chunk.Kind, geom.ChunkPos) (*chunk.Chunk, error)
	LoadEntities(chunk.Kind, geom.ChunkPos) (nbt.List, error)
	ChunkPositions(kind chunk.Kind, limit int) ([]geom.ChunkPos, error)
	LoadPlayer(uuid.UUID) (nbt.Compound, error)
	ErasePlayer(uuid.UUID) error
	Commit(anvil.Checkpoint) error
	Snapshot() (*anvil.Snapshot, error)
	Close() error
}

// World is an open world folder.
type World struct {
	store      storage
	log        *slog.Logger
	viewer     Viewer
	level      anvil.Level
	rules      *rules.Rules
	clouds     clouds
	partTicks  map[string]float64 // what each clock has gathered towards its next tick
	dimensions []*Dimension
	workers    *workers
	loader     loader
	saver      saver
	players    stagedPlayers
	arrivals   arrivals
	pregen     *pregen // nil unless one is running
	closed     bool
}

// Open opens or creates a world, and finds it a spawn if it has none.
func Open(cfg Config) (*World, error) {
	if cfg.Log == nil {
		cfg.Log = slog.New(slog.DiscardHandler)
	}
	if err := checkGenerator(cfg.Generator); err != nil {
		return nil, err
	}
	store, err := anvil.Open(cfg.Dir, cfg.Log)
	if err != nil {
		return nil, err
	}
	w, err := open(cfg, store)
	if err != nil {
		return nil, errors.Join(err, store.Close())
	}
	return w, nil
}

func open(cfg Config, store storage) (*World, error) {
	level, err := readLevel(cfg, store)
	if err != nil {
		return nil, err
	}
	w := &World{store: store, log: cfg.Log, viewer: noViewer{}, level: level, partTicks: map[string]float64{}}
	w.rules, w.clouds = rules.Load(level.Rules), settledClouds(level.Weather)
	for _, kind := range []chunk.Kind{chunk.Overworld(), chunk.Nether(), chunk.End()} {
		w.dimensions = append(w.dimensions, newDimension(w, kind, generatorFor(level, store, kind)))
	}
	if !level.HasSpawn || w.Dimension(level.Spawn.Dimension) == nil {
		spawn, err := findSpawn(store, w.dimensions[0])
		if err != nil {
			return nil, err
		}
		w.level.Spawn, w.level.HasSpawn = spawn, true
	}
	w.workers = startWorkers()
	return w, nil
}

// Dimension returns the dimension with a name such as "minecraft:the_nether", or nil.
func (w *World) Dimension(name string) *Dimension {
	for _, d := range w.dimensions {
		if d.kind.Name == name {
			return d
		}
	}
	return nil
}

// Dimensions returns the Overworld, the Nether and the End. The slice is read only.
func (w *World) Dimensions() []*Dimension { return w.dimensions }

// Seed returns the world's seed.
func (w *World) Seed() int64 { return w.level.Seed }

// Flat reports whether the terrain is flat or void. Clients then draw the horizon at the
// bottom of the world, and a chunk is saved only once it is changed. Any goroutine may call it.
func (w *World) Flat() bool {
	return w.level.Generator == terrain.Flat || w.level.Generator == terrain.Void
}

// Ready is signalled when there is something to Collect.
func (w *World) Ready() <-chan struct{} { return w.workers.ready }

// Collect takes what other goroutines have finished and gives them more to do.
func (w *World) Collect() {
	w.workers.collect()
	w.collectCheckpoint()
	w.stepPregeneration()
	w.loader.dispatch(w.workers)
	w.startCheckpoint()
}

// Tick advances time, moves light updates on and unloads what nobody holds.
func (w *World) Tick() {
	w.advanceClocks()
	w.advanceBorders()
	unsaved := 0
	for _, d := range w.dimensions {
		d.startLightUpdate()
		d.reportLight()
		d.unload()
		unsaved += len(d.unsavedIdle)
	}
	w.saveIfCrowded(unsaved)
	w.reportPregeneration()
	w.Collect()
}

// Close writes a last checkpoint and releases the folder.
func (w *World) Close() error {
	if w.closed {
		return nil
	}
	w.closed = true
	w.endPregeneration(ErrClosed)
	w.loadAwaitedChunks()
	w.workers.stop()
	return errors.Join(w.lastCheckpoint(), w.store.Close())
}
