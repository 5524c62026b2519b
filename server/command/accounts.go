package command

import (
	"errors"
	"slices"
	"strings"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

var errNoPasswords = text.Errorf("this server asks for no passwords")

func accountCommands() []*command {
	// The gate serves these two. They exist here so that a password typed once
	// too often is still treated as one.
	login := &command{Name: "login", Summary: "Proves that the name is yours, before you enter the world."}
	register := &command{Name: "register", Summary: "Sets your first password, before you enter the world."}
	return []*command{
		login.Form(alreadyLoggedIn, syntax.Optional(arg.Secret("password"))),
		register.Form(alreadyLoggedIn, syntax.Optional(arg.Secret("password confirm"))),
		everyday("changepassword", "Changes your password.").Form(changePassword, arg.Passwords("old", "new")),
		everyday("logout", "Leaves the world until you give your password again.").Form(logout),
		admin("unregister", "Removes a player's password and rights, so that anybody may register the name.").
			Form(unregister, arg.Account("player")),
		admin("resetpassword", "Sets a player's password.").Alias("reset").
			Form(resetPassword, arg.Account("player"), arg.Passwords("password")),
	}
}

// hasAccount says why the sender has no password to deal with, or returns nil.
func (c *call) hasAccount() error {
	switch {
	case c.player == nil:
		return errNeedsPlayer
	case !c.Control.Config().Auth.Enabled:
		return errNoPasswords
	}
	return nil
}

func alreadyLoggedIn(c *call) error {
	if err := c.hasAccount(); err != nil {
		return err
	}
	return text.Errorf("you are already logged in")
}

func changePassword(c *call) error {
	if err := c.hasAccount(); err != nil {
		return err
	}
	id, from, passwords := c.Roster.Identity(c.player), c.player.Address(), value[[]string](c, "old new")
	return c.offTick(func() error {
		err := c.Auth.ChangePassword(c.d.running, id, passwords[0], passwords[1], from)
		if errors.Is(err, auth.ErrWrongPassword) {
			c.d.throttled.Warn("wrong password", "name", id.Name, "address", from)
		}
		if err != nil {
			return c.forPlayer(err)
		}
		c.Log.Info("changed password", "name", id.Name, "address", from)
		c.reply(plain("Your password has been changed.").Colored(text.Green))
		return nil
	})
}

// forPlayer keeps a fault of the store, whose text may name files, to the log.
func (c *call) forPlayer(err error) error {
	if errors.Is(err, auth.ErrPaid) {
		return errPaid
	}
	_, refused := errors.AsType[*premium.Refusal](err)
	_, unfit := errors.AsType[*auth.PasswordError](err)
	_, locked := errors.AsType[*auth.LockedError](err)
	if refused || outage(err) || readOnly(err) || unfit || locked || errors.Is(err, auth.ErrWrongPassword) || errors.Is(err, auth.ErrBusy) || errors.Is(err, auth.ErrNotRegistered) {
		return err
	}
	c.d.throttled.Error("account not updated", "name", c.logName(), "cause", err)
	return text.Errorf("your account could not be updated; tell the server's staff")
}

func logout(c *call) error {
	if err := c.hasAccount(); err != nil {
		return err
	}
	id := c.Roster.Identity(c.player)
	return c.offTick(func() error {
		if now, err := c.Auth.Refresh(id); err == nil && now.Paid {
			return errPaid
		}
		c.Staff.EndSessions(id.Name)
		// Automatic login ends first, or the gate could wave the player through.
		if err := c.Auth.Logout(id); err != nil {
			c.showError(c.forPlayer(err))
		}
		c.Log.Info("logged out", "name", id.Name)
		c.onTick(func() {
			if !c.held.gone {
				c.d.Forget(c.player)
				c.player.RequireLogin(plain("You have logged out."))
			}
		})
		return nil
	})
}

func unregister(c *call) error {
	name := value[string](c, "player")
	return c.edit(func() error {
		id, err := c.Auth.Identify(name)
		if err != nil {
			return err
		} else if !id.Registered {
			return auth.ErrNotRegistered
		}
		// Denials count here too: forgetting one is a grant.
		if err := c.mustHold(c.nodesOf(permission.User(name), true)...); err != nil {
			return err
		}
		// The rights go first, so that not even a crash leaves them on a free name.
		if _, hasRights := c.Permissions.Describe(permission.User(name)); hasRights {
			if err := c.Permissions.Forget(name); err != nil {
				return err
			}
			c.announce(plain("Removed the operator status, groups and permissions of %s", name))
		}
		if err := c.Auth.Unregister(name); err != nil {
			return err
		}
		c.announce(plain("Unregistered %s; anybody may now register that name", name))
		if id.Paid {
			c.warn("Warning: %s was a paid account. It now goes to whoever comes first, its owner or not.", id.Name)
		}
		if slices.ContainsFunc(c.Whitelist.Names(), func(listed string) bool { return strings.EqualFold(listed, name) }) {
			c.warn("Warning: %s is still on the whitelist.", name)
		}
		c.sendToGate(name, "An admin has unregistered your account.")
		return nil
	})
}

func resetPassword(c *call) error {
	name, password := value[string](c, "player"), value[[]string](c, "password")[0]
	return c.edit(func() error {
		id, err := c.Auth.Identify(name)
		if err != nil {
			return err
		}
		// With the two words swapped, the password would become an account and be logged.
		if other, err := c.Auth.Identify(password); err == nil && other.Registered && !id.Registered {
			return text.Errorf("that password is a player's name; give the name first, then the password")
		}
		if err := c.mustHold(c.nodesOf(permission.User(name), false)...); err != nil {
			return err
		}
		if err := c.Auth.Reset(c.d.running, name, password); err != nil {
			return err
		}
		switch {
		case id.Paid:
			c.announce(plain("Set the password of %s, who no longer logs in through Mojang; /premium lets them go back", id.Name))
		case id.Registered:
			c.announce(plain("Reset the password of %s", id.Name))
		default:
			c.announce(plain("Set the password of %s, who had none", id.Name))
		}
		c.sendToGate(name, "An admin has reset your password.")
		return nil
	})
}

// sendToGate makes whoever is online under a name prove it again.
func (c *call) sendToGate(name, reason string) {
	c.onTick(func() {
		if !c.Control.Config().Auth.Enabled {
			return
		}
		if p := named(c.Roster.Players(), name); p != nil {
			c.d.Forget(p) // Their waiting commands must not run before they are out.
		}
		c.Roster.RequireLogin(name, text.Phrase(reason))
	})
}
