package command

import (
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func playerCommands() []*command {
	return []*command{
		admin("gamemode", "Sets a game mode.").
			Form(setGameMode, arg.GameMode("gamemode"), syntax.Optional(arg.Players("target"))),
	}
}

func setGameMode(c *call) error {
	targets, err := c.targets("target")
	if err != nil {
		return err
	}
	mode := value[player.GameMode](c, "gamemode")
	name := translate("gameMode."+mode.String(), capitalised(mode.String())+" Mode")
	changed := false
	for _, p := range targets {
		if !p.SetGameMode(mode) {
			continue
		}
		changed = true
		if p == c.player {
			c.announce(translate("commands.gamemode.success.self", "Set own game mode to %s", name))
			continue
		}
		p.Message(translate("gameMode.changed", "Your game mode has been updated to %s", name))
		c.announce(translate("commands.gamemode.success.other", "Set %s's game mode to %s", p.Name, name))
	}
	if !changed {
		return text.Errorf("nothing changed: the game mode already is %s", mode)
	}
	return nil
}
