package gamedata

import "bastion/world/registry"

// translation turns the world's ids into a client's. The world's own version has none.
type translation struct {
	states, items, biomes []uint16 // by the world's id
	worldItems            []int16  // by the client's id; -1 for what the world lacks
	stateCount            int
	// renames and standIns give the client's name for one of the world's. Only
	// a rename also holds in the other direction.
	renames, standIns map[entryKey]string
	world             *Version
}

// entryKey names an entry of a registry, both without the namespace.
type entryKey struct{ registry, name string }

func (t *translation) renamed(registry, name string) string {
	if renamed, ok := t.renames[entryKey{bare(registry), bare(name)}]; ok {
		return renamed
	}
	return name
}

// IsWorld reports whether the version's ids are the world's own, so that nothing needs translating.
func (v *Version) IsWorld() bool { return v.toClient == nil }

// ClientState returns the id of a block state, or of its stand-in.
func (v *Version) ClientState(s registry.State) int32 {
	if v.toClient == nil {
		return int32(s)
	}
	return int32(v.toClient.states[s])
}

// StateCount returns the number of block states that the client knows.
func (v *Version) StateCount() int {
	if v.toClient == nil {
		return registry.StateCount
	}
	return v.toClient.stateCount
}

// ClientItem returns the id of an item, or of its stand-in.
func (v *Version) ClientItem(it registry.Item) int32 {
	if v.toClient == nil {
		return int32(it)
	}
	return int32(v.toClient.items[it])
}

// WorldItem returns the item that a client means by an id, unless the world lacks it.
func (v *Version) WorldItem(id int32) (registry.Item, bool) {
	if v.toClient != nil {
		if id < 0 || int(id) >= len(v.toClient.worldItems) {
			return 0, false
		}
		id = int32(v.toClient.worldItems[id])
	}
	if id < 0 || id >= registry.ItemCount {
		return 0, false
	}
	return registry.Item(id), true
}

// ClientBiome returns the id of a biome, or of its stand-in.
func (v *Version) ClientBiome(b registry.Biome) int32 {
	if v.toClient == nil {
		return int32(b)
	}
	return int32(v.toClient.biomes[b])
}

// BiomeCount returns the number of biomes that the client is sent.
func (v *Version) BiomeCount() int { return len(v.names("worldgen/biome")) }

// ClientID returns the wire id of what the world calls name, or of its
// stand-in. It reports false if the client has nothing like it.
func (v *Version) ClientID(registry, name string) (int32, bool) {
	id, ok := v.ID(registry, name)
	if ok || v.toClient == nil {
		return id, ok
	}
	if standIn, ok := v.toClient.standIns[entryKey{bare(registry), bare(name)}]; ok {
		return v.ID(registry, standIn)
	}
	return v.ID(registry, v.toClient.renamed(registry, name))
}

// WorldName returns the world's name for a client's id, unless the world lacks the entry.
func (v *Version) WorldName(registry string, id int32) (string, bool) {
	name, ok := v.EntryName(registry, id)
	if !ok || v.toClient == nil {
		return name, ok
	}
	if _, ok := v.toClient.world.ID(registry, name); ok {
		return name, true
	}
	for ours, theirs := range v.toClient.renames {
		if ours.registry == bare(registry) && theirs == bare(name) {
			return namespace + ours.name, true
		}
	}
	return "", false
}
