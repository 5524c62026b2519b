package end

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/registry"
	"bastion/world/terrain/canvas"
)

// land draws chunks as a test asks for their blocks.
type land struct {
	*Generator
	chunks map[geom.ChunkPos]*canvas.Canvas
}

func newLand(seed int64) land { return land{New(seed), map[geom.ChunkPos]*canvas.Canvas{}} }

func (l land) chunk(pos geom.ChunkPos) *canvas.Canvas {
	if l.chunks[pos] == nil {
		c := canvas.New(chunk.End())
		c.Reset(pos)
		l.Draw(c)
		l.chunks[pos] = c
	}
	return l.chunks[pos]
}

func (l land) at(p geom.Pos) registry.State { return l.chunk(p.Chunk()).Block(p.X, p.Y, p.Z) }

func (l land) name(p geom.Pos) string {
	return l.at(p).Block().ShortName()
}

// find lists the blocks of a square of chunks by name. Of end stone it lists the
// top of each layer only.
func (l land) find(corner geom.ChunkPos, width int32) map[string][]geom.Pos {
	found := map[string][]geom.Pos{}
	for i := range width * width {
		c := l.chunk(corner.Add(geom.ChunkPos{X: i % width, Z: i / width}))
		x0, z0 := c.Origin()
		for j := range 256 {
			column := c.Column(j%16, j/16)
			for y, state := range column[:128] {
				if state != registry.Air && (state != l.blocks.stone || column[y+1] != state) {
					p := geom.Pos{X: x0 + j%16, Y: y, Z: z0 + j/16}
					found[l.name(p)] = append(found[l.name(p)], p)
				}
			}
		}
	}
	return found
}

func TestOrderDoesNotMatter(t *testing.T) {
	first, shared := newLand(3), New(3)
	var positions []geom.ChunkPos
	for i := range int32(16) {
		positions = append(positions, geom.ChunkPos{X: i - 8}, geom.ChunkPos{X: -70 - i*100_000, Z: i})
	}
	want := map[geom.ChunkPos]*chunk.Chunk{}
	for _, pos := range positions {
		want[pos] = first.chunk(pos).Chunk()
	}
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			c := canvas.New(chunk.End())
			for _, pos := range slices.Backward(positions) {
				c.Reset(pos)
				shared.Draw(c)
				if !reflect.DeepEqual(c.Chunk(), want[pos]) {
					t.Errorf("chunk %v depends on the order", pos)
				}
			}
		})
	}
	group.Wait()
	if pos := (geom.ChunkPos{X: 1}); reflect.DeepEqual(newLand(4).chunk(pos).Chunk(), first.chunk(pos).Chunk()) {
		t.Error("the seed changes nothing")
	}
}

func TestMainIsland(t *testing.T) {
	for seed := range int64(3) {
		l := newLand(seed)
		found := l.find(geom.ChunkPos{X: -3, Z: -3}, 6)
		// A cage has three rings of 16 bars and a lid of 25.
		for name, want := range map[string]int{"fire": 10, "iron_bars": 2 * 73, "end_portal": 20, "wall_torch": 4} {
			if len(found[name]) != want {
				t.Errorf("seed %d: %d %s, want %d", seed, len(found[name]), name, want)
			}
		}
		heights := map[int]bool{}
		for _, p := range found["fire"] {
			heights[p.Y] = true
			for _, face := range geom.HorizontalFaces() {
				edge := geom.Pos{X: p.X, Z: p.Z}.Side(face).Side(face)
				for edge.Y = p.Y - 2; l.name(edge) == "obsidian"; {
					edge.Y--
				}
				if l.name(edge) != "end_stone" {
					t.Errorf("seed %d: the pillar under %v ends in %s", seed, p, l.name(edge))
				}
			}
		}
		if len(heights) != 10 {
			t.Errorf("seed %d: pillars of %d heights", seed, len(heights))
		}
		for _, p := range found["end_portal"] {
			if l.chunk(p.Chunk()).Chunk().BlockEntities()[p].String("id") != "minecraft:end_portal" {
				t.Errorf("seed %d: the portal at %v has no block entity, so it is invisible", seed, p)
			}
			if l.name(p.Side(geom.Down)) != "bedrock" || l.name(p.Side(geom.Up)) != "air" {
				t.Errorf("seed %d: the portal at %v is buried or has no floor", seed, p)
			}
		}
	}
}

