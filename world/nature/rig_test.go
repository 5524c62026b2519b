package nature

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"bastion/world"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/loot"
	"bastion/world/registry"
	"bastion/world/ticks"
)

// garden is a Nature whose host has no entities, and only notes what would drop.
type garden struct {
	*Nature
	t *testing.T
	// origin is what the positions in a test's text are counted from.
	origin         geom.Pos
	drops          []string
	alone, guarded bool
}

const overworld, nether = 0, 1

func openGarden(t *testing.T, generator string, dimension int) *garden {
	w, err := world.Open(world.Config{Dir: t.TempDir(), Name: "world", Generator: generator, Seed: "7", Difficulty: "normal"})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := w.Close(); err != nil {
			t.Error(err)
		}
	})
	g, d, dice := &garden{t: t}, w.Dimensions()[dimension], rand.New(rand.NewPCG(1, 2))
	g.Nature = New(d, g, ticks.New(d, dice), dice)
	d.OnShed(func(pos geom.Pos, remains registry.State) bool {
		g.drops = append(g.drops, name(d.Block(pos)))
		return d.SetBlock(pos, remains)
	})
	return g
}

func (g *garden) Put(pos geom.Pos, s registry.State) bool {
	changed := g.d.SetBlock(pos, s)
	if changed {
		block.Neighbours(g.d, pos)
	}
	return changed
}

func (g *garden) Destroy(pos geom.Pos, by loot.Breaker) bool {
	s := g.d.Block(pos)
	broke := block.Break(g.d, pos)
	if broke && !by.NoDrops {
		g.drops = append(g.drops, name(s))
	}
	return broke
}

func (g *garden) Yield(_ geom.Pos, s item.Stack) {
	g.drops = append(g.drops, s.Item.ShortName())
}

func (g *garden) Detonate(pos geom.Pos) bool {
	return name(g.d.Block(pos)) == "tnt" && g.Destroy(pos, loot.Breaker{})
}

func (g *garden) Loosen(pos geom.Pos) bool      { return g.Destroy(pos, loot.Breaker{}) }
func (g *garden) Guarded(geom.Pos) bool         { return g.guarded }
func (g *garden) Lift(geom.Pos)                 {}
func (g *garden) InPortalFrame(geom.Pos) bool   { return false }
func (g *garden) PlayerNear(geom.Pos, int) bool { return !g.alone }

// enter makes time pass in one chunk, and loads those round it.
func (g *garden) enter(centre geom.ChunkPos) {
	for i := range int32(9) {
		pos := centre.Add(geom.ChunkPos{X: i%3 - 1, Z: i/3 - 1})
		g.d.Hold(pos)
		g.await(func() bool { return g.d.Open(pos) })
	}
	g.d.Simulate(centre)
}

func (g *garden) await(done func() bool) {
	for w := g.d.World(); !done(); w.Collect() {
		if w.Tick(); !done() {
			<-w.Ready()
		}
	}
}

// read parses text such as "0..2,0,1 wheat age=7" into places, a block and its properties.
func (g *garden) read(text string) (places []geom.Pos, block string, properties []string) {
	words := strings.Fields(text)
	var low, high [3]int
	for i, span := range strings.Split(words[0], ",") {
		ends := strings.Split(span, "..")
		low[i], _ = strconv.Atoi(ends[0])
		high[i], _ = strconv.Atoi(ends[len(ends)-1])
	}
	for y := low[1]; y <= high[1]; y++ {
		for x := low[0]; x <= high[0]; x++ {
			for z := low[2]; z <= high[2]; z++ {
				places = append(places, g.origin.Add(geom.Pos{X: x, Y: y, Z: z}))
			}
		}
	}
	if _, known := registry.BlockByName(words[1]); !known {
		g.t.Fatalf("no such block: %s", text)
	}
	return places, words[1], words[2:]
}

