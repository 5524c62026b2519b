package upgrade

import (
	"strings"
	"testing"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/itemcodec"
	"bastion/world/item"
	"bastion/world/nbt"
)

// For items, want is spelled as in commands.
func itemCases() []example {
	return []example{
		{v1_18, `{id:"minecraft:grass",Count:1b}`, `short_grass`},
		{v1_18, `{id:"minecraft:scute",Count:1b}`, `turtle_scute`},
		{v1_18, `{id:bow,Count:1b,tag:{Damage:0,RepairCost:0,Unbreakable:0b}}`, `bow`},
		{v1_18, `{id:bow,Count:1b,tag:{Damage:7,RepairCost:3,Unbreakable:1b,CustomModelData:12}}`,
			`bow[damage=7,repair_cost=3,unbreakable={},custom_model_data={floats:[12f]}]`},
		{v1_18, `{id:bow,Count:1b,tag:{Enchantments:[{id:sweeping,lvl:2s},{id:power,lvl:1000s},{id:flame,lvl:0s}]}}`,
			`bow[enchantments={"minecraft:sweeping_edge":2,"minecraft:power":255}]`},
		{v1_18, `{id:stone,Count:1b,tag:{display:{Name:'{"text":"A","italic":false}',Lore:['"b"','not JSON'],color:5,other:1},plugin:x}}`,
			`stone[custom_name={text:A,italic:false},lore=[b,"not JSON"],dyed_color=5,custom_data={display:{other:1},plugin:x}]`},
		{v1_18, `{id:potion,Count:1b,tag:{Potion:"minecraft:luck"}}`, `potion[potion_contents={potion:"minecraft:luck"}]`},
		{v1_18, `{id:filled_map,Count:1b,tag:{map:0}}`, `filled_map[map_id=0]`},
		{v1_18, `{id:firework_rocket,Count:1b,tag:{Fireworks:{Flight:2b}}}`, `firework_rocket[fireworks={flight_duration:2b}]`},
		{v1_18, `{id:writable_book,Count:1b,tag:{pages:['"a"']}}`, `writable_book[writable_book_content={pages:['"a"']}]`},
		{v1_18, `{id:written_book,Count:1b,tag:{title:T,author:A,pages:['{"text":"a"}','12']}}`,
			`written_book[written_book_content={title:T,author:A,pages:[{raw:{text:a}},{raw:"12"}]}]`},
		{v1_18, `{id:player_head,Count:1b,tag:{SkullOwner:{Name:Al,Id:[I;1,2,3,4],Properties:{textures:[{Value:e30}]}}}}`,
			`player_head[profile={name:Al,id:[I;1,2,3,4],properties:[{name:textures,value:e30}]}]`},
		{v1_18, `{id:shulker_box,Count:1b,tag:{BlockEntityTag:{Items:[{Slot:4b,id:chain,Count:9b,tag:{Damage:1}}]}}}`,
			`shulker_box[container=[{slot:4,item:{id:"minecraft:iron_chain",count:9,components:{"minecraft:damage":1}}}]]`},
		{v1_20_5, `{id:bow,components:{"minecraft:enchantments":{levels:{power:1},show_in_tooltip:0b},"minecraft:dyed_color":{rgb:9}}}`,
			`bow[enchantments={power:1},dyed_color=9,tooltip_display={hidden_components:["minecraft:enchantments"]}]`},
		{v1_20_5, `{id:bow,components:{"minecraft:attribute_modifiers":{modifiers:[{type:"minecraft:generic.luck",uuid:[I;1,2,3,-1],name:x,amount:1d,operation:add_value}]}}}`,
			`bow[attribute_modifiers=[{type:"minecraft:luck",id:"minecraft:00000001-0000-0002-0000-0003ffffffff",amount:1d,operation:add_value}]]`},
		{v1_20_5, `{id:bow,components:{"minecraft:item_name":'{"text":"a","clickEvent":{"action":"change_page","value":"2"},"hoverEvent":{"action":"show_text","contents":"b"}}'}}`,
			`bow[item_name={text:a,click_event:{action:change_page,page:2},hover_event:{action:show_text,value:b}}]`},
		{v1_20_5, `{id:white_banner,components:{"minecraft:hide_additional_tooltip":{},"minecraft:banner_patterns":[]}}`,
			`white_banner[banner_patterns=[],tooltip_display={hidden_components:["minecraft:banner_patterns"]}]`},
		{v1_20_5, `{id:bow,components:{"minecraft:hide_tooltip":{},"minecraft:fire_resistant":{}}}`,
			`bow[tooltip_display={hide_tooltip:true},damage_resistant={types:"#minecraft:is_fire"}]`},
		{v1_21_8, `{id:"minecraft:chain"}`, `iron_chain`},
		{v1_21_8, `{id:bundle,components:{"minecraft:bundle_contents":[{id:chain,components:{"minecraft:custom_name":'"quoted"'}}]}}`,
			`bundle[bundle_contents=[{id:"minecraft:iron_chain",components:{"minecraft:custom_name":'"quoted"'}}]]`},
		{v1_21_8, `{id:bow,components:{"minecraft:custom_name":'["a"]'}}`, `bow[custom_name='["a"]']`},
		{v1_21_8, `{id:bow,Count:1b,tag:{display:{Name:'"a"'}}}`, `bow[custom_name=a]`},
		{v1_18, `{id:stick,Count:1b,tag:{map:3,pages:[a],Potion:x,Items:[1],Trim:4}}`, `stick[custom_data={map:3,pages:[a],Potion:x,Items:[1],Trim:4}]`},
		{v1_18, `{id:stick,Count:1b,tag:{Enchantments:[{}]}}`, `stick[enchantment_glint_override=true]`},
		{v1_18, `{id:stick,Count:1b,tag:{display:{Name:'{"text":5,"bold":"true","color":"reset","extra":[],"font":null}',Lore:['','null','{text:"a"}','["",1,true]']}}}`,
			`stick[custom_name={text:"5",bold:true},lore=["","",{text:a},["","1","true"]]]`},
		{v1_18, `{id:stick,Count:1b,tag:{display:{Name:'{"text":"a","clickEvent":{"action":"open_url","value":"file:x"},"hoverEvent":{"action":"show_item","contents":"grass"}}'}}}`,
			`stick[custom_name={text:a,clickEvent:{action:open_url,value:"file:x"},hover_event:{action:show_item,id:"minecraft:short_grass"}}]`},
		{v1_18, `{id:iron_pickaxe,Count:1b,tag:{HideFlags:11,CanDestroy:["chain[axis=y]","#logs","chest{a:1}"]}}`,
			`iron_pickaxe[can_break=[{blocks:"minecraft:iron_chain",state:{axis:y}},{blocks:"#logs"},{blocks:chest,nbt:{a:1}}],` +
				`tooltip_display={hidden_components:["minecraft:attribute_modifiers","minecraft:can_break"]}]`},
		{v1_18, `{id:stick,Count:1b,tag:{AttributeModifiers:[{AttributeName:"generic.attack_damage",Name:n,Amount:2,Operation:1,Slot:mainhand,UUID:[I;0,0,0,1]}]}}`,
			`stick[attribute_modifiers=[{type:"minecraft:attack_damage",id:"minecraft:00000000-0000-0000-0000-000000000001",amount:2d,operation:add_multiplied_base,slot:mainhand}]]`},
		{v1_18, `{id:potion,Count:1b,tag:{Potion:empty,CustomPotionColor:7,CustomPotionEffects:[{Id:19b,Amplifier:1b,Duration:60}]}}`,
			`potion[potion_contents={custom_color:7,custom_effects:[{id:"minecraft:poison",amplifier:1b,duration:60}]}]`},
		{v1_18, `{id:suspicious_stew,Count:1b,tag:{Effects:[{EffectId:16b,EffectDuration:100}]}}`,
			`suspicious_stew[suspicious_stew_effects=[{id:"minecraft:night_vision",duration:100}]]`},
		{v1_18, `{id:firework_rocket,Count:1b,tag:{Fireworks:{Explosions:[{Type:3b,Colors:[I;5],Flicker:1b}]}}}`,
			`firework_rocket[fireworks={explosions:[{shape:creeper,colors:[I;5],has_twinkle:1b}]}]`},
		{v1_18, `{id:crossbow,Count:1b,tag:{Charged:1b,ChargedProjectiles:[{id:arrow,Count:1b},{}]}}`, `crossbow[charged_projectiles=[{id:arrow,count:1}]]`},
		{v1_18, `{id:compass,Count:1b,tag:{LodestonePos:{X:1,Y:2,Z:3},LodestoneDimension:the_end,LodestoneTracked:1b}}`,
			`compass[lodestone_tracker={target:{pos:[I;1,2,3],dimension:the_end}}]`},
		{v1_18, `{id:filled_map,Count:1b,tag:{display:{Name:'{"translate":"filled_map.buried_treasure"}'},Decorations:[{id:"+",type:26b,x:1d,z:2d,rot:180d}]}}`,
			`filled_map[item_name={translate:"filled_map.buried_treasure"},map_decorations={"+":{type:"minecraft:red_x",x:1d,z:2d,rotation:180f}}]`},
		{v1_18, `{id:shield,Count:1b,tag:{BlockEntityTag:{Base:14,Patterns:[{Pattern:cre,Color:15}]}}}`,
			`shield[base_color=red,banner_patterns=[{pattern:"minecraft:creeper",color:black}]]`},
		{v1_18, `{id:chest,Count:1b,tag:{BlockEntityTag:{Lock:key,CustomName:'"\\"A\\""',LootTable:a,LootTableSeed:1L}}}`,
			`chest[lock={components:{"minecraft:custom_name":key}},custom_name='"A"',container_loot={loot_table:a,seed:1L}]`},
		{v1_18, `{id:spawner,Count:1b,tag:{BlockEntityTag:{SpawnData:{entity:{id:boat,Type:birch}}}}}`,
			`spawner[block_entity_data={id:"minecraft:mob_spawner",SpawnData:{entity:{id:"minecraft:birch_boat"}}}]`},
		{v1_18, `{id:beehive,Count:1b,tag:{BlockStateTag:{honey_level:5},BlockEntityTag:{Bees:[{EntityData:{},TicksInHive:3}]}}}`,
			`beehive[block_state={honey_level:"5"},bees=[{entity_data:{id:"minecraft:bee"},ticks_in_hive:3,min_ticks_in_hive:0}]]`},
		{v1_18, `{id:pig_spawn_egg,Count:1b,tag:{EntityTag:{CustomName:'"a"'}}}`, `pig_spawn_egg[entity_data={id:"minecraft:pig",CustomName:a}]`},
		{v1_18, `{id:painting,Count:1b,tag:{EntityTag:{Motive:kebab}}}`, `painting[painting/variant=kebab]`},
		{v1_18, `{id:axolotl_bucket,Count:1b,tag:{Variant:4,Age:0}}`, `axolotl_bucket[axolotl/variant=blue,bucket_entity_data={Age:0}]`},
		{v1_18, `{id:tropical_fish_bucket,Count:1b,tag:{BucketVariantTag:117506305}}`,
			`tropical_fish_bucket[bucket_entity_data={},tropical_fish/pattern=stripey,tropical_fish/base_color=orange,tropical_fish/pattern_color=gray]`},
		{v1_18, `{id:player_head,Count:1b,tag:{SkullOwner:{Name:"Old Oak",Id:[I;1,2,3,4]}}}`, `player_head[profile={id:[I;1,2,3,4]}]`},
		{v1_20_5, `{id:stick,components:{"minecraft:food":{nutrition:1,saturation:1f,eat_seconds:3f,using_converts_to:{id:scute},effects:[{effect:{id:luck},probability:0.5f}]}}}`,
			`stick[food={nutrition:1,saturation:1f},use_remainder={id:"minecraft:turtle_scute"},` +
				`consumable={consume_seconds:3f,on_consume_effects:[{type:"minecraft:apply_effects",effects:[{id:luck}],probability:0.5f}]}]`},
		{v1_21_8, `{id:stick,components:{"minecraft:consumable":{animation:spear}}}`, `stick[consumable={animation:trident}]`},
	}
}

