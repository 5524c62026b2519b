package itemcodec

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"bastion/internal/sharedtest"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

var everyCodec = sync.OnceValue(func() (codecs []*Codec) {
	for _, release := range gamedata.Releases() {
		codecs = append(codecs, New(release.Load()))
	}
	return codecs
})

func codecFor(protocol int32) *Codec {
	codecs := everyCodec()
	return codecs[slices.IndexFunc(codecs, func(c *Codec) bool { return c.version.Protocol == protocol })]
}

// lossySamples are stacks that some version cannot show as they are.
var lossySamples = []string{
	`golden_dandelion`,
	`golden_dandelion[item_name=a,max_stack_size=3,custom_data={a:1}]`,
	`golden_dandelion[!item_name,!custom_data]`,
	`stone[dye=red,map_color=3,swing_animation={type:stab},custom_data={a:1}]`,
	`red_dye[!dye,!swing_animation]`,
	`bundle[bundle_contents=[{id:bundle,components:{bundle_contents:[golden_dandelion,{id:dirt,components:{dye:red}}]}}]]`,
	`chest[container=[{slot:3,item:{id:golden_dandelion,count:7}}]]`,
	`stone[use_remainder=golden_dandelion,charged_projectiles=[golden_dandelion]]`,
	`stone[custom_name={text:a,hover_event:{action:show_item,id:golden_dandelion}}]`,
	`stone[damage_resistant={types:[magic]},provides_banner_patterns=[skull],blocks_attacks={bypassed_by:magic}]`,
	`stone[tool={rules:[{blocks:"#concrete_powder",speed:9},{blocks:[golden_dandelion,dirt],speed:2}]}]`,
	`stone[consumable={consume_seconds:3,sound:"entity.baby_cat.eat"}]`,
	`stone[block_entity_data={id:bed},debug_stick_state={oak_log:axis}]`,
	`stone[lock={items:golden_dandelion},can_break={components:{dye:red}}]`,
	`stone[lock={components:{bundle_contents:[golden_dandelion]}}]`,
	`decorated_pot[pot_decorations=[air,golden_dandelion]]`,
	`stone[instrument={sound_event:"ambient.cave",use_duration:1,range:2,description:a}]`,
	`stone[trim={pattern:wild,material:{asset_name:a,override_armor_assets:{"a:b":c},description:d}}]`,
	`stone[custom_data={"bastion:original":[B;10,0]}]`,
}

// expectKeptByAll fails if a stack is too large for some client, or if a creative
// player of any version could turn it into another by moving it.
func expectKeptByAll(t *testing.T, codecs []*Codec, s item.Stack) {
	t.Helper()
	for _, c := range codecs {
		sent := written(t, c, s)
		back, err := readCreative(t, c, echo(t, c, sent))
		if len(sent) > MaxSize || !back.Equal(s) && !errors.Is(err, errVoidReceipt) {
			t.Fatalf("%s: %.300v is sent in %d bytes and comes back as %.300v, %v", c.version.Name, s.NBT(), len(sent), back.NBT(), err)
		}
	}
}

// shown returns the item and the components that a client is sent for a stack.
func shown(t *testing.T, c *Codec, s item.Stack) (string, nbt.Compound) {
	t.Helper()
	d := decoder{Reader: wire.NewReader(written(t, c, s)), codec: c}
	d.VarInt()
	name := d.name("item", d.VarInt())
	components, _ := readPatch(&d).(nbt.Compound)
	if err := d.Finish(); err != nil {
		t.Fatal(err)
	}
	return string(name), components
}

func TestMovingAStackChangesItOnNoVersion(t *testing.T) {
	world := newCodec()
	var stacks []item.Stack
	for _, line := range append(giveSamples(t), lossySamples...) {
		stacks = append(stacks, roundTrip(t, world, stack(t, line)))
	}
	for it := registry.Item(1); it < registry.ItemCount; it++ {
		stacks = append(stacks, item.New(it, it.MaxStack()))
	}
	for _, c := range everyCodec() {
		for _, s := range stacks {
			if back, err := readCreative(t, c, echo(t, c, written(t, c, s))); err != nil || !back.Equal(s) {
				t.Errorf("%s: %v comes back as %v, %v", c.version.Name, s.NBT(), back.NBT(), err)
			}
		}
	}
}

