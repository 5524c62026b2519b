package block

import (
	"slices"
	"strconv"

	"bastion/world/geom"
	"bastion/world/registry"
)

// get returns the value of a property, "" if the block lacks it.
func get(s registry.State, property string) string {
	value, _ := s.Property(property)
	return value
}

// set changes a property. A block that lacks it stays as it is.
func set(s registry.State, property, value string) registry.State {
	s, _ = s.With(property, value)
	return s
}

func flag(s registry.State, property string) bool { return get(s, property) == "true" }

func setFlag(s registry.State, property string, on bool) registry.State {
	return set(s, property, strconv.FormatBool(on))
}

// number returns the value of a numeric property, 0 if the block lacks it.
func number(s registry.State, property string) int {
	n, _ := strconv.Atoi(get(s, property))
	return n
}

func setNumber(s registry.State, property string, n int) registry.State {
	return set(s, property, strconv.Itoa(n))
}

// cycle steps a property to its next value, and from the last to the first.
func cycle(s registry.State, property string) registry.State {
	values := s.Block().PropertyValues(property)
	return set(s, property, values[(slices.Index(values, get(s, property))+1)%len(values)])
}

func facing(s registry.State) geom.Face {
	f, _ := geom.ParseFace(get(s, "facing"))
	return f
}

func setFacing(s registry.State, f geom.Face) registry.State { return set(s, "facing", f.String()) }

func family(s registry.State) string { return s.Block().Family() }

func tagged(s registry.State, tag string) bool { return s.Block().Is(tag) }

// name returns the name of a state's block without the namespace.
func name(s registry.State) string { return s.Block().ShortName() }

// named returns the default state of a block, or air if there is no such block.
func named(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}
