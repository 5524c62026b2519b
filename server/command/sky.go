package command

import (
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world"
	"bastion/world/rules"
	"bastion/world/text"
)

func skyCommands() []*command {
	word, optional := syntax.Word, syntax.Optional
	return []*command{
		admin("weather", "Sets the weather.").
			Form(setWeather, word("clear", "rain", "thunder"), optional(arg.Ticks("duration", 1))),
		admin("difficulty", "Reads or sets the difficulty.").
			Form(difficulty, optional(word(difficulties()...))),
		admin("spawnpoint", "Sets where players come back to life.").
			Form(setSpawnPoint, optional(arg.Players("targets")), optional(arg.BlockPos("pos")), optional(arg.Rotation("rotation"))),
		gameRuleCommand(),
	}
}

func setWeather(c *call) error {
	duration := func(usual world.Spell) int { return valueOr(c, "duration", usual.Draw(c.Rand)) }
	switch c.line.Chose("clear", "rain", "thunder") {
	case "clear":
		c.World.SetWeather(world.Weather{ClearTime: duration(world.ClearSpell())})
		c.announce(translate("commands.weather.set.clear", "Set the weather to clear"))
	case "rain":
		ticks := duration(world.RainSpell())
		c.World.SetWeather(world.Weather{Raining: true, RainTime: ticks, ThunderTime: ticks})
		c.announce(translate("commands.weather.set.rain", "Set the weather to rain"))
	default:
		ticks := duration(world.ThunderSpell())
		c.World.SetWeather(world.Weather{Raining: true, Thundering: true, RainTime: ticks, ThunderTime: ticks})
		c.announce(translate("commands.weather.set.thunder", "Set the weather to rain & thunder"))
	}
	return nil
}

func difficulties() []string { return []string{"peaceful", "easy", "normal", "hard"} }

func difficultyName(d rules.Difficulty) text.Component {
	return translate("options.difficulty."+d.String(), capitalised(d.String()))
}

func difficulty(c *call) error {
	typed, now := c.line.Chose(difficulties()...), c.World.Difficulty()
	switch wanted := rules.ParseDifficulty(typed); {
	case typed == "":
		c.reply(translate("commands.difficulty.query", "The difficulty is %s", difficultyName(now)))
	case wanted == now:
		return refuse("commands.difficulty.failure", "The difficulty did not change; it is already set to %s", difficultyName(now))
	default:
		c.World.SetDifficulty(wanted)
		c.announce(translate("commands.difficulty.success", "The difficulty has been set to %s", difficultyName(wanted)))
	}
	return nil
}

func setSpawnPoint(c *call) error {
	targets, err := c.targets("targets")
	if err != nil {
		return err
	}
	origin := c.origin()
	pos, err := valueOr(c, "pos", arg.Here()).Block(origin)
	if err != nil {
		return err
	}
	rotation := valueOr(c, "rotation", arg.Angles{}).From(origin.Rotation)
	for _, p := range targets {
		p.RespawnPoint = &player.RespawnPoint{Dimension: origin.Dimension, Pos: pos, Rotation: rotation, Forced: true}
	}
	whom := text.Plain(targets[0].Name)
	if len(targets) > 1 {
		whom = plain("%d players", len(targets))
	}
	c.announce(plain("Set spawn point to %d, %d, %d [%s, %s] in %s for %s",
		pos.X, pos.Y, pos.Z, arg.Decimal(rotation.Yaw), arg.Decimal(rotation.Pitch), origin.Dimension, whom))
	return nil
}
