package underground

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/terrain/canvas"
	"bastion/world/terrain/noise"
	"bastion/world/terrain/overworld"
)

// shores is harsh land: sandy terraces, seas with upright banks, and dry pits
// below the level of the lakes.
type shores struct{ blocks *palette }

func (l shores) Ground(x, z int) canvas.Ground {
	y := [...]int{64, 45, 70, 66, 63, 30, 85, 58}[(x+5)>>4&3+(z+9)>>5&1*4]
	ground := canvas.Ground{Y: y, Top: l.blocks.sand, Biome: registry.Plains, WaterY: canvas.SeaLevel}
	if (x+z)>>7&1 == 0 {
		ground.Biome = canvas.Biome("windswept_hills")
	}
	if x>>6&1 == 0 && z>>6&1 == 0 {
		ground.Y, ground.WaterY = 24+x&7, 0
	}
	return ground
}

func (l shores) draw(c *canvas.Canvas) {
	x0, z0 := c.Origin()
	for i := range 256 {
		ground, column := l.Ground(x0+i&15, z0+i>>4), c.Column(i&15, i>>4)
		for y := minY; y <= max(ground.Y, ground.WaterY); y++ {
			switch {
			case y > ground.Y:
				column[y-minY] = l.blocks.water
			case y > ground.Y-3:
				column[y-minY] = l.blocks.sand
			case y < 0:
				column[y-minY] = l.blocks.deepslate
			default:
				column[y-minY] = l.blocks.stone
			}
		}
	}
}

// dug is a square of chunks around the origin.
type dug struct {
	*Generator
	land   shores
	chunks map[geom.ChunkPos]*canvas.Canvas
}

const dugRadius = 8

func dig(g *Generator, pos geom.ChunkPos) *canvas.Canvas {
	c, land := canvas.New(chunk.Overworld()), shores{g.palette()}
	c.Reset(pos)
	land.draw(c)
	g.Dig(c, land)
	return c
}

var world = sync.OnceValue(func() dug {
	g := New(1)
	// Small biomes put all of them in a small area.
	g.damp, g.dark = noise.New(1, "damp", 70, 1), noise.New(1, "dark", 70, 1)
	d := dug{g, shores{g.palette()}, map[geom.ChunkPos]*canvas.Canvas{}}
	for z := int32(-dugRadius); z < dugRadius; z++ {
		for x := int32(-dugRadius); x < dugRadius; x++ {
			d.chunks[geom.ChunkPos{X: x, Z: z}] = dig(g, geom.ChunkPos{X: x, Z: z})
		}
	}
	return d
})

func (d dug) chunk(x, z int) *canvas.Canvas {
	return d.chunks[geom.ChunkPos{X: int32(x >> 4), Z: int32(z >> 4)}]
}

func (d dug) block(x, y, z int) registry.State { return d.chunk(x, z).Block(x, y, z) }

// columns visits all columns but the outermost.
func (d dug) columns(visit func(x, z int, ground canvas.Ground, column []registry.State)) {
	for z := -dugRadius*16 + 1; z < dugRadius*16-1; z++ {
		for x := -dugRadius*16 + 1; x < dugRadius*16-1; x++ {
			ground := d.land.Ground(x, z)
			visit(x, z, ground, d.chunk(x, z).Column(x&15, z&15)[:max(ground.Y, ground.WaterY)+1-minY])
		}
	}
}

func name(s registry.State) string { return s.Block().ShortName() }