func upgradedItem(t *testing.T, old nbt.Compound, dataVersion int) item.Stack {
	t.Helper()
	stack, err := item.FromNBT(convert(old, dataVersion, version.item))
	if err != nil {
		t.Fatalf("%v: %v", old, err)
	}
	return stack
}

func TestItemsConvertAndEncode(t *testing.T) {
	codec := itemcodec.New(gamedata.World())
	for _, tt := range itemCases() {
		want, _, err := item.Parse(tt.want)
		if err != nil {
			t.Fatalf("%s: %v", tt.want, err)
		}
		got := upgradedItem(t, compound(t, tt.old), tt.version)
		if !got.Equal(want) {
			t.Errorf("%s\n got %v\nwant %v", tt.old, got.NBT(), want.NBT())
		}
		if err := codec.Check(got); err != nil {
			t.Errorf("%s cannot be sent: %v", tt.old, err)
		}
	}
}

func TestEveryNumberedNameIsKnownToClients(t *testing.T) {
	codec := itemcodec.New(gamedata.World())
	var layers, markers, potion nbt.List
	for i, pair := range strings.Fields(bannerPatterns) {
		code, _, _ := strings.Cut(pair, "=")
		layers = append(layers, nbt.Compound{"Pattern": nbt.String(code), "Color": nbt.Int(i % 16)})
	}
	for i, name := range strings.Fields(mapMarkers) {
		markers = append(markers, nbt.Compound{"id": nbt.String(name), "type": nbt.Byte(i)})
	}
	for i := range strings.Fields(effects) {
		potion = append(potion, nbt.Compound{"Id": nbt.Int(i + 1)})
	}
	for id, tag := range map[nbt.String]nbt.Compound{
		"red_banner": {"BlockEntityTag": nbt.Compound{"Patterns": layers}},
		"filled_map": {"Decorations": markers},
		"potion":     {"CustomPotionEffects": potion},
	} {
		stack := upgradedItem(t, nbt.Compound{"id": id, "Count": nbt.Byte(1), "tag": tag}, v1_18)
		if err := codec.Check(stack); err != nil || len(stack.Components) != 1 || stack.Components.Has("minecraft:custom_data") {
			t.Errorf("%s: %v in %v", id, err, stack.Components)
		}
	}
}
