package itemcodec

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/nbt"
)

func newCodec() *Codec { return New(gamedata.World()) }

func stack(t testing.TB, spelled string) item.Stack {
	t.Helper()
	s, n, err := item.Parse(spelled)
	if err != nil || n != len(spelled) {
		t.Fatalf("%.200s: took %d bytes: %v", spelled, n, err)
	}
	return s
}

// giveSamples returns the items that the end-to-end tests pass to /give.
func giveSamples(t testing.TB) []string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(sharedtest.Root(t), "e2e", "testdata", "give-components.txt"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
}

func names(c *Codec, registry string) []string {
	var all []string
	for id := int32(0); ; id++ {
		name, ok := c.version.EntryName(registry, id)
		if !ok {
			return all
		}
		all = append(all, name)
	}
}

func id(t testing.TB, c *Codec, registry, name string) int32 {
	t.Helper()
	id, ok := c.version.ID(registry, name)
	if !ok {
		t.Fatalf("no %s is named %s", registry, name)
	}
	return id
}

func written(t testing.TB, c *Codec, s item.Stack) []byte {
	t.Helper()
	var w wire.Writer
	if c.Write(&w, s); w.Err() != nil {
		t.Fatal(w.Err())
	}
	return w.Bytes()
}

// echo returns what a creative client sends back for a stack that it received:
// the same bytes, with a length before each component.
func echo(t testing.TB, c *Codec, received []byte) []byte {
	t.Helper()
	d := decoder{Reader: wire.NewReader(received), codec: c}
	var w wire.Writer
	if len(received) == 1 {
		return received
	}
	w.VarInt(d.VarInt())
	w.VarInt(d.VarInt())
	added := d.VarInt()
	w.VarInt(added)
	w.VarInt(d.VarInt())
	for range added {
		id := d.VarInt()
		start := len(received) - d.Len()
		d.component(nbt.Compound{}, id)
		w.VarInt(id)
		w.ByteArray(received[start : len(received)-d.Len()])
	}
	if w.Raw(d.Rest()); d.Err() != nil {
		t.Fatalf("cannot read %x: %v", received, d.Err())
	}
	return w.Bytes()
}

func readCreative(t testing.TB, c *Codec, data []byte) (item.Stack, error) {
	t.Helper()
	r := wire.NewReader(data)
	s, err := c.ReadCreative(r)
	if malformed := r.Finish(); malformed != nil {
		t.Fatalf("a well-formed packet would drop the player: %v", malformed)
	}
	return s, err
}

// roundTrip sends a stack to a creative client and returns what comes back.
func roundTrip(t testing.TB, c *Codec, s item.Stack) item.Stack {
	t.Helper()
	if err := c.Check(s); err != nil {
		t.Fatalf("%v: %v", s.NBT(), err)
	}
	back, err := readCreative(t, c, echo(t, c, written(t, c, s)))
	if err != nil {
		t.Fatalf("%v is refused: %v", s.NBT(), err)
	}
	return back
}

func TestEveryComponentHasAFormAndASample(t *testing.T) {
	c := newCodec()
	sampled := map[string]bool{}
	for _, line := range giveSamples(t) {
		for name := range stack(t, line).Components {
			sampled[name] = true
		}
	}
	savable := 0
	for _, name := range names(c, componentRegistry) {
		short := strings.TrimPrefix(name, "minecraft:")
		want := short != "additional_trade_cost" && short != "creative_slot_lock" && short != "map_post_processing"
		if _, hasForm := c.forms[short]; hasForm != want || sampled[name] != want {
			t.Errorf("%s: form %v, sample %v, want %v", name, hasForm, sampled[name], want)
		}
		if want {
			savable++
		}
	}
	if len(c.forms) != savable {
		t.Errorf("%d forms for %d components", len(c.forms), savable)
	}
}

func TestSamplesRoundTrip(t *testing.T) {
	c := newCodec()
	for _, line := range giveSamples(t) {
		if command := "/give @s " + line; wire.UTF16Len(command) > 256 {
			t.Errorf("too long to type: %s", command)
		}
		s := stack(t, line)
		back := roundTrip(t, c, s)
		if again := roundTrip(t, c, back); !again.Equal(back) {
			t.Errorf("%v comes back as %v", back.NBT(), again.NBT())
		}
		if lost := missing(s.Components, back.Components); lost != "" {
			t.Errorf("%s lost %s: %v", line, lost, back.Components)
		}
	}
}

