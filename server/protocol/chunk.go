package protocol

import (
	"math/bits"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/registry"
)

// Chunk is a whole chunk with its light.
type Chunk struct{ Snapshot *chunk.Chunk }

func (Chunk) name() string { return "level_chunk_with_light" }

func (p Chunk) encode(e *encoder) {
	c := p.Snapshot
	e.Int32(c.Pos.X)
	e.Int32(c.Pos.Z)

	heightmaps := []chunk.HeightmapType{chunk.WorldSurface, chunk.MotionBlocking, chunk.MotionBlockingNoLeaves}
	e.Count(len(heightmaps))
	for _, kind := range heightmaps {
		heights := c.Heightmap(kind)
		e.VarInt(int32(kind))
		e.Count(len(heights))
		writeLongs(&e.Writer, heights)
	}

	sections := &e.part
	sections.Reset()
	blocks, biomes := palettedBlocks(e.version), palettedBiomes(e.version)
	for i := range c.SectionCount() {
		section := c.Section(i)
		sections.Int16(int16(section.NonAir()))
		if e.since(gamedata.V26_1) {
			sections.Int16(int16(section.Fluids()))
		}
		blocks.write(sections, section.Blocks())
		biomes.write(sections, section.Biomes())
	}
	e.ByteArray(sections.Bytes())

	e.blockEntities(c)
	all := uint64(1)<<c.LightCount() - 1
	e.light(c, all, all)
}

// paletted is how one version takes the blocks or the biomes of a section.
type paletted struct {
	cells int
	// maxBits is the widest index that comes with a palette. Past it, cells hold plain ids.
	maxBits      int
	registrySize int
	clientID     func(value uint16) int32
}

func palettedBlocks(v *Version) paletted {
	return paletted{chunk.BlockCells, 8, v.StateCount(), func(s uint16) int32 { return v.ClientState(registry.State(s)) }}
}

func palettedBiomes(v *Version) paletted {
	return paletted{chunk.BiomeCells, 3, v.BiomeCount(), func(b uint16) int32 { return v.ClientBiome(registry.Biome(b)) }}
}

// write keeps the cells' indices as they are. A stand-in may so be in a palette twice, which clients accept.
func (f paletted) write(w *wire.Writer, p *chunk.Palette) {
	switch width := p.Bits(); {
	case width == 0:
		w.Byte(0)
		w.VarInt(f.clientID(p.At(0)))
	case width <= f.maxBits:
		w.Byte(byte(width))
		w.Count(len(p.Values()))
		for _, value := range p.Values() {
			w.VarInt(f.clientID(value))
		}
		writeLongs(w, p.DataIn(new(chunk.Longs)))
	default:
		// The client takes the width from the size of the registry, whatever this byte says.
		width = bits.Len(uint(f.registrySize - 1))
		w.Byte(byte(width))
		for cell := 0; cell < f.cells; {
			var long uint64
			for shift := 0; shift+width <= 64 && cell < f.cells; shift, cell = shift+width, cell+1 {
				long |= uint64(f.clientID(p.At(cell))) << shift
			}
			w.Int64(int64(long))
		}
	}
}

func writeLongs(w *wire.Writer, longs []uint64) {
	for _, long := range longs {
		w.Int64(int64(long))
	}
}

// Light replaces some sections of a chunk's light. The masks have a bit for each light section.
type Light struct {
	Snapshot   *chunk.Chunk
	Sky, Block uint64
}

func (Light) name() string { return "light_update" }

func (p Light) encode(e *encoder) {
	e.VarInt(p.Snapshot.Pos.X)
	e.VarInt(p.Snapshot.Pos.Z)
	e.light(p.Snapshot, p.Sky, p.Block)
}

func (e *encoder) light(c *chunk.Chunk, sky, block uint64) {
	if !c.Kind.HasSky {
		sky = 0
	}
	darkSky, darkBlock := darkSections(c, chunk.SkyLayer)&sky, darkSections(c, chunk.BlockLayer)&block
	sky, block = sky&^darkSky, block&^darkBlock
	for _, mask := range []uint64{sky, block, darkSky, darkBlock} {
		e.bitSet(mask)
	}
	e.lightArrays(c, chunk.SkyLayer, sky)
	e.lightArrays(c, chunk.BlockLayer, block)
}

// bitSet writes counted longs, and since 26.3 counted bytes, lowest first and with no zeros at the end.
func (e *encoder) bitSet(mask uint64) {
	if e.since(gamedata.V26_3) {
		e.Count((bits.Len64(mask) + 7) / 8)
		for ; mask != 0; mask >>= 8 {
			e.Byte(byte(mask))
		}
		return
	}
	if e.Bool(mask != 0); mask != 0 { // A count of 0 or 1.
		e.Int64(int64(mask))
	}
}

func darkSections(c *chunk.Chunk, layer chunk.Layer) (mask uint64) {
	for i := range c.LightCount() {
		if level, uniform := c.Light(layer, i).Uniform(); uniform && level == 0 {
			mask |= 1 << i
		}
	}
	return mask
}

func (e *encoder) lightArrays(c *chunk.Chunk, layer chunk.Layer, mask uint64) {
	e.Count(bits.OnesCount64(mask))
	var packed [chunk.LightBytes]byte
	for ; mask != 0; mask &= mask - 1 {
		e.ByteArray(c.Light(layer, bits.TrailingZeros64(mask)).AppendTo(packed[:0]))
	}
}

// ForgetChunk unloads a chunk.
type ForgetChunk geom.ChunkPos

func (ForgetChunk) name() string { return "forget_level_chunk" }

func (p ForgetChunk) encode(e *encoder) {
	e.Int32(p.Z)
	e.Int32(p.X)
}

// ViewCentre is the chunk around which the client accepts others.
type ViewCentre geom.ChunkPos

func (ViewCentre) name() string { return "set_chunk_cache_center" }

func (p ViewCentre) encode(e *encoder) {
	e.VarInt(p.X)
	e.VarInt(p.Z)
}

// ChunkBatchReceived confirms a batch, and says how many chunks a tick the client can take.
type ChunkBatchReceived struct{ ChunksPerTick float32 }

// SendChunks sends one batch, which the client times and confirms.
func (c *Conn) SendChunks(chunks []*Shared) {
	c.Send(batchStart{})
	for _, p := range chunks {
		c.SendShared(p)
	}
	c.Send(batchFinished(len(chunks)))
}

type batchStart struct{}

func (batchStart) name() string    { return "chunk_batch_start" }
func (batchStart) encode(*encoder) {}

type batchFinished int

func (batchFinished) name() string        { return "chunk_batch_finished" }
func (p batchFinished) encode(e *encoder) { e.Count(int(p)) }
