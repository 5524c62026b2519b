package itemcodec

import (
	"errors"
	"strings"
	"testing"

	"bastion/server/protocol/wire"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
)

func expectCause(t *testing.T, what string, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("%.80s: %.300v; want %q", what, err, cause)
	}
}

func TestHostileComponents(t *testing.T) {
	c := newCodec()
	repeat := strings.Repeat
	for _, tt := range []struct{ component, value, cause string }{
		{"max_stack_size", "00", "not between 1 and 99"},
		{"damage", "ffffffff0f", "not between"},
		{"damage", "01 01", "spare"},
		{"damage", "", "ends too early"},
		{"rarity", "04", "stands for none"},
		{"enchantments", "01 7f 01", "no enchantment has the id"},
		{"enchantments", "01 00 8002", "not between 1 and 255"},
		{"minimum_attack_charge", "7fc00000", "finite"},
		{"potion_duration_scale", "7f800000", "finite"},
		{"item_model", "'Not:valid", "identifier"},
		{"damage_resistant", "00 'minecraft:unsent", "unknown tag"},
		{"instrument", "ffffffff0f", "no instrument has the id"},
		{"painting/variant", "00", "expected the name"},
		{"profile", "00 01 'é 00 00 00 00 00 00", "player name"},
		{"creative_slot_lock", "", "cannot be saved"},
		{"use_remainder", "00 01 00 00", "an item that a stack can hold"},
		{"use_remainder", "01 00 00 00", "not between 1 and 99"},
		{"use_remainder", "01 01 02 00 03 01 03 02", "twice"},
		{"custom_data", "00", "expected a compound"},
		{"custom_name", "03 00000001", "expected text"},
		{"custom_name", "09 00 00000000", "cannot be empty"},
		{"entity_data", "01 03 00000001", "expected a compound"},
		{"can_break", "00", "at least one"},
		{"lore", "ffffffff07", "outside 0 to 256"},
		{"custom_data", "0a 07 0000 7fffffff", "does not fit"},

		{"custom_data", "0a" + repeat("0a0000", 5000) + repeat("00", 5001), "nested"},
		{"custom_name", "09" + repeat("0900000001", 40) + "0800000001 0000", "nested"},
		{"use_remainder", repeat("01 01 01 00 19 ", 5000) + "01 01 00 00", "nested"},
		{"can_break", repeat("01 00 00 00 01 0f ", 5000), "nested"},
		{"potion_contents", "00 00 01 00" + repeat("00 00 00 00 00 01 ", 5000), "nested"},

		{"custom_data", "0a 07 0000 00010000" + repeat("00", 1<<16+1), "too much data"},
		{"custom_data", "0a 09 0000 0a 00004000" + repeat("00", 1<<14+1), "too much data"},
		// One byte each on the wire, and a compound each in the player's file.
		{"death_protection", "c03e" + repeat("02", 8000), "too much data"},
	} {
		_, err := readCreative(t, c, fromClient(t, c, "stone", 1, tt.component, layout(t, c, tt.value)))
		expectCause(t, tt.component+" "+tt.value, err, tt.cause)
	}
}

func TestHostileStacks(t *testing.T) {
	c := newCodec()
	for spelled, cause := range map[string]string{
		"41 item@stone 00 00":           "count 65",
		"02 item@bow 00 00":             "count 2",
		"ffffffff0f 01 00 00":           "count -1",
		"02 01 00 01 01":                "count 2", // without max_stack_size
		"01 00 00 00":                   "no item",
		"01 ff7f 00 00":                 "no item",
		"01 01 01 00 ff01 00":           "has the id 255",
		"01 01 00 01 ff01":              "has the id 255",
		"01 01 02 00 03 01 01 03 01 02": "twice",
		"01 01 01 01 03 01 01 03":       "twice",
	} {
		_, err := readCreative(t, c, layout(t, c, spelled))
		expectCause(t, spelled, err, cause)
	}
	for _, spelled := range []string{"", "01", "01 01 01 00 03 05 00", "01 01 ffffffff07 00"} {
		r := wire.NewReader(layout(t, c, spelled))
		if _, err := c.ReadCreative(r); err == nil || r.Err() == nil {
			t.Errorf("%q must fail the packet: %v", spelled, err)
		}
	}
}

// bomb is a short text that shows 10^levels characters.
func bomb(levels int) string {
	open := `{translate:"` + strings.Repeat("%1$s", 10) + `",with:[`
	return strings.Repeat(open, levels) + "a" + strings.Repeat("]}", levels)
}

