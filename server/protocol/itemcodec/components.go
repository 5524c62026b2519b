package itemcodec

import (
	"maps"

	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// componentForms returns the form of each component, by its name without the
// namespace. Three have none because the game never saves them:
// additional_trade_cost, creative_slot_lock and map_post_processing.
func componentForms() map[string]form {
	text := textForm()
	forms := basicForms(text)
	maps.Copy(forms, gearForms(text))
	maps.Copy(forms, consumableForms())
	maps.Copy(forms, decorationForms(text))
	maps.Copy(forms, blockForms())
	maps.Copy(forms, creatureForms())
	return forms
}

func dyeColor() form {
	return enum("white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black")
}

func basicForms(text form) map[string]form {
	return map[string]form{
		"custom_data":                freeCompound(),
		"max_stack_size":             varIntIn(1, item.MaxCount),
		"custom_name":                text,
		"item_name":                  text,
		"item_model":                 identifier(),
		"lore":                       list(text, 256),
		"rarity":                     enum("common uncommon rare epic"),
		"enchantment_glint_override": boolean(),
		"tooltip_style":              identifier(),
		"tooltip_display": record(
			flag("hide_tooltip", false),
			many("hidden_components", entry(componentRegistry), maxComponents)),
		"custom_model_data": record(
			many("floats", float(), maxValues),
			many("flags", boolean(), maxValues),
			many("strings", anyString(), maxValues),
			many("colors", rgb(), maxValues)),
		"bundle_contents": bundleContents(),
		"recipes":         asNBT(list(identifier(), maxValues)),
		"map_id":          varInt(),
		"map_color":       int32Form(),
		"map_decorations": asNBT(dictionary(anyString(), record(
			required("type", entry("map_decoration_type")),
			required("x", double()),
			required("z", double()),
			required("rotation", float())))),
		"lodestone_tracker": record(
			optional("target", record(required("dimension", identifier()), required("pos", position()))),
			flag("tracked", true)),
	}
}

func blockForms() map[string]form {
	return map[string]form{
		"can_place_on":      blockPredicates(),
		"can_break":         blockPredicates(),
		"block_state":       dictionary(anyString(), anyString()),
		"block_entity_data": typedData("block_entity_type"),
		"debug_stick_state": asNBT(debugStickState()),
		"note_block_sound":  identifier(),
		"container":         container(),
		"lock":              asNBT(itemPredicate()),
		"container_loot": asNBT(record(
			required("loot_table", identifier()),
			orElse("seed", int64Form(), nbt.Long(0)))),
		"bees": list(record(
			required("entity_data", typedData("entity_type")),
			required("ticks_in_hive", varInt()),
			required("min_ticks_in_hive", varInt())), maxContents),
	}
}

// debugStickState maps blocks to one of their own properties.
func debugStickState() form {
	return dictionaryOf(entry("block"), func(_ *Codec, name string) form {
		block, _ := registry.BlockByName(name)
		return anyString().where("a property of this block", func(property string) bool {
			_, ok := block.Default().Property(property)
			return ok
		})
	})
}

func creatureForms() map[string]form {
	forms := map[string]form{
		"entity_data":        typedData("entity_type"),
		"bucket_entity_data": freeCompound(),
		"painting/variant":   namedHolder("painting_variant"),
		"villager/variant":   entry("villager_type"),
		"axolotl/variant":    enum("lucy wild gold cyan blue"),
		"fox/variant":        enum("red snow"),
		"horse/variant":      enum("white creamy chestnut brown black gray dark_brown"),
		"llama/variant":      enum("creamy white brown gray"),
		"mooshroom/variant":  enum("red brown"),
		"parrot/variant":     enum("red_blue blue green yellow_blue gray"),
		"salmon/size":        enum("small medium large"),
		"rabbit/variant": enumWithIDs("brown white black white_splotched gold salt evil", func(index int) int32 {
			if index == 6 {
				return 99
			}
			return int32(index)
		}),
		// Six patterns for each of two bodies: the body in the low byte, the pattern above it.
		"tropical_fish/pattern": enumWithIDs(
			"kob sunstreak snooper dasher brinely spotty flopper stripey glitter blockfish betty clayfish",
			func(index int) int32 { return int32(index/6 | index%6<<8) }),
	}
	for _, name := range []string{"cat", "chicken", "cow", "frog", "pig", "wolf", "zombie_nautilus"} {
		forms[name+"/variant"] = entry(name + "_variant")
	}
	for _, name := range []string{"chicken/variant", "zombie_nautilus/variant"} {
		forms[name] = orKey(forms[name])
	}
	for _, name := range []string{"cat", "chicken", "cow", "pig", "wolf"} {
		forms[name+"/sound_variant"] = entry(name + "_sound_variant")
	}
	for _, name := range []string{
		"cat/collar", "wolf/collar", "sheep/color", "shulker/color",
		"tropical_fish/base_color", "tropical_fish/pattern_color",
	} {
		forms[name] = dyeColor()
	}
	return forms
}
