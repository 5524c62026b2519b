// Package recipe says what a crafting grid makes, and keeps each player's recipe book.
package recipe

import (
	"slices"

	"bastion/world/item"
	"bastion/world/registry"
)

// Ingredient lists the items that can fill one cell. An empty one stands for an empty cell.
type Ingredient []registry.Item

// Accepts reports whether a cell that holds s is right for the ingredient.
func (in Ingredient) Accepts(s item.Stack) bool {
	if s.Empty() {
		return len(in) == 0
	}
	return slices.Contains(in, s.Item)
}

// Category is a tab of a recipe book, by its name in the game's registry.
type Category string

// The tabs of the crafting book.
const (
	building  Category = "crafting_building_blocks"
	redstone  Category = "crafting_redstone"
	equipment Category = "crafting_equipment"
	misc      Category = "crafting_misc"
)

// Recipe is a recipe with fixed ingredients, which a recipe book can show.
type Recipe struct {
	// Name has no namespace. Recipes of one Group share a button in the book.
	Name, Group string
	Category    Category
	// Width is that of the pattern in Cells, or 0 if the ingredients may lie anywhere.
	Width  int
	Cells  []Ingredient
	Result registry.Item
	Count  int
	// Recolours says that the result keeps the components of the first ingredient.
	Recolours bool
}

// Grid is a square crafting grid, row by row.
type Grid struct {
	Width  int
	Stacks []item.Stack
}

// Outcome is what crafting once gives, for one item from each cell.
type Outcome struct {
	Result item.Stack
	// Remainders has what each cell leaves behind, such as a bucket.
	Remainders []item.Stack
}

// Craft returns what the grid makes. The Result is empty if that is nothing.
func (g Grid) Craft() Outcome {
	filled := g.filled()
	if len(filled) == 0 {
		return Outcome{}
	}
	result := g.fixedResult(filled)
	if result.Empty() {
		result = g.specialResult(filled)
	}
	remainders := make([]item.Stack, len(g.Stacks))
	for i, s := range g.Stacks {
		remainders[i] = remainder(s, result)
	}
	return Outcome{result, remainders}
}

func (g Grid) filled() contents {
	return slices.DeleteFunc(slices.Clone(g.Stacks), item.Stack.Empty)
}

func (g Grid) fixedResult(filled contents) item.Stack {
	pattern, width := g.trimmed()
	for i := range crafting {
		if r := &crafting[i]; r.matches(filled, pattern, width) {
			return r.make(filled)
		}
	}
	return item.Stack{}
}

// Holds reports whether the grid is laid out for a recipe.
func (g Grid) Holds(r *Recipe) bool {
	pattern, width := g.trimmed()
	return r.matches(g.filled(), pattern, width)
}

// trimmed returns the smallest rectangle that holds every item.
func (g Grid) trimmed() (pattern []item.Stack, width int) {
	left, right, top, bottom := g.Width, -1, g.Width, -1
	for i, s := range g.Stacks {
		if x, y := i%g.Width, i/g.Width; !s.Empty() {
			left, right, top, bottom = min(left, x), max(right, x), min(top, y), max(bottom, y)
		}
	}
	for y := top; y <= bottom; y++ {
		pattern = append(pattern, g.Stacks[y*g.Width+left:y*g.Width+right+1]...)
	}
	return pattern, right - left + 1
}

func (r *Recipe) matches(filled contents, pattern []item.Stack, width int) bool {
	if r.Width == 0 {
		return len(filled) == len(r.Cells) && r.matchesAnyhow(filled)
	}
	if r.Width != width || len(r.Cells) != len(pattern) {
		return false
	}
	straight, mirrored := true, true
	for i, cell := range r.Cells {
		x := i % width
		straight = straight && cell.Accepts(pattern[i])
		mirrored = mirrored && cell.Accepts(pattern[i-x+width-1-x])
	}
	return straight || mirrored
}

func (r *Recipe) matchesAnyhow(filled contents) bool {
	if !slices.ContainsFunc(filled, r.Cells[0].Accepts) {
		return false
	}
	supply := make([]item.Stack, len(filled))
	for i, s := range filled {
		supply[i] = s.WithCount(1)
	}
	_, ok := Assign(r.Cells, supply, 1)
	return ok
}

func (r *Recipe) make(filled contents) item.Stack {
	result := r.Shown()
	if r.Recolours {
		result.Components = filled[slices.IndexFunc(filled, r.Cells[0].Accepts)].Components
	}
	return result
}

// Shown returns the result as the recipe book shows it.
func (r *Recipe) Shown() item.Stack {
	result := item.New(r.Result, r.Count)
	if is(result, "suspicious_stew") {
		return flavoured(result, r.Name)
	}
	return result
}

// Layout returns the ingredient of each cell of a grid, or nil if the recipe needs a larger one.
// A pattern of one row or column lies in the middle of a crafting table.
func (r *Recipe) Layout(width int) []Ingredient {
	cells := make([]Ingredient, width*width)
	if r.Width == 0 {
		if copy(cells, r.Cells) < len(r.Cells) {
			return nil
		}
		return cells
	}
	height := len(r.Cells) / r.Width
	if r.Width > width || height > width {
		return nil
	}
	left, top := (width-r.Width)/2, (width-height)/2
	for i, cell := range r.Cells {
		cells[(top+i/r.Width)*width+left+i%r.Width] = cell
	}
	return cells
}

func remainder(s, result item.Stack) item.Stack {
	switch {
	case is(s, "milk_bucket"):
		return item.Named("bucket", 1)
	case is(s, "honey_bottle"):
		return item.Named("glass_bottle", 1)
	case s.Item == result.Item && (is(s, "written_book") || hasPatterns(s) && s.Item.Is("banners")):
		return s.WithCount(1) // the original of a copy
	}
	return item.Stack{}
}
