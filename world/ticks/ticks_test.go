package ticks

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bastion/world"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// rig is a scheduler on a flat world.
type rig struct {
	*Scheduler
	t *testing.T
}

func open(t *testing.T, dir string) rig {
	w, err := world.Open(world.Config{Dir: dir, Name: "world", Generator: "flat", Difficulty: "normal"})
	if err != nil {
		t.Fatal(err)
	}
	r := rig{New(w.Dimensions()[0], rand.New(rand.NewPCG(1, 2))), t}
	t.Cleanup(r.close)
	return r
}

func (r rig) close() {
	if err := r.d.World().Close(); err != nil {
		r.t.Error(err)
	}
}

func (r rig) load(pos geom.ChunkPos) {
	for r.d.Hold(pos); !r.d.Open(pos); r.d.World().Collect() {
		<-r.d.World().Ready()
	}
}

// enter makes time pass in the chunk of a block.
func (r rig) enter(pos geom.Pos) {
	for i := range int32(9) {
		r.load(pos.Chunk().Add(geom.ChunkPos{X: i%3 - 1, Z: i/3 - 1}))
	}
	r.d.Simulate(pos.Chunk())
}

func (r rig) pass(ticks int) {
	for range ticks {
		r.Tick()
	}
}

func state(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}

// grass returns a block of the ground.
func grass(x, z int) geom.Pos { return geom.Pos{X: x, Y: -61, Z: z} }

type call struct {
	when int64
	pos  geom.Pos
}

func (r rig) record(into *[]call) Action {
	return func(pos geom.Pos, _ registry.State) { *into = append(*into, call{r.now, pos}) }
}

func (r rig) want(got []call, want ...call) {
	r.t.Helper()
	if !slices.Equal(got, want) {
		r.t.Errorf("calls %v, want %v", got, want)
	}
}

func TestTicksRunOnceInOrderAndOnlyForTheirBlock(t *testing.T) {
	r := open(t, t.TempDir())
	var calls []call
	r.Handle(Handler{Scheduled: r.record(&calls)}, "grass", "minecraft:stone")
	r.enter(grass(0, 0))
	for x, delay := range []int{9, 3, 3, 0, 5} {
		r.Schedule(grass(x, 0), delay)
		r.Schedule(grass(x, 0), 1)
	}
	r.Schedule(geom.Pos{Y: 9999}, 1)
	r.Schedule(grass(999, 0), 1)
	r.d.SetBlock(grass(4, 0), state("stone"))
	r.pass(20)
	r.want(calls, call{1, grass(3, 0)}, call{3, grass(1, 0)}, call{3, grass(2, 0)}, call{9, grass(0, 0)})
	if r.scheduled != 0 || len(r.queues)+len(r.waiting)+len(r.ready.queues) != 0 {
		t.Errorf("left %d ticks in %d queues", r.scheduled, len(r.queues))
	}
}

func TestNeighboursReactOnceAndOnlyWhereTimePasses(t *testing.T) {
	r := open(t, t.TempDir())
	var calls []call
	r.Handle(Handler{Changed: r.record(&calls)}, "grass")
	r.enter(grass(0, 0))
	r.d.Simulate(geom.ChunkPos{X: 1}) // Its eastern neighbours are not loaded.
	for _, pos := range []geom.Pos{grass(5, 5), grass(20, 5), grass(-5, 5)} {
		r.d.SetBlock(pos.Side(geom.Up), state("stone"))
		r.d.SetBlock(pos.Side(geom.Down), state("stone"))
	}
	r.pass(3)
	r.enter(grass(20, 5))
	r.pass(3)
	r.want(calls, call{0, grass(5, 5)}, call{3, grass(20, 5)})
}

