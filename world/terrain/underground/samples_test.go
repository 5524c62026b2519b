package underground_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/world/anvil"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/registry"
	"bastion/world/terrain"
)

const (
	factor = 1.5
	// A band in which the samples have fewer blocks of an ore than this, a few
	// dozen veins, gives no ratio: ours need only be as scarce.
	enough = 200
	bands  = 12 // of 16 blocks, up to y 127
)

var counted = [...]string{"coal", "iron", "copper", "gold", "redstone", "lapis", "diamond", "emerald", "air"}

const air = len(counted) - 1

// census counts blocks by band, from the top block of ground in each column down.
type census struct {
	chunks int
	all    [bands]float64
	of     [len(counted)][bands]float64
	kinds  [registry.StateCount]struct {
		known, ground bool
		index         int
	}
}

func (c *census) classify(s registry.State) {
	kind, name := &c.kinds[s], s.Block().ShortName()
	kind.known, kind.index = true, -1
	kind.ground = strings.HasSuffix(name, "_ore") || strings.HasSuffix(name, "terracotta") || slices.Contains(
		strings.Fields("stone deepslate tuff granite diorite andesite dirt grass_block podzol mycelium sand red_sand sandstone gravel"), name)
	for i, ore := range counted {
		if strings.TrimPrefix(name, "deepslate_") == ore+"_ore" || i == air && s.IsAir() {
			kind.index = i
		}
	}
}

func (c *census) add(blocks *chunk.Chunk) {
	c.chunks++
	top := blocks.SectionCount() - 1
	for top > 0 && blocks.Section(top).NonAir() == 0 {
		top--
	}
	for column := range 256 {
		under := false
		for y := top*16 + 15; y >= 0; y-- {
			s := blocks.Block(column&15, y-64, column>>4)
			kind := &c.kinds[s]
			if !kind.known {
				c.classify(s)
			}
			if under = under || kind.ground; under && y/16 < bands {
				c.all[y/16]++
				if kind.index >= 0 {
					c.of[kind.index][y/16]++
				}
			}
		}
	}
}

// share returns how many blocks of a kind are in some bands, and their share of all.
func (c *census) share(kind, from, to int) (count, share float64) {
	all := 0.0
	for band := from; band < to; band++ {
		count, all = count+c.of[kind][band], all+c.all[band]
	}
	return count, count / all
}

// realCensus counts every finished chunk of ordinary terrain in the samples.
// The other samples are flat, void, unfinished or an older copy of the first.
func realCensus(t *testing.T) *census {
	t.Helper()
	c := new(census)
	for _, name := range []string{"26.1-upgraded", "1.21.11", "1.20.4-tiny"} {
		world, err := anvil.OpenReadOnly(sharedtest.Path(t, "worlds/"+name))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = world.Close() })
		positions, err := world.ChunkPositions(chunk.Overworld(), 4096)
		if err != nil {
			t.Fatal(err)
		}
		for _, pos := range positions {
			blocks, err := world.LoadChunk(chunk.Overworld(), pos)
			if err != nil {
				t.Fatal(err)
			}
			if blocks != nil {
				c.add(blocks)
			}
		}
	}
	if c.chunks != 366 {
		t.Fatalf("the samples have %d finished chunks, want 366", c.chunks)
	}
	return c
}

func TestOresAndCavesMatchRealChunks(t *testing.T) {
	if testing.Short() {
		t.Skip("a census on one goroutine, which a sample would spoil")
	}
	game, ours := realCensus(t), new(census)
	for seed := range int64(4) {
		g := terrain.NewDefault(chunk.Overworld(), seed, nil)
		for i := range int32(100) {
			ours.add(g.Chunk(geom.ChunkPos{X: i%10*37 - 170, Z: i/10*37 - 170}))
		}
	}
	compare := func(kind, from, to int) {
		name := fmt.Sprintf("%s at y %d to %d", counted[kind], from*16-64, to*16-65)
		count, want := game.share(kind, from, to)
		_, got := ours.share(kind, from, to)
		if count < enough {
			all := 0.0
			for _, n := range game.all[from:to] {
				all += n
			}
			if got*all > enough*factor {
				t.Errorf("%s: the samples have %.0f blocks, and as much of our ground has %.0f", name, count, got*all)
			}
			return
		}
		t.Logf("%-28s real %7.2f ours %7.2f in 4096, ratio %.2f", name, want*4096, got*4096, got/want)
		if !(got <= want*factor && got >= want/factor) {
			t.Errorf("%s: %.2f times the samples' share", name, got/want)
		}
	}
	for kind := range air {
		for band := range bands {
			compare(kind, band, band+1)
		}
	}
	// Caverns are so large that the samples hold only a few, hence wider bands.
	// Above y 63 most roofed air is under overhangs, not in caves.
	for band := 0; band < 8; band += 2 {
		compare(air, band, band+2)
	}
	compare(air, 0, bands)
}
