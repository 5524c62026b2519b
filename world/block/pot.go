package block

import (
	"strings"

	"bastion/world/registry"
)

// Potted returns the flower pot that holds an item, or air if no pot takes it.
func Potted(it registry.Item) registry.State {
	plant := it.ShortName()
	if strings.HasSuffix(plant, "azalea") {
		plant += "_bush"
	}
	return named("potted_" + plant)
}

// PottedPlant is the inverse of Potted. It returns air for any other block.
func PottedPlant(s registry.State) registry.Item {
	plant, ok := strings.CutPrefix(name(s), "potted_")
	if !ok {
		return 0
	}
	it, _ := registry.ItemByName(strings.Replace(plant, "azalea_bush", "azalea", 1))
	return it
}