// missing names a key of the first tag that the second has nowhere, or a number
// or string that it holds differently. A value may gain a namespace, a list or a compound round it.
func missing(from, in nbt.Tag) string {
	if list, ok := in.(nbt.List); ok && len(list) == 1 && from.Type() == nbt.TypeCompound {
		in = list[0]
	}
	switch from := from.(type) {
	case nbt.Compound:
		to, _ := in.(nbt.Compound)
		if to.Has("raw") && !from.Has("raw") {
			to = to.Compound("raw")
		}
		for key, value := range from {
			name, removed := strings.CutPrefix(key, item.Removed)
			if name = item.FullName(name); removed {
				name = item.Removed + name
			}
			if to.Has(key) {
				name = key
			}
			if !to.Has(name) || missing(value, to[name]) != "" {
				return key
			}
		}
	case nbt.List:
		to, isList := in.(nbt.List)
		if isList && len(to) != len(from) {
			return "an element"
		}
		for i := range to {
			if lost := missing(from[i], to[i]); lost != "" {
				return lost
			}
		}
	case nbt.String:
		short := func(s nbt.String) string { return strings.Replace(string(s), "minecraft:", "", 1) }
		if to, ok := in.(nbt.String); ok && short(to) != short(from) {
			return string(from)
		}
	default:
		want, isNumber := nbt.AsFloat(from)
		if got, _ := nbt.AsFloat(in); isNumber && got != want {
			return "a number"
		}
	}
	return ""
}

func TestSpellingsMeanTheSame(t *testing.T) {
	c := newCodec()
	for spelled, want := range map[string]string{
		`potion_contents=luck`:                      `potion_contents={potion:"minecraft:luck"}`,
		`use_remainder=bowl`:                        `use_remainder={id:"minecraft:bowl"}`,
		`custom_data="{a:1}"`:                       `custom_data={a:1}`,
		`dyed_color=[1,0,1]`:                        `dyed_color=0xFFFF00FF`,
		`repairable={items:[stick]}`:                `repairable={items:"minecraft:stick"}`,
		`can_break={blocks:"#logs"}`:                `can_break=[{blocks:"#minecraft:logs"}]`,
		`fireworks={flight_duration:200}`:           `fireworks={flight_duration:-56b}`,
		`profile={properties:{textures:[a]}}`:       `profile={properties:[{name:textures,value:a}]}`,
		`weapon={item_damage_per_attack:1,other:2}`: `weapon={}`,
	} {
		if got := roundTrip(t, c, stack(t, "stone["+spelled+"]")); !got.Equal(stack(t, "stone["+want+"]")) {
			t.Errorf("%s comes back as %v", spelled, got.Components)
		}
	}
}

func TestWriteLeavesOutOnlyWhatIsBad(t *testing.T) {
	c := newCodec()
	for bad, good := range map[string]string{
		`mod:aura=1,damage=3`:                                             `damage=3`,
		`!mod:aura,!tool`:                                                 `!tool`,
		`enchantments={"mod:zap":1},damage=3`:                             `damage=3`,
		`custom_name={text:a,color:loud,bold:true}`:                       `custom_name={text:a,bold:true}`,
		`bundle_contents=[{id:bow,components:{damage:-1,glider:{}}}]`:     `bundle_contents=[{id:bow,components:{glider:{}}}]`,
		`custom_data={a:"` + strings.Repeat("a", MaxSize) + `"},damage=3`: `damage=3`,
	} {
		s := stack(t, "stone["+bad+"]")
		if got, want := written(t, c, s), written(t, c, stack(t, "stone["+good+"]")); !bytes.Equal(got, want) {
			t.Errorf("%.80s is sent as %x, want %x", bad, got, want)
		}
		if c.Check(s) == nil {
			t.Errorf("%.80s passes Check", bad)
		}
	}
}

func TestReadHashed(t *testing.T) {
	for _, data := range [][]byte{{0}, {1, 1, 64, 0, 0}, {1, 0x80, 1, 1, 2, 3, 1, 2, 3, 4, 6, 5, 6, 7, 8, 1, 28}} {
		r := wire.NewReader(data)
		if newCodec().ReadHashed(r); r.Finish() != nil {
			t.Errorf("%x: %v", data, r.Finish())
		}
	}
	stone := item.New(1, 64)
	if !newCodec().ReadHashed(wire.NewReader([]byte{1, 1, 64, 0, 0})).Is(stone) || newCodec().ReadHashed(wire.NewReader([]byte{1, 1, 64, 0, 1, 28})).Is(stone) {
		t.Error("a plain stack is not told from one with components")
	}
	tooMany := append([]byte{1, 1, 1, 0x81, 2}, make([]byte, 257*5+1)...)
	for _, data := range [][]byte{{1, 1, 1, 1, 3, 0}, tooMany} {
		r := wire.NewReader(data)
		if newCodec().ReadHashed(r); r.Err() == nil {
			t.Errorf("%.8x is accepted", data)
		}
	}
}
