package play

import (
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"bastion/entity"
	"bastion/entity/effect"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/loot"
	"bastion/world/nbt"
	"bastion/world/registry"
)

func (g *guest) wield(spelled string) {
	const hotbar = 36
	g.grant(hotbar+g.player.Inventory.Selected(), stack(g.rig.t, spelled, 1))
}

func (g *guest) wielded() item.Stack { return g.player.Inventory.Held(inventory.MainHand) }

// sweep removes the dropped items of the player's dimension, and returns them.
func (g *guest) sweep() (stacks []item.Stack) {
	for _, e := range g.level().Entities() {
		if dropped, ok := e.(*entity.Item); ok {
			stacks = append(stacks, dropped.Stack(0))
			dropped.Destroy("test")
		}
	}
	return stacks
}

func tally(stacks []item.Stack) map[string]int {
	counts := map[string]int{}
	for _, s := range stacks {
		counts[s.Item.ShortName()] += s.Count
	}
	return counts
}

func (g *guest) expectSwept(want map[string]int) {
	g.rig.t.Helper()
	if got := tally(g.sweep()); !maps.Equal(got, want) {
		g.rig.t.Errorf("on the ground lie %v, want %v", got, want)
	}
}

func TestDiggingCracksWearsAndPays(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	r.ground.SetBlock(turf(), state("diamond_ore"))
	ann.wield("iron_pickaxe")
	ann.dig(turf(), 14)
	r.tick()
	ann.expect("block_destruction", 0)
	bob.expect("block_destruction", 11) // Stages 0 to 9, and the end.
	ann.expectSwept(map[string]int{"diamond": 1})
	if damage, _ := ann.wielded().Durability(); damage != 1 {
		t.Errorf("the pickaxe has %d damage", damage)
	}
	if len(entity.Within[*entity.Orb](ann.level().Realm, ann.player.Box().Grow(5))) == 0 {
		t.Error("the ore gave no experience")
	}

	r.ground.SetBlock(turf(), state("stone"))
	ann.wield("iron_pickaxe[damage=249]")
	ann.dig(turf(), 8)
	ann.expectSwept(map[string]int{"cobblestone": 1})
	if !ann.wielded().Empty() {
		t.Errorf("Ann still holds %v", ann.wielded())
	}
}

func TestEffectsChangeTheTimeToDig(t *testing.T) {
	for name, want := range map[string]string{"haste": "air", "speed": "grass_block"} {
		r := newRig(t)
		ann := r.join("Ann")
		ann.player.AddEffect(effect.Effect{Kind: effect.Named(name), Level: 5, Ticks: 100})
		ann.dig(turf(), 7)
		r.expectBlock(turf(), want)
	}
}

func TestTwoPartBlocksDropOnce(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	l, lower := ann.level(), turf().Side(geom.Up)
	for _, name := range []string{"oak_door", "red_bed", "lilac"} {
		second := lower.Side(geom.Up)
		if name == "red_bed" {
			second = lower.Side(ann.player.Rotation.Facing())
		}
		for _, by := range []loot.Breaker{{}, {Player: ann.player.ID}, {Exploded: true}, {Creative: true}} {
			for _, order := range [][]geom.Pos{{lower, second}, {second, lower}} {
				ann.wield(name)
				ann.placeOn(turf())
				r.expectBlock(second, name)
				if !l.Destroy(order[0], by) || l.Destroy(order[1], by) {
					t.Errorf("%s did not go in one piece", name)
				}
				if want := map[string]int{name: 1}; by.Creative {
					ann.expectSwept(nil)
				} else {
					ann.expectSwept(want)
				}
			}
		}
	}
}

func TestWhatLosesItsSupportDrops(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	for _, name := range []string{"torch", "iron_door", "rail", "poppy", "oak_sign"} {
		r.ground.SetBlock(turf(), state("dirt"))
		ann.wield(name)
		ann.placeOn(turf())
		ann.level().Destroy(turf(), loot.Breaker{})
		r.expectBlock(turf().Side(geom.Up), "air")
		ann.expectSwept(map[string]int{name: 1, "dirt": 1})
	}
	r.env.World.Rules().Set("block_drops", 0)
	ann.level().Destroy(turf().Side(geom.Down), loot.Breaker{})
	ann.expectSwept(nil)
}