func TestPendingWorkIsSavedInTheGamesFormat(t *testing.T) {
	dir, pool := t.TempDir(), geom.Pos{X: 3, Y: 20, Z: 7}
	var calls []call
	start := func() rig {
		r := open(t, dir)
		r.Handle(Handler{Scheduled: r.record(&calls)}, "grass")
		r.Handle(Handler{Changed: r.record(&calls)}, "minecraft:stone")
		r.HandleFluids(nil, r.record(&calls))
		r.enter(pool)
		return r
	}
	tag := func(id string, pos geom.Pos, delay int) nbt.Compound {
		return nbt.Compound{"i": nbt.String(id), "x": nbt.Int(pos.X), "y": nbt.Int(pos.Y), "z": nbt.Int(pos.Z), "t": nbt.Int(delay), "p": nbt.Int(0)}
	}
	foreign := nbt.List{tag("minecraft:repeater", pool, 1), tag("mod:thing", pool, 1), tag("minecraft:grass_block", grass(99, 0), 1)}
	r := start()
	r.d.SetExtra(pool.Chunk(), blockTicksTag, foreign)
	r.d.SetBlock(pool, state("lava")+2)
	r.Schedule(grass(1, 2), 10)
	r.ScheduleFluid(pool, 6)
	r.pass(4)
	r.d.SetBlock(geom.Pos{X: 1, Y: -46, Z: 3}, state("stone"))
	r.close()

	r = start()
	extra := r.d.Chunk(pool.Chunk()).Extra
	if got := extra[blockTicksTag]; !nbt.Equal(got, append(foreign, tag("minecraft:grass_block", grass(1, 2), 6))) {
		t.Errorf("block ticks %v", got)
	}
	if got := extra[fluidTicksTag]; !nbt.Equal(got, nbt.List{tag("minecraft:flowing_lava", pool, 2)}) {
		t.Errorf("fluid ticks %v", got)
	}
	if got := extra.List(reactionsTag); len(got) != 24 || !nbt.Equal(got[1], nbt.List{nbt.Short(0x321)}) {
		t.Errorf("reactions %v", got)
	}
	r.pass(10)
	r.want(calls, call{0, geom.Pos{X: 1, Y: -46, Z: 3}}, call{2, pool}, call{6, grass(1, 2)})
	r.close()

	calls, r = nil, start()
	r.pass(10)
	r.want(calls)
	if got := r.d.Chunk(pool.Chunk()).Extra[blockTicksTag]; !nbt.Equal(got, foreign) {
		t.Errorf("ticks without a handler: %v", got)
	}
}

func TestATickSurvivesUnloading(t *testing.T) {
	r := open(t, t.TempDir())
	var calls []call
	r.Handle(Handler{Scheduled: r.record(&calls)}, "grass")
	r.load(geom.ChunkPos{})
	r.Schedule(grass(1, 1), 5)
	r.d.Release(geom.ChunkPos{})
	r.d.World().Tick()
	r.pass(100)
	if r.scheduled != 0 {
		t.Fatal("the chunk has not unloaded")
	}
	r.enter(grass(1, 1))
	r.pass(10)
	r.want(calls, call{105, grass(1, 1)})
}

// The machine's blocks want a turn in every tick, far beyond the budget.
func TestALagMachineDelaysOnlyItself(t *testing.T) {
	const width, cost, ticks, plants = 8, 50, 20, 50
	r := open(t, t.TempDir())
	farm, runs := geom.ChunkPos{X: 40}, map[geom.ChunkPos]int{}
	r.Handle(Handler{Scheduled: func(pos geom.Pos, _ registry.State) {
		runs[pos.Chunk()]++
		r.Charge(cost - 1)
		r.Schedule(pos, 1)
	}}, "grass")
	build := func(c geom.ChunkPos, blocks int) {
		r.enter(cellPos(c, 0, 0))
		for cell := range blocks {
			r.Schedule(cellPos(c, -61, cell), 1)
		}
	}
	for i := range int32(width * width) {
		build(geom.ChunkPos{X: i % width, Z: i / width}, 256)
	}
	build(farm, plants)
	r.Tick()
	for range ticks {
		if r.Tick(); r.spent < Budget || r.spent > Budget+turn+cost {
			t.Fatalf("a tick did %d work", r.spent)
		}
	}
	if runs[farm] != plants*ticks {
		t.Errorf("the farm had %d of its %d ticks", runs[farm], plants*ticks)
	}
	fair := (Budget/cost - plants) * ticks / (width * width)
	for i := range int32(width * width) {
		if got := runs[geom.ChunkPos{X: i % width, Z: i / width}]; got < fair-3 || got > fair+3 {
			t.Fatalf("a chunk of the machine had %d ticks, want about %d", got, fair)
		}
	}
}

