package loot

import (
	"encoding/json"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/registry/referencetest"
)

func parse(spelled string) item.Stack {
	s, _, err := item.Parse(spelled)
	must(err)
	return s
}

func stateOf(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}

func holding(tool string) Breaker { return Breaker{Player: 1, Tool: parse(tool)} }

// blockTables returns the game's table for each block. A block on a wall has that of the standing one.
func blockTables(t *testing.T) func(registry.Block) node {
	all := referencetest.JSON[map[string]json.RawMessage](t, "loot_tables.json.gz")
	return func(b registry.Block) (table node) {
		raw, ok := all["minecraft:blocks/"+b.ShortName()]
		if !ok {
			raw, ok = all["minecraft:blocks/"+strings.Replace(b.ShortName(), "wall_", "", 1)]
		}
		if ok {
			must(json.Unmarshal(raw, &table))
		}
		return table
	}
}

func TestEveryStateAndToolHasTheGamesOdds(t *testing.T) {
	tableOf := blockTables(t)
	breakers := []Breaker{
		{}, {Exploded: true}, {Exploded: true, Decay: 4}, holding("air"), holding("shears"), holding("iron_pickaxe"),
		holding("iron_axe[enchantments={silk_touch:1}]"), holding("iron_pickaxe[enchantments={silk_touch:1,fortune:3}]"),
		holding("iron_axe[enchantments={fortune:1}]"), holding("iron_pickaxe[enchantments={fortune:2}]"),
		holding("iron_pickaxe[enchantments={fortune:3}]"), holding("shears[enchantments={fortune:3}]"),
		holding("iron_hoe[enchantments={fortune:4}]"),
	}
	var table node
	var asked []string // the properties that the table looks at
	var wanted map[string][]map[haul]float64
	faults := map[registry.Block]bool{}
	for s := range registry.State(registry.StateCount) {
		if b := s.Block(); s == 0 || (s-1).Block() != b {
			table, wanted = tableOf(b), map[string][]map[haul]float64{}
			var conditions string
			table.walk(func(n node) { conditions += string(n.Properties) })
			asked = slices.DeleteFunc(b.PropertyNames(), func(p string) bool { return !strings.Contains(conditions, p) })
		}
		var values []string
		for _, property := range asked {
			value, _ := s.Property(property)
			values = append(values, value)
		}
		key := strings.Join(values, ",")
		for i, by := range breakers {
			if len(wanted[key]) == i {
				wanted[key] = append(wanted[key], outcomes(func(d dice) []item.Stack { return run{d, s, by}.table(table) }))
			}
			got := outcomes(func(d dice) []item.Stack { return drops(s, nil, by, d) })
			if !sameOutcomes(got, wanted[key][i]) && !faults[s.Block()] {
				faults[s.Block()] = true
				t.Errorf("%v, breaker %d:\n got %v\nwant %v", s, i, got, wanted[key][i])
			}
		}
	}
}

func TestDataPassesBetweenBlockAndItemAsInTheGame(t *testing.T) {
	tableOf := blockTables(t)
	containers := strings.Fields("barrel blast_furnace chest trapped_chest dispenser dropper furnace hopper smoker shulker_box")
	for b := range registry.Block(registry.BlockCount) {
		if kind, ok := b.Entity(); !ok || slices.Contains(containers, short(kind.Name())) {
			continue
		}
		want := item.New(b.Item(), 1)
		tableOf(b).walk(func(n node) {
			for _, component := range n.Include {
				want = want.With(component, nbt.String(component))
			}
		})
		placed := want.With("lore", nbt.String("lost"))
		if got := Imprinted(b.Default(), EntityFor(b, placed)); !got.Equal(want) {
			t.Errorf("%s gives back %v, want %v", b.Name(), got.Components, want.Components)
		}
	}
	full, _ := stateOf("beehive").With("honey_level", "5")
	if got := Imprinted(full, nil); !got.Equal(parse(`beehive[block_state={honey_level:"5"}]`)) {
		t.Errorf("a full hive gives %v", got.Components)
	}
}

func TestOnlyAPlayerNeedsTheRightTool(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i, c := range []struct {
		by    Breaker
		drops int
	}{
		{holding("air"), 0}, {holding("stone_pickaxe"), 0}, {holding("iron_pickaxe"), 1}, {Breaker{Exploded: true}, 1},
		{holding(`stick[tool={rules:[{blocks:"#diamond_ores",correct_for_drops:true}]}]`), 1}, {holding("iron_pickaxe[!tool]"), 0},
		{Breaker{Creative: true}, 0}, {Breaker{NoDrops: true}, 0},
	} {
		if got := Block(stateOf("diamond_ore"), nil, c.by, random); len(got) != c.drops {
			t.Errorf("breaker %d gets %v", i, got)
		}
	}
}

func TestRealDiceKeepTheOdds(t *testing.T) {
	const tries = 20000
	random, by, seen := rand.New(rand.NewPCG(1, 2)), holding("iron_pickaxe[enchantments={fortune:2}]"), map[haul]float64{}
	for range tries {
		seen[haulOf(Block(stateOf("gilded_blackstone"), nil, by, random))] += 1.0 / tries
	}
	for h, chance := range outcomes(func(d dice) []item.Stack { return drops(stateOf("gilded_blackstone"), nil, by, d) }) {
		if math.Abs(seen[h]-chance) > 0.01 {
			t.Errorf("%v came up %.3f of the time, want %.3f", h, seen[h], chance)
		}
	}
}

func TestExperience(t *testing.T) {
	type block struct {
		Name       string
		Definition struct{ Experience any }
	}
	ranges := map[string][2]int{"redstone_ore": {1, 5}, "sculk": {1, 1}, "sculk_sensor": {5, 5}, "stone": {}}
	for _, b := range referencetest.JSON[[]block](t, "blocks.json.gz") {
		if b.Definition.Experience != nil {
			bounds, _ := b.Definition.Experience.(map[string]any)
			least, _ := bounds["min_inclusive"].(float64)
			most, _ := bounds["max_inclusive"].(float64)
			ranges[b.Name] = [2]int{int(least), int(most)}
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for name, want := range ranges {
		var got []int
		for range 100 {
			got = append(got, Experience(stateOf(name), holding("diamond_pickaxe"), random))
		}
		silk := Experience(stateOf(name), holding("diamond_pickaxe[enchantments={silk_touch:1}]"), random)
		if slices.Min(got) != want[0] || slices.Max(got) != want[1] || silk != 0 {
			t.Errorf("%s gives %d to %d, and %d with Silk Touch; want %v", name, slices.Min(got), slices.Max(got), silk, want)
		}
	}
}

func TestEveryChestOfTheGameHasLoot(t *testing.T) {
	for table := range maps.Keys(referencetest.JSON[map[string]struct{}](t, "loot_tables.json.gz")) {
		if kind, _, _ := strings.Cut(short(table), "/"); kind != "chests" && kind != "dispensers" && kind != "pots" {
			continue
		}
		for text := range strings.FieldsSeq(findsOf(short(table))) {
			if f := parseFind(text); itemNamed(f.name) == 0 || f.chance < 1 || f.most > itemNamed(f.name).MaxStack() {
				t.Errorf("%s has %q", table, text)
			}
		}
		first, ok := Chest(table, 7)
		again, _ := Chest(table, 7)
		if !ok || len(first) == 0 || !slices.EqualFunc(first, again, item.Stack.Equal) {
			t.Errorf("%s gives %v and then %v", table, first, again)
		}
	}
	if _, ok := Chest("mod:chests/simple_dungeon", 1); ok {
		t.Error("a mod's table has loot")
	}
}
