package nether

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
		c := canvas.New(chunk.Nether())
		c.Reset(pos)
		l.Draw(c)
		l.chunks[pos] = c
	}
	return l.chunks[pos]
}

func (l land) at(p geom.Pos) registry.State { return l.chunk(p.Chunk()).Block(p.X, p.Y, p.Z) }
func (l land) name(p geom.Pos) string       { return short(l.at(p)) }

func short(s registry.State) string { return s.Block().ShortName() }

// survey lists the blocks, but for air and netherrack, of 16 chunks scattered
// over each biome.
type survey struct {
	land
	found [biomeCount]map[string][]geom.Pos
}

const surveyChunks = 16

// surveyed is shared because it is slow to make. Its users do not run in parallel.
var surveyed = sync.OnceValue(func() *survey {
	s := &survey{land: newLand(7)}
	var count [biomeCount]int
	for b := range s.found {
		s.found[b] = map[string][]geom.Pos{}
	}
	for i := range 900 {
		x0, z0 := (i%30-15)*112, (i/30-15)*112
		b := s.climate(x0/4+2, z0/4+2)
		if count[b]++; count[b] > surveyChunks {
			continue
		}
		c := s.chunk(geom.Pos{X: x0, Z: z0}.Chunk())
		for j := range 256 {
			for y, state := range c.Column(j%16, j/16) {
				if state != registry.Air && state != s.blocks.netherrack {
					s.found[b][short(state)] = append(s.found[b][short(state)], geom.Pos{X: x0 + j%16, Y: y, Z: z0 + j/16})
				}
			}
		}
	}
	return s
})

func (s *survey) all(t *testing.T, name string) (all []geom.Pos) {
	t.Helper()
	for _, found := range s.found {
		all = append(all, found[name]...)
	}
	if len(all) == 0 {
		t.Fatalf("no %s", name)
	}
	return all
}

func TestOrderDoesNotMatter(t *testing.T) {
	first, shared := newLand(3), New(3)
	centre := shared.fortressNear(regionSize/2, regionSize/2).centre.Chunk()
	var positions []geom.ChunkPos
	for i := range int32(12) {
		positions = append(positions, centre.Add(geom.ChunkPos{X: i - 6}), geom.ChunkPos{X: -i * 150_000, Z: i * 9})
	}
	want := map[geom.ChunkPos]*chunk.Chunk{}
	for _, pos := range positions {
		want[pos] = first.chunk(pos).Chunk()
	}
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			c := canvas.New(chunk.Nether())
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
	if reflect.DeepEqual(newLand(4).chunk(centre).Chunk(), first.chunk(centre).Chunk()) {
		t.Error("the seed changes nothing")
	}
}

func TestBedrockClosesTheCaverns(t *testing.T) {
	s := surveyed()
	var open, sea, all int
	for _, c := range s.chunks {
		for i := range 256 {
			column := c.Column(i%16, i/16)
			if column[0] != s.blocks.bedrock || column[127] != s.blocks.bedrock || column[128] != registry.Air {
				t.Fatalf("chunk %v: floor %v, roof %v under %v", c.Pos, column[0], column[127], column[128])
			}
			all++
			if column[seaLevel] == s.blocks.lava {
				sea++
			}
			if column[64] == registry.Air {
				open++
			}
		}
	}
	if open < all*4/10 || open > all*8/10 || sea < all*2/10 || sea > all*7/10 {
		t.Errorf("of %d columns, %d are open at y 64 and %d are sea", all, open, sea)
	}
	for _, p := range s.all(t, "bedrock") {
		if p.Y > 4 && p.Y < 123 {
			t.Fatalf("bedrock at %v", p)
		}
	}
}

func TestEachBiomeHasItsOwnBlocks(t *testing.T) {
	s := surveyed()
	for b, names := range [...]string{
		wastes:         "fire gravel glowstone nether_quartz_ore nether_gold_ore magma_block ancient_debris",
		crimsonForest:  "crimson_nylium crimson_stem nether_wart_block shroomlight crimson_roots crimson_fungus weeping_vines",
		warpedForest:   "warped_nylium warped_stem warped_wart_block warped_roots warped_fungus nether_sprouts twisting_vines",
		soulSandValley: "soul_sand soul_soil soul_fire bone_block basalt",
		basaltDeltas:   "basalt blackstone magma_block",
	} {
		for name := range strings.FieldsSeq(names) {
			if len(s.found[b][name]) == 0 {
				t.Errorf("%s has no %s", s.biomes[b].Name(), name)
			}
		}
	}
	for name, home := range map[string]biome{"crimson_nylium": crimsonForest, "warped_nylium": warpedForest, "soul_soil": soulSandValley, "basalt": basaltDeltas} {
		if at, all := len(s.found[home][name]), len(s.all(t, name)); at < all*8/10 {
			t.Errorf("only %d of %d %s are in their biome", at, all, name)
		}
	}
	for _, p := range s.all(t, "glowstone") {
		if got, want := s.chunk(p.Chunk()).Biome(p.X, p.Y, p.Z), s.Biome(p.X, p.Y, p.Z); got != want {
			t.Fatalf("%v is stored as %s, not %s", p, got.Name(), want.Name())
		}
	}
}

func TestOresAreAsRareAsMeant(t *testing.T) {
	s := surveyed()
	for name, want := range map[string][2]int{"nether_quartz_ore": {50, 130}, "nether_gold_ore": {15, 50}, "ancient_debris": {1, 2}} {
		if got := len(s.found[wastes][name]); got < want[0]*surveyChunks || got > want[1]*surveyChunks {
			t.Errorf("%d %s in %d chunks, want %v in each", got, name, surveyChunks, want)
		}
	}
	for _, p := range s.all(t, "ancient_debris") {
		for _, face := range geom.Faces() {
			if s.at(p.Side(face)).IsAir() {
				t.Errorf("debris at %v is exposed", p)
			}
		}
	}
}

