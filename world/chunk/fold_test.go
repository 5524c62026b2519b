package chunk

import (
	"math/rand/v2"
	"slices"
	"testing"

	"bastion/world/geom"
	"bastion/world/registry"
)

// TestFoldedSectionsMatchAPlainArray goes from sections that fold well to those that do not fold at all.
func TestFoldedSectionsMatchAPlainArray(t *testing.T) {
	random, kind, folds := rand.New(rand.NewPCG(1, 2)), Kind{Height: 16}, 0
	for _, kinds := range []int{2, 16, 17, 40, 200, 300} {
		for _, specks := range []int{0, 30, 150, 5000} {
			values, indices := make([]uint16, kinds), make([]uint16, BlockCells)
			for i := range values {
				values[i] = uint16(i * 7) // air first, and some water
			}
			for range specks {
				indices[random.IntN(BlockCells)] = uint16(random.IntN(kinds))
			}
			data := packPlainly(indices, bitsFor(BlockCells, kinds))
			blocks, err := NewPalette(BlockCells, values, data)
			if err != nil {
				t.Fatal(err)
			}
			c := New(geom.ChunkPos{}, kind)
			c.SetSection(0, blocks, *c.Section(0).Biomes())
			if p := c.Section(0).Blocks(); !slices.Equal(p.Data(), data) {
				t.Fatalf("%d kinds, %d specks: the data changed", kinds, specks)
			} else if len(p.data) < len(data)/2 {
				folds++
			}
			want := make([]registry.State, BlockCells)
			for i, index := range indices {
				want[i] = registry.State(values[index])
			}
			before := c.Snapshot()
			c.SetBlock(15, 15, 15, 1)
			mustHold(t, before, want)
			want[BlockCells-1] = 1
			mustHold(t, c, want)
		}
	}
	if folds < 10 {
		t.Errorf("only %d sections took under half their size", folds)
	}
}

func mustHold(t *testing.T, c *Chunk, want []registry.State) {
	t.Helper()
	var counted Section
	heights, s := make([]uint16, 256), c.Section(0)
	compact := s.Blocks().Compact()
	for i, state := range want {
		if s.Blocks().At(i) != uint16(state) || compact.At(i) != uint16(state) {
			t.Fatalf("cell %d is %d, and %d when compact; want %d", i, s.Blocks().At(i), compact.At(i), state)
		}
		if counted.count(state, 1); MotionBlocking.restsOn(state) {
			heights[i&255] = uint16(i>>8 + 1)
		}
	}
	if s.nonAir != counted.nonAir || s.fluids != counted.fluids {
		t.Errorf("counted %d blocks and %d fluids, want %d and %d", s.nonAir, s.fluids, counted.nonAir, counted.fluids)
	}
	if !slices.Equal(c.Heightmap(MotionBlocking), packPlainly(heights, 5)) {
		t.Error("the heightmap is wrong")
	}
}

func TestEqualSectionsAreSharedUntilOneChanges(t *testing.T) {
	c := New(geom.ChunkPos{}, Overworld())
	for i := range 2 {
		c.SetSection(i, layout(BlockCells, []uint16{1}, 0), *c.Section(5).Biomes())
	}
	if c.Section(0) != c.Section(1) {
		t.Error("two equal sections are kept")
	}
	floor := c.Kind.MinY
	c.SetBlock(0, floor, 0, 2)
	c.SetSection(1, c.Section(0).Blocks().clone(), *c.Section(0).Biomes())
	c.SetBlock(0, floor, 0, 3)
	if got := c.Block(0, floor+16, 0); got != 2 {
		t.Errorf("the section above has %d, want 2", got)
	}
}