func TestAnEndlessReactionStopsAtTheBudget(t *testing.T) {
	r := open(t, t.TempDir())
	var calls []call
	stone, sand, flips := state("stone"), state("sand"), 0
	r.Handle(Handler{Scheduled: r.record(&calls)}, "grass")
	r.Handle(Handler{Changed: func(pos geom.Pos, s registry.State) {
		flips++
		r.d.SetBlock(pos, stone+sand-s)
	}}, "minecraft:stone", "minecraft:sand")
	r.enter(grass(0, 0))
	r.d.SetBlock(geom.Pos{}, stone)
	r.Schedule(grass(1, 1), 1)
	r.pass(2)
	if want := 2 * Budget / (changeCost + 1); flips < want-turn || flips > want+turn {
		t.Errorf("%d changes, want about %d", flips, want)
	}
	r.want(calls, call{1, grass(1, 1)})
}

func TestTheBacklogOfAChunkIsBounded(t *testing.T) {
	r := open(t, t.TempDir())
	runs, most := 0, 0
	r.Handle(Handler{
		Changed:   func(pos geom.Pos, _ registry.State) { r.Schedule(pos, 3) },
		Scheduled: func(geom.Pos, registry.State) { runs++ },
	}, "minecraft:stone")
	r.enter(grass(0, 0))
	for cell := range 3 * chunkBacklog {
		r.d.SetBlock(cellPos(geom.ChunkPos{}, 0, cell), state("stone"))
	}
	for range 12 {
		r.Tick()
		most = max(most, r.scheduled)
	}
	if most != chunkBacklog || runs != 3*chunkBacklog {
		t.Errorf("%d ticks waited at once, and %d ran", most, runs)
	}
}

func TestRandomTicksComeAtTheGamesRate(t *testing.T) {
	r := open(t, t.TempDir())
	hits, columns := map[int]int{}, 0
	r.Handle(Handler{Random: func(pos geom.Pos, _ registry.State) { hits[pos.Y]++ }}, "grass")
	r.HandleColumns(func(int, int) { columns++ })
	r.enter(grass(0, 0))
	if r.TickRandomly(0); len(hits) != 0 {
		t.Fatal("ticks at speed 0")
	}
	r.TickRandomly(1)
	// This section had nothing restless at first.
	for cell := range 256 {
		r.d.SetBlock(cellPos(geom.ChunkPos{}, 100, cell), state("grass_block"))
	}
	for cell := range 256 {
		r.d.SetBlock(cellPos(geom.ChunkPos{}, 101, cell), state("grass_block"))
		r.d.SetBlock(cellPos(geom.ChunkPos{}, 101, cell), state("stone"))
	}
	const ticks, speed = 8000, 3
	for range ticks {
		r.TickRandomly(speed)
	}
	near := func(got, want int) bool { return got > want*85/100 && got < want*115/100 }
	if want := ticks * speed * 256 / 4096; len(hits) != 2 || !near(hits[-61], want) || !near(hits[100], want) || !near(columns, ticks*speed/48) {
		t.Errorf("hits by height %v, want %d each; %d columns", hits, want, columns)
	}
}

func TestRandomTicksCutOnlyTheBusiestChunks(t *testing.T) {
	const chunks, speed, ticks, cost = 16, 160, 100, 300
	r := open(t, t.TempDir())
	farm, hits := geom.ChunkPos{}, 0
	r.Handle(Handler{Random: func(pos geom.Pos, _ registry.State) {
		if pos.Chunk() == farm {
			hits++
		} else {
			r.Charge(cost)
		}
	}}, "grass")
	for i := range chunks {
		r.enter(grass(i%4*16, i/4*16))
	}
	pass := func(ticks, speed int) {
		for range ticks {
			if r.TickRandomly(speed); r.spent > randomBudget+cost+handlerCost {
				t.Fatalf("a tick did %d work", r.spent)
			}
		}
	}
	pass(ticks, speed)
	if want := ticks * speed / 16; hits < want*9/10 {
		t.Errorf("the farm had %d ticks, want about %d", hits, want)
	}
	pass(2, math.MaxInt32)
}

func TestChunksThatTakeTurnsKeepTheRate(t *testing.T) {
	const ticks, speed = 8000, 3
	r := open(t, t.TempDir())
	hits := 0
	r.Handle(Handler{Random: func(geom.Pos, registry.State) { hits++ }}, "grass")
	r.enter(grass(0, 0))
	for x := range int32(4 * leastVisits) { // These never open.
		r.d.Simulate(geom.ChunkPos{X: x, Z: 100})
	}
	for range ticks {
		r.TickRandomly(speed)
	}
	if want := ticks * speed * 256 / 4096; hits < want*9/10 || hits > want*11/10 {
		t.Errorf("%d hits, want about %d", hits, want)
	}
}
