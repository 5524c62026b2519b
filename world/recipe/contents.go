package recipe

import (
	"maps"
	"strings"

	"bastion/world/item"
	"bastion/world/nbt"
)

const namespace = "minecraft:"

// contents is the stacks of a grid, without the empty cells.
type contents []item.Stack

// split returns the stacks of an item or "#tag", and the others.
func (c contents) split(name string) (matching, others contents) {
	for _, s := range c {
		if is(s, name) {
			matching = append(matching, s)
		} else {
			others = append(others, s)
		}
	}
	return matching, others
}

// is reports whether s holds an item, or one of a "#tag".
func is(s item.Stack, name string) bool {
	if tag, ok := strings.CutPrefix(name, "#"); ok {
		return !s.Empty() && s.Item.Is(tag)
	}
	return !s.Empty() && s.Item.ShortName() == name
}

func component(s item.Stack, name string) nbt.Tag { return s.Components[namespace+name] }

// with returns s with a component set. A nil value changes nothing.
func with(s item.Stack, name string, value nbt.Tag) item.Stack {
	if value != nil {
		s.Components = withKey(s.Components, namespace+name, value)
		delete(s.Components, item.Removed+namespace+name)
	}
	return s
}

// withKey returns a changed copy, as stacks share their components.
func withKey(c nbt.Compound, key string, value nbt.Tag) nbt.Compound {
	changed := nbt.Compound{}
	maps.Copy(changed, c)
	changed[key] = value
	return changed
}
