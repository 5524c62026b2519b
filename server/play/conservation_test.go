package play

import (
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/security/antidupe"
	"bastion/server/protocol"
	"bastion/server/sim"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
)

var (
	conservationSteps = flag.Int("steps", 3000, "how many random steps TestItemsAreConserved takes")
	conservationSeed  = flag.Uint64("seed", 1, "the seed of its first world")
)

const (
	// stepsPerWorld ends a world before a dropped item can expire in it.
	stepsPerWorld = 10000
	stepsPerCount = 20
)

// Four players trade, cheat, die and come and go among shared containers. The
// ledger takes a surplus away, so it is off in every other world.
func TestItemsAreConserved(t *testing.T) {
	worlds := make([]stocktake, max(2, (*conservationSteps+stepsPerWorld-1)/stepsPerWorld))
	t.Run("seed", func(t *testing.T) {
		for n := range worlds {
			seed := *conservationSeed + uint64(n)
			worlds[n] = stocktake{}
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				newBazaar(t, seed, worlds[n]).run(*conservationSteps / len(worlds))
			})
		}
	})
	done := stocktake{}
	for _, events := range worlds {
		for event, count := range events {
			done[event] += count
		}
	}
	t.Logf("%d steps in %d worlds: %v", *conservationSteps, len(worlds), done)
	for _, event := range []string{
		"container edits", "shared edits", "invsee edits", "offline edits", "drags", "crafts", "bundle moves", "forgeries",
		"deaths", "disconnects", "second logins", "broken while open", "placed again", "checkpoints",
	} {
		if done[event] == 0 && !t.Failed() {
			t.Errorf("there were no %s", event)
		}
	}
}

// bazaar is a world in which no item is rightly made or lost, but for the containers that it replaces.
type bazaar struct {
	*rig
	random *rand.Rand
	level  *sim.Level
	centre geom.Pos
	stalls []stall
	names  []string
	online map[string]*guest
	want   stocktake
	// done counts what the steps have brought about, to show that they reach it.
	done stocktake
	// imbalances is what the ledger has found.
	imbalances strings.Builder
}

// stall is the place of a container or a crafting table.
type stall struct {
	pos   geom.Pos
	block string
}

func newBazaar(t *testing.T, seed uint64, done stocktake) *bazaar {
	b := &bazaar{
		rig: newRig(t), random: rand.New(rand.NewPCG(seed, 0)), done: done,
		names: []string{"Ann", "Bob", "Cy", "Dee"}, online: map[string]*guest{}, want: stocktake{},
	}
	b.cfg.Server.SpawnProtection, b.cfg.Antidupe.Enabled = 0, seed%2 == 0
	b.reporter = antidupe.New(slog.New(slog.NewTextHandler(&b.imbalances, &slog.HandlerOptions{Level: slog.LevelError})), b.env.Now)

	keeper := b.join("Keeper") // Keeps the chunks loaded.
	keeper.player.SetGameMode(player.Spectator)
	b.env.World.Rules().RandomTickSpeed = 0
	*b.env.Rand = *rand.New(rand.NewPCG(seed, 1))
	b.level, b.centre = keeper.level(), keeper.player.Pos().Block()
	for _, s := range []stall{
		{geom.Pos{X: -2, Z: -2}, "chest"}, {geom.Pos{X: -1, Z: -2}, "chest"}, {geom.Pos{X: 2, Z: -2}, "shulker_box"},
		{geom.Pos{X: 2, Y: -1}, "barrel"}, {geom.Pos{X: 2}, "hopper"}, {geom.Pos{X: 2, Z: 2}, "furnace"},
		{geom.Pos{Z: 2}, "ender_chest"}, {geom.Pos{X: -2, Z: 2}, "crafting_table"},
	} {
		b.stalls = append(b.stalls, stall{b.centre.Add(s.pos), s.block})
		b.ground.SetBlock(b.centre.Add(s.pos), state(s.block))
	}
	for i, half := range []string{"left", "right"} {
		joined, _ := state("chest").With("type", half)
		b.ground.SetBlock(b.stalls[i].pos, joined)
	}
	for i, name := range b.names {
		b.setRight(name, inspectPermission, true)
		b.setRight(name, editPermission, true)
		b.admit(name)
		b.endow(b.online[name], 12+8*i) // The last has no room left.
	}
	b.want = b.count()
	return b
}

