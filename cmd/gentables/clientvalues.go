package main

import (
	"encoding/base64"
	"fmt"

	"bastion/world/nbt"
)

// writeValues writes the NBT of the entries of a registry that differ from the world's.
func writeValues(f *goFile, world *gameData, d *clientData, r namedRegistry) {
	ours, err := world.login.DimensionCodec[r.Registry].values()
	if err != nil {
		f.fail(err)
	}
	theirs, err := d.login.DimensionCodec[r.Registry].values()
	if err != nil {
		f.fail(err)
	}
	for _, name := range collect(r.names(), bare) {
		var value nbt.Tag = theirs[name]
		if d.derive != nil {
			value = d.derive(bare(r.Registry), name, ours)
		}
		if compound, ok := value.(nbt.Compound); ok && compound == nil {
			f.fail(fmt.Errorf("no value for the %s %s", bare(r.Registry), name))
			return
		}
		if ours[name] == nil || !nbt.Equal(value, ours[name]) {
			data, err := nbt.AppendNetwork(nil, value)
			f.fail(err)
			f.words("value", name, base64.StdEncoding.EncodeToString(data))
		}
	}
}

// values returns a registry's entries by their bare names.
func (r syncedRegistry) values() (map[string]nbt.Compound, error) {
	values := map[string]nbt.Compound{}
	for _, entry := range r.Entries {
		tag, err := entry.Value.tag()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", entry.Key, err)
		}
		values[bare(entry.Key)], _ = tag.(nbt.Compound)
	}
	return values, nil
}
