package protocol

import (
	"maps"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// What block entities may add to a packet. One that does not fit shows blank,
// so that nothing stored can make a chunk too large for a client.
const (
	maxBlockEntityBytes   = 16 << 10
	maxBlockEntitiesBytes = 1 << 20
)

// BlockEntityChange replaces what a block entity shows.
type BlockEntityChange struct {
	Pos   geom.Pos
	Type  registry.BlockEntityType
	Saved nbt.Compound
}

func (BlockEntityChange) name() string { return "block_entity_data" }

func (p BlockEntityChange) adapt(v *Version) ([]Packet, bool) {
	return nil, v.lacks("block_entity_type", p.Type.Name())
}

func (p BlockEntityChange) encode(e *encoder) {
	e.Pos(p.Pos)
	e.id("block_entity_type", p.Type.Name())
	e.Raw(e.shownTags(p.Type, p.Saved, maxBlockEntityBytes))
}

func (e *encoder) blockEntities(c *chunk.Chunk) {
	var list wire.Writer
	count := 0
	for pos, saved := range c.BlockEntities() {
		kind, ok := c.Block(pos.X&15, pos.Y, pos.Z&15).Block().Entity()
		if !ok || pos.Chunk() != c.Pos {
			continue
		}
		id, known := e.version.ClientID("block_entity_type", kind.Name())
		if !known { // Since 26.2 a bed is a plain block.
			continue
		}
		count++
		list.Byte(byte(pos.X&15<<4 | pos.Z&15))
		list.Int16(int16(pos.Y))
		list.VarInt(id)
		list.Raw(e.shownTags(kind, saved, min(maxBlockEntityBytes, maxBlockEntitiesBytes-list.Len())))
	}
	e.Count(count)
	e.Raw(list.Bytes())
}

// shownTags encodes the tags that a client draws. The rest, such as what a chest holds, is none of its business.
func (e *encoder) shownTags(kind registry.BlockEntityType, saved nbt.Compound, limit int) []byte {
	shown := nbt.Compound{}
	for _, key := range shownKeys(kind) {
		if tag, ok := saved[key]; ok {
			shown[key] = e.clientTag(key, tag)
		}
	}
	data, err := nbt.AppendNetwork(nil, shown)
	if err == nil && len(data) <= limit {
		// The client has a budget of its own for memory, and counts depth from the root.
		if _, _, err := nbt.DecodeNetwork(data, nbt.Limits{Depth: 32, Memory: 256 << 10}); err == nil {
			return data
		}
	}
	return []byte{byte(nbt.TypeCompound), byte(nbt.TypeEnd)}
}

// clientTag returns a tag of a block entity as the client's version saves it.
func (e *encoder) clientTag(key string, tag nbt.Tag) nbt.Tag {
	list, _ := tag.(nbt.List)
	switch {
	case key == "sherds" && e.since(gamedata.V26_3):
		sides := nbt.Compound{}
		for i, side := range []string{"back", "left", "right", "front"} {
			if i < len(list) {
				sides[side] = nbt.Compound{"id": list[i]}
			}
		}
		return sides
	case key == "Items" && !e.version.IsWorld():
		stacks := make(nbt.List, 0, len(list))
		for _, saved := range list {
			stack, _ := saved.(nbt.Compound)
			id, known := e.version.ClientID("item", stack.String("id"))
			if name, _ := e.version.EntryName("item", id); known {
				stack = maps.Clone(stack)
				stack["id"] = nbt.String(name)
				stacks = append(stacks, stack)
			}
		}
		return stacks
	}
	return tag
}

func shownKeys(kind registry.BlockEntityType) []string {
	switch kind.Name() {
	case "minecraft:sign", "minecraft:hanging_sign":
		return []string{"front_text", "back_text", "is_waxed"}
	case "minecraft:banner":
		return []string{"patterns"}
	case "minecraft:skull":
		return []string{"profile"}
	case "minecraft:decorated_pot":
		return []string{"sherds"}
	case "minecraft:campfire", "minecraft:shelf":
		return []string{"Items", "align_items_to_bottom"}
	case "minecraft:mob_spawner":
		return []string{"SpawnData", "Delay", "RequiredPlayerRange"}
	case "minecraft:end_gateway":
		return []string{"Age"}
	}
	return nil
}
