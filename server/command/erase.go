package command

import (
	"bastion/security/permission"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func eraseCommands() []*command {
	return []*command{
		admin("erase", "Deletes a player's account, inventory and personal data for good.").
			Form(explainErasure, arg.Account("player")).
			Form(erase, arg.Account("player"), syntax.Word("confirm")),
	}
}

func explainErasure(c *call) error {
	name := value[string](c, "player")
	return c.offTick(func() error {
		id, err := c.Auth.Identify(name)
		if err != nil {
			return err
		}
		if !id.Registered {
			c.warn("%s is not registered: check the spelling.", name)
		}
		c.warn("This deletes the account, rights, inventory, addresses and history of %s (%s), and frees the name. It cannot be undone.", id.Name, id.UUID)
		c.reply(plain("To go ahead, type /erase %s confirm", id.Name))
		return nil
	})
}

func erase(c *call) error {
	name := value[string](c, "player")
	return c.edit(func() error {
		// Denials count here too: forgetting one is a grant.
		if err := c.mustHold(c.nodesOf(permission.User(name), true)...); err != nil {
			return err
		}
		kept, err := c.Erase(c.d.running, name)
		if err != nil {
			return text.Errorf("the erasure is not complete, so run it again: %w", err)
		}
		c.announce(plain("Erased the data of %s", name))
		if kept.Ban {
			c.warn("The ban stays, with the name and the reason. To erase those too, /unban and erase again.")
		}
		if kept.Mute {
			c.warn("The mute stays, with the name and the reason. To erase those too, /unmute and erase again.")
		}
		c.reply(plain("Not reached: log files, backups, address bans, signs, books, heads and pets, and the worlds of servers that are stopped."))
		return nil
	})
}
