// Command gentables writes the game tables of world/registry and
// server/protocol/gamedata. Run it from the root of the repository:
//
//	go run ./cmd/gentables
//
// Its first source is the npm package minecraft-data (MIT licence, copyright
// the PrismarineJS contributors): blocks and their states, items, entity
// types and the contents of the synced registries. A folder of
// reference data supplies what that lacks or has wrong: tags, packet names,
// the other built-in registries, block families, per-state physics and the
// default components of items.
//
// The output holds ids, names and numbers only, and depends on nothing but the
// input.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const (
	defaultMinecraftData = "e2e/node_modules/minecraft-data"
	registryDir          = "world/registry/"
	gamedataDir          = "server/protocol/gamedata/"
)

// release is a group of game versions that share a protocol and their data.
type release struct {
	name      string // also the name of its folder in both sources
	corePacks []string
}

// worldRelease is the release whose ids the world is simulated in.
func worldRelease() release {
	return release{name: "26.1", corePacks: []string{"26.1", "26.1.1", "26.1.2"}}
}

func main() {
	minecraftData := flag.String("minecraft-data", defaultMinecraftData, "folder of the npm package minecraft-data")
	reference := flag.String("reference", "../shared/vanilla", "folder of reference data, by game version")
	root := flag.String("out", ".", "root of the repository to write into")
	flag.Parse()
	if err := run(*minecraftData, *reference, *root); err != nil {
		fmt.Fprintln(os.Stderr, "gentables:", err)
		os.Exit(1)
	}
}

func run(minecraftData, reference, root string) error {
	files, err := generate(minecraftData, reference)
	if err != nil {
		return err
	}
	for path, content := range files {
		if err := os.WriteFile(filepath.Join(root, path), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// generate returns every output file by its path in the repository.
func generate(minecraftData, reference string) (map[string][]byte, error) {
	game, err := load(minecraftData, reference, worldRelease())
	if err != nil {
		return nil, err
	}
	states := newStateTable(game)
	sources := map[string]*goFile{
		registryDir + "blocks_gen.go":                       blocksFile(game),
		registryDir + "items_gen.go":                        itemsFile(game),
		registryDir + "entities_gen.go":                     entitiesFile(game),
		"world/recipe/crafting_gen.go":                      recipesFile(game),
		registryDir + "names_gen.go":                        namesFile(game),
		registryDir + "tags_gen.go":                         tagsFile(game),
		registryDir + "states_gen.go":                       states.file(),
		gamedataDir + game.release.identifier() + "_gen.go": gamedataFile(game),
	}
	if err := survivalFiles(game, minecraftData, reference, sources); err != nil {
		return nil, err
	}
	files := map[string][]byte{registryDir + "states_gen.bin": states.index}
	for path, source := range sources {
		if files[path], err = source.format(); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	for _, c := range clients() {
		d, err := loadClient(minecraftData, reference, c)
		if err == nil {
			files[gamedataDir+"v"+strings.ReplaceAll(c.name, ".", "_")+"_gen.txt"], err = clientFile(game, d)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return files, nil
}