func TestRandomBuildingGivesBackWhatItTook(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	l, random := ann.level(), rand.New(rand.NewPCG(3, 4))
	kinds := strings.Fields("oak_door red_bed oak_slab candle scaffolding torch ladder rail white_carpet oak_sign " +
		"lever chest oak_planks oak_planks resin_block lantern pointed_dripstone white_banner tripwire_hook")
	cell := func(i int) geom.Pos { return geom.Pos{X: 4 + i%6, Y: -60 + i/36, Z: 4 + i/6%6} }
	placed, back := map[string]int{}, map[string]int{}
	take := func(pos geom.Pos) {
		l.Destroy(pos, loot.Breaker{Quiet: true})
		for name, count := range tally(ann.sweep()) {
			back[name] += count
		}
	}
	for range 5000 {
		pos := geom.Pos{X: 6 + random.IntN(2), Y: -60 + random.IntN(3), Z: 6 + random.IntN(2)}
		click := block.Click{
			Pos: pos, Face: geom.Face(random.IntN(6)), Cursor: geom.Vec3{random.Float64(), random.Float64(), random.Float64()},
			Rotation: geom.Rotation{Yaw: random.Float32() * 360}, Sneaking: true,
		}
		if name := kinds[random.IntN(len(kinds))]; random.IntN(2) == 0 {
			take(cell(random.IntN(36 * 4)))
		} else if _, ok := block.Place(l, stack(t, name, 1).Item, click, nil); ok {
			placed[name]++
		}
	}
	for i := range 36 * 8 {
		take(cell(i))
	}
	if !maps.Equal(placed, back) {
		t.Errorf("placed %v\n  back %v", placed, back)
	}
}

func TestIceLeavesWater(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	for tool, want := range map[string]string{"iron_pickaxe": "water", "iron_pickaxe[enchantments={silk_touch:1}]": "air"} {
		r.ground.SetBlock(turf(), state("ice"))
		ann.wield(tool)
		ann.dig(turf(), 3)
		r.expectBlock(turf(), want)
	}
}

func TestBlocksKeepTheDataOfTheirItems(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	for _, spelled := range []string{
		`red_banner[banner_patterns=[{pattern:"minecraft:cross",color:"blue"}],custom_name="Ours"]`,
		`player_head[profile={name:"Ann"}]`, `chest[custom_name="Socks"]`, `copper_golem_statue[block_state={copper_golem_pose:"star"}]`,
		`decorated_pot[pot_decorations=["minecraft:brick","minecraft:skull_pottery_sherd"]]`,
	} {
		ann.wield(spelled)
		ann.placeOn(turf())
		ann.level().Destroy(turf().Side(geom.Up), loot.Breaker{})
		if got := ann.sweep(); len(got) != 1 || !got[0].Equal(stack(t, spelled, 1)) {
			t.Errorf("%s comes back as %v", spelled, got)
		}
	}
	ann.wield(`decorated_pot[pot_decorations=["minecraft:skull_pottery_sherd"]]`)
	ann.placeOn(turf())
	ann.wield("iron_pickaxe")
	ann.dig(turf().Side(geom.Up), 0)
	ann.expectSwept(map[string]int{"brick": 3, "skull_pottery_sherd": 1})
}

func TestItemsUsedOnBlocks(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	pos := turf().Side(geom.Up)
	for _, c := range []struct{ before, held, after, left string }{
		{"oak_log", "iron_axe", "stripped_oak_log", "iron_axe[damage=1]"},
		{"dirt", "iron_shovel", "dirt_path", "iron_shovel[damage=1]"},
		{"copper_block", "honeycomb", "waxed_copper_block", "air"},
		{"pumpkin", "shears", "carved_pumpkin", "shears[damage=1]"},
		{"flower_pot", "poppy", "potted_poppy", "air"},
		{"potted_poppy", "dandelion", "potted_poppy", "dandelion"},
		{"potted_poppy", "air", "flower_pot", "poppy"},
		{"cake", "red_candle", "red_candle_cake", "air"},
		{"red_candle_cake", "air", "red_candle_cake", "air"}, // Ann is not hungry.
	} {
		r.ground.SetBlock(pos, state(c.before))
		ann.wield(c.held)
		ann.placeOn(pos)
		r.expectBlock(pos, c.after)
		if !ann.wielded().Equal(stack(t, c.left, 1)) {
			t.Errorf("%s on %s leaves %v", c.held, c.before, ann.wielded())
		}
	}
	ann.player.Feed(-player.MaxFood, 0)
	for range 8 {
		ann.placeOn(pos)
	}
	if r.ground.Block(pos) != registry.Air || ann.player.Food() != 14 {
		t.Errorf("%v is left, and Ann's food is %d", r.ground.Block(pos), ann.player.Food())
	}
	ann.expectSwept(map[string]int{"pumpkin_seeds": 4, "red_candle": 1})
}

