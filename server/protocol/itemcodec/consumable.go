package itemcodec

import (
	"maps"

	"bastion/server/protocol/gamedata"
	"bastion/world/nbt"
)

// consumableForms returns the components of food, potions and other things that are used up.
func consumableForms() map[string]form {
	animation := enum("none eat drink block bow trident crossbow spyglass toot_horn brush bundle spear")
	return map[string]form{
		"use_remainder":            template(),
		"potion_duration_scale":    nonNegativeFloat(),
		"ominous_bottle_amplifier": varIntIn(0, 4),
		"death_protection":         record(many("death_effects", consumeEffect(), maxValues)),
		"use_cooldown":             record(required("seconds", positiveFloat()), optional("cooldown_group", identifier())),
		"use_effects": record(
			flag("can_sprint", false),
			flag("interact_vibrations", true),
			orElse("speed_multiplier", floatIn(0, 1), nbt.Float(0.2))),
		"food": record(
			required("nutrition", varIntFrom(0)),
			required("saturation", float()),
			flag("can_always_eat", false)),
		"consumable": record(
			orElse("consume_seconds", nonNegativeFloat(), nbt.Float(1.6)),
			orElse("animation", animation, nbt.String("eat")),
			orElse("sound", sound(), nbt.String("minecraft:entity.generic.eat")),
			flag("has_consume_particles", true),
			many("on_consume_effects", consumeEffect(), maxValues)),
		"potion_contents": record(
			optional("potion", entry("potion")),
			optional("custom_color", int32Form()),
			many("custom_effects", statusEffect(), maxValues),
			optional("custom_name", anyString())).orJust("potion"),
		"suspicious_stew_effects": list(record(
			required("id", entry("mob_effect")),
			orElse("duration", varInt(), nbt.Int(160))), maxValues),
	}
}

func consumeEffect() form {
	diameter := orElse("diameter", positiveFloat(), nbt.Float(16))
	return union("type", entry("consume_effect_type"), map[string]form{
		"minecraft:apply_effects": record(
			required("effects", list(statusEffect(), maxValues)),
			orElse("probability", floatIn(0, 1), nbt.Float(1))),
		"minecraft:remove_effects":    record(required("effects", holderSet("mob_effect"))),
		"minecraft:teleport_randomly": since(gamedata.V26_3, record(diameter, flag("directional_particles", true)), record(diameter)),
		"minecraft:play_sound":        record(required("sound", sound())),
	})
}

func statusEffect() form {
	var details form
	details = record(
		orElse("amplifier", unsignedByte(), nbt.Byte(0)),
		orElse("duration", varInt(), nbt.Int(0)),
		flag("ambient", false),
		flag("show_particles", true),
		required("show_icon", boolean()),
		optional("hidden_effect", nested(&details)),
	).after(iconFollowsParticles)
	return merged(record(required("id", entry("mob_effect"))), details)
}

// iconFollowsParticles fills in show_icon, whose default is show_particles.
func iconFollowsParticles(_ *encoder, tag nbt.Tag) nbt.Tag {
	effect, ok := tag.(nbt.Compound)
	if !ok || effect.Has("show_icon") {
		return tag
	}
	filled := nbt.Compound{"show_icon": nbt.Bool(!effect.Has("show_particles") || effect.Bool("show_particles"))}
	maps.Copy(filled, effect)
	return filled
}
