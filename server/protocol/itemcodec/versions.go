package itemcodec

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bastion/server/protocol/gamedata"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// choose is one of two forms, by the codec in use.
func choose(test func(*Codec) bool, yes, no form) form {
	pick := func(c *Codec) form {
		if test(c) {
			return yes
		}
		return no
	}
	return form{
		write: func(e *encoder, tag nbt.Tag) { pick(e.codec).write(e, tag) },
		read:  func(d *decoder) nbt.Tag { return pick(d.codec).read(d) },
	}
}

// since is newer from a protocol version on, and older before it.
func since(protocol int32, newer, older form) form {
	return choose(func(c *Codec) bool { return c.version.Protocol >= protocol }, newer, older)
}

func (c *Codec) adapts() bool { return c.world != nil }

// potDecorations is the sherds of a pot: back, left, right and front. Since 26.3
// each is an optional stack. The world keeps only their items.
func potDecorations() form {
	const sides = 4
	side := maybe(record(
		required("id", itemName()),
		orElse("count", varIntIn(1, 1), nbt.Int(1)),
		unsupported("components"),
		unsupported("removed components"),
	).orJust("id"))
	return since(gamedata.V26_3, form{
		write: func(e *encoder, tag nbt.Tag) {
			var sherds [sides]nbt.Tag
			copy(sherds[:], e.elements(tag, sides))
			for _, sherd := range sherds {
				side.write(e, sherd)
			}
		},
		read: func(d *decoder) nbt.Tag {
			sherds, used := make(nbt.List, sides), 0
			for i := range sherds {
				sherds[i] = nbt.String("minecraft:brick")
				if stack, ok := side.read(d).(nbt.Compound); ok {
					sherds[i], used = stack["id"], i+1
				}
			}
			return sherds[:used]
		},
	}, list(entry("item"), sides))
}

// paletteMaterial is a trim material of an item's own as 26.3 has it: one palette
// in place of the asset names.
func paletteMaterial(text form) form {
	const prefix = "minecraft:trim/"
	layout := record(required("palette_id", identifier()), required("description", text))
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			material := e.compound(tag)
			if material.Has("override_armor_assets") {
				e.omit(errLacking)
			}
			layout.write(e, nbt.Compound{
				"palette_id": nbt.String(prefix + material.String("asset_name")), "description": material["description"],
			})
		},
		read: func(d *decoder) nbt.Tag {
			material, _ := layout.read(d).(nbt.Compound)
			material["asset_name"] = nbt.String(strings.TrimPrefix(material.String("palette_id"), prefix))
			return material
		},
	}
}

// orKey is a registry entry that before 26.1 comes behind a flag: true for f, or
// false for its name.
func orKey(f form) form {
	return since(gamedata.V26_1, f, either(func(nbt.Tag) bool { return true }, f, identifier()))
}

// setOrTag is a holder set that before 26.1 can only be a tag, sent as its bare name.
func setOrTag(registry string) form {
	return since(gamedata.V26_1, holderSet(registry), form{
		write: func(e *encoder, tag nbt.Tag) {
			s, _ := tag.(nbt.String)
			name, isTag := strings.CutPrefix(string(s), "#")
			if _, known := e.codec.tag(registry, name); !isTag || !known {
				e.Failf("expected a tag of %s that this game version has", registry)
			}
			e.String(name)
		},
		read: func(d *decoder) nbt.Tag { return nbt.String("#" + d.String(maxTagName)) },
	})
}

// knownMembers spells a holder set with what the client has, so that a tool or
// the like works there as it does on the server.
func (e *encoder) knownMembers(registry string, set nbt.Tag) nbt.Tag {
	names, _ := set.(nbt.List)
	if s, ok := set.(nbt.String); ok {
		names = nbt.List{s}
		if name, isTag := strings.CutPrefix(string(s), "#"); isTag {
			if _, known := e.codec.tag(registry, name); known {
				return set
			}
			e.omit(errLacking)
			ids, _ := e.codec.world.tag(registry, name)
			names = nil
			for _, id := range ids {
				member, _ := e.codec.world.version.EntryName(registry, id)
				names = append(names, nbt.String(member))
			}
		}
	}
	known := slices.DeleteFunc(slices.Clone(names), func(name nbt.Tag) bool { return e.lacks(registry, name) })
	if len(known) < len(names) {
		e.omit(errLacking)
	}
	return known
}

// soundByName sends a sound that the client lacks as one from a resource pack, which plays nothing.
func soundByName(e *encoder, tag nbt.Tag) nbt.Tag {
	if isCompound(tag) || !e.codec.adapts() || !e.lacks("sound_event", tag) {
		return tag
	}
	e.omit(errLacking)
	return nbt.Compound{"sound_id": tag}
}

var errLacking = errors.New("names something that this game version lacks")

func (e *encoder) lacks(registry string, name nbt.Tag) bool {
	_, ok := e.codec.version.ID(registry, e.string(name))
	return !ok
}

// adaptedTemplate is template for a client of another version. Before 26.1 it is
// laid out as a stack in a slot, and if mayBeEmpty a count of 0 stands for nil.
func adaptedTemplate(mayBeEmpty bool) form {
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			if tag == nil && mayBeEmpty {
				e.Count(0)
				return
			}
			stack := e.compound(tag)
			it, _ := registry.ItemByName(stack.String("id"))
			e.codec.templateHead(&e.Writer, item.New(it, int(max(stack.Int("count"), 1))))
			_ = writeAdapted(e, it, stack.Compound("components")) // its own receipt has what changed
		},
		read: func(d *decoder) nbt.Tag {
			var id, count int32
			if d.codec.version.Protocol >= gamedata.V26_1 {
				id, count = d.VarInt(), d.VarInt()
			} else if count = d.VarInt(); count == 0 && mayBeEmpty {
				return nil
			} else {
				id = d.VarInt()
			}
			components, _ := readPatch(d).(nbt.Compound)
			it, err := d.codec.restore(id, components)
			d.refusal = cmp.Or(d.refusal, err)
			return nbt.Compound{"id": nbt.String(it.Name()), "count": nbt.Int(count), "components": components}
		},
	}
}
