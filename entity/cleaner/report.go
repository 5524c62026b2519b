package cleaner

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"bastion/entity"
	"bastion/world/text"
)

// Report is what one clean removed.
type Report struct {
	// Items lay on the ground in so many Stacks.
	Items, Stacks int
	// Entities counts the others by type, with every member of a stack of mobs.
	Entities map[string]int
}

func (r *Report) add(e entity.Entity) {
	if _, isItem := e.(*entity.Item); isItem {
		r.Items, r.Stacks = r.Items+members(e), r.Stacks+1
		return
	}
	if r.Entities == nil {
		r.Entities = map[string]int{}
	}
	r.Entities[e.Core().Type.ShortName()] += members(e)
}

// Empty reports whether nothing was removed.
func (r Report) Empty() bool { return r.Stacks+len(r.Entities) == 0 }

func (r Report) String() string { return r.Said().String() }

// Said returns a line such as "Removed 70 items in 2 stacks and 5 entities (arrow 2, zombie 3)".
func (r Report) Said() text.Component {
	total, kinds := 0, []string{}
	for _, name := range slices.Sorted(maps.Keys(r.Entities)) {
		total, kinds = total+r.Entities[name], append(kinds, fmt.Sprintf("%s %d", name, r.Entities[name]))
	}
	items := text.Count(r.Items, "1 item", "%d items")
	if r.Stacks > 0 {
		items = text.Say("%s in %s", items, text.Count(r.Stacks, "1 stack", "%d stacks"))
	}
	line := text.Say("Removed %s and %s", items, text.Count(total, "1 entity", "%d entities"))
	if total > 0 {
		line = text.Say("%s (%s)", line, strings.Join(kinds, ", "))
	}
	return line
}
