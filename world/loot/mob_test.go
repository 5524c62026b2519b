package loot

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bastion/world/item"
	"bastion/world/registry"
	"bastion/world/registry/referencetest"
)

// mobNode is a part of one of the game's tables for entities.
type mobNode struct {
	Type, Name, Condition, Function, Entity         string
	Pools, Entries, Children, Conditions, Functions []mobNode
	Term                                            *mobNode
	Predicate, Value                                json.RawMessage
	Rolls, Count                                    amount
	Weight, Limit                                   int
	Chance                                          float64
	Plain                                           float64 `json:"unenchanted_chance"`
	Enchanted                                       struct {
		Base float64
		Step float64 `json:"per_level_above_first"`
	} `json:"enchanted_chance"`
}

// mobRun runs those tables for a kill by something that is no skeleton, frog, fireball or bolt, of a mob that rides nothing.
type mobRun struct {
	dice
	Kill
	tables map[string]mobNode
}

func (r mobRun) table(name string) (stacks []item.Stack) {
	for _, pool := range r.tables[name].Pools {
		// Guardians drop no fish from the table for fishing.
		if bytes.Contains(pool.Entries[0].Value, []byte("fishing")) || !r.all(pool.Conditions) {
			continue
		}
		for range r.between(int(pool.Rolls.Min), int(pool.Rolls.Max)) {
			var choices []mobNode
			for _, e := range pool.Entries {
				if r.all(e.Conditions) {
					choices = append(choices, slices.Repeat([]mobNode{e}, max(e.Weight, 1))...)
				}
			}
			if len(choices) > 0 {
				stacks = append(stacks, r.entry(choices[r.between(0, len(choices)-1)])...)
			}
		}
	}
	return stacks
}

func (r mobRun) entry(e mobNode) []item.Stack {
	switch short(e.Type) {
	case "empty":
		return nil
	case "loot_table":
		return r.table(strings.Trim(string(e.Value), `"`))
	case "alternatives":
		if i := slices.IndexFunc(e.Children, func(child mobNode) bool { return r.all(child.Conditions) }); i >= 0 {
			return r.entry(e.Children[i])
		}
		return nil
	}
	name, count := short(e.Name), 1
	for _, f := range e.Functions {
		switch short(f.Function) {
		case "set_count":
			count = max(r.between(int(f.Count.Min), int(f.Count.Max)), 0)
		case "enchanted_count_increase":
			if r.Looting > 0 { // The middle of each half of a whole number stands for that half.
				halves := float64(r.between(0, 2*r.Looting*int(f.Count.Max-f.Count.Min)-1))
				count += int(math.Round(f.Count.Min*float64(r.Looting) + halves/2 + 0.25))
			}
			if f.Limit > 0 {
				count = min(count, f.Limit)
			}
		case "furnace_smelt":
			if r.Burning {
				name = strings.Replace("cooked_"+name, "cooked_potato", "baked_potato", 1)
			}
		case "set_potion":
		default:
			panic(f.Function)
		}
	}
	return []item.Stack{item.Named(name, count)}
}

func (r mobRun) all(conditions []mobNode) bool {
	return !slices.ContainsFunc(conditions, func(c mobNode) bool { return !r.holds(c) })
}

func (r mobRun) holds(c mobNode) bool {
	says := func(word string) bool { return bytes.Contains(c.Predicate, []byte(word)) }
	switch short(c.Condition) {
	case "killed_by_player":
		return r.ByPlayer
	case "inverted":
		return !r.holds(*c.Term)
	case "random_chance":
		return r.successes(1, c.Chance) == 1
	case "random_chance_with_enchanted_bonus":
		if r.Looting > 0 {
			c.Plain = c.Enchanted.Base + c.Enchanted.Step*float64(r.Looting-1)
		}
		return r.successes(1, c.Plain) == 1
	case "entity_properties", "damage_source_properties":
		return says("slime") && says("min\"") == (r.Size > 1) || says(`"`+r.Wool+`"`)
	}
	panic(c.Condition)
}

func TestMobsDropWhatTheGamesTablesSay(t *testing.T) {
	tables := map[string]mobNode{}
	for name, raw := range referencetest.JSON[map[string]json.RawMessage](t, "loot_tables.json.gz") {
		if strings.HasPrefix(name, "minecraft:entities/") {
			var table mobNode
			must(json.Unmarshal(raw, &table))
			tables[name] = table
		}
	}
	compared := 0
	for name := range tables {
		species, ok := registry.EntityTypeByName(strings.TrimPrefix(name, "minecraft:entities/"))
		if !ok {
			continue
		}
		compared++
		for _, k := range []Kill{
			{Size: 1}, {ByPlayer: true, Size: 2, Wool: "light_blue"},
			{ByPlayer: true, Looting: 1, Burning: true, Size: 4, Wool: "black"}, {ByPlayer: true, Looting: 3, Size: 1},
		} {
			if species.Name() == "minecraft:witch" && k.ByPlayer { // Too many outcomes.
				continue
			}
			got := outcomes(func(d dice) []item.Stack { return mobDrops(species, k, d) })
			want := outcomes(func(d dice) []item.Stack { return mobRun{d, k, tables}.table(name) })
			if !sameOutcomes(got, want) {
				t.Errorf("%s, %+v:\n got %v\nwant %v", name, k, got, want)
			}
		}
	}
	if compared < 85 {
		t.Errorf("only %d species", compared)
	}
}

func TestDiscsHeadsAndBabies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	kinds := func(species string, k Kill, suits func(item.Stack) bool) int {
		kind, _ := registry.EntityTypeByName(species)
		seen := map[registry.Item]bool{}
		for range 300 {
			for _, s := range Mob(kind, k, random) {
				if suits(s) {
					seen[s.Item] = true
				}
			}
		}
		return len(seen)
	}
	disc := func(s item.Stack) bool { return s.Item.Is("creeper_drop_music_discs") }
	head := func(s item.Stack) bool { return s.Item.Is("skulls") }
	anything := func(item.Stack) bool { return true }
	for what, c := range map[string][2]int{
		"a stray's discs":   {kinds("creeper", Kill{Killer: "minecraft:stray"}, disc), 12},
		"a player's discs":  {kinds("creeper", Kill{Killer: "minecraft:player", ByPlayer: true}, disc), 0},
		"a zombie's head":   {kinds("zombie", Kill{Charged: true}, head), 1},
		"a husk's head":     {kinds("husk", Kill{Charged: true}, head), 0},
		"a calf":            {kinds("cow", Kill{Baby: true}, anything), 0},
		"a baby zombie":     {kinds("zombie", Kill{Baby: true}, anything), 1},
		"a stray's potions": {kinds("stray", Kill{ByPlayer: true}, func(s item.Stack) bool { return s.Components.Has("minecraft:potion_contents") }), 1},
	} {
		if c[0] != c[1] {
			t.Errorf("%s: %d kinds of item, want %d", what, c[0], c[1])
		}
	}
}