func TestLayoutsOfOtherVersions(t *testing.T) {
	for protocol, cases := range map[int32][][2]string{
		gamedata.V1_21_11: {
			{`use_remainder={id:bowl,count:3}`, `03 item@bowl 00 00`},
			{`bundle_contents=[{id:dirt,count:5,components:{damage:9}}]`, `01 05 item@dirt 01 00 03 09`},
			{`charged_projectiles=[arrow]`, `01 01 item@arrow 00 00`},
			{`container=[{slot:2,item:{id:dirt,count:5}}]`, `03 00 00 05 item@dirt 00 00`},
			{`damage_type=magic`, `01 damage_type@magic`},
			{`chicken/variant=warm`, `01 chicken_variant@warm`},
			{`zombie_nautilus/variant=warm`, `01 zombie_nautilus_variant@warm`},
			{`instrument=sing_goat_horn`, `01 instrument@sing_goat_horn+`},
			{`jukebox_playable=pigstep`, `01 jukebox_song@pigstep+`},
			{`provides_trim_material=resin`, `01 trim_material@resin+`},
			{`damage_resistant={types:"#is_fire"}`, `'minecraft:is_fire`},
			{`provides_banner_patterns="#pattern_item/skull"`, `'minecraft:pattern_item/skull`},
			{`blocks_attacks={damage_reductions:[],bypassed_by:"#is_fire"}`, `00000000 3f800000 00 3f800000 00000000 3f800000 01 'minecraft:is_fire 00 00`},
			{`break_sound="block.glass.break"`, `sound_event@block.glass.break+`},
		},
		gamedata.V26_2: {
			{`container=[{slot:1,item:{id:arrow,count:5}}]`, `02 00 01 item@arrow 05 00 00`},
			{`jukebox_playable=pigstep`, `jukebox_song@pigstep+`},
			{`attribute_modifiers=[{type:scale,id:"a:b",amount:0,operation:add_value}]`, `01 attribute@scale 'a:b 0000000000000000 00 00 00`},
			{`pot_decorations=[brick]`, `01 item@brick`},
			{`death_protection={death_effects:[{type:teleport_randomly}]}`, `01 03 41800000`},
		},
		gamedata.V26_3: {
			{`pot_decorations=[brick,skull_pottery_sherd]`, `01 item@brick 01 00 00 01 item@skull_pottery_sherd 01 00 00 00 00`},
			{`death_protection={death_effects:[{type:teleport_randomly}]}`, `01 03 41800000 01`},
			{`trim={material:gold,pattern:wild}`, `trim_material@gold+ trim_pattern@wild+`},
			{`trim={material:{asset_name:a,description:b},pattern:wild}`, `00 'minecraft:trim/a 08000162 trim_pattern@wild+`},
			{`instrument=sing_goat_horn`, `instrument@sing_goat_horn+`},
		},
	} {
		c := codecFor(protocol)
		for _, tt := range cases {
			name, _, _ := strings.Cut(tt[0], "=")
			want := layout(t, c, "01 item@stick 01 00 data_component_type@"+name+" "+tt[1])
			if got := written(t, c, stack(t, "stick["+tt[0]+"]")); !bytes.Equal(got, want) {
				t.Errorf("%s: %s\n got %x\nwant %x", c.version.Name, tt[0], got, want)
			}
		}
	}
}

func TestOldClientMaySendAnEntryByName(t *testing.T) {
	c := codecFor(gamedata.V1_21_11)
	got, err := readCreative(t, c, fromClient(t, c, "egg", 1, "chicken/variant", layout(t, c, "00 'minecraft:cold")))
	if err != nil || !got.Equal(stack(t, `egg[chicken/variant="minecraft:cold"]`)) {
		t.Errorf("got %v, %v", got.NBT(), err)
	}
}