func TestNothingFlowsOrFalls(t *testing.T) {
	d, lakes := world(), 0
	p := d.palette()
	d.columns(func(x, z int, ground canvas.Ground, column []registry.State) {
		for i, block := range column {
			y := i + minY
			if (block == p.sand || block == p.gravel) && !column[i-1].Solid() {
				t.Fatalf("%v at %d %d %d lies on %v", block, x, y, z, column[i-1])
			}
			if block != p.water && block != p.lava {
				continue
			}
			if y > lavaLevel && y < ground.Y {
				lakes++
			}
			for _, f := range faces[:faceUp] {
				next := d.block(x+f.x, y+f.y, z+f.z)
				if next != block && !next.Solid() && name(next) != "big_dripleaf" && y+f.y <= d.land.Ground(x+f.x, z+f.z).Y {
					t.Fatalf("%v at %d %d %d has %v on the face %s", block, x, y, z, next, f.name)
				}
				if y <= ground.Y && next == registry.Air {
					t.Fatalf("%v at %d %d %d runs out on the face %s", block, x, y, z, f.name)
				}
			}
		}
	})
	if lakes < 1000 {
		t.Errorf("only %d blocks of underground lake", lakes)
	}
}

func TestOpensAgreesWithDig(t *testing.T) {
	d, open := world(), 0
	d.columns(func(x, z int, ground canvas.Ground, column []registry.State) {
		gone := !column[ground.Y-minY].Solid()
		if gone {
			open++
		}
		if (gone || (x+z)%3 == 0) && d.Opens(x, z, ground, d.land) != gone {
			t.Fatalf("Opens(%d, %d) is %v, but the top block is %v", x, z, !gone, column[ground.Y-minY])
		}
	})
	if open < 50 {
		t.Errorf("caves open only %d columns", open)
	}
}

func TestBiomeAgreesWithDig(t *testing.T) {
	d := world()
	for z := -120; z < 120; z += 7 {
		for x := -120; x < 120; x += 7 {
			for y := minY; y < 80; y += 3 {
				want, ok := d.Biome(x, y, z, d.land.Ground(x&^3, z&^3))
				if !ok {
					want = registry.Plains
				}
				if got := d.chunk(x, z).Biome(x, y, z); got != want {
					t.Fatalf("%d %d %d is %s, want %s", x, y, z, got.Name(), want.Name())
				}
			}
		}
	}
}

func TestEverythingIsPlacedAndHeld(t *testing.T) {
	d := world()
	p := d.palette()
	var seen [registry.StateCount]bool
	d.columns(func(x, z int, ground canvas.Ground, column []registry.State) {
		for i, block := range column {
			seen[block] = true
			if block == p.stone || block == p.deepslate || block == registry.Air || block == p.water {
				continue
			}
			if face := support(block); face >= 0 {
				f := faces[face]
				if next := d.block(x+f.x, i+minY+f.y, z+f.z); !next.Solid() && support(next) != face {
					t.Fatalf("%v at %d %d %d rests on %v", block, x, i+minY, z, next)
				}
			}
			if ground.Biome == registry.Plains && block == p.ores[len(ores)-1][0] {
				t.Fatalf("emerald under plains at %d %d", x, z)
			}
		}
	})
	var names []string
	for s, ok := range seen {
		if ok {
			names = append(names, name(registry.State(s)))
		}
	}
	want := strings.Fields(`granite diorite andesite tuff dirt gravel lava glow_lichen sculk sculk_vein sculk_sensor
		sculk_shrieker sculk_catalyst moss_block clay azalea cave_vines spore_blossom big_dripleaf dripstone_block
		pointed_dripstone spawner chest mossy_cobblestone coal_ore`)
	for _, o := range ores[1:] {
		want = append(want, o.name, "deepslate_"+o.name)
	}
	for _, block := range want {
		if !slices.Contains(names, block) {
			t.Errorf("no %s", block)
		}
	}
}

// support returns the face on which a block needs another, or -1.
func support(s registry.State) int {
	switch name(s) {
	case "short_grass", "tall_grass", "moss_carpet", "azalea", "flowering_azalea", "big_dripleaf":
		return faceDown
	case "cave_vines", "cave_vines_plant", "spore_blossom":
		return faceUp
	case "pointed_dripstone":
		if way, _ := s.Property("vertical_direction"); way == "up" {
			return faceDown
		}
		return faceUp
	case "glow_lichen", "sculk_vein":
		for i, f := range faces {
			if on, _ := s.Property(f.name); on == "true" {
				return i
			}
		}
	}
	return -1
}

