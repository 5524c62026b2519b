package itemcodec

import (
	"bastion/server/protocol/gamedata"
	"bastion/world/item"
	"bastion/world/nbt"
)

// maxContents caps the slots of a container and the stacks of a bundle.
const maxContents = 256

// itemName is any item but air.
func itemName() form {
	return entry("item").where("an item that a stack can hold", func(name string) bool {
		return item.FullName(name) != "minecraft:air"
	})
}

// template is a stack inside another. Unlike a stack in a slot it has its id
// first and cannot be empty.
func template() form {
	f := record(
		required("id", itemName()),
		orElse("count", varIntIn(1, item.MaxCount), nbt.Int(1)),
		orElse("components", patch(), nbt.Compound{}),
	).orJust("id")
	f = choose((*Codec).adapts, adaptedTemplate(false), f)
	return nested(&f)
}

// container is saved as {slot, item} pairs and sent as a run of optional stacks.
func container() form {
	stackOrEmpty := adaptedTemplate(true)
	slots := list(since(gamedata.V26_1, maybe(template()), nested(&stackOrEmpty)), maxContents)
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			var stacks nbt.List
			for _, element := range e.elements(tag, maxContents) {
				pair := e.compound(element)
				slot := int(e.integer(pair["slot"], 0, maxContents-1))
				if !e.ok() {
					return
				}
				for len(stacks) <= slot {
					stacks = append(stacks, nil)
				}
				if stacks[slot] != nil || pair["item"] == nil {
					e.Failf("slot %d must have exactly one item", slot)
				}
				stacks[slot] = pair["item"]
			}
			slots.write(e, stacks)
		},
		read: func(d *decoder) nbt.Tag {
			pairs := nbt.List{}
			stacks, _ := slots.read(d).(nbt.List)
			for slot, stack := range stacks {
				if stack != nil {
					pairs = append(pairs, nbt.Compound{"slot": nbt.Int(slot), "item": stack})
				}
			}
			return pairs
		},
	}
}

// bundleContents also refuses contents whose weight, which the client adds up as
// a fraction of 32-bit integers, could overflow.
func bundleContents() form {
	return list(template(), maxContents).after(func(e *encoder, tag nbt.Tag) nbt.Tag {
		const limit = 1 << 15
		denominator := int64(64) // covers every default stack size
		if items := weigh(tag, &denominator, maxNesting); items > limit || denominator > limit {
			e.Failf("contents are too heavy to weigh")
		}
		return tag
	})
}

// weigh returns an upper bound on a bundle's weight, and grows denominator to a
// multiple of each stack size in it. Both stop growing well short of overflow.
func weigh(contents nbt.Tag, denominator *int64, depthLeft int) (weight int64) {
	const ceiling = 1 << 20
	stacks, _ := contents.(nbt.List)
	if depthLeft == 0 {
		return 0
	}
	for _, element := range stacks {
		stack, _ := element.(nbt.Compound)
		each := int64(1)
		for key, value := range stack.Compound("components") {
			switch size, _ := nbt.AsInt(value); item.FullName(key) {
			case "minecraft:bundle_contents":
				each += weigh(value, denominator, depthLeft-1)
			case "minecraft:max_stack_size":
				if size > 0 && size <= item.MaxCount && *denominator < ceiling {
					*denominator *= size / gcd(*denominator, size)
				}
			}
		}
		weight = min(weight+each*min(max(stack.Int("count"), 1), item.MaxCount), ceiling)
	}
	return weight
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// exactComponents is the components that a predicate wants an item or block to have.
func exactComponents() field {
	f := dictionaryOf(componentType(), (*Codec).componentForm)
	return orElse("components", nested(&f), nbt.Compound{})
}

// blockPredicates is the blocks that an item works on in adventure mode: one
// predicate, or a list of at least one.
func blockPredicates() form {
	bounds := record(optional("min", anyString()), optional("max", anyString()))
	exact := func(tag nbt.Tag) bool { return !isCompound(tag) }
	predicate := record(
		optional("blocks", holderSet("block")),
		optional("state", dictionary(anyString(), either(exact, anyString(), bounds))),
		optional("nbt", freeCompound()),
		exactComponents(),
		unsupported("predicates"),
	)
	return list(predicate, maxValues).after(func(e *encoder, tag nbt.Tag) nbt.Tag {
		if isCompound(tag) {
			return nbt.List{tag}
		}
		if predicates, _ := tag.(nbt.List); len(predicates) == 0 {
			e.Failf("expected at least one predicate")
		}
		return tag
	})
}

// itemPredicate is the key to a lock.
func itemPredicate() form {
	bounds := record(optional("min", varInt()), optional("max", varInt())).
		after(func(e *encoder, tag nbt.Tag) nbt.Tag {
			if c := e.compound(tag); c.Has("min") && c.Has("max") && c.Int("min") > c.Int("max") {
				e.Failf("min is above max")
			}
			return tag
		})
	with := func(components field) form {
		return record(
			optional("items", holderSet("item")),
			optional("count", either(isCompound, bounds, varInt())),
			components,
			unsupported("predicates"),
		)
	}
	// A lock is sent in saved form, in which other versions spell components their own way.
	return choose((*Codec).adapts, with(unsupported("components")), with(exactComponents()))
}
