package protocol

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/klauspost/compress/zlib"

	"bastion/anticheat"
	"bastion/server/protocol/gamedata"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/light"
	"bastion/world/terrain"
	"bastion/world/veil"
)

// chunkPackets returns lit and veiled chunks from far apart, before compression.
func chunkPackets(b *testing.B) (packets [][]byte) {
	b.Helper()
	kind := chunk.Overworld()
	generator, engine := terrain.NewDefault(kind, 1, nil), light.NewEngine(kind)
	version, ores := NewVersion(gamedata.World()), veil.New(kind, anticheat.Defaults().Hide.OreBlocks)
	for i := range int32(12) {
		var area light.Area
		for j := range int32(len(area)) {
			area[j] = generator.Chunk(geom.ChunkPos{X: i*20 + j%3, Z: j / 3})
		}
		engine.Compute(area)
		neighbour := func(pos geom.ChunkPos) *chunk.Chunk { return area[pos.Z*3+pos.X-i*20] }
		e := encoder{version: version}
		if err := e.packet(Play, captureChunk(area[light.Centre], ores, neighbour)); err != nil {
			b.Fatal(err)
		}
		packets = append(packets, e.Bytes())
	}
	return packets
}

// BenchmarkCompressionLevels is what compressionLevel was chosen by.
func BenchmarkCompressionLevels(b *testing.B) {
	packets := chunkPackets(b)
	for level := range 7 {
		b.Run(fmt.Sprint(level), func(b *testing.B) {
			var out bytes.Buffer
			w, _ := zlib.NewWriterLevel(&out, level)
			written := 0
			for i := 0; b.Loop(); i++ {
				out.Reset()
				w.Reset(&out)
				_, _ = w.Write(packets[i%len(packets)])
				_ = w.Close()
				written += out.Len()
			}
			b.ReportMetric(float64(written)/float64(b.N), "bytes")
		})
	}
}
