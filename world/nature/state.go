package nature

import (
	"strconv"

	"bastion/world/registry"
)

// named returns the default state of a block.
func named(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}

func name(s registry.State) string { return s.Block().ShortName() }

func family(s registry.State) string { return s.Block().Family() }

func tagged(s registry.State, tag string) bool { return s.Block().Is(tag) }

func get(s registry.State, property string) string {
	value, _ := s.Property(property)
	return value
}

// set changes a property. A block that lacks it, or the value, stays as it is.
func set(s registry.State, property, value string) registry.State {
	s, _ = s.With(property, value)
	return s
}

// recast returns another block with the properties that it shares with a state.
func recast(s registry.State, as string) registry.State {
	other := named(as)
	for property, value := range s.Properties() {
		other = set(other, property, value)
	}
	return other
}

func number(s registry.State, property string) int {
	n, _ := strconv.Atoi(get(s, property))
	return n
}

func setNumber(s registry.State, property string, n int) registry.State {
	return set(s, property, strconv.Itoa(n))
}

func age(s registry.State) int { return number(s, "age") }

func maxAge(s registry.State) int { return len(s.Block().PropertyValues("age")) - 1 }

func young(s registry.State) bool { return age(s) < maxAge(s) }

// older adds to a state's age, up to the highest that it has.
func older(s registry.State, by int) registry.State {
	return setNumber(s, "age", min(age(s)+by, maxAge(s)))
}

func holdsWater(s registry.State) bool {
	kind, _ := s.Fluid()
	return kind == registry.Water
}

func itemNamed(name string) registry.Item {
	it, _ := registry.ItemByName(name)
	return it
}
