package protocol

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

func body(t interface{ Fatal(...any) }, p Packet) *wire.Reader {
	e := encoder{version: &Version{Version: gamedata.World()}}
	if p.encode(&e); e.Err() != nil {
		t.Fatal(e.Err())
	}
	return wire.NewReader(e.Bytes())
}

// A real client must never be dropped for a packet that it may send unasked.
func TestEveryUnaskedPacketHasADecoder(t *testing.T) {
	answers := map[State][]string{
		Login:         {"custom_query_answer", "cookie_response"},
		Configuration: {"cookie_response", "keep_alive", "accept_code_of_conduct"},
		Play:          {"configuration_acknowledged", "cookie_response"},
	}
	for _, v := range everyVersion() {
		for state, kinds := range v.incoming {
			for _, kind := range kinds {
				if (kind.decode == nil) != slices.Contains(answers[State(state)], kind.name) {
					t.Errorf("%s %s %s", v.Name, State(state), kind.name)
				}
			}
		}
	}
}

func TestMalformedMessages(t *testing.T) {
	v := NewVersion(gamedata.World())
	for _, c := range []struct {
		name, cause string
		body        func(*wire.Writer)
	}{
		{"move_player_pos", "not a number", func(w *wire.Writer) { w.Vec3(geom.Vec3{math.NaN()}); w.Byte(0) }},
		{"move_player_pos", "outside the world", func(w *wire.Writer) { w.Vec3(geom.Vec3{3.1e7}); w.Byte(0) }},
		{"move_player_rot", "not a number", func(w *wire.Writer) { w.Float32(float32(math.Inf(1))); w.Float32(0); w.Byte(0) }},
		{"set_carried_item", "slot 9", func(w *wire.Writer) { w.Int16(9) }},
		{"swing", "choice 2", func(w *wire.Writer) { w.VarInt(2) }},
		{"swing", "spare", func(w *wire.Writer) { w.Int16(0) }},
		{"client_tick_end", "spare", func(w *wire.Writer) { w.Byte(0) }},
		{"player_action", "negative", func(w *wire.Writer) { w.Raw(make([]byte, 10)); w.VarInt(-1) }},
		{"chat_command", "illegal characters", func(w *wire.Writer) { w.String("login hunter2\n") }},
		{"chat", "256", func(w *wire.Writer) { w.String(strings.Repeat("hunter2", 40)) }},
		{"configuration_acknowledged", "not asked", func(*wire.Writer) {}},
	} {
		var w wire.Writer
		w.Count(slices.Index(v.Packets("play", "serverbound"), c.name))
		c.body(&w)
		_, err := v.Decode(Play, w.Bytes())
		wantFault(t, err, c.cause)
		if strings.Contains(err.Error(), "hunter2") {
			t.Errorf("the cause holds what was typed: %v", err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for state, kinds := range NewVersion(gamedata.World()).incoming {
		for id := range kinds {
			f.Add(uint8(state), append([]byte{byte(id)}, bytes.Repeat([]byte{1}, id%30)...))
		}
	}
	f.Fuzz(func(t *testing.T, state uint8, data []byte) {
		for _, v := range everyVersion() {
			var message Message
			var err error
			wantCheap(t, len(data), func() { message, err = v.Decode(State(state)%stateCount, data) })
			if err != nil {
				wantFault(t, err, "")
			}
			if several, ok := message.(Messages); ok {
				message = several[len(several)-1]
			}
			if m, ok := message.(Move); ok && (!m.Pos.InWorld() || !m.Rotation.Finite()) {
				t.Errorf("%s accepted %v", v.Name, m)
			}
		}
	})
}

func TestSmallMovesDoNotDrift(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := Placement{Pos: geom.Vec3{rapid.Float64Range(-1e7, 1e7).Draw(t, "x")}}
		seen := at.Pos.X()
		for _, step := range rapid.SliceOfN(rapid.Float64Range(-9, 9), 1, 200).Draw(t, "steps") {
			next := Placement{Pos: at.Pos.Add(geom.Vec3{step})}
			for _, p := range MoveEntity(1, at, next) {
				r := body(t, p)
				if r.VarInt(); p.name() == "entity_position_sync" {
					seen = r.Float64()
				} else {
					seen = (math.Floor(seen*4096+0.5) + float64(r.Int16())) / 4096
				}
			}
			if at = next; math.Abs(seen-at.Pos.X()) > 1.0/4096 {
				t.Fatalf("the client has %v for %v", seen, at.Pos.X())
			}
		}
	})
}

func TestWidePalettesHoldPlainIDsOf15Bits(t *testing.T) {
	c := chunk.New(geom.ChunkPos{}, chunk.Overworld())
	for i := range chunk.BlockCells {
		c.SetBlock(i&15, -64+i>>8, i>>4&15, registry.State(registry.StateCount-1-i%300))
	}
	var w wire.Writer
	palettedBlocks(NewVersion(gamedata.World())).write(&w, c.Section(0).Blocks())
	r := wire.NewReader(w.Bytes())
	if width := r.Byte(); width != 15 {
		t.Fatalf("%d bits", width)
	}
	for i := 0; i < chunk.BlockCells; i += 4 {
		long := r.Int64()
		for j := range 4 {
			if got := int(long >> (15 * j) & 0x7fff); got != registry.StateCount-1-(i+j)%300 {
				t.Fatalf("cell %d holds %d", i+j, got)
			}
		}
	}
	if err := r.Finish(); err != nil {
		t.Fatal(err)
	}
}

func TestBlockEntitiesShowOnlyWhatIsDrawn(t *testing.T) {
	front := nbt.Compound{"messages": nbt.List{nbt.String("hello")}}
	for _, c := range []struct {
		kind        string
		saved, want nbt.Compound
	}{
		{"chest", nbt.Compound{"Items": nbt.List{nbt.Compound{}}}, nbt.Compound{}},
		{"command_block", nbt.Compound{"Command": nbt.String("op Ann")}, nbt.Compound{}},
		{"sign", nbt.Compound{"front_text": front, "x": nbt.Int(1)}, nbt.Compound{"front_text": front}},
		{"sign", nbt.Compound{"front_text": make(nbt.ByteArray, maxBlockEntityBytes)}, nbt.Compound{}},
	} {
		kind, _ := registry.BlockEntityTypeByName(c.kind)
		r := body(t, BlockEntityChange{Type: kind, Saved: c.saved})
		r.Pos()
		r.VarInt()
		if got := r.NBT(nbt.Limits{Depth: 9, Memory: 1 << 20}); !nbt.Equal(got, c.want) {
			t.Errorf("%s shows %v", c.kind, got)
		}
	}
}

func TestNoStoredDataMakesAChunkTooLarge(t *testing.T) {
	sign, _ := registry.BlockByName("oak_sign")
	c := chunk.New(geom.ChunkPos{}, chunk.Overworld())
	saved := nbt.Compound{"front_text": make(nbt.ByteArray, maxBlockEntityBytes-100)}
	for i := range 1024 {
		pos := geom.Pos{X: i & 15, Y: i >> 8, Z: i >> 4 & 15}
		c.SetBlock(pos.X, pos.Y, pos.Z, sign.Default())
		c.SetBlockEntity(pos, saved)
	}
	if size := body(t, Chunk{c}).Len(); size > maxFrameBytes {
		t.Errorf("%d bytes", size)
	}
}
