package anvil

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

func heightmapTypes() map[string]chunk.HeightmapType {
	return map[string]chunk.HeightmapType{
		"WORLD_SURFACE":             chunk.WorldSurface,
		"OCEAN_FLOOR":               chunk.OceanFloor,
		"MOTION_BLOCKING":           chunk.MotionBlocking,
		"MOTION_BLOCKING_NO_LEAVES": chunk.MotionBlockingNoLeaves,
	}
}

func lightKeys() [2]string {
	return [2]string{chunk.SkyLayer: "SkyLight", chunk.BlockLayer: "BlockLight"}
}

func chunkDefaults(kind chunk.Kind) nbt.Compound {
	return nbt.Compound{
		"DataVersion":    nbt.Int(registry.DataVersion),
		"Status":         nbt.String("minecraft:full"),
		"yPos":           nbt.Int(kind.MinY >> 4),
		"LastUpdate":     nbt.Long(0),
		"InhabitedTime":  nbt.Long(0),
		"block_ticks":    nbt.List{},
		"fluid_ticks":    nbt.List{},
		"structures":     nbt.Compound{"starts": nbt.Compound{}, "References": nbt.Compound{}},
		"Heightmaps":     nbt.Compound{},
		"sections":       nbt.List{},
		"block_entities": nbt.List{},
	}
}

// encodeChunk returns a chunk's tags, which share parts with the chunk.
func encodeChunk(c *chunk.Chunk) (nbt.Compound, error) {
	root := shallowCopy(c.Extra)
	setDefaults(root, chunkDefaults(c.Kind))
	root["xPos"], root["zPos"] = nbt.Int(c.Pos.X), nbt.Int(c.Pos.Z)
	// While this tag is there, Paper trusts its own notes on the light over the light itself.
	delete(root, "starlight.light_version")
	root["block_entities"] = encodeBlockEntities(c)
	sections, err := encodeSections(c)
	if err != nil {
		return nil, err
	}
	root["sections"] = sections

	// Heights and light that Bastion worked out without knowing every block are
	// not offered to the game, which then works them out itself.
	heightmaps := shallowCopy(root.Compound("Heightmaps"))
	if knowsEveryBlock(c) {
		for name, kind := range heightmapTypes() {
			heightmaps[name] = nbt.LongArray(convert[int64](c.Heightmap(kind)))
		}
		if c.Lit {
			root["isLightOn"] = nbt.Bool(true)
		}
	}
	root["Heightmaps"] = heightmaps
	return root, nil
}

func knowsEveryBlock(c *chunk.Chunk) bool {
	return !slices.ContainsFunc(c.Extra.List("sections"), func(element nbt.Tag) bool {
		tag, _ := element.(nbt.Compound)
		return tag.Compound(blocksKey).Has("palette")
	})
}

func encodeSections(c *chunk.Chunk) (nbt.List, error) {
	byY := map[int]nbt.Compound{}
	for _, element := range c.Extra.List("sections") {
		tag, _ := element.(nbt.Compound)
		byY[int(tag.Int("Y"))] = shallowCopy(tag)
	}
	section := func(i int) nbt.Compound {
		y := i + c.Kind.MinY>>4
		if byY[y] == nil {
			byY[y] = nbt.Compound{"Y": nbt.Byte(y)}
		}
		return byY[y]
	}
	for i := range c.SectionCount() {
		tag, cells := section(i), c.Section(i)
		if err := errors.Join(blockFormat().put(tag, cells.Blocks()), biomeFormat().put(tag, cells.Biomes())); err != nil {
			return nil, err
		}
	}
	for i := range c.LightCount() {
		for layer, key := range lightKeys() {
			if light := c.Light(chunk.Layer(layer), i); c.Lit && !light.Omitted() {
				section(i - 1)[key] = nbt.ByteArray(light.AppendTo(nil))
			}
		}
	}
	var list nbt.List
	for _, y := range slices.Sorted(maps.Keys(byY)) {
		list = append(list, byY[y])
	}
	return list, nil
}

func encodeBlockEntities(c *chunk.Chunk) nbt.List {
	list := slices.Clone(c.Extra.List("block_entities"))
	positions := slices.SortedFunc(maps.Keys(c.BlockEntities()), func(a, b geom.Pos) int {
		return cmp.Or(a.Y-b.Y, a.Z-b.Z, a.X-b.X)
	})
	for _, pos := range positions {
		tag := shallowCopy(c.BlockEntities()[pos])
		tag["x"], tag["y"], tag["z"] = nbt.Int(pos.X), nbt.Int(pos.Y), nbt.Int(pos.Z)
		if kind, ok := c.Block(pos.X&15, pos.Y, pos.Z&15).Block().Entity(); ok && !tag.Has("id") {
			tag["id"] = nbt.String(kind.Name())
		}
		list = append(list, tag)
	}
	return list
}

// shallowCopy is maps.Clone, except that it never returns nil.
func shallowCopy(c nbt.Compound) nbt.Compound {
	own := make(nbt.Compound, len(c))
	maps.Copy(own, c)
	return own
}