func TestSignsTakeDyeGlowAndWax(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	pos := turf().Side(geom.Up)
	use := func(held string, spent bool) {
		t.Helper()
		ann.wield(held)
		if ann.placeOn(pos); ann.wielded().Empty() != spent {
			t.Errorf("%s leaves %v", held, ann.wielded())
		}
	}
	r.ground.SetBlock(pos, state("oak_sign"))
	use("red_dye", false) // There is no text yet, so the editor opens.
	if bob.placeOn(pos); bob.hands.sign != nil {
		t.Error("two players write at once")
	}
	opened := *ann.hands.sign
	ann.handle(protocol.SignText{OpenSign: opened, Lines: [4]string{"Hello"}})
	use("red_dye", true)
	use("glow_ink_sac", true)
	use("glow_ink_sac", false)
	use("honeycomb", true)
	use("blue_dye", false)
	ann.handle(protocol.SignText{OpenSign: opened, Lines: [4]string{"Late"}})
	side := r.ground.BlockEntity(pos).Compound(sideKey(opened.Front))
	if side.String("color") != "red" || !side.Bool("has_glowing_text") || side.List("messages")[0] != nbt.String("Hello") {
		t.Errorf("the sign has %v", side)
	}
}

func TestAdventurersWorkOnlyWhatTheirItemsName(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	ann.player.SetGameMode(player.Adventure)
	above := turf().Side(geom.Up)
	for _, step := range [][2]string{{"dirt", "air"}, {`dirt[can_place_on={blocks:"stone"}]`, "air"}, {`dirt[can_place_on={blocks:"grass_block"}]`, "dirt"}} {
		ann.wield(step[0])
		ann.placeOn(turf())
		r.expectBlock(above, step[1])
	}
	for _, step := range [][2]string{{"iron_shovel", "dirt"}, {`iron_shovel[can_break={blocks:"dirt"}]`, "air"}} {
		ann.wield(step[0])
		ann.dig(above, 3)
		r.expectBlock(above, step[1])
	}
	r.ground.SetBlock(above, state("repeater"))
	ann.placeOn(above)
	r.expectProperty(above, "delay", "1")
}

func TestAttributesSetSpeedAndReach(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	far := geom.Pos{X: 8, Y: -61}
	const quick = `{type:"block_break_speed",id:"a",amount:20d,operation:"add_value"}`
	const long = `{type:"block_interaction_range",id:"b",amount:4d,operation:"add_value"}`
	for _, step := range [][2]string{{quick, "grass_block"}, {long, "grass_block"}, {quick + "," + long, "air"}} {
		ann.wield("stick[attribute_modifiers=[" + step[0] + "]]")
		ann.dig(far, 0)
		r.expectBlock(far, step[1])
	}
}

func TestCopperKeepsWhatItHoldsThroughWaxAndAxe(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	pos := turf().Side(geom.Up)
	for _, c := range []struct {
		name  string
		holds map[string]int
	}{{"copper_chest", map[string]int{"diamond": 5}}, {"copper_golem_statue", map[string]int{}}} {
		ann.player.Sneaking = c.name == "copper_chest"
		spelled := "exposed_" + c.name
		if len(c.holds) > 0 {
			spelled += `[container=[{slot:0,item:{id:"diamond",count:5}}]]`
		}
		ann.wield(spelled)
		ann.placeOn(turf())
		for _, step := range [][2]string{{"honeycomb", "waxed_exposed_"}, {"iron_axe", "exposed_"}, {"iron_axe", ""}} {
			ann.wield(step[0])
			ann.placeOn(pos)
			r.expectBlock(pos, step[1]+c.name)
			ann.expectSwept(nil)
		}
		ann.level().Destroy(pos, loot.Breaker{})
		c.holds[c.name] = 1
		ann.expectSwept(c.holds)
	}
}

func TestRedstoneOreGlowsWhenStruckOrClicked(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	for _, touch := range []func(){func() { ann.dig(turf(), 0) }, func() { ann.placeOn(turf()) }} {
		r.ground.SetBlock(turf(), state("redstone_ore"))
		touch()
		r.expectProperty(turf(), "lit", "true")
	}
}
