// Package gamedata holds what a client of one game version must be told or
// already assumes: packet ids, the ids of built-in registries, and the
// registries and tags that are sent during configuration.
//
// The tables are written by cmd/gentables: the world's version as static data,
// and every other as its differences from that. Slices that the package
// returns are shared and must not be changed. Names are returned with the
// "minecraft:" prefix and accepted with or without it.
//
// The contents of the synced registries come from minecraft-data (MIT licence,
// copyright the PrismarineJS contributors).
package gamedata

import (
	"strings"
	"sync"
)

// Version is the data of one protocol version. It is safe for concurrent use.
type Version struct {
	// Protocol is the number that clients send in the handshake.
	Protocol int32
	// Name is the first game version that speaks the protocol.
	Name string
	// CorePacks lists the versions of the minecraft:core pack that hold these
	// registries. A client that knows one needs no NBT.
	CorePacks []string

	tables  *tables
	indexes map[string]*index // by registry name without the namespace

	toClient *translation
}

// Registry is a registry that the server sends. An entry's id is its position.
type Registry struct {
	Name    string
	Entries []Entry
}

// Entry is one entry of a synced registry, with its value as nameless network NBT.
type Entry struct {
	Name string
	NBT  []byte
}

// TagSet holds the tags of one registry.
type TagSet struct {
	Registry string
	Tags     []Tag
}

// Tag is a named set of registry ids.
type Tag struct {
	Name string
	IDs  []int32
}

// tables is the generated data of a version.
type tables struct {
	protocol  int32
	name      string
	corePacks []string
	packets   []packetList
	synced    []Registry
	static    []staticRegistry
	tags      []TagSet
	// entityFields lists, for each entity type and metadata index, a row of fields.
	entityFields [][]uint16
	fields       []Field
}

// Field is a field of entity metadata, with the form that it takes on the wire.
type Field struct {
	Name, Serializer string
	SerializerID     int32
}

type packetList struct {
	state, direction string
	names            []string
}

type staticRegistry struct {
	name    string
	entries []string
}

// index maps between the names and ids of one registry.
type index struct {
	names []string
	ids   func() map[string]int32 // built on first use: most registries are never searched
}

func newIndex(names []string) *index {
	return &index{names: names, ids: sync.OnceValue(func() map[string]int32 {
		ids := make(map[string]int32, len(names))
		for id, name := range names {
			ids[bare(name)] = int32(id)
		}
		return ids
	})}
}

// World returns the version that the world is simulated in. Keep the result:
// it remembers the look-up tables that it builds.
func World() *Version { return newVersion(&v26_1) }

// WorldRegistries is World().Registries(), without the cost of making a Version.
func WorldRegistries() []Registry { return v26_1.synced }

func newVersion(t *tables) *Version {
	v := &Version{Protocol: t.protocol, Name: t.name, CorePacks: t.corePacks, tables: t, indexes: map[string]*index{}}
	for _, r := range t.static {
		v.indexes[bare(r.name)] = newIndex(r.entries)
	}
	for _, r := range t.synced {
		names := make([]string, len(r.Entries))
		for id, entry := range r.Entries {
			names[id] = entry.Name
		}
		v.indexes[bare(r.Name)] = newIndex(names)
	}
	return v
}

// Registries returns the synced registries in the order they are sent.
func (v *Version) Registries() []Registry { return v.tables.synced }

// Tags returns every tag that a client is sent.
func (v *Version) Tags() []TagSet { return v.tables.tags }

// ID returns the wire id of an entry of a synced or built-in registry.
func (v *Version) ID(registry, name string) (int32, bool) {
	index, ok := v.indexes[bare(registry)]
	if !ok {
		return 0, false
	}
	id, ok := index.ids()[bare(name)]
	return id, ok
}

// EntryName is the inverse of ID. Any id may be asked for.
func (v *Version) EntryName(registry string, id int32) (string, bool) {
	index, ok := v.indexes[bare(registry)]
	if !ok || id < 0 || int(id) >= len(index.names) {
		return "", false
	}
	return index.names[id], true
}

func (v *Version) names(registry string) []string {
	if index, ok := v.indexes[bare(registry)]; ok {
		return index.names
	}
	return nil
}

// Packets returns the official packet names, without a namespace, by id. The
// state is "handshake", "status", "login", "configuration" or "play", and the
// direction "clientbound" or "serverbound".
func (v *Version) Packets(state, direction string) []string {
	for _, list := range v.tables.packets {
		if list.state == state && list.direction == direction {
			return list.names
		}
	}
	return nil
}

// Field looks up a field of an entity type's metadata, by the world's names. It
// reports false for a field that the client lacks.
func (v *Version) Field(entityType, name string) (index int, field Field, ok bool) {
	if id, known := v.ClientID("entity_type", entityType); known {
		for index, row := range v.tables.entityFields[id] {
			if field := v.tables.fields[row]; field.Name == name {
				return index, field, true
			}
		}
	}
	return 0, Field{}, false
}

func bare(name string) string { return strings.TrimPrefix(name, namespace) }
