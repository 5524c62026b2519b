package entity_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"bastion/entity"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

var onGrass = geom.Vec3{4.5, -60, 4.5}

func openChunk(t *testing.T) yard {
	y := openYard(t, t.TempDir())
	y.enter(geom.ChunkPos{})
	return y
}

// lay drops an item, spelled as for /give, at rest.
func (y yard) lay(at geom.Vec3, spelled string) *entity.Item {
	y.t.Helper()
	s, _, err := item.Parse(spelled)
	if err != nil {
		y.t.Fatal(err)
	}
	y.Books.Source("test", s)
	e := y.Drop(at, geom.Vec3{}, s, 0)[0]
	y.Books.Settle("test", geom.Location{})
	return e
}

func (y yard) putBlock(pos geom.Pos, name string) {
	b, _ := registry.BlockByName(name)
	y.SetBlock(pos, b.Default())
}

func (y yard) wantLying(want map[string]int) {
	y.t.Helper()
	y.Books.Settle("test", geom.Location{})
	got := map[string]int{}
	for _, e := range y.Entities() {
		s := e.(*entity.Item).Stack(0)
		got[s.Item.ShortName()] += s.Count
	}
	if !maps.Equal(got, want) {
		y.t.Errorf("the ground has %v, want %v", got, want)
	}
}

// basket is a collector with room for some items.
type basket struct {
	entity.Inert
	room int
}

func (b *basket) Collect(s item.Stack) int {
	taken := min(b.room, s.Count)
	b.room -= taken
	return s.Count - taken
}

func newBasket(room int) *basket {
	return &basket{entity.Inert{Base: entity.NewBase(entity.TypeNamed("pig"), onGrass)}, room}
}

func TestAnItemIsPickedUpOnceAndOnlyAfterItsDelay(t *testing.T) {
	y := openChunk(t)
	e := y.toss(onGrass, geom.Vec3{}, 10)
	y.Books.SetEnabled(false) // Baskets keep no books.
	small, first, second := newBasket(3), newBasket(64), newBasket(64)
	e.PickupDelay = 2
	y.pass(1)
	e.OfferTo(first)
	y.pass(1)
	for _, b := range []*basket{small, first, second} {
		e.OfferTo(b)
	}
	if small.room != 0 || first.room != 57 || second.room != 64 {
		t.Errorf("room is left for %d, %d and %d", small.room, first.room, second.room)
	}
	y.wantOnGround(0, 0)
}

func TestAnOwnedItemIsForItsOwnerAlone(t *testing.T) {
	y := openChunk(t)
	owner, stranger := newBasket(64), newBasket(64)
	e := y.toss(onGrass, geom.Vec3{}, 1)
	e.Owner = owner.UniqueID()
	y.toss(onGrass, geom.Vec3{}, 1)
	y.pass(41)
	e.OfferTo(stranger)
	y.wantOnGround(2, 2)
	e.OfferTo(owner)
	y.wantOnGround(1, 1)
}

func TestWhatDestroysADroppedItem(t *testing.T) {
	for block, survivors := range map[string]map[string]int{
		"lava": {"netherite_ingot": 1}, "fire": {"netherite_ingot": 1}, "cactus": {}, "water": {"netherite_ingot": 1, "diamond": 1},
	} {
		t.Run(block, func(t *testing.T) {
			y := openChunk(t)
			y.putBlock(onGrass.Block(), block)
			for _, name := range []string{"diamond", "netherite_ingot"} {
				y.lay(onGrass.Add(geom.Vec3{0, 1, 0}), name)
			}
			y.pass(60)
			y.wantLying(survivors)
		})
	}
}

func TestItemsFloatSlideAndLeaveBlocks(t *testing.T) {
	y := openChunk(t)
	for height := range 3 {
		y.putBlock(geom.Pos{X: 1, Y: -60 + height, Z: 1}, "water")
	}
	y.putBlock(geom.Pos{X: 8, Y: -60, Z: 1}, "stone")
	for x := range 16 {
		y.putBlock(geom.Pos{X: x, Y: -61, Z: 12}, "packed_ice")
	}
	sunk, buried := y.lay(geom.Vec3{1.5, -60, 1.5}, "stick"), y.lay(geom.Vec3{8.5, -60, 1.5}, "stick")
	dragged, sliding := y.toss(geom.Vec3{1, -60, 8.5}, geom.Vec3{0.2, 0, 0}, 1), y.toss(geom.Vec3{1, -60, 12.5}, geom.Vec3{0.2, 0, 0}, 1)
	y.pass(400)
	if height := sunk.Pos()[1]; height < -57.6 || height > -57 {
		t.Error("in water it is at", sunk.Pos())
	}
	if buried.Pos().Block() == (geom.Pos{X: 8, Y: -60, Z: 1}) || !buried.OnGround {
		t.Error("from stone it came to", buried.Pos())
	}
	if dragged.Pos()[0] > 2 || sliding.Pos()[0] < 5 {
		t.Errorf("grass stops it at %v and ice at %v", dragged.Pos(), sliding.Pos())
	}
}

