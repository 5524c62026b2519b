package container

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bastion/world"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/ledger"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/snbt"
)

// rig is one chunk of a flat world, with a ground and a viewer that record.
type rig struct {
	*Keeper
	world.Viewer
	t       testing.TB
	world   *world.World
	lying   []*pile
	strange []nbt.Compound
	points  int
	effects []string
}

// pile is a dropped stack, or with no place a player's hand.
type pile struct {
	books *ledger.Books
	at    geom.Pos
	stack item.Stack
}

func (p *pile) Stack(int) item.Stack { return p.stack }

func (p *pile) Set(_ int, s item.Stack) {
	p.books.Changed(p, 0, p.stack, s)
	p.stack = s
}

func (r *rig) DropAt(pos geom.Pos, s item.Stack) {
	p := &pile{books: r.Books, at: pos}
	p.Set(0, s)
	r.lying = append(r.lying, p)
}

func (r *rig) DropExperience(_ geom.Vec3, points int)      { r.points += points }
func (r *rig) DropUnreadable(_ geom.Pos, tag nbt.Compound) { r.strange = append(r.strange, tag) }
func (*rig) BlockChanged(*world.Dimension, geom.Pos)       {}

func (*rig) LightChanged(*world.Dimension, geom.ChunkPos, uint64, uint64) {}

func (r *rig) ItemsWithin(box geom.Box) (found []ledger.Holder, searched int) {
	for _, p := range r.lying {
		if box.Distance(p.at.Centre()) == 0 {
			found = append(found, p)
		}
	}
	return found, len(r.lying)
}

func (r *rig) Effect(_ *world.Dimension, e world.Effect) {
	switch what := e.What.(type) {
	case world.Sound:
		r.effects = append(r.effects, what.Name)
	case world.BlockAction:
		r.effects = append(r.effects, fmt.Sprint("lid ", what.Value))
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t testing.TB) *rig {
	w, err := world.Open(world.Config{Dir: t.TempDir(), Name: "world", Generator: "flat", Difficulty: "normal", Log: slog.New(slog.DiscardHandler)})
	must(t, err)
	r := &rig{t: t, world: w}
	w.SetViewer(r)
	t.Cleanup(func() {
		r.settle()
		must(t, w.Close())
	})
	r.Keeper = NewKeeper(Env{
		Dimension: w.Dimension("minecraft:overworld"), Ground: r, Rand: rand.New(rand.NewPCG(1, 2)),
		Books: ledger.New(func(odd ledger.Imbalance) { t.Errorf("the books are out by %d %s", odd.Count, odd.Item.Name()) }),
		Loot: func(table string, _ int64) ([]item.Stack, bool) {
			return []item.Stack{r.stack("2 emerald"), r.stack("3 bone")}, table == "known"
		},
	})
	r.load()
	r.Dimension.Simulate(geom.ChunkPos{})
	return r
}

func (r *rig) load() {
	r.Dimension.Hold(geom.ChunkPos{})
	for !r.Dimension.Open(geom.ChunkPos{}) {
		<-r.world.Ready()
		r.world.Collect()
	}
}

func (r *rig) checkpoint() {
	done := false
	r.world.Save(func(err error) {
		must(r.t, err)
		done = true
	})
	for !done {
		<-r.world.Ready()
		r.world.Collect()
	}
}

// reload takes the chunk through the disk.
func (r *rig) reload() {
	r.Dimension.Release(geom.ChunkPos{})
	for r.Dimension.Open(geom.ChunkPos{}) {
		r.world.Tick()
	}
	r.checkpoint()
	r.load()
}

func (r *rig) settle() { r.Books.Settle("test", geom.Location{}) }

func (r *rig) wait(ticks int) {
	for range ticks {
		r.Tick()
		r.settle()
	}
}

// stack reads "3 stone", with any components.
func (r *rig) stack(spelled string) item.Stack {
	var count int
	number, name, _ := strings.Cut(spelled, " ")
	_, err := fmt.Sscan(number, &count)
	must(r.t, err)
	s, _, err := item.Parse(name)
	must(r.t, err)
	return s.WithCount(count)
}

func (r *rig) tag(spelled string) nbt.Compound {
	tag, _, err := snbt.Parse(spelled)
	must(r.t, err)
	return tag.(nbt.Compound)
}

// put places "hopper facing=east" with stacks in its first slots. "" skips a slot.
func (r *rig) put(pos geom.Pos, spelled string, stacks ...string) {
	words := strings.Fields(spelled)
	b, _ := registry.BlockByName(words[0])
	state := b.Default()
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		state, _ = state.With(name, value)
	}
	r.Dimension.SetBlock(pos, state)
	for slot, s := range stacks {
		if s != "" {
			r.at(pos).make(slot, r.stack(s), "test")
		}
	}
	r.settle()
}

func (r *rig) open(pos geom.Pos) *View {
	r.t.Helper()
	v := r.View(pos, Visitor{Ender: LoadEnder(nil), Pos: pos.Centre})
	must(r.t, v.Open())
	return v
}

// takeOut is a player who empties a slot.
func (r *rig) takeOut(v *View, slot int) item.Stack {
	s := v.Stack(slot)
	v.Set(slot, item.Stack{})
	r.Books.Sink("test", s)
	return s
}

func spell(stacks []item.Stack) string {
	var words []string
	for _, s := range stacks {
		if !s.Empty() {
			words = append(words, fmt.Sprint(s.Count, " ", s.Item.ShortName()))
		}
	}
	return strings.Join(words, ", ")
}

func (r *rig) expect(pos geom.Pos, want string) {
	r.t.Helper()
	if got := spell(r.at(pos).stacks); got != want {
		r.t.Errorf("%v holds %q, want %q", r.Dimension.Block(pos), got, want)
	}
}

// expectGround also clears it.
func (r *rig) expectGround(want string) {
	r.t.Helper()
	var stacks []item.Stack
	for _, p := range r.lying {
		stacks = append(stacks, p.stack)
	}
	if r.lying = nil; spell(stacks) != want {
		r.t.Errorf("the ground has %q, want %q", spell(stacks), want)
	}
}

func (r *rig) expectEffects(want ...string) {
	r.t.Helper()
	if !slices.Equal(r.effects, want) {
		r.t.Errorf("effects are %q, want %q", r.effects, want)
	}
	r.effects = nil
}

var (
	here  = geom.Pos{X: 8, Y: 10, Z: 8}
	above = here.Side(geom.Up)
	below = here.Side(geom.Down)
	east  = here.Side(geom.East)
	west  = here.Side(geom.West)
)
