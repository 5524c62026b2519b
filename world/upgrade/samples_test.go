package upgrade

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/itemcodec"
	"bastion/world/anvil/disk"
	"bastion/world/anvil/region"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/nbt"
)

// sample returns the converted entities or block entities of a sample's region 0, 0.
func sample(t *testing.T, world, dir string) []nbt.Compound {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	reader := region.NewReader(disk.Dir(sharedtest.Path(t, "worlds/"+world)))
	defer func() { must(reader.Close()) }()
	positions, err := reader.Positions(dir, geom.ChunkPos{})
	must(err)
	var all []nbt.Compound
	for _, pos := range positions {
		record, err := reader.Read(dir, pos)
		must(err)
		plain, err := record.Plain()
		must(err)
		root, err := nbt.Decode(plain, nbt.Limits{Depth: nbt.MaxDepth, Memory: 1 << 27})
		must(err)
		dataVersion := int(root.Int("DataVersion"))
		visit(root["Entities"], func(c nbt.Compound) { all = append(all, Entity(c, dataVersion)) })
		visit(root["block_entities"], func(c nbt.Compound) { all = append(all, BlockEntity(c, dataVersion)) })
	}
	return all
}

// walk calls see for every compound in a tag.
func walk(tag nbt.Tag, see func(nbt.Compound)) {
	visit(tag, func(c nbt.Compound) {
		see(c)
		for _, inner := range c {
			walk(inner, see)
		}
	})
}

func TestEqualsTheGamesUpgrade(t *testing.T) {
	// The game leaves the old equipment lists beside the new tag, and shuffles attributes.
	byIdentity := func(list []nbt.Compound, fromGame bool) map[string]nbt.Compound {
		found := map[string]nbt.Compound{}
		for _, tag := range list {
			walk(tag, func(c nbt.Compound) {
				if fromGame {
					remove(c, "HandItems", "ArmorItems")
				}
				slices.SortFunc(c.List("attributes"), func(a, b nbt.Tag) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
			})
			found[fmt.Sprint(tag["UUID"], tag["x"], tag["y"], tag["z"])] = tag
		}
		return found
	}
	for _, dir := range []string{"entities", "region"} {
		ours := byIdentity(sample(t, "1.18.2-before-upgrade", dir), false)
		games := byIdentity(sample(t, "26.1-upgraded/dimensions/minecraft/overworld", dir), true)
		if len(ours) != len(games) || len(ours) < 13 {
			t.Fatalf("%s: %d against the game's %d", dir, len(ours), len(games))
		}
		for _, key := range slices.Sorted(maps.Keys(games)) {
			if !nbt.Equal(ours[key], games[key]) {
				t.Errorf("\n got %v\nwant %v", ours[key], games[key])
			}
		}
		t.Logf("%s: %d compared", dir, len(games))
	}
}

func TestEverySampleItemEncodes(t *testing.T) {
	codec := itemcodec.New(gamedata.World())
	stacks := 0
	for _, tag := range slices.Concat(sample(t, "1.20.5", "region"), sample(t, "1.20.5", "entities")) {
		walk(tag, func(c nbt.Compound) {
			if !c.Has("id") || !c.Has("count") && !c.Has("Count") {
				return
			}
			stacks++
			stack, err := item.FromNBT(c)
			if err == nil {
				err = codec.Check(stack)
			}
			if err != nil {
				t.Errorf("%v: %v", c, err)
			}
		})
	}
	if t.Logf("%d stacks", stacks); stacks < 1000 {
		t.Error("too few stacks were found")
	}
}
