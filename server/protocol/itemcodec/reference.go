package itemcodec

import (
	"strings"

	"bastion/world/item"
	"bastion/world/nbt"
)

// id returns the number of the registry entry that tag names, or fails the encoder.
func (e *encoder) id(registry string, tag nbt.Tag) int32 {
	name := e.string(tag)
	id, ok := e.codec.version.ID(registry, item.FullName(name))
	if !ok {
		e.Failf("unknown %s %.64q", registry, name)
	}
	return id
}

// name returns the name of a registry entry, or fails the decoder.
func (d *decoder) name(registry string, id int32) nbt.String {
	name, ok := d.codec.version.EntryName(registry, id)
	if !ok {
		d.Failf("no %s has the id %d", registry, id)
	} else if world := d.codec.world; world != nil {
		if _, ok := world.version.ID(registry, name); !ok {
			d.Failf("%w", d.codec.notInWorld(name))
		}
	}
	return nbt.String(name)
}

// entry is the name of a registry entry, sent as its id.
func entry(registry string) form {
	return form{
		write: func(e *encoder, tag nbt.Tag) { e.VarInt(e.id(registry, tag)) },
		read:  func(d *decoder) nbt.Tag { return d.name(registry, d.VarInt()) },
	}
}

// holder is a registry entry sent as its id plus one, or 0 and a value of its own.
func holder(registry string, inline form) form {
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			if isCompound(tag) {
				e.VarInt(0)
				inline.write(e, tag)
			} else {
				e.VarInt(e.id(registry, tag) + 1)
			}
		},
		read: func(d *decoder) nbt.Tag {
			if id := d.VarInt(); id != 0 {
				return d.name(registry, id-1)
			}
			return inline.read(d)
		},
	}
}

// refused is the form of something that the game could not save.
func refused(why string) form {
	return form{
		write: func(e *encoder, _ nbt.Tag) { e.Failf("%s", why) },
		read: func(d *decoder) nbt.Tag {
			d.Failf("%s", why)
			return nil
		},
	}
}

// namedHolder is sent as a holder, but only a registry entry can be saved.
func namedHolder(registry string) form {
	return holder(registry, refused("expected the name of a "+registry))
}

// holderSet is "#tag", one name, or a list of names.
func holderSet(registry string) form {
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			if e.codec.adapts() {
				tag = e.knownMembers(registry, tag)
			}
			if s, ok := tag.(nbt.String); ok {
				if name, isTag := strings.CutPrefix(string(s), "#"); isTag {
					e.registryTag(registry, item.FullName(name))
					return
				}
				tag = nbt.List{s}
			}
			names := e.elements(tag, maxValues)
			e.Count(len(names) + 1)
			for _, name := range names {
				e.VarInt(e.id(registry, name))
			}
		},
		read: func(d *decoder) nbt.Tag {
			n := d.Enum(maxValues+2) - 1
			if n < 0 {
				return nbt.String("#" + d.String(maxTagName))
			}
			names := nbt.List{}
			for ; n > 0 && d.Err() == nil; n-- {
				names = append(names, d.name(registry, d.VarInt()))
			}
			if len(names) == 1 {
				return names[0]
			}
			return names
		},
	}
}

const maxTagName = 256

// registryTag writes a holder set that is a tag. A client throws on one that it
// was not sent.
func (e *encoder) registryTag(registry, name string) {
	if _, known := e.codec.tag(registry, name); !known {
		e.Failf("unknown tag %.64q of %s", name, item.FullName(registry))
	}
	e.VarInt(0)
	e.String(name)
}

// tag returns the members of a tag that the client was sent.
func (c *Codec) tag(registry, name string) ([]int32, bool) {
	registry = item.FullName(registry)
	for _, set := range c.version.Tags() {
		if set.Registry != registry {
			continue
		}
		for _, tag := range set.Tags {
			if tag.Name == name {
				return tag.IDs, true
			}
		}
	}
	return nil, false
}

func sound() form {
	return holder("sound_event", record(required("sound_id", identifier()), optional("range", float()))).
		after(soundByName)
}
