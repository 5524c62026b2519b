package recipe

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/itemcodec"
	"bastion/world/item"
	"bastion/world/nbt"
)

const (
	striped = `[banner_patterns=[{pattern:"minecraft:stripe_top",color:"red"}]]`
	redStar = `firework_star[firework_explosion={shape:"small_ball",colors:[I;11743532]}]`
)

func spelled(t *testing.T, text string) item.Stack {
	t.Helper()
	if text == "." {
		return item.Stack{}
	}
	s, n, err := item.Parse(text)
	if err == nil && n < len(text) {
		s.Count, err = strconv.Atoi(text[n+1:])
	}
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

// gridOf fills a table row by row. A dot is an empty cell.
func gridOf(t *testing.T, cells string) Grid {
	g := Grid{Width: 3, Stacks: make([]item.Stack, 9)}
	for i, text := range strings.Fields(cells) {
		g.Stacks[i] = spelled(t, text)
	}
	return g
}

type craftCase struct{ grid, makes, leaves string }

func book(generation string) string {
	return `written_book[written_book_content={title:"t",author:"a",generation:` + generation + `}]`
}

func specials() []craftCase {
	return []craftCase{
		{grid: "iron_pickaxe[damage=200,enchantments={efficiency:3,vanishing_curse:1}] iron_pickaxe[damage=150]",
			makes: `iron_pickaxe[damage=88,enchantments={"minecraft:vanishing_curse":1}]`},
		{grid: "bow[damage=1] bow", makes: "bow"},
		{grid: "bow iron_pickaxe", makes: "."},
		{grid: "leather_boots[damage=3] red_dye", makes: "leather_boots[damage=3,dyed_color=11546150]"},
		{grid: "leather_boots[dyed_color=16711680] blue_dye", makes: "leather_boots[dyed_color=13905523]"}, // (157, 34, 85) * 212.5 / 157
		{grid: "iron_boots red_dye", makes: "."},
		{grid: `shulker_box[custom_name="Tools"] red_dye`, makes: `red_shulker_box[custom_name="Tools"]`},
		{grid: "red_bundle red_dye", makes: "."},
		{grid: "gunpowder red_dye", makes: redStar},
		{grid: "gunpowder red_dye diamond creeper_head",
			makes: `firework_star[firework_explosion={shape:"creeper",colors:[I;11743532],has_trail:true}]`},
		{grid: "gunpowder red_dye feather gold_nugget", makes: "."},
		{grid: redStar + " red_dye", makes: `firework_star[firework_explosion={shape:"small_ball",colors:[I;11743532],fade_colors:[I;11743532]}]`},
		{grid: "paper gunpowder gunpowder " + redStar,
			makes: `firework_rocket[fireworks={flight_duration:2b,explosions:[{shape:"small_ball",colors:[I;11743532]}]}]*3`},
		{grid: "paper gunpowder gunpowder gunpowder gunpowder", makes: "."},
		{grid: "red_banner red_banner" + striped, makes: "red_banner" + striped, leaves: "red_banner" + striped},
		{grid: "blue_banner red_banner" + striped, makes: "."},
		{grid: "shield red_banner" + striped, makes: `shield[base_color="red",` + striped[1:]},
		{grid: "writable_book writable_book " + book("1"), makes: book("2") + "*2", leaves: book("1")},
		{grid: "writable_book " + book("2"), makes: "."},
		{grid: "map map filled_map[map_id=3]", makes: "filled_map[map_id=3]*3"},
		{grid: `arrow arrow arrow arrow lingering_potion[potion_contents={potion:"poison"}] arrow arrow arrow arrow`,
			makes: `tipped_arrow[potion_contents={potion:"poison"}]*8`},
		{grid: ". brick . brick . skull_pottery_sherd . brick",
			makes: `decorated_pot[pot_decorations=["minecraft:brick","minecraft:brick","minecraft:skull_pottery_sherd","minecraft:brick"]]`},
	}
}

func TestCraft(t *testing.T) {
	codec := itemcodec.New(gamedata.World())
	for _, tt := range append(specials(),
		craftCase{grid: "oak_planks birch_planks . oak_planks stick . . stick", makes: "wooden_axe"},
		craftCase{grid: ". oak_planks oak_planks . stick oak_planks . stick", makes: "wooden_axe"},
		craftCase{grid: ". stick . oak_planks stick . oak_planks oak_planks", makes: "."},
		craftCase{grid: ". . . . . . . . stripped_oak_wood", makes: "oak_planks*4"},
		craftCase{grid: "oak_log . oak_log", makes: "."},
		craftCase{grid: "milk_bucket milk_bucket milk_bucket sugar egg sugar wheat wheat wheat", makes: "cake", leaves: "bucket bucket bucket"},
	) {
		made := gridOf(t, tt.grid).Craft()
		if !made.Result.Equal(spelled(t, tt.makes)) {
			t.Errorf("%s makes %v, want %s", tt.grid, made.Result.NBT(), tt.makes)
		}
		if err := codec.Check(made.Result); err != nil {
			t.Errorf("%s cannot be sent: %v", tt.makes, err)
		}
		left := slices.DeleteFunc(made.Remainders, item.Stack.Empty)
		if !slices.EqualFunc(left, gridOf(t, tt.leaves).filled(), item.Stack.Equal) {
			t.Errorf("%s leaves %v", tt.grid, left)
		}
	}
}

func TestEveryRecipeThatFitsWorksInTheSmallGrid(t *testing.T) {
	fitting := 0
	for i := range crafting {
		layout := crafting[i].Layout(2)
		if layout == nil {
			continue
		}
		fitting++
		g := Grid{Width: 2, Stacks: make([]item.Stack, 4)}
		for cell, in := range layout {
			if len(in) > 0 {
				g.Stacks[cell] = item.New(in[0], 1)
			}
		}
		if got := g.Craft().Result; !got.Equal(crafting[i].Shown()) {
			t.Errorf("%s makes %v", crafting[i].Name, got.NBT())
		}
	}
	if fitting == 0 {
		t.Error("no recipe fits")
	}
}

func TestBookIsSaved(t *testing.T) {
	c := NewCatalogue()
	var b, again Book
	b.Load(nbt.Compound{bookKey: nbt.Compound{"recipes": nbt.List{nbt.String("mod:wand")}, "other": nbt.Int(1)}})
	added := b.Unlock(c, spelled(t, "oak_log"))
	planks, charcoal := c.byName["oak_planks"], c.byName["charcoal"]
	if !slices.Contains(added, planks) || !slices.Contains(added, charcoal) || slices.Contains(b.Unlock(c, spelled(t, "oak_wood")), planks) {
		t.Fatalf("unlocked %v", added)
	}
	b.See(planks)
	b.See(c.byName["stick"])
	b.Settings[BlastFurnace].Open = true
	file := nbt.Compound{bookKey: nbt.Compound{"other": nbt.Int(1)}}
	b.Save(file)
	again.Load(file)
	if !again.Knows(planks) || again.Fresh(planks) || !again.Fresh(charcoal) || again.Knows(c.byName["stick"]) || again.Settings != b.Settings {
		t.Errorf("loaded %+v", again)
	}
	saved := file.Compound(bookKey)
	if !saved.Bool("isBlastingFurnaceGuiOpen") || !saved.Has("other") || !slices.Contains(saved.List("recipes"), nbt.Tag(nbt.String("mod:wand"))) {
		t.Errorf("saved %v", saved)
	}
}
