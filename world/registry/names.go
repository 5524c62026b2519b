package registry

import (
	"slices"
	"strings"
)

const namespace = "minecraft:"

// nameTable maps between the ids of a registry and their names.
type nameTable struct {
	names  []string // by id, with the namespace
	sorted []uint16 // ids in the order of their names
}

// find returns the id of a name, or 0 and false.
func (t *nameTable) find(name string) (uint16, bool) {
	i, ok := slices.BinarySearchFunc(t.sorted, strings.TrimPrefix(name, namespace), func(id uint16, name string) int {
		return strings.Compare(t.names[id][len(namespace):], name)
	})
	if !ok {
		return 0, false
	}
	return t.sorted[i], true
}

// tagTable holds the tags of a registry in the order of their names.
type tagTable []tagRow

type tagRow struct {
	name    string   // without the namespace
	members []uint16 // sorted
}

func (t tagTable) contains(tag string, id uint16) bool {
	tag = strings.TrimPrefix(strings.TrimPrefix(tag, "#"), namespace)
	i, ok := slices.BinarySearchFunc(t, tag, func(row tagRow, tag string) int { return strings.Compare(row.name, tag) })
	if ok {
		_, ok = slices.BinarySearch(t[i].members, id)
	}
	return ok
}

// Biome is a biome's id on the wire.
type Biome uint8

// BiomeByName looks a biome up.
func BiomeByName(name string) (Biome, bool) {
	id, ok := biomeNames.find(name)
	return Biome(id), ok
}

// Name returns the biome's name, such as "minecraft:plains".
func (b Biome) Name() string { return biomeNames.names[b] }

// ShortName returns the name without its namespace, such as "plains".
func (b Biome) ShortName() string { return b.Name()[len(namespace):] }

// BlockEntityType is the id of a kind of block entity.
type BlockEntityType uint8

// BlockEntityTypeByName looks a block entity type up.
func BlockEntityTypeByName(name string) (BlockEntityType, bool) {
	id, ok := blockEntityTypeNames.find(name)
	return BlockEntityType(id), ok
}

// Name returns the type's name, such as "minecraft:chest".
func (t BlockEntityType) Name() string { return blockEntityTypeNames.names[t] }

// ShortName returns the name without its namespace, such as "chest".
func (t BlockEntityType) ShortName() string { return t.Name()[len(namespace):] }

// EntityType is the id of a kind of entity.
type EntityType uint8

// EntityTypeByName looks an entity type up.
func EntityTypeByName(name string) (EntityType, bool) {
	id, ok := entityTypeNames.find(name)
	return EntityType(id), ok
}

// Name returns the type's name, such as "minecraft:player".
func (t EntityType) Name() string { return entityTypeNames.names[t] }

// ShortName returns the name without its namespace, such as "player".
func (t EntityType) ShortName() string { return t.Name()[len(namespace):] }
