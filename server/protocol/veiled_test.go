package protocol

import (
	"bytes"
	"testing"

	"bastion/anticheat"
	"bastion/server/protocol/gamedata"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/terrain"
	"bastion/world/veil"
)

// generatedChunks returns the chunk at 0, 0 of seed 1, a look-up for its neighbours, and the default veil.
func generatedChunks(kind chunk.Kind) (*chunk.Chunk, func(geom.ChunkPos) *chunk.Chunk, *veil.Veil) {
	generator, chunks := terrain.NewDefault(kind, 1, nil), map[geom.ChunkPos]*chunk.Chunk{}
	for _, pos := range []geom.ChunkPos{{}, {X: -1}, {X: 1}, {Z: -1}, {Z: 1}} {
		chunks[pos] = generator.Chunk(pos)
	}
	return chunks[geom.ChunkPos{}], func(pos geom.ChunkPos) *chunk.Chunk { return chunks[pos] }, veil.New(kind, anticheat.Defaults().Hide.OreBlocks)
}

func TestAVeiledChunkIsByteForByteOneWithoutItsBuriedOres(t *testing.T) {
	version := NewVersion(gamedata.World())
	c, neighbour, v := generatedChunks(chunk.Overworld())
	frame := func(c *chunk.Chunk) []byte {
		data, err := ShareChunk(c, v, neighbour).encoded(version, Play, -1)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	area, barren, buried := veil.Capture(c, neighbour), c.Snapshot(), 0
	for i := range c.Kind.Height << 8 {
		pos := geom.Pos{X: i & 15, Y: c.Kind.MinY + i>>8, Z: i >> 4 & 15}
		if shown := v.Shown(area, pos); shown != area.Block(pos) {
			barren.SetBlock(pos.X, pos.Y, pos.Z, shown)
			buried++
		}
	}
	if buried < 100 || !bytes.Equal(frame(c), frame(barren)) {
		t.Errorf("the packets differ, or %d buried ores are too few to tell", buried)
	}
}

func BenchmarkShareChunk(b *testing.B) {
	version := NewVersion(gamedata.World())
	for _, kind := range []chunk.Kind{chunk.Overworld(), chunk.Nether()} {
		c, neighbour, ores := generatedChunks(kind)
		b.Run(kind.Name+" on the tick", func(b *testing.B) {
			for b.Loop() {
				ShareChunk(c, ores, neighbour)
			}
		})
		for i, v := range []*veil.Veil{nil, ores} {
			b.Run(kind.Name+[]string{" whole", " veiled"}[i], func(b *testing.B) {
				var frame []byte
				for b.Loop() {
					frame, _ = ShareChunk(c, v, neighbour).encoded(version, Play, 256)
				}
				b.ReportMetric(float64(len(frame)), "bytes")
			})
		}
	}
}
