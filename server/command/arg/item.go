package arg

import (
	"slices"

	"bastion/server/command/syntax"
	"bastion/server/protocol/gamedata"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// ItemTest reports whether a stack fits a filter.
type ItemTest func(item.Stack) bool

// ItemStack is an item.Stack of one, whose components are checked for syntax only.
func ItemStack(name string) *syntax.Argument {
	return &syntax.Argument{
		Name: name, Parser: "minecraft:item_stack",
		Complete: func(_ syntax.Source, typed string) []string { return completeItem(typed) },
		Read: func(r *syntax.Reader) (any, error) {
			stack, n, err := item.Parse(r.Remaining())
			if r.Cursor += n; err != nil {
				return nil, r.Fail(r.Cursor, "%v", err)
			}
			return stack, nil
		},
	}
}

// ItemPredicate is an ItemTest: an item, a #tag or *, then tests in brackets.
// A comma between tests means "and", and a bar "or".
func ItemPredicate(name string) *syntax.Argument {
	return &syntax.Argument{
		Name: name, Parser: "minecraft:item_predicate",
		Complete: func(_ syntax.Source, typed string) []string {
			return append(completeItem(typed), completeTags("item", typed)...)
		},
		Read: func(r *syntax.Reader) (any, error) {
			isKind, err := readItemKind(r)
			if err != nil {
				return nil, err
			}
			clauses, err := readClauses(r)
			return ItemTest(func(s item.Stack) bool {
				fits := isKind(s)
				for _, alternatives := range clauses {
					fits = fits && slices.ContainsFunc(alternatives, func(test ItemTest) bool { return test(s) })
				}
				return fits
			}), err
		},
	}
}

func completeItem(typed string) []string {
	return completeIDs(typed, registry.ItemCount, func(i int) string { return registry.Item(i).Name() })
}

func readItemKind(r *syntax.Reader) (ItemTest, error) {
	if r.Accept('*') {
		return func(item.Stack) bool { return true }, nil
	}
	if r.Sees('#') {
		tag, err := readTag(r, "item")
		return func(s item.Stack) bool { return s.Item.Is(tag) }, err
	}
	start := r.Cursor
	kind, ok := registry.ItemByName(r.ID())
	if !ok {
		return nil, r.Fail(start, "Unknown item")
	}
	return func(s item.Stack) bool { return s.Item == kind }, nil
}

// readClauses reads "[a|b,c]" if it is next, as {{a, b}, {c}}.
func readClauses(r *syntax.Reader) ([][]ItemTest, error) {
	if !r.Accept('[') {
		return nil, nil
	}
	if r.SkipSpaces(); r.Accept(']') {
		return nil, nil
	}
	var clauses [][]ItemTest
	var alternatives []ItemTest
	for range maxOptions {
		test, err := readComponentTest(r)
		if err != nil {
			return nil, err
		}
		alternatives = append(alternatives, test)
		switch r.SkipSpaces(); {
		case r.Accept(']'):
			return append(clauses, alternatives), nil
		case r.Accept(','):
			clauses, alternatives = append(clauses, alternatives), nil
		case !r.Accept('|'):
			return nil, r.Fail(r.Cursor, "Expected a comma, | or ]")
		}
	}
	return nil, r.Fail(r.Cursor, "A filter takes at most %d tests", maxOptions)
}

// readComponentTest refuses the tests that depend on an item's default
// components, which the server does not know: a guess would delete the wrong items.
func readComponentTest(r *syntax.Reader) (ItemTest, error) {
	r.SkipSpaces()
	start := r.Cursor
	key := r.ID()
	r.SkipSpaces()
	matches := nbt.Equal
	if key == "minecraft:custom_data" && r.Accept('~') {
		matches = contains
	} else if !r.Accept('=') {
		return nil, r.Fail(start, "Expected component=value or custom_data~{...}; this server supports no other test")
	}
	if _, ok := gamedata.World().ID("data_component_type", key); !ok {
		return nil, r.Fail(start, "Unknown item component")
	}
	r.SkipSpaces()
	wanted, err := readValue(r)
	return func(s item.Stack) bool { return s.Components.Has(key) && matches(s.Components[key], wanted) }, err
}