func TestLavaIsAtRest(t *testing.T) {
	s := surveyed()
	var falls, pools int
	for _, p := range s.all(t, "lava") {
		if p.Y < seaLevel {
			continue
		}
		if s.at(p) == s.blocks.fallingLava {
			falls++
			if s.name(p.Side(geom.Up)) != "lava" || s.name(p.Side(geom.Down)) != "lava" {
				t.Fatalf("the fall at %v is broken", p)
			}
			continue
		}
		if p.Y > seaLevel && s.at(p.Side(geom.Up)).IsAir() {
			pools++
		}
		for _, face := range geom.Faces() {
			if next := s.at(p.Side(face)); face != geom.Up && !next.Solid() && !next.HasFluid() {
				t.Fatalf("lava at %v would flow %v", p, face)
			}
		}
	}
	if falls == 0 || pools == 0 {
		t.Errorf("%d blocks of falls and %d of pools", falls, pools)
	}
}

func TestNothingWouldDropOrBreak(t *testing.T) {
	s := surveyed()
	for name, supports := range map[string]string{
		"fire": "netherrack", "soul_fire": "soul_soil", "nether_sprouts": "warped_nylium",
		"crimson_roots": "crimson_nylium soul_soil", "warped_fungus": "crimson_nylium warped_nylium",
		"twisting_vines": "warped_nylium twisting_vines_plant", "twisting_vines_plant": "warped_nylium twisting_vines_plant",
		"weeping_vines":       "netherrack nether_wart_block weeping_vines_plant",
		"weeping_vines_plant": "netherrack nether_wart_block weeping_vines_plant",
	} {
		side := geom.Down
		if strings.HasPrefix(name, "weeping") {
			side = geom.Up
		}
		for _, p := range s.all(t, name) {
			if on := s.name(p.Side(side)); !slices.Contains(strings.Fields(supports), on) {
				t.Fatalf("%s at %v is held by %s", name, p, on)
			}
		}
	}
	for _, p := range s.all(t, "gravel") {
		if !s.at(p.Side(geom.Down)).Solid() {
			t.Fatalf("gravel at %v would fall", p)
		}
	}
}

// A feature cut off at a border would go on less often across it than elsewhere.
func TestFeaturesCrossBorders(t *testing.T) {
	s := surveyed()
	for _, name := range []string{"nether_wart_block", "warped_wart_block", "glowstone", "nether_quartz_ore", "magma_block"} {
		steps, same := map[bool]float64{}, map[bool]float64{}
		for _, p := range s.all(t, name) {
			for _, face := range geom.HorizontalFaces() {
				next := p.Side(face)
				across := next.Chunk() != p.Chunk()
				steps[across]++
				if s.name(next) == name {
					same[across]++
				}
			}
		}
		if across, inside := same[true]/steps[true], same[false]/steps[false]; !(across > 0.75*inside) {
			t.Errorf("%s goes on for %.2f of steps across a border, and %.2f of others", name, across, inside)
		}
	}
}

// Fossils are too few to count steps, so each spine is measured.
func TestFossilsAreWhole(t *testing.T) {
	s, crossings := newLand(7), 0
	var bones []geom.Pos
	for i, chunks := 0, 0; i < 10_000 && chunks < 60; i++ {
		x0, z0 := i%100*16, i/100*16
		if s.climate(x0/4+2, z0/4+2) != soulSandValley {
			continue
		}
		chunks++
		c := s.chunk(geom.Pos{X: x0, Z: z0}.Chunk())
		for j := range 256 {
			for y, state := range c.Column(j%16, j/16)[:height] {
				if state == s.blocks.boneX || state == s.blocks.boneZ {
					bones = append(bones, geom.Pos{X: x0 + j%16, Y: y, Z: z0 + j/16})
				}
			}
		}
	}
	for _, p := range bones {
		along := map[registry.State]geom.Face{s.blocks.boneX: geom.East, s.blocks.boneZ: geom.South}[s.at(p)]
		before, after := p, p
		for s.at(before) == s.at(p) {
			before = before.Side(along.Opposite())
		}
		for s.at(after) == s.at(p) {
			after = after.Side(along)
		}
		length := after.X - before.X + after.Z - before.Z - 1
		if s.at(before).Solid() || s.at(after).Solid() {
			continue
		}
		if length != 1 && length != 5 && length != 9 {
			t.Fatalf("the spine at %v is %d long", p, length)
		}
		if length > 1 && before.Side(along).Chunk() != after.Side(along.Opposite()).Chunk() {
			crossings++
		}
	}
	if crossings == 0 {
		t.Error("no spine crosses a border")
	}
}

func TestSpawnIsSafe(t *testing.T) {
	for seed := range int64(10) {
		l := newLand(seed)
		p := l.Spawn()
		floor := l.at(p.Side(geom.Down))
		if p.Y >= height || !floor.Sturdy(geom.Up) || floor == l.blocks.magma || !l.at(p).IsAir() || !l.at(p.Side(geom.Up)).IsAir() {
			t.Errorf("seed %d: spawn at %v on %v", seed, p, floor)
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	g, c := New(1), canvas.New(chunk.Nether())
	for i := int32(0); b.Loop(); i++ {
		c.Reset(geom.ChunkPos{X: i % 64 * 3, Z: i / 64 * 3})
		g.Draw(c)
		c.Chunk()
	}
}

func BenchmarkSpawn(b *testing.B) {
	for seed := int64(0); b.Loop(); seed++ {
		New(seed).Spawn()
	}
}