func TestPlatformHasRoom(t *testing.T) {
	for seed := range int64(20) {
		l := newLand(seed)
		for i := range 100 {
			p, want := geom.Pos{X: 98 + i%5, Y: 48 + i/25, Z: i/5%5 - 2}, "air"
			if p.Y == l.Spawn().Y-1 {
				want = "obsidian"
			}
			if l.name(p) != want {
				t.Fatalf("seed %d: %s at %v", seed, l.name(p), p)
			}
		}
	}
}

func TestGapIsEmpty(t *testing.T) {
	l := newLand(1)
	for x := int32(9); x < 63; x++ {
		for _, pos := range []geom.ChunkPos{{X: x}, {X: -x * 7 / 10, Z: -x*7/10 - 1}} {
			if found := l.find(pos, 1); len(found) > 0 {
				t.Fatalf("chunk %v is not empty", pos)
			}
		}
		if name := l.Biome(int(x)*16, 60, 0).Name(); name != "minecraft:the_end" {
			t.Fatalf("%s in the gap", name)
		}
	}
}

func TestOuterIslands(t *testing.T) {
	l := newLand(1)
	found := l.find(geom.ChunkPos{X: 80, Z: 3}, 14)
	ground := map[string]int{}
	for _, p := range found["end_stone"] {
		biome := l.chunk(p.Chunk()).Biome(p.X, p.Y, p.Z)
		if biome != l.Biome(p.X, p.Y, p.Z) {
			t.Fatalf("%v is stored as %s", p, biome.Name())
		}
		ground[biome.Name()]++
	}
	for _, name := range []string{"end_highlands", "end_midlands", "end_barrens", "small_end_islands"} {
		if ground["minecraft:"+name] == 0 {
			t.Errorf("no ground in %s", name)
		}
	}
	if len(found["chorus_flower"]) < 100 {
		t.Errorf("%d chorus flowers", len(found["chorus_flower"]))
	}
	crossings := 0
	for _, p := range slices.Concat(found["chorus_plant"], found["chorus_flower"]) {
		if !l.chorusSurvives(p) {
			t.Fatalf("%s at %v would break", l.name(p), p)
		}
		for _, face := range geom.Faces() {
			next := p.Side(face)
			joined, stem := l.at(p).Property(face.String())
			touches := strings.HasPrefix(l.name(next), "chorus") || face == geom.Down && l.name(next) == "end_stone"
			if stem && touches != (joined == "true") {
				t.Fatalf("%v at %v has %s to the %v", l.at(p), p, l.name(next), face)
			}
			if touches && next.Chunk() != p.Chunk() {
				crossings++
			}
		}
	}
	if crossings == 0 {
		t.Error("no plant crosses a border")
	}
}

// chorusSurvives reports whether a block stands on a stem or the ground, or
// branches from the top of a stem.
func (l land) chorusSurvives(p geom.Pos) bool {
	stands := func(p geom.Pos) bool {
		below := l.name(p.Side(geom.Down))
		return below == "chorus_plant" || below == "end_stone"
	}
	held := stands(p)
	for _, face := range geom.HorizontalFaces() {
		if next := p.Side(face); l.name(next) == "chorus_plant" {
			if !l.at(p.Side(geom.Up)).IsAir() && !l.at(p.Side(geom.Down)).IsAir() {
				return false
			}
			held = held || stands(next)
		}
	}
	return held
}

func BenchmarkDraw(b *testing.B) {
	g, c := New(1), canvas.New(chunk.End())
	for i := int32(0); b.Loop(); i++ {
		c.Reset(geom.ChunkPos{X: 80 + i%64, Z: i / 64})
		g.Draw(c)
		c.Chunk()
	}
}
