package player

import (
	"strings"

	"bastion/entity"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/text"
)

const (
	// longFall is the height above which a fall gets a message of its own.
	longFall = 5
	// maxNameLength is the longest name that an anvil gives.
	maxNameLength = 50
)

// Obituary returns the message of a death, for a reader who may not know of
// every player. Clients translate it; the English here is for the log.
func (p *Player) Obituary(death entity.Death, knows func(*Player) bool) text.Component {
	hidden := func(e entity.Entity) bool {
		other, ok := e.(*Player)
		return ok && !knows(other)
	}
	killer, victim, kind := death.Attacker, text.Plain(p.Name), death.Kind()
	if killer == nil {
		killer = death.Direct
	}
	if hidden(death.Foe) {
		death.Foe = nil
	}
	key, english := "death.attack."+kind.Message, "%s died ("+strings.ReplaceAll(kind.Name, "_", " ")+")"
	switch {
	case hidden(killer):
		return text.Translate("death.attack.generic", "%s died", victim)
	case kind.Name == "bad_respawn_point":
		return text.Translate(key+".message", english, victim, text.Translate("chat.square_brackets", "[%s]", text.Translate(key+".link", "a bed")))
	case kind.Name == "fall" && death.Fell > longFall && death.Foe != nil:
		return text.Translate("death.fell.assist", english+" after a fight with %s", victim, nameOf(death.Foe))
	case kind.Name == "fall" && death.Fell > longFall:
		return text.Translate("death.fell.accident."+fellOff(death.Climbed), english, victim)
	case killer != nil && customName(death.Weapon) != "" && namesWeapon(kind.Message):
		weapon := text.Translate("chat.square_brackets", "[%s]", text.Plain(customName(death.Weapon)))
		return text.Translate(key+".item", english+", killed by %s with %s", victim, nameOf(killer), weapon)
	case killer != nil:
		return text.Translate(key, english+", killed by %s", victim, nameOf(killer))
	case death.Foe != nil:
		return text.Translate(key+".player", english+" after a fight with %s", victim, nameOf(death.Foe))
	}
	return text.Translate(key, english, victim)
}

func namesWeapon(message string) bool {
	switch message {
	case "player", "mob", "arrow", "trident", "thrown", "spear", "mace_smash":
		return true
	}
	return false
}

func fellOff(block string) string {
	switch name := strings.TrimSuffix(strings.TrimPrefix(block, "minecraft:"), "_plant"); {
	case name == "":
		return "generic"
	case name == "ladder" || strings.HasSuffix(name, "_trapdoor"):
		return "ladder"
	case name == "vine":
		return "vines"
	case name == "scaffolding" || name == "twisting_vines" || name == "weeping_vines":
		return name
	}
	return "other_climbable"
}

func nameOf(e entity.Entity) text.Component {
	if p, ok := e.(*Player); ok {
		return text.Plain(p.Name)
	}
	if name := plainName(nbt.String(e.Core().CustomName())); name != "" {
		return text.Plain(name)
	}
	id := e.Core().Type.ShortName()
	return text.Translate("entity.minecraft."+id, strings.ReplaceAll(id, "_", " "))
}

func customName(s item.Stack) string { return plainName(s.Component("custom_name")) }

// plainName keeps only the words of a name, so that it can carry no link or command into chat.
func plainName(tag nbt.Tag) string {
	if c, ok := tag.(nbt.Compound); ok {
		tag = c["text"]
	}
	name, _ := tag.(nbt.String)
	if runes := []rune(string(name)); text.Typeable(string(name)) {
		return string(runes[:min(len(runes), maxNameLength)])
	}
	return ""
}