func restate(s registry.State, properties []string) registry.State {
	for _, pair := range properties {
		property, value, _ := strings.Cut(pair, "=")
		s = set(s, property, value)
	}
	return s
}

func entries(list string) []string {
	return strings.FieldsFunc(strings.TrimSpace(list), func(r rune) bool { return r == ';' })
}

// build sets the blocks of a list such as "0,0,0 water; 1,0,0 stone".
func (g *garden) build(list string) {
	for _, text := range entries(list) {
		places, block, properties := g.read(text)
		for _, pos := range places {
			g.Put(pos, restate(named(block), properties))
		}
	}
}

// lacks returns the first entry of a list that the world does not match. One that starts with "some" needs one place only.
func (g *garden) lacks(list string) string {
	for _, text := range entries(list) {
		entry, some := strings.CutPrefix(strings.TrimSpace(text), "some ")
		places, block, properties := g.read(entry)
		var wrong []registry.State
		for _, pos := range places {
			if s := g.d.Block(pos); name(s) != block || restate(s, properties) != s {
				wrong = append(wrong, s)
			}
		}
		if len(wrong) == len(places) || len(wrong) > 0 && !some {
			return text + ", found " + wrong[0].String()
		}
	}
	return ""
}

// scene is what is built on flat ground, and what comes of it.
type scene struct {
	name, build string
	// first runs after the building, and each in every tick.
	first, each func(*garden)
	// A scene with ticks lasts just so long. Any other ends once it is as wanted.
	ticks       int
	want, drops string
}

func play(t *testing.T, dimension int, scenes ...scene) {
	const patience = 2000
	g := openGarden(t, "flat", dimension)
	for i, s := range scenes {
		t.Run(s.name, func(t *testing.T) {
			g.t, g.drops, g.alone, g.guarded = t, nil, false, false
			g.origin = geom.Pos{X: 32*i + 8, Y: g.d.Kind().MinY + 4, Z: 8}
			g.enter(g.origin.Chunk())
			defer g.d.Rest(g.origin.Chunk())
			if g.build(s.build); s.first != nil {
				s.first(g)
			}
			for tick := 0; tick < s.ticks || s.ticks == 0 && tick < patience && g.lacks(s.want) != ""; tick++ {
				if g.ticks.Tick(); s.each != nil {
					s.each(g)
				}
			}
			if lack := g.lacks(s.want); lack != "" {
				t.Errorf("want %s", lack)
			}
			if got := strings.Join(g.drops, " "); got != s.drops && s.drops != "any" {
				t.Errorf("drops %q, want %q", got, s.drops)
			}
		})
	}
}

// quickly gives each block about one random tick.
func quickly(g *garden) { g.ticks.TickRandomly(4096) }

// after lets some ticks pass and then builds.
func after(ticks int, list string) func(*garden) {
	return func(g *garden) {
		for range ticks {
			g.ticks.Tick()
		}
		g.build(list)
	}
}

// rule sets a game rule for one scene.
func rule(name string, value int) func(*garden) {
	return func(g *garden) {
		rules := g.d.World().Rules()
		old := rules.Value(name)
		g.t.Cleanup(func() { rules.Set(name, old) })
		rules.Set(name, value)
	}
}

// inLight waits for the light at the origin.
func inLight(sky, block int) func(*garden) {
	return func(g *garden) {
		g.await(func() bool { return g.d.SkyLight(g.origin) == sky && g.d.BlockLight(g.origin) == block })
	}
}

// pour makes it rain until the test ends.
func pour(g *garden) {
	w := g.d.World()
	turn := func(raining bool) {
		for w.SetWeather(world.Weather{Raining: raining, RainTime: 9999, ThunderTime: 9999}); g.d.Raining() != raining; {
			w.AdvanceWeather(g.dice)
		}
	}
	turn(true)
	g.t.Cleanup(func() { turn(false) })
}

func (g *garden) expect(ok bool, what string) {
	if g.t.Helper(); !ok {
		g.t.Error("want " + what)
	}
}
