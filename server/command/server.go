package command

import (
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func serverCommands() []*command {
	return []*command{
		admin("save-all", "Saves the world, and answers once it is on disk.").Form(save, syntax.Optional(syntax.Word("flush"))),
		admin("stop", "Saves and stops the server.").Form(stop),
		admin("tps", "Shows how well the server keeps up.").Form(showTickStats),
		admin("reload", "Reads config.toml and the messages files again.").Form(reload),
	}
}

func save(c *call) error {
	c.reply(translate("commands.save.saving", "Saving the game (this may take a moment!)"))
	release := c.hold()
	c.World.Save(func(err error) {
		if err != nil {
			c.showError(refuse("commands.save.failed", "Unable to save the game (is there enough disk space?)"))
			c.showError(err)
		} else {
			c.announce(translate("commands.save.success", "Saved the game"))
		}
		release()
	})
	return nil
}

func stop(c *call) error {
	c.announce(translate("commands.stop.stopping", "Stopping the server"))
	c.Control.Stop()
	return nil
}

func showTickStats(c *call) error {
	s := c.Control.TickStats()
	c.reply(plain("TPS over 5 s, 1 min, 5 min: %.1f, %.1f, %.1f", s.TPS[0], s.TPS[1], s.TPS[2]))
	c.reply(plain("Tick time over 1 min: %s", s.Lengths.Said()))
	return nil
}

func reload(c *call) error {
	return c.edit(func() error {
		needRestart, err := c.Control.Reload()
		if err != nil {
			return text.Errorf("reload failed; the old settings stay in force:\n%w", err)
		}
		c.announce(plain("Reloaded the settings"))
		for _, warning := range c.Control.Config().Warnings() {
			c.warn("Part of a setting does nothing: %s", warning)
		}
		if len(needRestart) > 0 {
			c.warn("These take effect only after a restart: %s", list(needRestart))
		}
		return nil
	})
}
