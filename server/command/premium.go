package command

import (
	"bastion/security/auth"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

var (
	errPaid        = text.Errorf("you log in with your paid account and have no password; /cracked changes that")
	errAlreadyPaid = text.Errorf("you already log in with your paid account")
	errNotPaid     = text.Errorf("you already log in with a password; /changepassword changes it")
)

// Alone, each of these only explains what its longer form will do.
func premiumCommands() []*command {
	return []*command{
		everyday("premium", "Makes your paid Minecraft account your login, in place of a password.").
			Form(explainPremium).Form(toPaid, syntax.Word("confirm")),
		everyday("cracked", "Makes a password your login, in place of your paid Minecraft account.").
			Form(explainCracked).Form(toPassword, arg.Passwords("password", "confirm")),
	}
}

// withAccount runs work on a worker, with the sender's account as it is now:
// the roster's copy is from when they joined.
func (c *call) withAccount(work func(auth.Identity) error) error {
	if err := c.hasAccount(); err != nil {
		return err
	}
	joined := c.Roster.Identity(c.player)
	return c.offTick(func() error {
		id, err := c.Auth.Refresh(joined)
		if err != nil {
			return c.forPlayer(err)
		}
		return work(id)
	})
}

func explainPremium(c *call) error {
	enabled := c.Control.Config().PremiumOptions().Enabled
	return c.withAccount(func(id auth.Identity) error {
		switch {
		case id.Paid:
			return errAlreadyPaid
		case !enabled:
			return text.Errorf("this server does not take paid accounts in place of passwords")
		}
		c.reply(plain("This deletes your password. After that, only the paid Minecraft account named %s can enter as you. "+
			"Your items and rights stay, and /cracked goes back to a password.", id.Name))
		if id.Vouched() {
			c.reply(plain("Mojang has confirmed that account for this connection, so the change is immediate."))
		} else {
			c.reply(plain("Mojang has not confirmed that account for this connection, so the change waits for your next login."))
		}
		c.offer("/premium confirm", "")
		return nil
	})
}

func toPaid(c *call) error {
	return c.withAccount(func(id auth.Identity) error {
		if id.Paid {
			return errAlreadyPaid
		}
		done, err := c.Premium.ToPaid(c.d.running, id)
		switch {
		case err != nil:
			return c.forPlayer(err)
		case done:
			c.Log.Info("switched to a paid account", "name", id.Name)
			c.reply(plain("You now log in with your paid account, and need no password.").Colored(text.Green))
		default:
			c.Log.Info("asked for a paid account", "name", id.Name)
			c.reply(plain("Join again with your paid account and log in once more; after that you need no password.").Colored(text.Green))
			c.reply(plain("If your game refuses that join, join once more: your password still works, and nothing changes."))
		}
		return nil
	})
}

func explainCracked(c *call) error {
	required := c.Control.Config().Premium.Required
	return c.withAccount(func(id auth.Identity) error {
		switch {
		case !id.Paid:
			return errNotPaid
		case required:
			return text.Errorf("this server admits paid accounts only")
		}
		c.reply(plain("This gives you a password, and anybody who knows it can enter as %s, with or without your paid account. "+
			"Your items and rights stay, but no longer follow a change of name. /premium goes back.", id.Name))
		c.warn("Do not use the password of your Microsoft account.")
		c.offer("/cracked ", "<password> <password>")
		return nil
	})
}

func toPassword(c *call) error {
	if err := c.hasAccount(); err != nil {
		return err
	}
	from, passwords := c.player.Address(), value[[]string](c, "password confirm")
	return c.withAccount(func(id auth.Identity) error {
		switch {
		case !id.Paid:
			return errNotPaid
		case passwords[0] != passwords[1]:
			return text.Errorf("the two passwords differ, so nothing has changed")
		}
		if err := c.Premium.ToPassword(c.d.running, id, passwords[0], from); err != nil {
			return c.forPlayer(err)
		}
		c.Log.Info("switched to a password", "name", id.Name, "address", from)
		c.reply(plain("You now log in with your password.").Colored(text.Green))
		return nil
	})
}

// offer names the line that goes ahead. A click only puts it in the chat box.
func (c *call) offer(start, rest string) {
	c.reply(text.Join(text.Say("To go ahead, type "), text.Component{Text: start + rest, Color: text.Gold, Suggest: start}))
}
