package arg

import (
	"slices"
	"strings"

	"bastion/server/command/syntax"
	"bastion/server/protocol/gamedata"
	"bastion/world/nbt"
	"bastion/world/snbt"
)

// readValue reads one value in the text form of NBT.
func readValue(r *syntax.Reader) (nbt.Tag, error) {
	tag, n, err := snbt.Parse(r.Remaining())
	if r.Cursor += n; err != nil {
		return nil, r.Fail(r.Cursor, "%v", err)
	}
	return tag, nil
}

// readData reads "{...}" if it is next.
func readData(r *syntax.Reader) (nbt.Compound, error) {
	if !r.Sees('{') {
		return nil, nil
	}
	tag, err := readValue(r)
	data, _ := tag.(nbt.Compound)
	return data, err
}

// contains matches as the game's filters do: have may hold further keys, and
// its lists further elements, in any order.
func contains(have, wanted nbt.Tag) bool {
	switch wanted := wanted.(type) {
	case nbt.Compound:
		compound, ok := have.(nbt.Compound)
		for key, value := range wanted {
			ok = ok && contains(compound[key], value)
		}
		return ok
	case nbt.List:
		list, ok := have.(nbt.List)
		for _, element := range wanted {
			ok = ok && slices.ContainsFunc(list, func(t nbt.Tag) bool { return contains(t, element) })
		}
		return ok && (len(wanted) > 0 || len(list) == 0)
	}
	return have != nil && nbt.Equal(have, wanted)
}

// tagsOf lists the tags of a registry such as "block".
func tagsOf(registry string) []gamedata.Tag {
	for _, set := range gamedata.World().Tags() {
		if set.Registry == namespace+registry {
			return set.Tags
		}
	}
	return nil
}

// readTag reads a name such as "#logs".
func readTag(r *syntax.Reader, registry string) (string, error) {
	start := r.Cursor
	r.Skip()
	id := r.ID()
	if !slices.ContainsFunc(tagsOf(registry), func(t gamedata.Tag) bool { return t.Name == id }) {
		return "", r.Fail(start, "Unknown %s tag", registry)
	}
	return id, nil
}

func completeTags(registry, typed string) []string {
	if !strings.HasPrefix(typed, "#") {
		return nil
	}
	tags := tagsOf(registry)
	names := completeIDs(typed, len(tags), func(i int) string { return tags[i].Name })
	for i := range names {
		names[i] = "#" + names[i]
	}
	return names
}
