// Package simtest gives tests a world in motion, with no server round it.
// An imbalance in its books or a logged error fails the test.
package simtest

import (
	"log/slog"
	"math/rand/v2"
	"testing"

	"github.com/google/uuid"

	"bastion/entity"
	"bastion/entity/mob"
	"bastion/entity/player"
	"bastion/server/sim"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/ledger"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/snbt"
	"bastion/world/text"
)

// Ground is the height at which things stand in a flat world.
const Ground = -60

type witness struct{ t testing.TB }

func (witness) Added(entity.Entity)       {}
func (witness) Removed(entity.Entity)     {}
func (witness) Notify(entity.Entity, any) {}

func (w witness) Write(line []byte) (int, error) {
	w.t.Errorf("%s", line)
	return len(line), nil
}

// New returns the simulation of a world.
func New(t testing.TB, w *world.World) *sim.Sim {
	var id int32
	return sim.New(sim.Env{
		World: w, Viewer: witness{t}, Rand: rand.New(rand.NewPCG(1, 2)), NewID: func() int32 { id++; return id },
		Log:   slog.New(slog.NewTextHandler(witness{t}, &slog.HandlerOptions{Level: slog.LevelError})),
		Books: ledger.New(func(odd ledger.Imbalance) { t.Errorf("%s made %d %s", odd.Who, odd.Count, odd.Item.Name()) }),
	})
}

// Field is the Overworld of a world that the test steps.
type Field struct {
	*sim.Level
	Sim *sim.Sim
	t   testing.TB
	dir string
}

// Flat returns a new flat world, in which chunk 0, 0 is simulated.
func Flat(t testing.TB) *Field { return Open(t, t.TempDir()).Enter(geom.ChunkPos{}) }

// Open returns the world in a folder, with no chunk loaded.
func Open(t testing.TB, dir string) *Field {
	w, err := world.Open(world.Config{Dir: dir, Name: "world", Generator: "flat", Seed: "1", Difficulty: "normal"})
	if err != nil {
		t.Fatal(err)
	}
	f := &Field{Sim: New(t, w), t: t, dir: dir}
	f.Level = f.Sim.Levels()[0]
	t.Cleanup(f.close)
	return f
}

func (f *Field) close() {
	if err := f.World().Close(); err != nil {
		f.t.Error(err)
	}
}

// Reopen saves and closes the world, and opens it again with no chunk loaded.
func (f *Field) Reopen() *Field {
	f.close()
	return Open(f.t, f.dir)
}

// Enter loads chunks, and lets time pass in them. It takes one at a time, so that their entities always come in the same order.
func (f *Field) Enter(chunks ...geom.ChunkPos) *Field {
	for _, pos := range chunks {
		f.Hold(pos)
		f.Simulate(pos)
		for !f.Open(pos) {
			<-f.World().Ready()
			f.World().Collect()
		}
	}
	return f
}

// Pass settles the books for what the test has done, and runs some ticks.
func (f *Field) Pass(ticks int) {
	f.Books.Settle("the test", geom.Location{})
	for range ticks {
		f.Sim.Tick()
	}
}

// Fill sets the blocks between two corners, and updates no neighbour.
func (f *Field) Fill(low, high geom.Pos, name string) {
	b, ok := registry.BlockByName(name)
	if !ok {
		f.t.Fatal("no block", name)
	}
	for x := low.X; x <= high.X; x++ {
		for y := low.Y; y <= high.Y; y++ {
			for z := low.Z; z <= high.Z; z++ {
				f.SetBlock(geom.Pos{X: x, Y: y, Z: z}, b.Default())
			}
		}
	}
}

// Data reads a compound in its text form.
func (f *Field) Data(spelled string) nbt.Compound {
	tag, _, err := snbt.Parse(spelled)
	if err != nil {
		f.t.Fatal(err)
	}
	return tag.(nbt.Compound)
}

// Summon adds an entity as if it had been saved with some data.
func (f *Field) Summon(kind string, at geom.Vec3, data string) entity.Entity {
	tag := f.Data(data)
	tag["id"], tag["Pos"] = nbt.String(kind), entity.Vec3Tag(at)
	return f.Spawn(tag)
}

// Mob is Summon for a mob. It has no level, and rolls nothing.
func (f *Field) Mob(kind string, at geom.Vec3, data string) *mob.Mob {
	return f.Summon(kind, at, data).(*mob.Mob)
}

// Dropped counts the items of one name that lie about.
func (f *Field) Dropped(name string) (count int) {
	for _, e := range All[*entity.Item](f) {
		if e.Stack(0).Item.Name() == item.FullName(name) {
			count += e.Stack(0).Count
		}
	}
	return count
}

// All returns the entities that are a T.
func All[T any](f *Field) (found []T) {
	for _, e := range f.Entities() {
		if t, ok := e.(T); ok {
			found = append(found, t)
		}
	}
	return found
}

type noClient struct{ player.Client }

func (noClient) Teleported(geom.Location) {}
func (noClient) GameModeChanged()         {}
func (noClient) Message(text.Component)   {}

// Guest returns a player in survival mode who is not in the world yet.
func (f *Field) Guest(at geom.Vec3) *player.Player {
	return player.New(player.Profile{UUID: uuid.New(), Name: "Ann"}, noClient{}, geom.Location{Dimension: f.Kind().Name, Pos: at}, player.Survival)
}

// Join adds a player in survival mode.
func (f *Field) Join(at geom.Vec3) *player.Player {
	p := f.Guest(at)
	p.Inventory.Books, p.OnGround = f.Books, true
	f.Add(p)
	return p
}

// Stack reads an item as commands spell it.
func (f *Field) Stack(spelled string, count int) item.Stack {
	stack, _, err := item.Parse(spelled)
	if err != nil {
		f.t.Fatal(err)
	}
	return stack.WithCount(count)
}

// Hand replaces what a player holds.
func (f *Field) Hand(p *player.Player, s item.Stack) {
	f.Books.Sink("test", p.Inventory.Held(inventory.MainHand))
	f.Books.Source("test", s)
	p.Inventory.SetHeld(inventory.MainHand, s)
}

// Want fails a test unless a value is as wanted.
func Want[T comparable](t testing.TB, what string, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("%s: got %v, want %v", what, got, wanted)
	}
}
