package play

import (
	"bastion/server/protocol"
	"bastion/world"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/veil"
)

// atlas knows, for each chunk that matters to a player, who sees it and who is in it.
type atlas struct {
	tiles   map[tileKey]*tile
	changed []*tile
}

type tileKey struct {
	dimension *world.Dimension
	pos       geom.ChunkPos
}

// tile is one chunk's entry in the atlas.
type tile struct {
	tileKey
	// users counts the players and things that hold or occupy the chunk.
	users int
	// viewers have been sent the chunk, and occupants stand in it.
	viewers, occupants sessionSet
	things             []*thing
	effects            effectCount

	// packets are the chunk source as it was at revision: whole, and under veil.
	packets  struct{ whole, veiled protocol.ChunkCache }
	veil     *veil.Veil
	source   *chunk.Chunk
	revision uint64

	// What the viewers have yet to hear.
	queued               bool
	blocks               map[geom.Pos]struct{}
	uncovered            []geom.Pos // ores
	skyLight, blockLight uint64
}

func newAtlas() *atlas { return &atlas{tiles: map[tileKey]*tile{}} }

// use returns a tile, which lasts until as many calls of release.
func (a *atlas) use(key tileKey) *tile {
	t := a.tiles[key]
	if t == nil {
		t = &tile{tileKey: key}
		a.tiles[key] = t
	}
	t.users++
	return t
}

func (a *atlas) release(t *tile) {
	if t.users--; t.users == 0 {
		delete(a.tiles, t.tileKey)
	}
}

// chunkPacket returns the chunk as it is now under a veil or none, or nil if it has not loaded.
func (t *tile) chunkPacket(client *protocol.Conn, v *veil.Veil) *protocol.Shared {
	c := t.dimension.Chunk(t.pos)
	if c == nil {
		return nil
	}
	if t.source != c || t.revision != c.Revision() || v != nil && v != t.veil {
		t.forgetPackets()
		t.source, t.revision, t.veil = c, c.Revision(), v
	}
	cache := &t.packets.whole
	if v != nil {
		cache = &t.packets.veiled
	}
	return cache.For(client, c, v, t.dimension.Resident)
}

func (t *tile) forgetPackets() {
	t.packets.whole, t.packets.veiled = protocol.ChunkCache{}, protocol.ChunkCache{}
}

// touch returns the tile in which to note a change, or nil if nobody would see it.
func (a *atlas) touch(key tileKey) *tile {
	t := a.tiles[key]
	if t == nil {
		return nil
	}
	t.forgetPackets()
	if len(t.viewers) == 0 {
		return nil
	}
	if !t.queued {
		t.queued = true
		a.changed = append(a.changed, t)
	}
	return t
}

func (a *atlas) sendChanges(hiders map[*world.Dimension]*hider) {
	for _, t := range a.changed {
		if c := t.dimension.Chunk(t.pos); c != nil {
			t.sendBlocks(hiders[t.dimension])
			if t.skyLight|t.blockLight != 0 {
				t.viewers.send(protocol.ShareLarge(protocol.Light{Snapshot: c.Snapshot(), Sky: t.skyLight, Block: t.blockLight}))
			}
		}
		t.queued, t.blocks, t.uncovered, t.skyLight, t.blockLight = false, nil, nil, 0, 0
	}
	a.changed = nil
}

func (t *tile) sendBlocks(h *hider) {
	changes := make([]protocol.BlockChange, 0, len(t.blocks))
	var entities []protocol.Packet
	for pos := range t.blocks {
		state := t.dimension.Block(pos)
		changes = append(changes, protocol.BlockChange{Pos: pos, State: state})
		if kind, ok := state.Block().Entity(); ok {
			entities = append(entities, protocol.BlockEntityChange{Pos: pos, Type: kind, Saved: t.dimension.BlockEntity(pos)})
		}
	}
	h.sendVeiled(t, changes)
	for _, p := range entities {
		t.viewers.send(protocol.Share(p))
	}
}

// worldViewer passes the world's changes on to the players.
type worldViewer struct{ game *Game }

func (v worldViewer) BlockChanged(d *world.Dimension, pos geom.Pos) {
	if t := v.game.atlas.touch(tileKey{d, pos.Chunk()}); t != nil {
		if t.blocks == nil {
			t.blocks = map[geom.Pos]struct{}{}
		}
		t.blocks[pos] = struct{}{}
	}
}

func (v worldViewer) LightChanged(d *world.Dimension, pos geom.ChunkPos, sky, block uint64) {
	if t := v.game.atlas.touch(tileKey{d, pos}); t != nil {
		t.skyLight |= sky
		t.blockLight |= block
	}
}

func (v worldViewer) TimeChanged() { v.game.sendAll(v.game.time()) }

func (v worldViewer) SpawnChanged() { v.game.sendAll(protocol.WorldSpawn(v.game.env.World.Spawn())) }