func TestDungeonsHaveASpawnerAndChests(t *testing.T) {
	dungeons := 0
	for _, c := range world().chunks {
		count := map[string]int{}
		for pos, tag := range c.Chunk().BlockEntities() {
			kind, _ := c.Block(pos.X, pos.Y, pos.Z).Block().Entity()
			if tag.String("id") != kind.Name() || (geom.Pos{X: int(tag.Int("x")), Y: int(tag.Int("y")), Z: int(tag.Int("z"))}) != pos {
				t.Fatalf("%s at %v has the tag %v", kind.Name(), pos, tag)
			}
			count[kind.Name()]++
			mob := tag.Compound("SpawnData").Compound("entity").String("id")
			if _, ok := registry.EntityTypeByName(mob); !ok && kind.Name() == "minecraft:mob_spawner" {
				t.Errorf("a spawner of %q", mob)
			}
			if kind.Name() == "minecraft:chest" && len(tag.List("Items")) == 0 {
				t.Errorf("an empty chest at %v", pos)
			}
		}
		spawners, chests := count["minecraft:mob_spawner"], count["minecraft:chest"]
		if chests < spawners || chests > 2*spawners {
			t.Errorf("chunk %v has %d spawners and %d chests", c.Pos, spawners, chests)
		}
		dungeons += spawners
	}
	if dungeons < 2 || dungeons > 25 {
		t.Errorf("%d dungeons in 256 chunks", dungeons)
	}
}

func TestLootIsRealItemsInOwnSlots(t *testing.T) {
	dice := noise.At(1, "loot", 0, 0)
	for range 500 {
		last := int64(-1)
		for _, entry := range loot(&dice) {
			tag := entry.(nbt.Compound)
			item, ok := registry.ItemByName(tag.String("id"))
			if !ok || tag.Int("count") < 1 || tag.Int("count") > int64(item.MaxStack()) || tag.Int("Slot") <= last || tag.Int("Slot") > 26 {
				t.Fatalf("bad item %v after slot %d", tag, last)
			}
			last = tag.Int("Slot")
		}
	}
}

func TestChunksDependOnlyOnSeedAndPlace(t *testing.T) {
	used := New(3)
	for _, pos := range []geom.ChunkPos{{X: 2, Z: -3}, {X: 3, Z: -3}, {X: -1874999, Z: 1874999}} {
		got := dig(used, pos)
		if !reflect.DeepEqual(got, dig(New(3), pos)) {
			t.Errorf("chunk %v depends on what came before", pos)
		}
		if reflect.DeepEqual(got, dig(New(4), pos)) {
			t.Errorf("chunk %v is the same for another seed", pos)
		}
	}
}

// Caves, veins and blobs must change no more at a chunk's border than inside it.
func TestNoSeamsBetweenChunks(t *testing.T) {
	d := world()
	var changes [16]int
	d.columns(func(x, z int, _ canvas.Ground, column []registry.State) {
		if x < -112 {
			return
		}
		for i, west := range d.chunk(x-1, z).Column((x-1)&15, z&15)[:20-minY] {
			if west != column[i] {
				changes[x&15]++
			}
		}
	})
	if inside := slices.Max(changes[1:]); changes[0] > inside*11/10 {
		t.Errorf("%d changes at borders, at most %d elsewhere", changes[0], inside)
	}
}

func BenchmarkDig(b *testing.B) {
	g, land, c := New(1), overworld.New(1).Land(nil), canvas.New(chunk.Overworld())
	for i := int32(0); b.Loop(); i++ {
		b.StopTimer()
		c.Reset(geom.ChunkPos{X: i % 40 * 9, Z: i / 40 * 9})
		land.Draw(c)
		b.StartTimer()
		g.Dig(c, land)
	}
}
