package loot

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"bastion/world/item"
	"bastion/world/registry"
)

// node is a table, pool, entry, condition or function of the game's loot tables.
// This file runs them, and panics at anything that it does not know.
type node struct {
	Type, Name, Condition, Function, Formula               string
	Pools, Entries, Children, Conditions, Functions, Terms []node
	Term                                                   *node
	Properties, Predicate                                  json.RawMessage
	Rolls, Chance                                          float64
	Chances                                                []float64
	Count                                                  amount
	Add                                                    bool
	Limit                                                  struct{ Min, Max *float64 }
	Parameters                                             struct {
		Extra, BonusMultiplier int
		Probability            float64
	}
	Include []string
}

type amount struct{ Min, Max, N, P float64 }

func (a *amount) UnmarshalJSON(data []byte) error {
	if json.Unmarshal(data, &a.Min) == nil {
		a.Max = a.Min
		return nil
	}
	type plain amount
	return json.Unmarshal(data, (*plain)(a))
}

type run struct {
	dice
	state registry.State
	by    Breaker
}

func short(name string) string { return strings.TrimPrefix(name, "minecraft:") }

func (r run) table(table node) (stacks []item.Stack) {
	for _, pool := range table.Pools {
		if pool.Rolls != 1 || len(pool.Entries) != 1 {
			panic("a pool with a choice")
		}
		if r.all(pool.Conditions) {
			got, _ := r.entry(pool.Entries[0])
			stacks = append(stacks, r.apply(table.Functions, r.apply(pool.Functions, got))...)
		}
	}
	return stacks
}

func (r run) entry(e node) (stacks []item.Stack, chosen bool) {
	if !r.all(e.Conditions) {
		return nil, false
	}
	switch short(e.Type) {
	case "item":
		return r.apply(e.Functions, []item.Stack{item.Named(e.Name, 1)}), true
	case "dynamic": // the sides of a plain pot
		return []item.Stack{item.Named("brick", 4)}, true
	case "alternatives":
		for _, child := range e.Children {
			if stacks, chosen = r.entry(child); chosen {
				break
			}
		}
		return stacks, chosen
	}
	panic(e.Type)
}

func (r run) all(conditions []node) bool {
	return !slices.ContainsFunc(conditions, func(c node) bool { return !r.holds(c) })
}

func (r run) holds(c node) bool {
	switch short(c.Condition) {
	case "survives_explosion":
		return r.by.Decay == 0 || r.successes(1, 1/float64(r.by.Decay)) == 1
	case "random_chance":
		return r.successes(1, c.Chance) == 1
	case "table_bonus":
		return r.successes(1, c.Chances[min(r.by.Tool.Enchantment("fortune"), len(c.Chances)-1)]) == 1
	case "inverted":
		return !r.holds(*c.Term)
	case "any_of":
		return slices.ContainsFunc(c.Terms, r.holds)
	case "entity_properties":
		return r.by.Player != 0 || r.by.Exploded
	case "location_check": // the other half of a plant
		return true
	case "match_tool":
		if bytes.Contains(c.Predicate, []byte("silk_touch")) {
			return r.by.Tool.Enchantment("silk_touch") > 0
		}
		var p struct{ Items string }
		must(json.Unmarshal(c.Predicate, &p))
		return r.by.Tool.Item.Name() == p.Items || p.Items[0] == '#' && r.by.Tool.Item.Is(p.Items)
	case "block_state_property":
		var wanted map[string]string
		must(json.Unmarshal(c.Properties, &wanted))
		for property, want := range wanted {
			if got, _ := r.state.Property(property); got != want {
				return false
			}
		}
		return true
	}
	panic(c.Condition)
}

func (r run) apply(functions []node, stacks []item.Stack) []item.Stack {
	for _, f := range functions {
		for i := range stacks {
			if r.all(f.Conditions) {
				stacks[i].Count = max(r.count(f, stacks[i].Count), 0)
			}
		}
	}
	return stacks
}

func (r run) count(f node, n int) int {
	fortune := r.by.Tool.Enchantment("fortune")
	switch short(f.Function) + short(f.Formula) {
	case "copy_components", "copy_state":
		return n
	case "set_count":
		if !f.Add {
			n = 0
		}
		return n + r.between(int(f.Count.Min), int(f.Count.Max)) + r.successes(int(f.Count.N), f.Count.P)
	case "limit_count":
		if f.Limit.Min != nil {
			n = max(n, int(*f.Limit.Min))
		}
		if f.Limit.Max != nil {
			n = min(n, int(*f.Limit.Max))
		}
		return n
	case "explosion_decay":
		if r.by.Decay == 0 {
			return n
		}
		return r.successes(n, 1/float64(r.by.Decay))
	case "apply_bonusore_drops":
		return n * (max(r.between(0, fortune+1)-1, 0) + 1)
	case "apply_bonusuniform_bonus_count":
		return n + r.between(0, fortune*f.Parameters.BonusMultiplier)
	case "apply_bonusbinomial_with_bonus_count":
		return n + r.successes(fortune+f.Parameters.Extra, f.Parameters.Probability)
	}
	panic(fmt.Sprint(f.Function, f.Formula))
}

// walk visits a node and all that is in it.
func (n node) walk(visit func(node)) {
	visit(n)
	for _, inner := range slices.Concat(n.Pools, n.Entries, n.Children, n.Conditions, n.Functions, n.Terms) {
		inner.walk(visit)
	}
	if n.Term != nil {
		n.Term.walk(visit)
	}
}

func must(err error) {
	if err != nil {
		panic(err)
	}
}
