package command

import (
	"errors"

	"bastion/security/auth"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/server/staff"
	"bastion/world/text"
)

func dashboardCommands() []*command {
	word, account := syntax.Word, syntax.Optional(arg.Account("player"))
	label := arg.Checked("label", func(typed string) (string, error) {
		if !auth.ValidName(typed) {
			return "", text.Errorf("expected a label of 1 to 16 letters, digits or underscores")
		}
		return typed, nil
	})
	return []*command{
		moderator("dashboard", "Gives you a link that signs you in to the dashboard.").Form(giveLink, account),
		admin("apitoken", "Makes, lists and revokes your tokens for the JSON API.").
			Form(makeToken, word("create"), label, account).
			Form(listTokens, word("list"), account).
			Form(revokeToken, word("revoke"), label, account),
	}
}

// webAccount is the sender's own account, or the one that the console names.
func (c *call) webAccount() (string, error) {
	switch name := valueOr(c, "player", ""); {
	case c.player == nil && name == "":
		return "", text.Errorf("the console must end the line with the name of an account")
	case c.player == nil:
		return name, nil
	case name != "":
		return "", protected("only the console may name an account")
	}
	return c.player.Name, nil
}

// grantAccess makes a secret for the line's account on a worker, and hands it to the sender alone.
func (c *call) grantAccess(file string, grant func(name string) (string, error), show func(secret string) text.Component) error {
	switch {
	case c.remote != nil:
		return text.Errorf("links and tokens are not given over RCON, whose answers are neither encrypted nor private")
	case !c.Staff.On():
		return text.Errorf("the dashboard is off: it needs web.enabled, which takes a restart, and web.dashboard")
	}
	name, err := c.webAccount()
	if err != nil {
		return err
	}
	var sender auth.Identity
	if c.player != nil {
		sender = c.Roster.Identity(c.player)
	}
	return c.edit(func() error {
		secret, err := grant(name)
		if err != nil {
			return err
		}
		// The secret is good for the account as it is now, which the sender must still have proven.
		if now, err := c.Auth.Revocation(name); err != nil || !now.Ends(sender).Empty() {
			return errors.Join(text.Errorf("your login could not be confirmed; log in again"), c.withoutStoreDetail(err))
		}
		c.audit()
		if c.player != nil {
			c.reply(show(secret))
			return nil
		}
		path, err := c.Reveal(file, secret)
		if path != "" && err == nil {
			c.reply(plain("The secret for %s is in %s. Delete that file once you have read it", name, path))
		}
		return err
	})
}

// A secret is never part of the text in chat, which the game logs and a stream shows.
func copyButton(secret string) text.Component {
	button := plain("[Copy]").Colored(text.Aqua)
	button.Copy = secret
	return button
}

func giveLink(c *call) error {
	return c.grantAccess("dashboard-link.txt", c.Staff.Link, func(link string) text.Component {
		open := plain("[Open the dashboard]").Colored(text.Green)
		open.URL = link
		advice := plain("The link signs in as you, once, within %.0f minutes.", staff.LinkLife.Minutes())
		return text.Join(open, text.Plain(" "), copyButton(link), text.Plain(" "), advice)
	})
}

func makeToken(c *call) error {
	label := value[string](c, "label")
	grant := func(name string) (string, error) { return c.Staff.MakeToken(name, label) }
	return c.grantAccess("api-token.txt", grant, func(token string) text.Component {
		return text.Join(copyButton(token), text.Plain(" "), plain("The token %s acts as you. It cannot be shown again.", label))
	})
}

func listTokens(c *call) error {
	name, err := c.webAccount()
	if err != nil && c.player != nil { // The console's list is everybody's.
		return err
	}
	return c.offTick(func() error {
		tokens, err := c.Staff.Tokens(name)
		if err == nil && len(tokens) == 0 {
			c.reply(plain("There are no API tokens"))
		}
		for _, t := range tokens {
			if t.Fault == "" {
				c.reply(plain("%s of %s, made %s", t.Label, t.Account, timestamp(t.Made)))
			} else {
				c.warn("%s of %s, made %s, is refused: %s", t.Label, t.Account, timestamp(t.Made), t.Fault)
			}
		}
		return err
	})
}

func revokeToken(c *call) error {
	name, err := c.webAccount()
	if err != nil {
		return err
	}
	label := value[string](c, "label")
	return c.edit(func() error {
		if err := c.Staff.RevokeToken(name, label); err != nil {
			return err
		}
		c.announce(plain("Revoked the token %s of %s", label, name))
		return nil
	})
}