func TestCheckRefuses(t *testing.T) {
	c := newCodec()
	if err := c.Check(stack(t, "stone[lore=["+bomb(4)+"]]")); err != nil {
		t.Fatal(err)
	}
	var primes strings.Builder
	for size := range strings.FieldsSeq("97 89 83 79 73 71") {
		primes.WriteString("{id:dirt,components:{max_stack_size:" + size + "}},")
	}
	for spelled, cause := range map[string]string{
		"custom_name=" + bomb(9):                         "expands",
		"lore=[" + strings.Repeat(bomb(4)+",", 50) + "]": "too much data",
		"bundle_contents=[" + primes.String() + "]":      "too heavy",
		// No form reads this key, and no file can hold its string.
		`glider={a:"` + strings.Repeat("語", 30000) + `"}`:                   "too much data",
		`container=[{slot:1,item:dirt},{slot:1,item:dirt}]`:                 "exactly one item",
		`container=[{slot:256,item:dirt}]`:                                  "not between",
		`food={saturation:1}`:                                               "nutrition is missing",
		`debug_stick_state={stone:axis}`:                                    "property of this block",
		`lock={count:{min:2,max:1}}`:                                        "min is above max",
		`item_name={text:a,click_event:{action:open_url,url:"file:///a"}}`:  "web address",
		`item_name={text:a,click_event:{action:open_file,path:a}}`:          "not one of",
		`item_name={text:a,hover_event:{action:show_item,id:air}}`:          "an item that",
		`item_name={selector:"@e"}`:                                         "needs one of the keys",
		`writable_book_content={pages:[` + strings.Repeat("a", 1025) + `]}`: "too long",
		`writable_book_content={pages:[` + strings.Repeat("a,", 101) + `]}`: "more than 100",
	} {
		expectCause(t, spelled, c.Check(stack(t, "stone["+spelled+"]")), cause)
	}
}

func TestCreativeTextKeepsOnlyCheckedKeys(t *testing.T) {
	c := newCodec()
	var w wire.Writer
	w.NBT(nbt.Compound{"text": nbt.String("a"), "type": nbt.String("selector"), "selector": nbt.String("@e[")})
	got, err := readCreative(t, c, fromClient(t, c, "stone", 1, "custom_name", w.Bytes()))
	if err != nil || !got.Equal(stack(t, "stone[custom_name={text:a}]")) {
		t.Errorf("got %v, %v", got.NBT(), err)
	}
}

func TestOperatorDataCannotBeDisguised(t *testing.T) {
	c := newCodec()
	var chest, spelled wire.Writer
	chest.VarInt(id(t, c, "block_entity_type", "command_block"))
	chest.NBT(nbt.Compound{"id": nbt.String("minecraft:chest"), "Command": nbt.String("op me")})
	spelled.NBT(nbt.String(`{a:{click_event:{action:run_command,command:"op me"}}}`))
	for component, value := range map[string][]byte{
		"block_entity_data": chest.Bytes(),
		"custom_data":       spelled.Bytes(),
		"container":         layout(t, c, "01 01 01 01 01 00 data_component_type@entity_data entity_type@falling_block 0a00"),
	} {
		s, err := readCreative(t, c, fromClient(t, c, "stone", 1, component, value))
		if err == nil {
			err = inventory.NewPlayer().SetCreative(9, s, false)
		}
		if !errors.Is(err, inventory.ErrOperatorOnly) {
			t.Errorf("%s: %v", component, err)
		}
	}
}

func TestFullWindowFitsInAFrame(t *testing.T) {
	const maxFrame, packetHeader, plainStacks = 2097151, 16, 90 * 512 // A stand-in has components.
	c := newCodec()
	s, largest := stack(t, "stone"), 0
	for size := MaxSize - 64; size <= MaxSize; size++ {
		s.Components = nbt.Compound{"minecraft:custom_data": nbt.Compound{"a": make(nbt.ByteArray, size)}}
		largest = max(largest, len(written(t, c, s)))
	}
	if largest < MaxSize-64 || largest > MaxSize || MaxInFrame*largest+plainStacks+packetHeader > maxFrame {
		t.Errorf("the largest stack is %d bytes", largest)
	}
}

// Whatever is accepted is sent back whole, and survives a save.
func FuzzReadCreative(f *testing.F) {
	codecs := everyCodec()
	for _, line := range append(giveSamples(f), lossySamples...) {
		for i, c := range codecs {
			f.Add(uint8(i), echo(f, c, written(f, c, stack(f, line))))
		}
	}
	world := newCodec()
	f.Fuzz(func(t *testing.T, version uint8, data []byte) {
		s, err := codecs[int(version)%len(codecs)].ReadCreative(wire.NewReader(data))
		if err != nil {
			return
		}
		if back := roundTrip(t, world, s); !back.Equal(s) {
			t.Fatalf("%v comes back as %v", s.NBT(), back.NBT())
		}
		expectKeptByAll(t, codecs, s)
		file, err := nbt.Encode(s.NBT())
		if err != nil {
			t.Fatal(err)
		}
		saved, err := nbt.Decode(file, nbt.Limits{Depth: nbt.MaxDepth, Memory: 2 * maxSavedMemory})
		if err != nil {
			t.Fatal(err)
		}
		if loaded, err := item.FromNBT(saved); err != nil || !loaded.Equal(s) {
			t.Fatalf("%v is loaded as %v, %v", s.NBT(), loaded.NBT(), err)
		}
	})
}

// Whatever a file or a command holds, what is sent is valid.
func FuzzWrite(f *testing.F) {
	c, codecs := newCodec(), everyCodec()
	for _, line := range append(giveSamples(f), lossySamples...) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, spelled string) {
		s, _, err := item.Parse(spelled)
		if err != nil {
			return
		}
		sent := written(t, c, s)
		back, err := readCreative(t, c, echo(t, c, sent))
		if err != nil || len(sent) > MaxSize {
			t.Fatalf("sent %d bytes: %v", len(sent), err)
		}
		expectKeptByAll(t, codecs, back)
	})
}
