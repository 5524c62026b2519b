package protocol

import (
	"encoding/hex"
	"math/bits"
	"strings"
	"testing"

	"bastion/entity"
	"bastion/entity/attribute"
	"bastion/entity/effect"
	"bastion/entity/player"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// layout is what a packet becomes: for each resulting packet its name and its body in hex. Spaces do not count.
type layout struct {
	packet Packet
	// from is the first version that takes the packet as after, not as before.
	from          int32
	before, after string
}

func changedLayouts() []layout {
	const zero32, zero64, one32, one64 = " 00000000", " 0000000000000000", " 3f800000", " 3ff0000000000000"
	const origin = zero64 + zero64 + zero64
	level := Level{Name: "a", Type: "overworld", GameMode: player.Creative}
	to := Placement{Pos: geom.Vec3{1}, Rotation: geom.Rotation{Yaw: 90, Pitch: 45}, OnGround: true}
	sky := chunk.New(geom.ChunkPos{}, chunk.Overworld())
	return []layout{
		{
			Time{Age: 1, Clocks: []Clock{{"minecraft:the_end", 9, 0}, {"minecraft:overworld", 5, 1}}}, gamedata.V26_1,
			"set_time 0000000000000001 0000000000000005 01",
			"set_time 0000000000000001 02 0109" + zero32 + zero32 + "0005" + zero32 + one32,
		},
		{
			Commands{Nodes: []CommandNode{{Kind: ArgumentNode, Name: "a", Parser: "minecraft:resource", Properties: []byte("\x15minecraft:world_clock")}}}, gamedata.V26_1,
			"commands 01 12 00 0161 24 14" + hex.EncodeToString([]byte("minecraft:ask_server")) + "00",
			"commands 01 02 00 0161 2e 15" + hex.EncodeToString([]byte("minecraft:world_clock")) + "00",
		},
		{GameRules{{"a", "b"}}, gamedata.V26_1, "", "game_rule_values 01 0161 0162"},
		{
			Respawn{level}, gamedata.V26_3,
			"respawn 00 0161" + zero64 + "01 ff 00 00 00 00 3f 00", "respawn 00 0161" + zero64 + "01 00 00 00 00 00 3f 00",
		},
		{
			entityStep{7, [3]int16{1, 2, 3}, to, true, false}, gamedata.V26_3,
			"move_entity_pos 07 000100020003 01", "move_entity_pos 07 03 03 000100020003",
		},
		{
			entityStep{7, [3]int16{1, 2, 3}, to, true, true}, gamedata.V26_3,
			"move_entity_pos_rot 07 000100020003 4020 01", "move_entity_pos_rot 07 03 03 000100020003 4020",
		},
		{entityStep{id: 7, to: to, turned: true}, gamedata.V26_3, "move_entity_rot 07 4020 01", "move_entity_rot 07 01 4020"},
		{
			entitySync{7, to}, gamedata.V26_3,
			"entity_position_sync 07" + one64 + zero64 + zero64 + origin + "42b40000 42340000 01",
			"entity_position_sync 07 01 01" + one64 + zero64 + zero64 + "03 42b40000 42340000 01",
		},
		{SwingArm{ID: 7, Hand: inventory.OffHand}, gamedata.V26_3, "animate 07 03", "swing_animation 07 01 01 06"},
		{SwingArm{ID: 7, Held: oneOf("iron_spear").Item}, gamedata.V26_3, "animate 07 00", "swing_animation 07 00 02 13"},
		{EntityAnimation{7, swingsMainHand}, gamedata.V26_3, "animate 07 00", "swing_animation 07 00 01 06"},
		{EntityAnimation{7, wakesUp}, gamedata.V26_3, "animate 07 02", "animate 07 00"},
		{EntityAnimation{7, enchantedHit}, gamedata.V26_3, "animate 07 05", "animate 07 02"},
		{DigChips{Face: geom.Up, Audible: true}, gamedata.V26_3, "", "level_event 000007e4" + zero64 + "00000001 00"},
		{
			LevelEvent{Event: world.Event{ID: 2002}}, gamedata.V26_3, "level_event 000007d2" + zero64 + zero32 + "00",
			"level_event 000007d2" + zero64 + zero32 + "00 level_event 0000041d" + zero64 + zero32 + "00",
		},
		{
			Particles{Particles: world.Particles{Particle: world.Particle{Name: "angry_villager"}, Count: 300, Speed: 1}}, gamedata.V26_3,
			"level_particles 0000" + origin + zero32 + zero32 + zero32 + one32 + "0000012c 00",
			"level_particles 00 0000" + origin + zero32 + zero32 + zero32 + one32 + one32 + one32 + "ac02 00",
		},
		{
			Light{Snapshot: sky, Block: 0x201}, gamedata.V26_3,
			"light_update 0000 00 00 00 01 0000000000000201 0000", "light_update 0000 00 00 00 02 0102 0000",
		},
	}
}

func TestChangedLayouts(t *testing.T) {
	onEveryVersion(t, func(t *testing.T, v *Version) {
		for _, c := range changedLayouts() {
			got, want := "", c.before
			if v.Protocol >= c.from {
				want = c.after
			}
			for _, data := range sentAs(t, v, Play, c.packet) {
				r := wire.NewReader(data)
				got += v.Packets("play", "clientbound")[r.VarInt()] + hex.EncodeToString(r.Bytes(r.Len()))
			}
			if got != strings.ReplaceAll(want, " ", "") {
				t.Errorf("%T is %s, not %s", c.packet, got, want)
			}
		}
	})
}

// bodyFor reads the only packet that a version gets for p.
func bodyFor(t *testing.T, v *Version, p Packet) *wire.Reader {
	t.Helper()
	packets := sentAs(t, v, Play, p)
	if len(packets) != 1 {
		t.Fatalf("%T became %d packets", p, len(packets))
	}
	r := wire.NewReader(packets[0])
	r.VarInt()
	return r
}

func TestFieldsAddedAtTheEnd(t *testing.T) {
	onEveryVersion(t, func(t *testing.T, v *Version) {
		join, blast := "3f00", "3f8000003f80000001"
		if v.Protocol >= gamedata.V26_2 {
			join = "3f0100"
		}
		if v.Protocol >= gamedata.V26_3 {
			blast += "01"
		}
		for want, p := range map[string]Packet{join: Join{Level: Level{Type: "overworld"}, Encrypted: true}, blast: Explosion{}} {
			if got := hex.EncodeToString(sentAs(t, v, Play, p)[0]); !strings.HasSuffix(got, want) {
				t.Errorf("%T is %s, which does not end in %s", p, got, want)
			}
		}
	})
}

func TestBlockStatesAreTranslatedInEveryPacket(t *testing.T) {
	const s = registry.State(registry.StateCount - 1)
	onEveryVersion(t, func(t *testing.T, v *Version) {
		id := v.ClientState(s)
		if (id == int32(s)) != v.IsWorld() {
			t.Fatal("the state has the same id in both versions, and proves nothing")
		}
		var short, long, wide wire.Writer
		short.VarInt(id)
		long.VarLong(int64(id) << 12)
		wide.Int32(id)
		for _, c := range []struct {
			packet Packet
			want   *wire.Writer
		}{
			{BlockChange{State: s}, &short},
			{SectionChanges{{State: s}}, &long},
			{LevelEvent{Event: world.Broken(s)}, &wide},
			{SpawnEntity{Type: "minecraft:falling_block", Data: int32(s)}, &short},
			{Particles{Particles: world.Particles{Particle: world.Particle{Name: "block", Block: s}}}, &short},
			{EntityFields{Type: "enderman", Fields: []entity.Field{{Name: "carry_state", Value: s}}}, &short},
		} {
			if got := sentAs(t, v, Play, c.packet)[0]; !strings.Contains(string(got), string(c.want.Bytes())) {
				t.Errorf("%T is %x, without %x", c.packet, got, c.want.Bytes())
			}
		}
	})
}

// readCells reads a section's blocks or biomes as a client does, which believes no width past maxBits.
func readCells(r *wire.Reader, cells, maxBits, registrySize int) []int32 {
	var palette []int32
	width := int(r.Byte())
	switch {
	case width == 0:
		palette = []int32{r.VarInt()}
	case width <= maxBits:
		for range r.Count(1 << width) {
			palette = append(palette, r.VarInt())
		}
	default:
		width = bits.Len(uint(registrySize - 1))
	}
	values := make([]int32, cells)
	var long uint64
	for i := range values {
		if width > 0 && i%(64/width) == 0 {
			long = uint64(r.Int64())
		}
		values[i], long = int32(long&(1<<width-1)), long>>width
		if palette != nil {
			values[i] = palette[values[i]]
		}
	}
	return values
}

// readSections checks a chunk packet's sections against the chunk, and leaves r at its block entities.
func readSections(t *testing.T, v *Version, c *chunk.Chunk, r *wire.Reader) {
	r.Bytes(8)
	for range r.Count(3) {
		r.VarInt()
		r.Bytes(8 * r.Count(64))
	}
	sections := wire.NewReader(r.ByteArray(maxFrameBytes))
	for i := range c.SectionCount() {
		s := c.Section(i)
		if int(sections.Int16()) != s.NonAir() || v.Protocol >= gamedata.V26_1 && int(sections.Int16()) != s.Fluids() {
			t.Fatalf("section %d has the wrong counts", i)
		}
		for cell, got := range readCells(sections, chunk.BlockCells, 8, v.StateCount()) {
			if want := v.ClientState(registry.State(s.Blocks().At(cell))); got != want {
				t.Fatalf("block %d of section %d is %d, not %d", cell, i, got, want)
			}
		}
		for cell, got := range readCells(sections, chunk.BiomeCells, 3, v.BiomeCount()) {
			name, _ := v.EntryName("worldgen/biome", got)
			if want := registry.Biome(s.Biomes().At(cell)).Name(); name != want {
				t.Fatalf("biome %d of section %d is %s, not %s", cell, i, name, want)
			}
		}
	}
	if err := sections.Finish(); err != nil {
		t.Fatal(err)
	}
}

func TestEveryStateAndBiomeSurvivesAChunk(t *testing.T) {
	c := chunk.New(geom.ChunkPos{}, chunk.Overworld())
	for i := range registry.StateCount {
		c.SetBlock(i&15, -64+i>>8, i>>4&15, registry.State(i))
	}
	for i, count := range []int{2, 8, 16} { // The last is too many for a palette.
		values, data := make([]uint16, count), make([]uint64, []int{1, 4, 4}[i])
		for j := range values {
			values[j] = uint16(registry.BiomeCount - 1 - j)
		}
		data[0] = 0x7edcba9876543210
		biomes, err := chunk.NewPalette(chunk.BiomeCells, values, data)
		if err != nil {
			t.Fatal(err)
		}
		c.SetSection(20+i, *c.Section(20 + i).Blocks(), biomes)
	}
	onEveryVersion(t, func(t *testing.T, v *Version) {
		if got := bits.Len(uint(v.StateCount() - 1)); (got == 16) != (v.Protocol == gamedata.V26_3) {
			t.Errorf("plain states take %d bits", got)
		}
		readSections(t, v, c, bodyFor(t, v, Chunk{c}))
	})
}

func TestBlockEntitiesSuitTheVersion(t *testing.T) {
	c := sampleChunk()
	onEveryVersion(t, func(t *testing.T, v *Version) {
		r, got := bodyFor(t, v, Chunk{c}), map[string]nbt.Compound{}
		readSections(t, v, c, r)
		for range r.Count(9) {
			r.Bytes(3)
			kind, _ := v.EntryName("block_entity_type", r.VarInt())
			got[kind], _ = r.NBT(nbt.Limits{Depth: 9, Memory: 1 << 20}).(nbt.Compound)
		}
		bed, _ := registry.BlockEntityTypeByName("bed")
		_, listed := got["minecraft:bed"]
		changed := len(sentAs(t, v, Play, BlockEntityChange{Type: bed})) == 1
		if want := v.Protocol < gamedata.V26_2; listed != want || changed != want {
			t.Errorf("a bed is listed: %v, and changed: %v", listed, changed)
		}
		back := got["minecraft:decorated_pot"].Compound("sherds").Compound("back").String("id")
		if (back == "minecraft:skull_pottery_sherd") != (v.Protocol >= gamedata.V26_3) {
			t.Errorf("the pot is %v", got["minecraft:decorated_pot"])
		}
		shelved, _ := got["minecraft:shelf"].List("Items")[0].(nbt.Compound)
		if _, known := v.ID("item", shelved.String("id")); !known {
			t.Errorf("the shelf holds %v", shelved)
		}
	})
}

func worldNames(registry string) (names []string) {
	v := gamedata.World()
	for id := int32(0); ; id++ {
		name, ok := v.EntryName(registry, id)
		if !ok {
			return names
		}
		names = append(names, name)
	}
}

func TestEveryNameOfTheWorldEncodes(t *testing.T) {
	carriers := map[string]func(name string) Packet{
		"entity_type": func(name string) Packet { return SpawnEntity{Type: name} },
		"sound_event": func(name string) Packet { return Sound{Sound: world.Sound{Name: name}} },
		"particle_type": func(name string) Packet {
			return Particles{Particles: world.Particles{Particle: world.Particle{Name: name}}}
		},
		"damage_type": func(name string) Packet { return Injury{Type: name} },
		"attribute":   func(name string) Packet { return Attributes{Attributes: []attribute.Instance{{Name: name}}} },
		"mob_effect":  func(name string) Packet { return EndStatusEffect{Kind: effect.Named(name)} },
		"block": func(name string) Packet {
			return BlockAction{BlockAction: world.BlockAction{Block: stateOf(name).Block()}}
		},
		"dimension_type":        func(name string) Packet { return Respawn{Level{Type: name}} },
		"command_argument_type": func(name string) Packet { return Commands{Nodes: []CommandNode{{Kind: ArgumentNode, Parser: name}}} },
	}
	onEveryVersion(t, func(t *testing.T, v *Version) {
		for registry, carrier := range carriers {
			names := worldNames(registry)
			if len(names) == 0 {
				t.Errorf("%s is empty", registry)
			}
			for _, name := range names {
				if len(sentAs(t, v, Play, carrier(name))) == 0 && !strings.HasSuffix(name, "_mob_growth") {
					t.Errorf("%s %s is left out", registry, name)
				}
			}
		}
	})
}

func TestWhatAClientLacksIsLeftOutOfMetadata(t *testing.T) {
	onEveryVersion(t, func(t *testing.T, v *Version) {
		r := bodyFor(t, v, EntityFields{Type: "cow", Fields: []entity.Field{{Name: "sound_variant", Value: "moody"}}})
		if r.VarInt(); (r.Byte() == 0xff) != (v.Protocol == gamedata.V1_21_11) {
			t.Error("only 1.21.11 knows no voices of cows")
		}
	})
}

// A client disconnects if it cannot read a name, and one that shows an unknown item is unreadable.
func TestASavedNameShowsNoItemThatTheClientLacks(t *testing.T) {
	hover := nbt.Compound{"action": nbt.String("show_item"), "id": nbt.String("minecraft:golden_dandelion")}
	name := entity.Field{Name: "custom_name", Value: nbt.Compound{"text": nbt.String("Daisy"), "hover_event": hover}}
	onEveryVersion(t, func(t *testing.T, v *Version) {
		data := sentAs(t, v, Play, EntityFields{Type: "cow", Fields: []entity.Field{name}})[0]
		if strings.Contains(string(data), "golden_dandelion") != (v.Protocol >= gamedata.V26_1) {
			t.Errorf("%q", data)
		}
	})
}
