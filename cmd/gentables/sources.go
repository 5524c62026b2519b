package main

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const namespace = "minecraft:"

// gameData is everything the generator reads about one release.
type gameData struct {
	release release

	// From minecraft-data.
	version struct {
		Protocol int32 `json:"version"`
	}
	blocks   []block
	items    []item
	recipes  map[int][]listedRecipe
	entities []struct{ Name string }
	login    struct{ DimensionCodec map[string]syncedRegistry }

	// From the reference folder.
	definitions []definition
	physics     physics
	components  map[string]components
	static      map[string][]string
	sendOrder   []struct{ Registry string }
	tags        map[string]map[string][]int
	entityFacts map[string]entityFacts
	metadata    entityMetadata
	packets     map[string]map[string][]string
}

type block struct {
	Name                                 string
	Hardness                             float32
	DefaultState, MinStateID, MaxStateID int
	States                               []struct {
		Name, Type string
		Values     []string
	}
}

type definition struct {
	stateLayout
	Definition struct{ Type string }
}

type item struct {
	Name                     string
	StackSize, MaxDurability int
}

type syncedRegistry struct {
	Entries []struct {
		Key   string
		Value typedTag
	}
}

type physics struct {
	Blocks []struct {
		Name, Item  string
		BlockEntity string  `json:"block_entity"`
		MapColour   int     `json:"map_color"`
		Resistance  float32 `json:"blast_resistance"`
		Friction    float32
		SpeedFactor float32 `json:"speed_factor"`
		JumpFactor  float32 `json:"jump_factor"`
		Fire        [2]int
	}
	Shapes [][][6]float64
	States struct {
		Collision, Outline, Flags, Sturdy []int
		Emission                          []int `json:"light_emission"`
		Dampening                         []int `json:"light_dampening"`
	}
}

type components struct {
	Equippable struct{ Slot string } `json:"minecraft:equippable"`
	Tool       struct {
		Rules              []toolRule
		DestroysInCreative *bool `json:"can_destroy_blocks_in_creative"`
	} `json:"minecraft:tool"`
}

type toolRule struct {
	Blocks  any // a name, a #tag or a list of names
	Speed   float32
	Correct *bool `json:"correct_for_drops"`
}

func load(minecraftData, reference string, r release) (*gameData, error) {
	g := &gameData{release: r}
	first := filepath.Join(minecraftData, "minecraft-data", "data", "pc", r.name)
	second := filepath.Join(reference, r.name)
	for _, file := range []struct {
		dir, name string
		into      any
	}{
		{first, "version.json", &g.version},
		{first, "blocks.json", &g.blocks},
		{first, "items.json", &g.items},
		{first, "recipes.json", &g.recipes},
		{first, "entities.json", &g.entities},
		{first, "loginPacket.json", &g.login},
		{second, "blocks.json.gz", &g.definitions},
		{second, "block_physics.json.gz", &g.physics},
		{second, "item_components.json.gz", &g.components},
		{second, "static_registries.json.gz", &g.static},
		{second, "synced_registries.json.gz", &g.sendOrder},
		{second, "network_tags.json.gz", &g.tags},
		{second, "entities.json.gz", &g.entityFacts},
		{second, "entity_metadata.json.gz", &g.metadata},
		{second, "packets.json", &g.packets},
	} {
		if err := readJSON(filepath.Join(file.dir, file.name), file.into); err != nil {
			return nil, fmt.Errorf("reading %s: %w", file.name, err)
		}
	}
	return g, g.checkAgreement()
}

func readJSON(path string, into any) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	var r io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		if r, err = gzip.NewReader(file); err != nil {
			return err
		}
	}
	return json.NewDecoder(r).Decode(into)
}

// checkAgreement makes sure that an id means the same in both sources, since
// the tables join them by id.
func (g *gameData) checkAgreement() error {
	for _, list := range []struct {
		registry string
		names    []string
	}{{"block", g.blockNames()}, {"item", g.itemNames()}, {"entity_type", g.entityNames()}} {
		if len(list.names) == 0 || !slices.Equal(list.names, g.static[namespace+list.registry]) {
			return fmt.Errorf("the sources disagree on the %s registry", list.registry)
		}
	}
	if len(g.physics.Blocks) != len(g.blocks) || len(g.definitions) != len(g.blocks) ||
		len(g.physics.States.Flags) != g.blocks[len(g.blocks)-1].MaxStateID+1 {
		return errors.New("the sources disagree on the number of blocks or states")
	}
	for _, r := range g.sendOrder {
		if len(g.syncedNames(r.Registry)) == 0 {
			return fmt.Errorf("minecraft-data lacks the registry %s", r.Registry)
		}
	}
	return nil
}

func (g *gameData) blockNames() []string {
	return collect(g.blocks, func(b block) string { return namespace + b.Name })
}

func (g *gameData) itemNames() []string {
	return collect(g.items, func(it item) string { return namespace + it.Name })
}

func (g *gameData) entityNames() []string {
	return collect(g.entities, func(e struct{ Name string }) string { return namespace + e.Name })
}

func (g *gameData) syncedNames(registry string) []string {
	var names []string
	for _, entry := range g.login.DimensionCodec[registry].Entries {
		names = append(names, entry.Key)
	}
	return names
}

func (g *gameData) family(blockID int) string {
	return strings.TrimPrefix(g.definitions[blockID].Definition.Type, namespace)
}

func collect[T, U any](list []T, f func(T) U) []U {
	out := make([]U, len(list))
	for i, v := range list {
		out[i] = f(v)
	}
	return out
}
