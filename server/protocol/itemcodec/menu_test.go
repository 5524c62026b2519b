package itemcodec

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// fromClient returns a creative stack with one component.
func fromClient(t testing.TB, c *Codec, itemName string, count int, component string, value []byte) []byte {
	t.Helper()
	var w wire.Writer
	w.Count(count)
	w.Raw(layout(t, c, "item@"+itemName+" 01 00 data_component_type@"+component))
	w.ByteArray(value)
	return w.Bytes()
}

func TestMenuOffersEveryPlainItem(t *testing.T) {
	c := newCodec()
	for it := registry.Item(1); it < registry.ItemCount; it++ {
		if s := item.New(it, it.MaxStack()); !roundTrip(t, c, s).Equal(s) {
			t.Errorf("%s changed", it.Name())
		}
	}
}

func TestMenuVariants(t *testing.T) {
	c := newCodec()
	// The bytes are spelled out, so that they do not depend on Write.
	offer := func(itemName, component, value, want string) {
		t.Helper()
		s := stack(t, itemName+"["+component+"="+want+"]")
		s.Count = s.MaxStack()
		got, err := readCreative(t, c, fromClient(t, c, itemName, s.Count, component, layout(t, c, value)))
		if err != nil || !got.Equal(s) {
			t.Errorf("got %v, %v; want %v", got.NBT(), err, s.NBT())
		}
	}
	each := func(registry string, visit func(name, quoted string)) {
		all := names(c, registry)
		if len(all) == 0 {
			t.Errorf("%s is empty", registry)
		}
		for _, name := range all {
			visit(name, `"`+name+`"`)
		}
	}
	each("potion", func(name, quoted string) {
		for _, it := range []string{"potion", "splash_potion", "lingering_potion", "tipped_arrow"} {
			offer(it, "potion_contents", "01 potion@"+name+" 00 00 00", "{potion:"+quoted+"}")
		}
	})
	each("enchantment", func(name, quoted string) {
		for level := 1; level <= 5; level++ {
			offer("enchanted_book", "stored_enchantments", fmt.Sprintf("01 enchantment@%s %02x", name, level), fmt.Sprintf("{%s:%d}", quoted, level))
		}
	})
	each("painting_variant", func(name, quoted string) {
		offer("painting", "painting/variant", "painting_variant@"+name+"+", quoted)
	})
	each("instrument", func(name, quoted string) { offer("goat_horn", "instrument", "instrument@"+name+"+", quoted) })
	each("mob_effect", func(name, quoted string) {
		offer("suspicious_stew", "suspicious_stew_effects", "01 mob_effect@"+name+" 07", "[{id:"+quoted+",duration:7}]")
	})
	for flight := 1; flight <= 3; flight++ {
		offer("firework_rocket", "fireworks", fmt.Sprintf("%02x 00", flight), fmt.Sprintf("{flight_duration:%db}", flight))
	}
	for amplifier := range 5 {
		offer("ominous_bottle", "ominous_bottle_amplifier", fmt.Sprintf("%02x", amplifier), fmt.Sprint(amplifier))
	}
	for level := range 16 {
		offer("light", "block_state", fmt.Sprintf("01 'level '%d", level), fmt.Sprintf(`{level:"%d"}`, level))
	}
	for _, mode := range []string{"start", "log", "fail", "accept"} {
		offer("test_block", "block_state", "01 'mode '"+mode, "{mode:"+mode+"}")
	}
}

func TestMenuOminousBanner(t *testing.T) {
	var layers []string
	for layer := range strings.FieldsSeq("rhombus:cyan stripe_bottom:light_gray stripe_center:gray border:light_gray " +
		"stripe_middle:black half_horizontal:light_gray circle:light_gray border:black") {
		pattern, color, _ := strings.Cut(layer, ":")
		layers = append(layers, `{pattern:"minecraft:`+pattern+`",color:`+color+`}`)
	}
	s := stack(t, `white_banner[banner_patterns=[`+strings.Join(layers, ",")+`],rarity=uncommon,`+
		`item_name={translate:"block.minecraft.ominous_banner"},tooltip_display={hidden_components:["minecraft:banner_patterns"]}]`)
	if got := roundTrip(t, newCodec(), s); !got.Equal(s) || len(got.OperatorData()) > 0 {
		t.Errorf("comes back as %v", got.NBT())
	}
}

// The game's own values show that no rule is stricter than the game's.
func TestDefaultComponentsOfTheGame(t *testing.T) {
	items := defaultComponents(t, "26.1")
	if len(items) != registry.ItemCount {
		t.Fatalf("%d items", len(items))
	}
	c := newCodec()
	for name, components := range items {
		if s := stack(t, name); !s.Empty() {
			s.Components = fromJSON(components).(nbt.Compound)
			if back := roundTrip(t, c, s); len(back.Components) != len(components) {
				t.Errorf("%s comes back as %v", name, back.Components)
			}
		}
	}
}

func fromJSON(value any) nbt.Tag {
	switch value := value.(type) {
	case string:
		return nbt.String(value)
	case bool:
		return nbt.Bool(value)
	case float64:
		if value == math.Trunc(value) && math.Abs(value) <= math.MaxInt32 {
			return nbt.Int(value)
		}
		return nbt.Double(value)
	case []any:
		list := nbt.List{}
		for _, element := range value {
			list = append(list, fromJSON(element))
		}
		return list
	}
	compound := nbt.Compound{}
	for key, element := range value.(map[string]any) {
		compound[key] = fromJSON(element)
	}
	return compound
}
