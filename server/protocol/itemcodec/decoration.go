package itemcodec

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"bastion/server/protocol/gamedata"
	"bastion/world/nbt"
)

const maxPages = 100

// decorationForms returns the components that are seen, heard or read.
func decorationForms(text form) map[string]form {
	explosion := record(
		required("shape", enum("small_ball large_ball star creeper burst")),
		many("colors", int32Form(), maxValues),
		many("fade_colors", int32Form(), maxValues),
		flag("has_trail", false),
		flag("has_twinkle", false),
	)
	bannerPattern := record(required("asset_id", identifier()), required("translation_key", anyString()))
	// 26.3 has another layout for an instrument of an item's own. Without a source
	// for it none is sent: a wrong guess would disconnect all who see the item.
	instrument := since(gamedata.V26_3, refused("expected the name of an instrument"), record(
		required("sound_event", sound()),
		required("use_duration", positiveFloat()),
		required("range", positiveFloat()),
		required("description", text)))
	return map[string]form{
		"dye":                      dyeColor(),
		"dyed_color":               rgb(),
		"base_color":               dyeColor(),
		"pot_decorations":          potDecorations(),
		"profile":                  profile(),
		"trim":                     trim(text),
		"provides_trim_material":   orKey(namedHolder("trim_material")),
		"provides_banner_patterns": setOrTag("banner_pattern"),
		"jukebox_playable":         orKey(namedHolder("jukebox_song")),
		"firework_explosion":       explosion,
		"fireworks": record(
			orElse("flight_duration", unsignedByte(), nbt.Byte(0)),
			many("explosions", explosion, 256)),
		"banner_patterns": list(record(
			required("pattern", holder("banner_pattern", bannerPattern)),
			required("color", dyeColor())), maxContents),
		"instrument":            orKey(holder("instrument", instrument)),
		"writable_book_content": record(many("pages", filterable(stringUpTo(1024)), maxPages)),
		"written_book_content": record(
			required("title", filterable(stringUpTo(32))),
			required("author", anyString()),
			orElse("generation", varIntIn(0, 3), nbt.Int(0)),
			many("pages", filterable(text.after(limitPage)), maxPages),
			flag("resolved", false)),
	}
}

// filterable is a value with an optional censored twin. It may be spelled bare.
func filterable(f form) form {
	return record(required("raw", f), optional("filtered", f)).after(func(_ *encoder, tag nbt.Tag) nbt.Tag {
		if compound, _ := tag.(nbt.Compound); compound.Has("raw") {
			return tag
		}
		return nbt.Compound{"raw": tag}
	})
}

// limitPage keeps a page under the game's limit of 32767 characters of JSON. The
// margin is for the game's spelling, which can be almost three times as long.
func limitPage(e *encoder, tag nbt.Tag) nbt.Tag {
	const maxJSON = 12000
	if encoded, err := json.Marshal(tag); err != nil || len(encoded) > maxJSON {
		e.Failf("page is too long")
	}
	return tag
}

func trim(text form) form {
	asset := anyString().where("an asset name", isPath)
	material := record(
		required("asset_name", asset),
		orElse("override_armor_assets", dictionary(identifier(), asset), nbt.Compound{}),
		required("description", text),
	)
	pattern := record(required("asset_id", identifier()), required("description", text), flag("decal", false))
	return record(
		required("material", holder("trim_material", since(gamedata.V26_3, paletteMaterial(text), material))),
		required("pattern", holder("trim_pattern", pattern)),
	)
}

// profile is the owner of a head. With both a name and an id it is complete, and
// has a layout of its own.
func profile() form {
	name := stringUpTo(16).where("a player name", func(s string) bool {
		return !strings.ContainsFunc(s, func(r rune) bool { return r <= ' ' || r > '~' })
	})
	property := record(
		required("name", stringUpTo(64)),
		required("value", anyString()),
		optional("signature", stringUpTo(1024)),
	)
	properties := orElse("properties", list(property, 16).after(listProperties), nbt.List{})
	isComplete := func(tag nbt.Tag) bool {
		compound, _ := tag.(nbt.Compound)
		return compound.Has("id") && compound.Has("name")
	}
	owner := either(isComplete,
		record(required("id", uuidForm()), required("name", name), properties),
		record(optional("name", name), optional("id", uuidForm()), properties),
	)
	skin := record(
		optional("texture", identifier()),
		optional("cape", identifier()),
		optional("elytra", identifier()),
		optional("model", enum("wide slim")),
	)
	return merged(owner, skin).orJust("name")
}

// listProperties turns the spelling {name: [value]} into a list of properties.
func listProperties(e *encoder, tag nbt.Tag) nbt.Tag {
	byName, ok := tag.(nbt.Compound)
	if !ok {
		return tag
	}
	properties := nbt.List{}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		for _, value := range e.elements(byName[name], maxValues) {
			properties = append(properties, nbt.Compound{"name": nbt.String(name), "value": value})
		}
	}
	return properties
}
