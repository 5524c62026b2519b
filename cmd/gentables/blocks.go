package main

import (
	"fmt"
	"slices"
)

func blocksFile(g *gameData) *goFile {
	f := newGoFile("registry")
	items := g.itemNames()
	propertySets := newPool("{}")
	f.line("var blocks = [BlockCount]blockRow{")
	for id, b := range g.blocks {
		facts := g.physics.Blocks[id]
		f.line("{%q, %v, %d, %d, %d, %d, %d, %d, %d, %d, %v, %v, %v, %v}, // %s",
			g.family(id), b.Hardness, b.MinStateID, b.DefaultState,
			slices.Index(items, facts.Item), propertySets.add(propertySet(b)),
			slices.Index(g.static[namespace+"block_entity_type"], facts.BlockEntity), facts.MapColour,
			facts.Fire[0], facts.Fire[1], facts.Resistance, facts.Friction, facts.SpeedFactor, facts.JumpFactor, b.Name)
	}
	f.line("}\n")
	f.line("var propertySets = [...][]property%s", propertySets.rows())
	return f
}

// propertySet writes a block's properties, each with the distance between two
// states that differ by one step in that property alone.
func propertySet(b block) string {
	literals := make([]string, len(b.States))
	stride := 1
	for i, p := range slices.Backward(b.States) {
		values := p.Values
		if p.Type == "bool" {
			values = []string{"true", "false"}
		}
		literals[i] = fmt.Sprintf("{%q, %d, []string%s}", p.Name, stride, stringList(values))
		stride *= len(values)
	}
	return braces(literals)
}