func TestADestroyedBoxOrBundleSpillsOnce(t *testing.T) {
	y := openChunk(t)
	box := y.lay(onGrass, `shulker_box[container=[{slot:3,item:{id:"minecraft:diamond",count:7}}]]`)
	bundle := y.lay(onGrass, `bundle[bundle_contents=[{id:"minecraft:apple",count:2}]]`)
	for _, e := range []*entity.Item{box, box, bundle} {
		e.Hurt(entity.Damage{Type: "explosion", Amount: 20})
	}
	y.wantLying(map[string]int{"diamond": 7, "apple": 2})
}

func TestOnlyEqualComponentsMerge(t *testing.T) {
	y := openChunk(t)
	for _, name := range []string{"A", "B", "A"} {
		y.lay(onGrass, `stick[custom_name="`+name+`"]`)
	}
	y.lay(onGrass, "stick")
	y.pass(41)
	y.wantOnGround(3, 4)
}

func TestItemsMergeAcrossABorderAndInACrowd(t *testing.T) {
	y := openChunk(t)
	y.enter(geom.ChunkPos{X: 1})
	y.toss(geom.Vec3{15.9, -60, 4}, geom.Vec3{}, 1)
	y.toss(geom.Vec3{16.6, -60, 4}, geom.Vec3{}, 1)
	y.pass(40)
	y.wantOnGround(1, 2)
	for range 300 {
		y.toss(onGrass, geom.Vec3{}, 64)
	}
	y.toss(onGrass, geom.Vec3{}, 1)
	y.toss(onGrass, geom.Vec3{}, 1)
	y.pass(400)
	y.wantOnGround(302, 300*64+4)
}

func TestAnUnreadableItemIsNotCrowdedOut(t *testing.T) {
	y := openChunk(t)
	y.DropUnreadable(onGrass.Block(), nbt.Compound{"id": nbt.String("mod:gem")})
	strange := y.Entities()[0]
	for range entity.MaxInChunk {
		y.toss(onGrass, geom.Vec3{}, 1)
	}
	if strange.Core().Realm() == nil {
		t.Error("it is gone")
	}
}

func TestACheckpointWaitsForTheChunkOfAnItem(t *testing.T) {
	y, far := openYard(t, t.TempDir()), geom.ChunkPos{X: 10}
	y.toss(geom.Vec3{165, -60, 4}, geom.Vec3{}, 7)
	var held nbt.List
	saved := false
	y.World().OnCheckpoint(func() {
		if !y.Open(far) {
			t.Error("the checkpoint began without the chunk")
		}
	})
	y.World().Save(func(error) { saved, held = true, y.SavedEntities(far) })
	for y.World().Collect(); !saved; y.World().Collect() {
		<-y.World().Ready()
	}
	if len(held) != 1 {
		t.Error("the chunk was saved with", held)
	}
}

func TestClosingWaitsForTheChunkOfAnItem(t *testing.T) {
	dir := t.TempDir()
	y := openYard(t, dir)
	y.toss(geom.Vec3{165, -60, 4}, geom.Vec3{}, 7)
	y.close()
	y = openYard(t, dir)
	y.enter(geom.ChunkPos{X: 10})
	y.wantOnGround(1, 7)
}

// BenchmarkPileOfItems is the worst that a chunk can hold: stacks with room, on one spot, that differ only in a long text.
func BenchmarkPileOfItems(b *testing.B) {
	y := openYard(b, b.TempDir())
	y.enter(geom.ChunkPos{})
	for i := range entity.MaxInChunk {
		y.lay(onGrass, fmt.Sprintf(`stick[custom_name="%s%04d"]`, strings.Repeat("a", 2000), i))
	}
	for b.Loop() {
		y.pass(1)
		for _, e := range y.InChunk(geom.ChunkPos{}) {
			e.(*entity.Item).Age = 0
		}
	}
}

func TestAnItemTakenByWhoCameBeforeItsChunkDoesNotComeBack(t *testing.T) {
	for _, early := range []string{"player", "pig"} {
		t.Run(early, func(t *testing.T) {
			dir := t.TempDir()
			y := openYard(t, dir)
			y.enter(geom.ChunkPos{})
			y.toss(onGrass, geom.Vec3{}, 7)
			y.close()

			y = openYard(t, dir)
			visitor := &entity.Inert{Base: entity.NewBase(entity.TypeNamed(early), onGrass)}
			y.Add(visitor)
			y.enter(geom.ChunkPos{})
			visitor.Remove()
			y.wantOnGround(1, 7)
			y.Entities()[0].(*entity.Item).OfferTo(newBasket(64))
			y.close()

			y = openYard(t, dir)
			y.enter(geom.ChunkPos{})
			y.wantOnGround(0, 0)
		})
	}
}

func TestASecondItemWithOneUUIDIsDroppedForGood(t *testing.T) {
	dir, west, east := t.TempDir(), geom.ChunkPos{}, geom.ChunkPos{X: 1}
	y := openYard(t, dir)
	y.enter(west, east)
	twin := entity.Tag(y.toss(onGrass, geom.Vec3{}, 7))
	twin["Pos"] = nbt.List{nbt.Double(20), nbt.Double(-60), nbt.Double(4)}
	y.SaveEntities(east, nbt.List{twin})
	y.close()

	y = openYard(t, dir)
	y.enter(west, east)
	y.wantOnGround(1, 7)
	y.close()

	y = openYard(t, dir)
	y.enter(east)
	y.wantOnGround(0, 0)
}
