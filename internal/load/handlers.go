package load

import (
	"encoding/binary"
	"fmt"
	"maps"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/registry"
)

const chunkPacket = "level_chunk_with_light"

// applier deals with a packet in the world, given its fields and the frame that it came in.
type applier func(w *walker, r *wire.Reader, frame []byte) error

type handler struct {
	name  string
	apply applier
}

// newHandlers returns the handler for each packet id. Only a player who watches others reads their moves.
func newHandlers(tables *gamedata.Version, watches bool) []handler {
	byName := map[string]applier{
		chunkPacket:             (*walker).addChunk,
		"forget_level_chunk":    (*walker).forgetChunk,
		"block_update":          (*walker).changeBlock,
		"section_blocks_update": (*walker).changeSection,
		"block_changed_ack":     (*walker).acknowledge,
		"player_position":       (*walker).teleport,
		"player_combat_kill":    (*walker).die,
		"respawn":               (*walker).respawn,
		"keep_alive":            (*walker).keepAlive,
		"disconnect":            func(_ *walker, r *wire.Reader, _ []byte) error { return kicked(r.Rest()) },
	}
	for _, name := range []string{
		"ping", "chunk_batch_finished", "explode", "set_health",
		"set_entity_motion", "set_entity_data", "update_attributes", "update_mob_effect", "remove_mob_effect",
	} {
		byName[name] = func(w *walker, r *wire.Reader, _ []byte) error {
			w.body.Receive(name, r)
			return nil
		}
	}
	if watches {
		maps.Copy(byName, watchingHandlers())
	}
	names := tables.Packets("play", "clientbound")
	handlers := make([]handler, len(names))
	for id, name := range names {
		handlers[id] = handler{name, byName[name]}
	}
	return handlers
}

func (w *walker) addChunk(r *wire.Reader, frame []byte) error {
	w.ground.add(geom.ChunkPos{X: r.Int32(), Z: r.Int32()}, frame)
	w.counts.chunks++
	return nil
}

func (w *walker) forgetChunk(r *wire.Reader, _ []byte) error {
	z, x := r.Int32(), r.Int32()
	w.ground.forget(geom.ChunkPos{X: x, Z: z})
	return nil
}

func (w *walker) changeBlock(r *wire.Reader, _ []byte) error {
	w.ground.set(r.Pos(), registry.State(r.Enum(w.tables.StateCount())))
	return nil
}

func (w *walker) changeSection(r *wire.Reader, _ []byte) error {
	const cells = 4096
	section := r.Int64()
	corner := geom.Pos{X: int(section>>42) << 4, Y: int(section<<44>>44) << 4, Z: int(section<<22>>42) << 4}
	count, rest := r.Count(cells), r.Rest()
	for range count {
		entry, size := binary.Uvarint(rest)
		if size <= 0 || entry>>12 >= uint64(w.tables.StateCount()) {
			r.Failf("a change is cut short, or names no block")
			break
		}
		rest = rest[size:]
		w.ground.set(corner.Add(geom.Pos{X: int(entry >> 8 & 15), Y: int(entry & 15), Z: int(entry >> 4 & 15)}), registry.State(entry>>12))
	}
	return nil
}

// teleport takes any but the one that places a new body for a setback.
func (w *walker) teleport(r *wire.Reader, _ []byte) error {
	if w.body.Receive("player_position", r); w.loaded && !w.dead {
		w.counts.setbacks++
	}
	return nil
}

func (w *walker) die(*wire.Reader, []byte) error {
	const respawn = 0
	w.dead = true
	w.counts.deaths++
	w.body.Send("client_command", func(out *wire.Writer) { out.VarInt(respawn) })
	return nil
}

func (w *walker) respawn(r *wire.Reader, _ []byte) error {
	if level := readLevel(r); level != w.level {
		return fmt.Errorf("was sent to %q", level)
	}
	w.spawn()
	return nil
}

func (w *walker) keepAlive(r *wire.Reader, _ []byte) error {
	w.body.Send("keep_alive", func(out *wire.Writer) { out.Raw(r.Rest()) })
	return nil
}
