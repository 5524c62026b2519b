package gamedata

import (
	"embed"
	"encoding/base64"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bastion/world/registry"
)

// differences holds each release other than the world's as text, which costs
// no compile time, and no memory until it is read. A line is one of:
//
//	packets STATE DIRECTION LIST
//	static REGISTRY LIST
//	synced REGISTRY LIST
//	value ENTRY BASE64           NBT that is not the world's, in the last synced registry
//	rename REGISTRY FROM TO
//	standin REGISTRY FROM TO
//	states COUNT NUMBERS         the client's id for each of the world's block states
//	serializers NAMES
//	fields ENTITY LIST           metadata that is not the world's, as name:serializer
//	tags REGISTRY
//	tag NAME NUMBERS             a tag of the last registry
//
// NUMBERS are like "7 9-12". A LIST holds names and, like "@9-12", positions in
// the world's list of the same things.
//
//go:embed v*_gen.txt
var differences embed.FS

const namespace = "minecraft:"

// loader builds a release's tables from the world's. Its input is part of the
// program and tested, so it panics on a fault.
type loader struct {
	world       *Version
	tables      tables
	toClient    translation
	serializers []string
	fields      map[string][]string // by entity type
}

func load(r Release, world *Version) *Version {
	l := &loader{
		world:    world,
		tables:   tables{protocol: r.Protocol, name: r.Name, corePacks: r.CorePacks},
		toClient: translation{world: world, renames: map[entryKey]string{}, standIns: map[entryKey]string{}},
		fields:   map[string][]string{},
	}
	text := must(differences.ReadFile("v" + strings.ReplaceAll(r.Name, ".", "_") + "_gen.txt"))
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		l.read(words[0], words[1:])
	}
	v := newVersion(&l.tables)
	v.toClient = &l.toClient
	l.buildFields(v)
	l.toClient.items, l.toClient.biomes = l.clientIDs(v, "item"), l.clientIDs(v, "worldgen/biome")
	for id := range v.names("item") {
		worldID := int16(-1)
		if name, ok := v.WorldName("item", int32(id)); ok {
			it, _ := registry.ItemByName(name)
			worldID = int16(it)
		}
		l.toClient.worldItems = append(l.toClient.worldItems, worldID)
	}
	return v
}

func (l *loader) read(kind string, words []string) {
	t := &l.tables
	switch kind {
	case "#":
	case "packets":
		t.packets = append(t.packets, packetList{words[0], words[1], list(l.world.Packets(words[0], words[1]), "", words[2:])})
	case "static":
		t.static = append(t.static, staticRegistry{namespace + words[0], list(l.world.names(words[0]), namespace, words[1:])})
	case "synced":
		t.synced = append(t.synced, l.synced(namespace+words[0], words[1:]))
	case "value":
		entries := t.synced[len(t.synced)-1].Entries
		i := slices.IndexFunc(entries, func(e Entry) bool { return bare(e.Name) == words[0] })
		entries[i].NBT = must(base64.StdEncoding.DecodeString(words[1]))
	case "rename":
		l.toClient.renames[entryKey{words[0], words[1]}] = words[2]
	case "standin":
		l.toClient.standIns[entryKey{words[0], words[1]}] = words[2]
	case "states":
		l.toClient.stateCount, l.toClient.states = must(strconv.Atoi(words[0])), numbers[uint16](words[1:]...)
	case "serializers":
		l.serializers = words
	case "fields":
		l.fields[words[0]] = words[1:]
	case "tags":
		t.tags = append(t.tags, TagSet{Registry: namespace + words[0]})
	case "tag":
		set := &t.tags[len(t.tags)-1]
		set.Tags = append(set.Tags, Tag{namespace + words[0], numbers[int32](words[1:]...)})
	default:
		panic("gamedata: unknown line " + kind)
	}
}

// synced lists a registry's entries, with the world's values.
func (l *loader) synced(name string, words []string) Registry {
	r := Registry{Name: name}
	ours := slices.IndexFunc(l.world.Registries(), func(r Registry) bool { return r.Name == name })
	for _, entry := range list(l.world.names(name), namespace, words) {
		if id, ok := l.world.ID(name, entry); ok {
			r.Entries = append(r.Entries, l.world.Registries()[ours].Entries[id])
		} else {
			r.Entries = append(r.Entries, Entry{Name: entry})
		}
	}
	return r
}

// buildFields fills in the metadata of the entity types that the world has.
func (l *loader) buildFields(v *Version) {
	t, rows := &l.tables, map[string]uint16{}
	t.entityFields = make([][]uint16, len(v.names("entity_type")))
	for worldID, entityType := range l.world.names("entity_type") {
		id, shared := v.ID("entity_type", l.toClient.renamed("entity_type", entityType))
		if !shared {
			continue
		}
		var fields []string
		for _, row := range l.world.tables.entityFields[worldID] {
			field := l.world.tables.fields[row]
			fields = append(fields, field.Name+":"+field.Serializer)
		}
		if words, ok := l.fields[bare(entityType)]; ok {
			fields = list(fields, "", words)
		}
		for _, field := range fields {
			if _, ok := rows[field]; !ok {
				rows[field] = uint16(len(t.fields))
				name, serializer, _ := strings.Cut(field, ":")
				t.fields = append(t.fields, Field{name, serializer, int32(slices.Index(l.serializers, serializer))})
			}
			t.entityFields[id] = append(t.entityFields[id], rows[field])
		}
	}
}

func (l *loader) clientIDs(v *Version, registry string) []uint16 {
	names := l.world.names(registry)
	ids := make([]uint16, len(names))
	for i, name := range names {
		id, ok := v.ClientID(registry, name)
		if !ok {
			panic(fmt.Sprintf("gamedata: %s has no stand-in for %s", v.Name, name))
		}
		ids[i] = uint16(id)
	}
	return ids
}

func list(world []string, prefix string, words []string) []string {
	var names []string
	for _, word := range words {
		if run, ok := strings.CutPrefix(word, "@"); ok {
			first, last := bounds(run)
			names = append(names, world[first:last+1]...)
		} else {
			names = append(names, prefix+word)
		}
	}
	return names
}

func numbers[T uint16 | int32](runs ...string) []T {
	var all []T
	for _, run := range runs {
		for n, last := bounds(run); n <= last; n++ {
			all = append(all, T(n))
		}
	}
	return all
}

func bounds(run string) (first, last int) {
	from, to, isRange := strings.Cut(run, "-")
	if !isRange {
		to = from
	}
	return must(strconv.Atoi(from)), must(strconv.Atoi(to))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Errorf("gamedata: %w", err))
	}
	return value
}
