package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

type entityFacts struct {
	Dimension           [2]float32
	EyeHeight           float32 `json:"eye_height"`
	Category            string
	FireImmune          bool `json:"fire_immune"`
	Summonable          bool
	TrackingRangeChunks int `json:"tracking_range_chunks"`
	UpdateIntervalTicks int `json:"update_interval_ticks"`
	Attributes          map[string]float64
}

// entityMetadata lists each type's fields as name, serializer and serializer id.
type entityMetadata struct {
	Serializers []string
	Entities    map[string][][3]any
}

func entitiesFile(g *gameData) *goFile {
	f := newGoFile("registry")
	attributes := newPool("{}")
	f.line("var entityTypes = [EntityTypeCount]entityRow{")
	for _, name := range g.entityNames() {
		e := g.entityFacts[name]
		var bases []string
		for _, attribute := range slices.Sorted(maps.Keys(e.Attributes)) {
			bases = append(bases, fmt.Sprintf("{%q, %v}", strings.TrimPrefix(attribute, namespace), e.Attributes[attribute]))
		}
		f.line("{%q, %v, %v, %v, %d, %d, %d, %t, %t}, // %s", strings.ToLower(e.Category), e.Dimension[0], e.Dimension[1], e.EyeHeight,
			e.TrackingRangeChunks, min(e.UpdateIntervalTicks, math.MaxUint8), attributes.add(braces(bases)), e.FireImmune, e.Summonable, name)
	}
	f.line("}\n")
	f.line("var attributeSets = [...][]BaseAttribute%s", attributes.rows())
	return f
}

func writeMetadata(f *goFile, g *gameData) {
	fields := newPool()
	f.line("entityFields: [][]uint16{")
	for _, name := range g.entityNames() {
		var rows []int
		for _, field := range g.metadata.Entities[name] {
			rows = append(rows, fields.add(fmt.Sprintf("{%q, %q, %v}", field[:]...)))
		}
		f.line("%s,", intList(rows))
	}
	f.line("},")
	f.line("fields: []Field%s,", strings.TrimSpace(fields.rows()))
}
