package itemcodec

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/nbt"
)

const componentRegistry = "data_component_type"

// componentForm returns the form of the component with the given name.
func (c *Codec) componentForm(name string) form {
	if f, ok := c.forms[strings.TrimPrefix(name, "minecraft:")]; ok {
		return f
	}
	return refused("cannot be saved with an item")
}

// componentType is the name of a component that can be saved.
func componentType() form {
	return entry(componentRegistry).after(func(e *encoder, tag nbt.Tag) nbt.Tag {
		name := e.string(tag)
		if _, ok := e.codec.forms[strings.TrimPrefix(name, "minecraft:")]; !ok {
			e.Failf("unknown component %.64q", name)
		}
		return tag
	})
}

// patch is the components that a stack adds to its item's defaults and removes from them.
func patch() form { return form{write: writePatch, read: readPatch} }

// writePatch leaves out each component that fails, and carries on with the rest.
func writePatch(e *encoder, tag nbt.Tag) {
	components := e.compound(tag)
	p := newPatchWriter(e)
	seen := map[string]bool{}
	keys := slices.Sorted(maps.Keys(components))
	for _, removals := range []bool{false, true} {
		for _, key := range keys {
			name, isRemoval := strings.CutPrefix(key, item.Removed)
			if isRemoval != removals {
				continue
			}
			if name = item.FullName(name); seen[name] {
				e.omit(fmt.Errorf("%.64s is given twice", name))
				continue
			}
			seen[name] = true
			e.omit(p.write(key, components[key]))
		}
	}
	p.finish(e)
}

// patchWriter collects the components of a patch, whose counts come first.
type patchWriter struct {
	body    *encoder // the added components, and the limits for all
	added   int
	removed []int32
}

func newPatchWriter(e *encoder) patchWriter { return patchWriter{body: e.branch()} }

// write adds one key of a patch. It returns why that, or a part of it, was left out.
func (p *patchWriter) write(key string, value nbt.Tag) error {
	name, isRemoval := strings.CutPrefix(key, item.Removed)
	name = item.FullName(name)
	one := p.body.branch()
	componentType().write(one, nbt.String(name))
	if !isRemoval {
		one.writeKey(name, one.codec.componentForm(name), value)
	}
	if one.values++; !one.ok() {
		return one.Err()
	}
	if isRemoval {
		p.removed = append(p.removed, one.id(componentRegistry, nbt.String(name)))
		p.body.room -= one.Len()
	} else {
		p.added++
		p.body.Raw(one.Bytes())
	}
	p.body.values, p.body.shown = one.values, one.shown
	return one.omitted
}

func (p *patchWriter) finish(e *encoder) {
	e.Count(p.added)
	e.Count(len(p.removed))
	e.Raw(p.body.Bytes())
	for _, id := range p.removed {
		e.VarInt(id)
	}
	e.values, e.shown = p.body.values, p.body.shown
}

func readPatch(d *decoder) nbt.Tag {
	components := nbt.Compound{}
	added, removed := d.Count(maxComponents), d.Count(maxComponents)
	for ; added > 0 && d.Err() == nil; added-- {
		d.component(components, d.VarInt())
	}
	for ; removed > 0 && d.Err() == nil; removed-- {
		d.removal(components, d.VarInt())
	}
	return components
}

func (d *decoder) component(into nbt.Compound, id int32) {
	name := string(d.name(componentRegistry, id))
	if into.Has(name) {
		d.Failf("%s is given twice", name)
	}
	into[name] = d.codec.componentForm(name).read(d)
}

func (d *decoder) removal(into nbt.Compound, id int32) {
	into[item.Removed+string(d.name(componentRegistry, id))] = nbt.Compound{}
}

// delimitedPatch is a patch from a creative client, split up but not yet decoded.
type delimitedPatch struct {
	added   []delimitedComponent
	removed []int32
}

type delimitedComponent struct {
	id   int32
	data []byte
}

func readDelimitedPatch(r *wire.Reader) delimitedPatch {
	var p delimitedPatch
	added, removed := r.Count(maxComponents), r.Count(maxComponents)
	for range added {
		p.added = append(p.added, delimitedComponent{id: r.VarInt(), data: r.ByteArray(r.Len())})
	}
	for range removed {
		p.removed = append(p.removed, r.VarInt())
	}
	return p
}

func (p delimitedPatch) decode(c *Codec) (nbt.Compound, error) {
	components := nbt.Compound{}
	for _, added := range p.added {
		d := decoder{Reader: wire.NewReader(added.data), codec: c}
		d.component(components, added.id)
		if err := cmp.Or(d.refusal, d.Finish()); err != nil {
			name, _ := c.version.EntryName(componentRegistry, added.id)
			return nil, fmt.Errorf("component %q: %w", name, err)
		}
	}
	d := decoder{Reader: wire.NewReader(nil), codec: c}
	for _, id := range p.removed {
		d.removal(components, id)
	}
	return components, d.Err()
}
