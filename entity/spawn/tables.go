package spawn

import (
	"math/rand/v2"
	"slices"
	"strings"

	"bastion/entity"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/terrain"
)

// fortressChecksEachTick bounds how often the generator is asked for a fortress's plan.
const fortressChecksEachTick = 16

// entry is a species that may appear, with its share of the packs and their size.
type entry struct {
	species             string
	weight, least, most int
}

func (e entry) size(random *rand.Rand) int { return e.least + random.IntN(e.most-e.least+1) }

type table []entry

// pick returns the zero entry of an empty table.
func (t table) pick(random *rand.Rand) (chosen entry) {
	total := 0
	for _, e := range t {
		if total += e.weight; random.IntN(total) < e.weight {
			chosen = e
		}
	}
	return chosen
}

func (t table) has(species string) bool {
	return slices.ContainsFunc(t, func(e entry) bool { return e.species == species })
}

func biomeAt(r *entity.Realm, pos geom.Pos) string {
	biome, _ := r.Biome(pos)
	return biome.ShortName()
}

func (w *Wilds) animalsAt(pos geom.Pos) table { return animalsOf(biomeAt(w.realm, pos)) }

func (w *Wilds) monstersAt(pos geom.Pos) table {
	if w.inFortress(pos) {
		return table{{"blaze", 10, 2, 3}, {"wither_skeleton", 8, 5, 5}, {"zombified_piglin", 5, 4, 4}, {"skeleton", 2, 5, 5}}
	}
	return monstersOf(biomeAt(w.realm, pos))
}

// inFortress reports whether a place is on the bricks of a fortress: one of ours, or one that the game has noted in the chunk.
func (w *Wilds) inFortress(pos geom.Pos) bool {
	r := w.realm
	if r.Kind() != chunk.Nether() || r.Block(pos.Side(geom.Down)).Block().Name() != "minecraft:nether_bricks" {
		return false
	}
	extra := r.Chunk(pos.Chunk()).Extra
	if !extra.Has(terrain.VersionTag) {
		return extra.Compound("structures").Compound("References").Has("minecraft:fortress")
	}
	w.fortressChecks--
	return w.fortressChecks >= 0 && r.Generator().InFortress(pos.Side(geom.Down))
}

// elbowRoom is the least distance between two monsters of a biome that has few, and 0 in any other.
func (w *Wilds) elbowRoom(pos geom.Pos) float64 {
	switch biomeAt(w.realm, pos) {
	case "warped_forest":
		return 1 / 0.12
	case "soul_sand_valley":
		return 0.49 / 0.15
	}
	return 0
}

func monstersOf(biome string) table {
	switch biome {
	case "deep_dark", "mushroom_fields", "the_void", "basalt_deltas":
		return nil
	case "nether_wastes":
		return table{{"zombified_piglin", 100, 4, 4}, {"enderman", 1, 4, 4}}
	case "crimson_forest":
		return table{{"zombified_piglin", 1, 2, 4}}
	case "soul_sand_valley":
		return table{{"skeleton", 20, 5, 5}, {"enderman", 1, 4, 4}}
	case "warped_forest":
		return table{{"enderman", 1, 4, 4}}
	case "the_end", "end_barrens", "end_highlands", "end_midlands", "small_end_islands":
		return table{{"enderman", 10, 4, 4}}
	}
	zombies, skeletons, local := 95, 100, table(nil)
	switch biome {
	case "desert":
		zombies, skeletons, local = 19, 50, table{{"husk", 80, 4, 4}}
	case "snowy_plains", "ice_spikes":
		skeletons, local = 20, table{{"stray", 80, 4, 4}}
	case "river":
		local = table{{"drowned", 100, 1, 1}}
	case "frozen_river":
		local = table{{"drowned", 1, 1, 1}}
	case "dripstone_caves":
		local = table{{"drowned", 95, 4, 4}}
	default:
		if strings.HasSuffix(biome, "ocean") {
			local = table{{"drowned", 5, 1, 1}}
		}
	}
	return append(table{
		{"zombie", zombies, 4, 4}, {"skeleton", skeletons, 4, 4}, {"creeper", 100, 4, 4},
		{"spider", 100, 4, 4}, {"slime", 100, 4, 4}, {"enderman", 10, 1, 4},
	}, local...)
}

func animalsOf(biome string) table {
	has := func(word string) bool { return strings.Contains(biome, word) }
	chickens := 10
	switch {
	case biome == "meadow":
		return table{{"sheep", 2, 2, 4}}
	case biome == "cherry_grove":
		return table{{"sheep", 2, 2, 4}, {"pig", 1, 1, 2}}
	case biome == "snowy_plains", biome == "crimson_forest", biome == "warped_forest":
		return nil
	case has("jungle"):
		chickens = 20
	case biome == "swamp", has("plains"), has("forest"), has("taiga"), has("savanna"), has("badlands"), has("windswept"):
	default:
		return nil
	}
	return table{{"sheep", 12, 4, 4}, {"pig", 10, 4, 4}, {"chicken", chickens, 4, 4}, {"cow", 8, 4, 4}}
}

// fertility is the share of the usual herds that a biome has.
func fertility(biome string) float64 {
	if strings.HasSuffix(biome, "badlands") {
		return 0.3
	}
	return 1
}
