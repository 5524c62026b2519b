package protocol

import (
	"slices"

	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/recipe"
	"bastion/world/registry"
)

// OvenInputs tells the client what each kind of furnace accepts, so that it can predict a shift-click.
type OvenInputs struct{ Furnace, BlastFurnace, Smoker []registry.Item }

func (OvenInputs) name() string { return "update_recipes" }

func (p OvenInputs) encode(e *encoder) {
	sets := [][]registry.Item{p.Furnace, p.BlastFurnace, p.Smoker}
	e.Count(len(sets))
	for i, name := range []string{"furnace_input", "blast_furnace_input", "smoker_input"} {
		e.String(item.FullName(name))
		e.Count(len(sets[i]))
		e.items(sets[i])
	}
	e.Count(0) // stonecutter recipes
}

// BookEntry is a recipe in a player's book.
type BookEntry struct {
	*recipe.Entry
	// Fresh has it highlighted.
	Fresh bool
}

// AddRecipes adds to the client's recipe book with a toast, or replaces it without one.
type AddRecipes struct {
	Entries []BookEntry
	Replace bool
}

func (AddRecipes) name() string { return "recipe_book_add" }

func (p AddRecipes) encode(e *encoder) {
	const toast, highlight = 1, 2
	e.Count(len(p.Entries))
	for _, entry := range p.Entries {
		e.Count(entry.ID)
		e.recipeDisplay(entry.Entry)
		e.Count(entry.GroupID)
		e.id("recipe_book_category", string(entry.Category))
		needed := slices.DeleteFunc(slices.Clone(entry.Cells), func(cell recipe.Ingredient) bool { return len(cell) == 0 })
		e.Bool(true)
		e.Count(len(needed))
		for _, cell := range needed {
			e.Count(len(cell) + 1) // 0 would begin a tag
			e.items(cell)
		}
		var flags byte
		if !p.Replace {
			flags |= toast
		}
		if entry.Fresh {
			flags |= highlight
		}
		e.Byte(flags)
	}
	e.Bool(p.Replace)
}

// BookSettings says how the player left each recipe book.
type BookSettings [recipe.Stations]recipe.Setting

func (BookSettings) name() string { return "recipe_book_settings" }

func (p BookSettings) encode(e *encoder) {
	for _, setting := range p {
		e.Bool(setting.Open)
		e.Bool(setting.Filtering)
	}
}

// GhostRecipe outlines a recipe for which the player lacks ingredients.
type GhostRecipe struct {
	Window int32
	Entry  *recipe.Entry
}

func (GhostRecipe) name() string { return "place_ghost_recipe" }

func (p GhostRecipe) encode(e *encoder) {
	e.VarInt(p.Window)
	e.recipeDisplay(p.Entry)
}

func (e *encoder) recipeDisplay(r *recipe.Entry) {
	switch {
	case r.Station != recipe.Crafting:
		e.id("recipe_display", "furnace")
	case r.Width == 0:
		e.id("recipe_display", "crafting_shapeless")
		e.Count(len(r.Cells))
	default:
		e.id("recipe_display", "crafting_shaped")
		e.Count(r.Width)
		e.Count(len(r.Cells) / r.Width)
		e.Count(len(r.Cells))
	}
	for _, cell := range r.Cells {
		e.slotDisplay(cell)
	}
	if r.Station != recipe.Crafting {
		e.id("slot_display", "any_fuel")
	}
	e.id("slot_display", "item_stack")
	e.version.items.WriteTemplate(&e.Writer, r.Shown())
	station, _ := registry.ItemByName(r.Station.Block())
	e.slotDisplay(recipe.Ingredient{station})
	if r.Station != recipe.Crafting {
		e.Count(r.Ticks)
		e.Float32(r.Experience)
	}
}

func (e *encoder) slotDisplay(choices recipe.Ingredient) {
	if len(choices) == 0 {
		e.id("slot_display", "empty")
		return
	}
	if len(choices) > 1 {
		e.id("slot_display", "composite")
		e.Count(len(choices))
	}
	for _, it := range choices {
		if e.version.items.StandsIn(it) { // Only a stack can carry the real item's name.
			e.id("slot_display", "item_stack")
			e.version.items.WriteTemplate(&e.Writer, item.New(it, 1))
			continue
		}
		e.id("slot_display", "item")
		e.VarInt(e.version.ClientItem(it))
	}
}

func (e *encoder) items(items []registry.Item) {
	for _, it := range items {
		e.VarInt(e.version.ClientItem(it))
	}
}

// PlaceRecipe is a click on a recipe in the book. All is set by the shift key.
type PlaceRecipe struct {
	Window int32
	ID     int
	All    bool
}

func decodePlaceRecipe(r *wire.Reader) Message {
	return PlaceRecipe{Window: r.VarInt(), ID: int(r.VarInt()), All: r.Bool()}
}

// ChangeBookSetting says that a recipe book was opened, closed or filtered.
type ChangeBookSetting struct {
	Station recipe.Station
	recipe.Setting
}

func decodeChangeBookSetting(r *wire.Reader) Message {
	return ChangeBookSetting{recipe.Station(r.Enum(int(recipe.Stations))), recipe.Setting{Open: r.Bool(), Filtering: r.Bool()}}
}

// RecipeSeen says that the player has looked at a highlighted recipe.
type RecipeSeen struct{ ID int }

func decodeRecipeSeen(r *wire.Reader) Message { return RecipeSeen{int(r.VarInt())} }