func TestClientIsShownTheNearestThatItHas(t *testing.T) {
	for _, tt := range []struct {
		protocol   int32
		real, want string
	}{
		{gamedata.V1_21_11, `golden_dandelion`, `dandelion[item_name="Golden Dandelion"]`},
		{gamedata.V1_21_11, `golden_dandelion[item_name=a]`, `dandelion[item_name=a]`},
		{gamedata.V1_21_11, `stone[dye=red,damage=3]`, `stone[damage=3]`},
		{gamedata.V1_21_11, `stone[custom_name={text:a,hover_event:{action:show_item,id:golden_dandelion}}]`, `stone[custom_name={text:a}]`},
		{gamedata.V1_21_11, `stone[repairable={items:[golden_dandelion,dirt]}]`, `stone[repairable={items:"minecraft:dirt"}]`},
		{
			gamedata.V1_21_11, `stone[consumable={consume_seconds:3,sound:"entity.baby_cat.eat"}]`,
			`stone[consumable={consume_seconds:3f,sound:{sound_id:"minecraft:entity.baby_cat.eat"}}]`,
		},
		{gamedata.V26_2, `red_bed[block_entity_data={id:bed}]`, `red_bed`},
		{gamedata.V26_3, `filled_map[map_color=3,map_id=4]`, `filled_map[map_id=4]`},
		{gamedata.V26_3, `decorated_pot[pot_decorations=[air]]`, `decorated_pot`},
	} {
		c := codecFor(tt.protocol)
		name, components := shown(t, c, stack(t, tt.real))
		hasReceipt := components.Compound(customData).Has(receiptKey)
		delete(components, customData)
		got := stack(t, name)
		if got.Components = components; !hasReceipt || !got.Equal(stack(t, tt.want)) {
			t.Errorf("%s: %s is shown as %v, receipt %v", c.version.Name, tt.real, got.NBT(), hasReceipt)
		}
	}
}

func TestToolKeepsItsRuleWhereTheTagIsGone(t *testing.T) {
	_, components := shown(t, codecFor(gamedata.V26_2), stack(t, `stick[tool={rules:[{blocks:"#concrete_powder",speed:9}]}]`))
	rules, _ := components.Compound("minecraft:tool")["rules"].(nbt.List)
	if len(rules) != 1 {
		t.Fatalf("shown as %v", components)
	}
	if blocks, _ := rules[0].(nbt.Compound)["blocks"].(nbt.List); len(blocks) != 16 {
		t.Errorf("the rule covers %v", blocks)
	}
}

func TestWhatTheWorldLacksIsRefused(t *testing.T) {
	for _, c := range []*Codec{codecFor(gamedata.V26_2), codecFor(gamedata.V26_3)} {
		for lacking, data := range map[string][]byte{
			"sulfur":              layout(t, c, "01 item@sulfur 00 00"),
			"sulfur_cube_content": fromClient(t, c, "stone", 1, "sulfur_cube_content", layout(t, c, "01 01 00 00")),
			"bounce":              fromClient(t, c, "stone", 1, "jukebox_playable", layout(t, c, "jukebox_song@bounce+")),
			"sulfur_slab":         fromClient(t, c, "bundle", 1, "bundle_contents", layout(t, c, "01 item@sulfur_slab 01 00 00")),
			"sulfur_cube":         fromClient(t, c, "stone", 1, "entity_data", layout(t, c, "entity_type@sulfur_cube 0a00")),
		} {
			_, err := readCreative(t, c, data)
			expectCause(t, c.version.Name, err, lacking+" does not exist in this world, which is Minecraft 26.1")
		}
	}
}

func TestGuessesNameTheClientsItems(t *testing.T) {
	guess := func(c *Codec, name string) Guess {
		return c.ReadHashed(wire.NewReader(layout(t, c, "01 item@"+name+" 01 00 00")))
	}
	for _, c := range everyCodec() {
		if !guess(c, "diamond").Is(stack(t, "diamond")) || guess(c, "dandelion").Is(stack(t, "golden_dandelion")) {
			t.Errorf("%s misreads a guess", c.version.Name)
		}
	}
	if guess(codecFor(gamedata.V26_2), "sulfur").Is(item.Stack{}) {
		t.Error("an item that the world lacks passes for an empty slot")
	}
}

func TestReceiptGrantsNothing(t *testing.T) {
	c := codecFor(gamedata.V1_21_11)
	forge := func(r receipt) (item.Stack, error) {
		var w wire.Writer
		w.NBT(nbt.Compound{receiptKey: r.bytes()})
		return readCreative(t, c, fromClient(t, c, "stone", 1, "custom_data", w.Bytes()))
	}
	_, err := forge(receipt{item: "minecraft:diamond"})
	expectCause(t, "another item", err, "does not stand for")
	_, err = forge(receipt{original: stack(t, "stone[damage=-1]").Components})
	expectCause(t, "a bad value", err, "not between")

	command := receipt{original: stack(t, `stone[block_entity_data={id:command_block,Command:"op me"}]`).Components}
	s, err := forge(command)
	if err != nil || !errors.Is(inventory.NewPlayer().SetCreative(9, s, false), inventory.ErrOperatorOnly) {
		t.Errorf("operator data passes: %v", err)
	}
	// Made on the world's version, where it means nothing, and handed to an operator on another.
	bait := item.Stack{Item: s.Item, Count: 1, Components: nbt.Compound{customData: nbt.Compound{receiptKey: command.bytes()}}}
	expectKeptByAll(t, everyCodec(), bait)
}