// endow fills some of a player's storage, with nothing that can be smelted or joined in a repair.
func (b *bazaar) endow(g *guest, stacks int) {
	goods := []string{
		"slime_ball", "slime_ball", "slime_block", "honey_bottle", "honey_block", "ender_pearl", "ender_pearl[custom_name=Odd]",
		"carved_pumpkin", "bundle", "shulker_box",
	}
	for slot := 9; slot < 9+stacks; slot++ {
		s := stack(b.t, oneOf(b.random, goods...), 1)
		g.grant(slot, s.WithCount(1+b.random.IntN(min(s.MaxStack(), 24))))
	}
	gear := map[string]string{"Ann": "diamond_boots[enchantments={binding_curse:1}]", "Bob": "shield", "Cy": "elytra", "Dee": "diamond_helmet"}
	g.grant(45, stack(b.t, gear[g.player.Name], 1))
	g.settleBooks()
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (b *bazaar) run(steps int) {
	for step := 1; step <= steps; step++ {
		b.step()
		if step%stepsPerCount == 0 {
			b.expect(b.count(), fmt.Sprint("by step ", step))
		}
		if step%1500 == 0 || step == steps {
			b.checkpoint()
			b.done["checkpoints"]++
			b.expect(b.countSaved(), fmt.Sprint("in the checkpoint at step ", step))
		}
	}
}

func (b *bazaar) expect(got stocktake, when string) {
	if difference := got.less(b.want); len(difference) > 0 || b.imbalances.Len() > 0 {
		made, spent := b.sim.Books.Totals()
		b.t.Fatalf("items made or lost %s: %v\nsources %v, sinks %v\n%s", when, difference, made, spent, &b.imbalances)
	}
	for _, g := range b.online {
		must(b.t, g.client.Err()) // A panic ends only the connection.
	}
}

// count finds every item where it is now.
func (b *bazaar) count() stocktake {
	sum := b.countStalls()
	for _, name := range b.names {
		switch g, sub := b.online[name], b.subjects[profileOf(name).UUID]; {
		case g != nil:
			file := nbt.Compound{}
			g.player.Inventory.Save(file)
			g.player.Ender.Save(file)
			sum.add(b.t, file)
		case sub != nil && sub.inventory != nil:
			sum.add(b.t, sub.save())
		default:
			sum.add(b.t, b.fileOf(name))
		}
	}
	for _, dropped := range b.litter() {
		sum.add(b.t, dropped.Stack(0).NBT())
	}
	return sum
}

// countSaved finds every item that the last checkpoint holds.
func (b *bazaar) countSaved() stocktake {
	sum := b.countStalls()
	for _, name := range b.names {
		sum.add(b.t, b.fileOf(name))
	}
	simulated{b.centre.Chunk(), 2}.eachOutside(simulated{}, func(pos geom.ChunkPos) { sum.add(b.t, b.ground.SavedEntities(pos)) })
	return sum
}

func (b *bazaar) countStalls() stocktake {
	sum := stocktake{}
	for _, s := range b.stalls {
		if b.stands(s) {
			sum[s.block]++
			sum.add(b.t, b.ground.BlockEntity(s.pos))
		}
	}
	return sum
}

func (b *bazaar) stands(s stall) bool {
	return b.ground.Block(s.pos).Block() == state(s.block).Block()
}

func (b *bazaar) litter() (dropped []*entity.Item) {
	for _, e := range b.level.Entities() {
		if it, ok := e.(*entity.Item); ok {
			dropped = append(dropped, it)
		}
	}
	return dropped
}

// pass is a few ticks. The sockets are read only now and then, which saves most of the time.
func (b *bazaar) pass(ticks int) {
	for range ticks {
		b.now = b.now.Add(time.Second / ticksPerSecond)
		b.ApplyInput()
		b.Simulate()
		b.env.World.Tick()
		b.SendOutput()
		if b.ticks%128 == 0 {
			b.listen()
		}
	}
}

func (b *bazaar) listen() {
	for _, g := range b.guests {
		g.listen()
	}
	b.forget()
}

func (b *bazaar) admit(name string) {
	b.online[name] = b.arrive(name)
	b.load(b.online[name])
}

// load sends a player their chunks. How long that takes is up to the machine, so the world stands still meanwhile.
func (b *bazaar) load(g *guest) {
	began := time.Now()
	for first := true; first || g.awaitsChunks(began); first = false {
		g.handle(protocol.AcceptTeleport{ID: g.lastTeleport()})
		g.handle(protocol.ChunkBatchReceived{ChunksPerTick: 64})
		must(b.t, g.client.Err())
		b.env.World.Collect()
		g.streamChunks()
		g.settle()
	}
	g.handle(protocol.AcceptTeleport{ID: g.lastTeleport()})
	g.handle(protocol.PlayerLoaded{})
	g.heard = nil
}

// carried lists what a player has in the own window and on the cursor.
func (g *guest) carried() []item.Stack {
	return append(inventory.OwnWindow(g.player.Inventory).Stacks(), g.player.Inventory.Cursor())
}
