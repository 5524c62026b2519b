package main

import (
	"regexp"

	"bastion/world/nbt"
)

// client is a release other than the world's: where its facts are, and what
// its players are shown in place of what it lacks.
type client struct {
	// name is the folder of its packets. The other two name the folders of the
	// nearest version that has the files.
	name, registriesFrom, metadataFrom string
	// correct mends what was read, where it was read from another version.
	correct func(d *clientData, reference string) error
	// derive makes the value of a synced entry, if minecraft-data lacks the release.
	derive func(registry, name string, world map[string]nbt.Compound) nbt.Tag

	// By registry. A block's stand-in must have the same shapes.
	renames  map[string]map[string]string
	standIns map[string][]standIn
	leftOut  map[string][]string
}

// standIn replaces a pattern in a name.
type standIn struct{ pattern, replacement string }

func (c client) standIn(registry, name string) string {
	for _, s := range c.standIns[registry] {
		if pattern := regexp.MustCompile(s.pattern); pattern.MatchString(name) {
			return pattern.ReplaceAllString(name, s.replacement)
		}
	}
	return ""
}

func clients() []client {
	return []client{
		{
			name: "1.21.11", registriesFrom: "1.21.11", metadataFrom: "26.1", correct: correct1_21_11,
			standIns: map[string][]standIn{
				"block":         {{"golden_dandelion", "dandelion"}},
				"item":          {{"golden_dandelion", "dandelion"}},
				"particle_type": {{".*_mob_growth", "happy_villager"}},
				"sound_event": {
					{`.*pig.*\.eat`, "entity.generic.eat"},
					{`\.baby_`, "."},
					{`_(royal|picky|moody|mini|big)\.`, "."},
					{`.*golden_dandelion.*`, "item.bone_meal.use"},
					{`trumpet.*`, "didgeridoo"},
				},
			},
			leftOut: map[string][]string{
				"data_component_predicate_type": {"villager/variant"},
				"data_component_type": {
					"additional_trade_cost", "dye", "pig/sound_variant", "cow/sound_variant", "chicken/sound_variant", "cat/sound_variant",
				},
				"slot_display": {"with_any_potion", "only_with_component", "dyed"},
			},
		},
		{
			name: "26.2", registriesFrom: "26.2", metadataFrom: "26.2", derive: derive26_2,
			renames: map[string]map[string]string{"command_argument_type": {"color": "team_color"}},
			leftOut: map[string][]string{"block_entity_type": {"bed"}},
		},
		{
			name: "26.3", registriesFrom: "26.3-snapshot-9", metadataFrom: "26.2", correct: correct26_3, derive: derive26_3,
			renames: map[string]map[string]string{
				"command_argument_type": {"color": "team_color"},
				"data_component_type":   {"swing_animation": "attack_animation"},
			},
			leftOut: map[string][]string{"block_entity_type": {"bed"}, "data_component_type": {"map_color"}},
		},
	}
}
