package anvil

import (
	"errors"
	"fmt"
	"math"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// oldestChunkVersion is the data version of 1.18, since when chunks have had one shape.
const oldestChunkVersion = 2860

// decodeChunk takes over a chunk's tags, and returns nil if it is unfinished.
// It calls unknown with each block or biome that it has to show as another.
//
// Every tag that the chunk does not model stays in Extra, in its place: so
// Extra's lists of sections and block entities hold what is left of those.
func decodeChunk(root nbt.Compound, kind chunk.Kind, pos geom.ChunkPos, unknown func(name string)) (*chunk.Chunk, error) {
	if finished, err := checkChunk(root, pos); !finished {
		return nil, err
	}
	upgradeChunk(root, kind)
	c := chunk.New(pos, kind)
	c.Lit = root.Bool("isLightOn")
	d := sectionDecoder{chunk: c, unknown: unknown, hasLight: c.Lit}
	sections, err := d.decodeAll(root.List("sections"))
	if err != nil {
		return nil, err
	}
	root["sections"] = sections
	root["block_entities"] = takeBlockEntities(c, root.List("block_entities"))
	delete(root, "isLightOn")
	for name := range heightmapTypes() {
		delete(root.Compound("Heightmaps"), name)
	}
	c.Extra = withoutDefaults(root, kind)
	return c, nil
}

// withoutDefaults leaves out the tags that encodeChunk puts back as they were, which would be a tenth of a chunk's memory.
func withoutDefaults(root nbt.Compound, kind chunk.Kind) nbt.Compound {
	defaults, rest := chunkDefaults(kind), nbt.Compound{}
	delete(defaults, "Status") // It tells a loaded chunk from a generated one.
	for key, tag := range root {
		if key != "xPos" && key != "zPos" && !nbt.Equal(tag, defaults[key]) {
			rest[key] = tag
		}
	}
	return rest
}

func checkChunk(root nbt.Compound, pos geom.ChunkPos) (finished bool, err error) {
	version := root.Int("DataVersion")
	if err := checkNotNewer(version); err != nil {
		return false, err
	}
	stored := geom.ChunkPos{X: int32(root.Int("xPos")), Z: int32(root.Int("zPos"))}
	full := withoutNamespace(root.String("Status")) == "full"
	switch {
	case version < oldestChunkVersion:
		return false, fmt.Errorf("it is from before Minecraft 1.18 (data version %d); the game's Optimize World converts it", version)
	case root.String("Status") == "":
		return false, errors.New("it has no Status")
	case stored != pos:
		return false, fmt.Errorf("it says that it is chunk %v", stored)
	case !full && root.Has("below_zero_retrogen") && root.Int("InhabitedTime") > 0:
		// Players have been here, so unlike other unfinished chunks it may hold what they built.
		return false, errors.New("it is from before Minecraft 1.18 and awaits its ground below y 0; visit it once in the game")
	case full && root.List("sections") == nil:
		return false, errors.New("it has no list of sections")
	case root.Has("block_entities") && root.List("block_entities") == nil:
		return false, errors.New("its block entities are not a list")
	}
	return full, nil
}

// takeBlockEntities gives the chunk those that lie in it, and returns the rest.
func takeBlockEntities(c *chunk.Chunk, list nbt.List) nbt.List {
	var rest nbt.List
	for _, element := range list {
		tag, _ := element.(nbt.Compound)
		x, hasX := tag["x"].(nbt.Int)
		y, hasY := tag["y"].(nbt.Int)
		z, hasZ := tag["z"].(nbt.Int)
		pos := geom.Pos{X: int(x), Y: int(y), Z: int(z)}
		if hasX && hasY && hasZ && pos.Chunk() == c.Pos && c.Kind.Contains(pos.Y) {
			c.SetBlockEntity(pos, tag)
		} else {
			rest = append(rest, element)
		}
	}
	return rest
}

type sectionDecoder struct {
	chunk    *chunk.Chunk
	unknown  func(name string)
	hasLight bool
}

// decodeAll moves the sections into the chunk, and returns what is left of them.
func (d sectionDecoder) decodeAll(list nbt.List) (nbt.List, error) {
	var rest nbt.List
	seen := map[int64]bool{}
	for _, element := range list {
		tag, _ := element.(nbt.Compound)
		y, ok := nbt.AsInt(tag["Y"])
		if !ok || y < math.MinInt8 || y > math.MaxInt8 {
			return nil, errors.New("a section has no usable Y")
		}
		if seen[y] {
			return nil, fmt.Errorf("it has two sections at Y %d", y)
		}
		seen[y] = true
		i := int(y) - d.chunk.Kind.MinY>>4
		d.takeLight(tag, i+1)
		if err := d.takeCells(tag, i); err != nil {
			return nil, fmt.Errorf("section %d: %w", y, err)
		}
		if len(tag) > 1 {
			rest = append(rest, tag)
		}
	}
	return rest, nil
}

func (d sectionDecoder) takeLight(tag nbt.Compound, i int) {
	if i < 0 || i >= d.chunk.LightCount() {
		return
	}
	for layer, key := range lightKeys() {
		light, _ := tag[key].(nbt.ByteArray)
		if len(light) == chunk.LightBytes && d.hasLight {
			d.chunk.SetLight(chunk.Layer(layer), i, chunk.NewNibbles((*[chunk.LightBytes]byte)(light)))
		} else if tag.Has(key) {
			d.chunk.Lit = false // Light can be computed again, so this is not damage.
		}
		delete(tag, key)
	}
}

func (d sectionDecoder) takeCells(tag nbt.Compound, i int) error {
	if i < 0 || i >= d.chunk.SectionCount() {
		return nil
	}
	empty := d.chunk.Section(i)
	blocks, err := blockFormat().take(tag, *empty.Blocks(), d.unknown)
	if err != nil {
		return err
	}
	biomes, err := biomeFormat().take(tag, *empty.Biomes(), d.unknown)
	if err != nil {
		return err
	}
	d.chunk.SetSection(i, blocks, biomes)
	return nil
}
