package itemcodec

import "bastion/world/nbt"

// gearForms returns the components of tools, weapons and armour.
func gearForms(text form) map[string]form {
	enchantments := dictionary(entry("enchantment"), varIntIn(1, 255))
	return map[string]form{
		"max_damage":            varIntFrom(1),
		"damage":                varIntFrom(0),
		"repair_cost":           varIntFrom(0),
		"unbreakable":           unit(),
		"glider":                unit(),
		"intangible_projectile": asNBT(unit()),
		"break_sound":           sound(),
		"enchantments":          enchantments,
		"stored_enchantments":   enchantments,
		"enchantable":           record(required("value", varIntFrom(1))),
		"repairable":            record(required("items", holderSet("item"))),
		"damage_resistant":      record(required("types", setOrTag("damage_type"))),
		"damage_type":           orKey(entry("damage_type")),
		"minimum_attack_charge": floatIn(0, 1),
		"charged_projectiles":   list(template(), 64),
		"attribute_modifiers":   list(attributeModifier(text), maxValues),
		"equippable":            equippable(),
		"blocks_attacks":        blocksAttacks(),
		"kinetic_weapon":        kineticWeapon(),
		"tool": record(
			required("rules", list(record(
				required("blocks", holderSet("block")),
				optional("speed", positiveFloat()),
				optional("correct_for_drops", boolean())), maxValues)),
			orElse("default_mining_speed", float(), nbt.Float(1)),
			orElse("damage_per_block", varIntFrom(0), nbt.Int(1)),
			flag("can_destroy_blocks_in_creative", true)),
		"weapon": record(
			orElse("item_damage_per_attack", varIntFrom(0), nbt.Int(1)),
			orElse("disable_blocking_for_seconds", nonNegativeFloat(), nbt.Float(0))),
		"attack_range": record(
			orElse("min_reach", floatIn(0, 64), nbt.Float(0)),
			orElse("max_reach", floatIn(0, 64), nbt.Float(3)),
			orElse("min_creative_reach", floatIn(0, 64), nbt.Float(0)),
			orElse("max_creative_reach", floatIn(0, 64), nbt.Float(5)),
			orElse("hitbox_margin", floatIn(0, 1), nbt.Float(0.3)),
			orElse("mob_factor", floatIn(0, 2), nbt.Float(1))),
		"piercing_weapon": record(
			flag("deals_knockback", true),
			flag("dismounts", false),
			optional("sound", sound()),
			optional("hit_sound", sound())),
		"swing_animation": record(
			orElse("type", enum("none whack stab"), nbt.String("whack")),
			orElse("duration", varIntFrom(1), nbt.Int(6))),
	}
}

func attributeModifier(text form) form {
	display := union("type", enum("default hidden override"), map[string]form{
		"minecraft:override": record(required("value", text)),
	})
	return record(
		required("type", entry("attribute")),
		required("id", identifier()),
		required("amount", double()),
		required("operation", enum("add_value add_multiplied_base add_multiplied_total")),
		orElse("slot", enum("any mainhand offhand hand feet legs chest head armor body saddle"), nbt.String("any")),
		orElse("display", display, nbt.Compound{"type": nbt.String("default")}),
	)
}

func equippable() form {
	return record(
		// The off hand is 5 here, though it is 1 in set_equipment.
		required("slot", enum("mainhand feet legs chest head offhand body saddle")),
		orElse("equip_sound", sound(), nbt.String("minecraft:item.armor.equip_generic")),
		optional("asset_id", identifier()),
		optional("camera_overlay", identifier()),
		optional("allowed_entities", holderSet("entity_type")),
		flag("dispensable", true),
		flag("swappable", true),
		flag("damage_on_hurt", true),
		flag("equip_on_interact", false),
		flag("can_be_sheared", false),
		orElse("shearing_sound", sound(), nbt.String("minecraft:item.shears.snip")),
	)
}

func blocksAttacks() form {
	reduction := record(
		orElse("horizontal_blocking_angle", positiveFloat(), nbt.Float(90)),
		optional("type", holderSet("damage_type")),
		required("base", float()),
		required("factor", float()),
	)
	wear := record(required("threshold", nonNegativeFloat()), required("base", float()), required("factor", float()))
	return record(
		orElse("block_delay_seconds", nonNegativeFloat(), nbt.Float(0)),
		orElse("disable_cooldown_scale", nonNegativeFloat(), nbt.Float(1)),
		orElse("damage_reductions", list(reduction, maxValues),
			nbt.List{nbt.Compound{"base": nbt.Float(0), "factor": nbt.Float(1)}}),
		orElse("item_damage", wear,
			nbt.Compound{"threshold": nbt.Float(1), "base": nbt.Float(0), "factor": nbt.Float(1)}),
		optional("bypassed_by", setOrTag("damage_type")),
		optional("block_sound", sound()),
		optional("disabled_sound", sound()),
	)
}

func kineticWeapon() form {
	condition := record(
		required("max_duration_ticks", varIntFrom(0)),
		orElse("min_speed", float(), nbt.Float(0)),
		orElse("min_relative_speed", float(), nbt.Float(0)),
	)
	return record(
		orElse("contact_cooldown_ticks", varIntFrom(0), nbt.Int(10)),
		orElse("delay_ticks", varIntFrom(0), nbt.Int(0)),
		optional("dismount_conditions", condition),
		optional("knockback_conditions", condition),
		optional("damage_conditions", condition),
		orElse("forward_movement", float(), nbt.Float(0)),
		orElse("damage_multiplier", float(), nbt.Float(1)),
		optional("sound", sound()),
		optional("hit_sound", sound()),
	)
}
