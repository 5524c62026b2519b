package itemcodec

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// A client of another version than the world's may lack an item, a component or
// something that a component names. It gets the nearest stack that it can read,
// with a receipt in custom_data that says what was changed. The receipt keeps the
// client from stacking what the server would not, and gives the real stack back
// when a creative client, which moves a stack by sending it, returns it.
//
// Each nested stack has its own receipt, as a client moves stacks in and out of
// bundles. A receipt grants nothing: what comes out of it is checked like any
// other creative stack.
const (
	receiptKey = "bastion:original"
	customData = "minecraft:custom_data"
	// voidReceiptSize is room for a receipt that is empty because the real one does not fit.
	voidReceiptSize = 48
)

var errVoidReceipt = errors.New("this item holds too much for your game version to move it in the creative menu")

// receipt is how a stack that was sent differs from the real one.
type receipt struct {
	item     string       // the real item, if a stand-in was sent
	original nbt.Compound // the components that were left out or changed
	added    nbt.List     // the names of those that only the stand-in has
}

func (r receipt) needed() bool { return r.item != "" || len(r.original) > 0 }

// bytes packs the receipt, so that it counts as one tag whatever it holds.
func (r receipt) bytes() nbt.ByteArray {
	packed, err := nbt.AppendNetwork(nil, nbt.Compound{"id": nbt.String(r.item), "original": r.original, "added": r.added})
	if err != nil {
		return nil
	}
	return packed
}

// StandsIn reports whether the client lacks an item and is shown another in its place.
func (c *Codec) StandsIn(it registry.Item) bool { return c.world != nil && c.shownAs(it) != it }

func (c *Codec) shownAs(it registry.Item) registry.Item {
	shown, _ := c.version.WorldItem(c.version.ClientItem(it))
	return shown
}

// disguise returns the components that make a stand-in read and stack like the real item.
func (c *Codec) disguise(it registry.Item) nbt.Compound {
	// The client has no translation for an item that it lacks.
	words := strings.Split(it.ShortName(), "_")
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	components := nbt.Compound{"minecraft:item_name": nbt.String(strings.Join(words, " "))}
	if c.shownAs(it).MaxStack() != it.MaxStack() {
		components["minecraft:max_stack_size"] = nbt.Int(it.MaxStack())
	}
	return components
}

// writeAdapted is writePatch for a client of another version. The components must
// be as the world's codec reads them. It returns why one of them was changed, if any was.
func writeAdapted(e *encoder, it registry.Item, components nbt.Compound) (changed error) {
	r := receipt{original: nbt.Compound{}}
	p := newPatchWriter(e)
	p.body.room -= voidReceiptSize
	p.body.values += 2
	if e.codec.StandsIn(it) {
		r.item = it.Name()
		disguise := e.codec.disguise(it)
		for _, key := range slices.Sorted(maps.Keys(disguise)) {
			if !components.Has(key) && !components.Has(item.Removed+key) && p.write(key, disguise[key]) == nil {
				r.added = append(r.added, nbt.String(key))
			}
		}
	}
	write := func(key string) {
		if err := p.write(key, components[key]); err != nil {
			r.original[key], changed = components[key], err
		}
	}
	for _, key := range slices.Sorted(maps.Keys(components)) {
		if strings.TrimPrefix(key, item.Removed) != customData {
			write(key)
		}
	}
	for _, key := range []string{customData, item.Removed + customData} {
		switch {
		case !components.Has(key):
		// Data that looks like a receipt goes inside a real one, or it could
		// turn into something else in the hands of an operator.
		case r.needed() || components.Compound(key).Has(receiptKey):
			r.original[key] = components[key]
		default:
			write(key)
		}
	}
	p.body.room += voidReceiptSize
	p.body.values -= 2
	if r.needed() && p.write(customData, nbt.Compound{receiptKey: r.bytes()}) != nil {
		if err := p.write(customData, nbt.Compound{receiptKey: nbt.ByteArray{}}); err != nil {
			e.Failf("%w", err)
		}
	}
	p.finish(e)
	return changed
}

// restore undoes writeAdapted for the item id and the components that a client
// sent. It changes the components in place.
func (c *Codec) restore(id int32, components nbt.Compound) (registry.Item, error) {
	it, err := c.worldItem(id)
	if err != nil || c.world == nil || !components.Compound(customData).Has(receiptKey) {
		return it, err
	}
	packed, _ := components.Compound(customData)[receiptKey].(nbt.ByteArray)
	if len(packed) == 0 {
		return 0, errVoidReceipt
	}
	reader := wire.NewReader(packed)
	r, _ := reader.NBT(nbt.Limits{Depth: maxSavedDepth, Memory: 2 * maxSavedMemory}).(nbt.Compound)
	if err := reader.Finish(); err != nil {
		return 0, fmt.Errorf("%s is damaged: %w", receiptKey, err)
	}
	if name := r.String("id"); name != "" {
		var known bool
		if it, known = registry.ItemByName(name); !known || c.version.ClientItem(it) != id {
			return 0, fmt.Errorf("this item does not stand for %.64q", name)
		}
	}
	delete(components, customData)
	added, _ := r["added"].(nbt.List)
	for _, key := range added {
		name, _ := key.(nbt.String)
		delete(components, string(name))
	}
	maps.Copy(components, r.Compound("original"))
	return it, nil
}

func (c *Codec) worldItem(id int32) (registry.Item, error) {
	if it, ok := c.version.WorldItem(id); ok && it != 0 {
		return it, nil
	}
	if name, ok := c.version.EntryName("item", id); ok && id != 0 {
		return 0, c.notInWorld(name)
	}
	return 0, fmt.Errorf("no item has the id %d", id)
}

func (c *Codec) notInWorld(name string) error {
	return fmt.Errorf("%s does not exist in this world, which is Minecraft %s",
		strings.TrimPrefix(name, "minecraft:"), c.world.version.Name)
}
