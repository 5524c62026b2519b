package protocol

import (
	"sync"
	"weak"

	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/veil"
)

// ShareChunk prepares a chunk, as it is now, for all clients under one veil, which may be nil.
// It keeps the blocks for whichever version comes next: for many chunks, use a ChunkCache.
func ShareChunk(c *chunk.Chunk, v *veil.Veil, neighbour func(geom.ChunkPos) *chunk.Chunk) *Shared {
	return ShareLarge(captureChunk(c, v, neighbour))
}

// ChunkCache keeps the packet of one state of a chunk under one veil, for each
// version that has asked. The zero value is empty. One goroutine owns it.
//
// Only the frames are kept, as the veiled blocks take more memory than they do.
// Versions that ask at about the same time share the veil's work; one that comes later repeats it.
type ChunkCache struct {
	packets []cachedChunk
	recent  weak.Pointer[shownChunk]
}

type cachedChunk struct {
	version *Version
	packet  *Shared
}

// For returns the packet for a client. The chunk and the veil must be those of the earlier calls.
func (k *ChunkCache) For(client *Conn, c *chunk.Chunk, v *veil.Veil, neighbour func(geom.ChunkPos) *chunk.Chunk) *Shared {
	for _, cached := range k.packets {
		if cached.version == client.version {
			return cached.packet
		}
	}
	shown := k.recent.Value()
	if shown == nil {
		shown = captureChunk(c, v, neighbour)
		k.recent = weak.Make(shown)
	}
	packet := &Shared{packet: shown, deferred: true, takesTurns: true, oneVersion: true}
	k.packets = append(k.packets, cachedChunk{client.version, packet})
	return packet
}

// shownChunk is a chunk as clients are told of it. Like the encoding, the
// veil's work is left to the first writer that needs the packet.
type shownChunk struct{ blocks func() *chunk.Chunk }

func captureChunk(c *chunk.Chunk, v *veil.Veil, neighbour func(geom.ChunkPos) *chunk.Chunk) *shownChunk {
	if v == nil {
		snapshot := c.Snapshot()
		return &shownChunk{func() *chunk.Chunk { return snapshot }}
	}
	area := veil.Capture(c, neighbour)
	return &shownChunk{sync.OnceValue(func() *chunk.Chunk { return v.Apply(area) })}
}

func (*shownChunk) name() string        { return Chunk{}.name() }
func (p *shownChunk) encode(e *encoder) { Chunk{Snapshot: p.blocks()}.encode(e) }