func TestLargestStacksFitEveryVersion(t *testing.T) {
	world := newCodec()
	voided := false
	for size := MaxSize - 250; size < MaxSize; size += 7 {
		data := nbt.Compound{customData: nbt.Compound{"a": make(nbt.ByteArray, size)}}
		inner := nbt.Compound{"id": nbt.String("minecraft:golden_dandelion"), "components": data}
		for _, s := range []item.Stack{
			{Item: stack(t, "golden_dandelion").Item, Count: 1, Components: data},
			{Item: 1, Count: 1, Components: data},
			{Item: 1, Count: 1, Components: nbt.Compound{"minecraft:bundle_contents": nbt.List{inner}}},
		} {
			if world.Check(s) != nil {
				continue
			}
			expectKeptByAll(t, everyCodec(), s)
			old := codecFor(gamedata.V1_21_11)
			_, err := readCreative(t, old, echo(t, old, written(t, old, s)))
			voided = voided || errors.Is(err, errVoidReceipt)
		}
	}
	if !voided {
		t.Error("no stack was too large for its receipt")
	}
}

func TestDeepestStackFitsEveryVersion(t *testing.T) {
	spelled := "golden_dandelion"
	for range maxNesting - 1 {
		spelled = "{id:golden_dandelion,components:{dye:red,map_color:1,container:[{slot:1,item:" + spelled + "}]}}"
	}
	expectKeptByAll(t, everyCodec(), roundTrip(t, newCodec(), stack(t, "bundle[bundle_contents=["+spelled+"]]")))
}

// A stack carries only how it differs from its item's defaults, so a client must
// have the same ones for all that the server times, measures or counts.
func TestDefaultsAgreeBetweenVersions(t *testing.T) {
	world := defaultComponents(t, "26.1")
	for _, folder := range []string{"1.21.11", "26.2", "26.3-snapshot-9"} {
		for name, components := range defaultComponents(t, folder) {
			if world[name] == nil {
				continue
			}
			for key := range strings.FieldsSeq("max_stack_size max_damage consumable food use_effects use_cooldown attack_range " +
				"minimum_attack_charge piercing_weapon weapon attribute_modifiers equippable blocks_attacks glider tool") {
				if name == "minecraft:shears" && key == "tool" {
					continue // the same speeds, under new tags since 26.2
				}
				if key = "minecraft:" + key; !reflect.DeepEqual(components[key], world[name][key]) {
					t.Errorf("%s: %s of %s is %v, not %v", folder, key, name, components[key], world[name][key])
				}
			}
		}
	}
}

func TestShearsCutTheSameBlocksUnderTheirNewTags(t *testing.T) {
	members := func(c *Codec, tag string) (names []string) {
		ids, _ := c.tag("block", "minecraft:"+tag)
		for _, id := range ids {
			if name, ok := c.version.WorldName("block", id); ok {
				names = append(names, name)
			}
		}
		slices.Sort(names)
		return names
	}
	for _, c := range []*Codec{codecFor(gamedata.V26_2), codecFor(gamedata.V26_3)} {
		for tag, want := range map[string][]string{
			"shears_extreme_breaking_speed": members(newCodec(), "leaves"),
			"shears_major_breaking_speed":   members(newCodec(), "wool"),
			"shears_minor_breaking_speed":   {"minecraft:glow_lichen", "minecraft:vine"},
		} {
			if got := members(c, tag); len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("%s: %s holds %v, want %v", c.version.Name, tag, got, want)
			}
		}
	}
}

func defaultComponents(t *testing.T, folder string) (items map[string]map[string]any) {
	t.Helper()
	f, err := os.Open(sharedtest.Path(t, "vanilla/"+folder+"/item_components.json.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	r, err := gzip.NewReader(f)
	if err == nil {
		err = json.NewDecoder(r).Decode(&items)
	}
	if err != nil || len(items) == 0 {
		t.Fatalf("%d items: %v", len(items), err)
	}
	return items
}
