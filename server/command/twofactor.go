package command

import (
	"errors"
	"strings"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/security/totp"
	"bastion/server/client"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// twoFactorAuthority is what it takes to demand codes of somebody, or to exempt them.
const twoFactorAuthority = "bastion.twofactor"

func twoFactorCommands() []*command {
	return []*command{
		everyday("2fa", "Asks for a code from an authenticator app at each of your logins.").
			Form(showTwoFactor).
			Form(setUpTwoFactor, syntax.Word("setup")).
			Form(renewRecovery, syntax.Word("recovery"), arg.Secret("code")).
			Form(switchOffTwoFactor, syntax.Word("off"), arg.Secret("code")),
		admin("reset2fa", "Switches off the two-factor codes of a player who has lost them.").
			Form(resetTwoFactor, arg.Account("player")),
	}
}

func showTwoFactor(c *call) error {
	switch {
	case c.player == nil:
		return errNeedsPlayer
	case c.Roster.Identity(c.player).PassedCode():
		c.reply(plain("Two-factor codes are on. /2fa setup moves them to another app, /2fa recovery <code> makes new recovery codes, and /2fa off <code> ends them."))
	default:
		c.reply(plain("Two-factor codes are off. /2fa setup switches them on."))
	}
	return nil
}

func setUpTwoFactor(c *call) error {
	switch cfg := c.Control.Config(); {
	case c.player == nil:
		return errNeedsPlayer
	case !cfg.Auth.Enabled && !c.Roster.Identity(c.player).Proven:
		return text.Errorf("two-factor codes need a password or a paid account, and this server asks for no passwords")
	case cfg.Storage.ReadOnly:
		return store.ErrReadOnly
	}
	c.Roster.SetUpTwoFactor(c.player)
	return nil
}

// withCode runs, on a worker, something that the sender pays for with a code.
func (c *call) withCode(spend func(id auth.Identity, code string) error) error {
	id, code, from := c.Roster.Identity(c.player), value[string](c, "code"), c.player.Address()
	if !totp.IsCode(code) && !totp.IsRecovery(code) {
		return text.Errorf("give the 6 digits from your app, or a recovery code")
	}
	return c.offTick(func() error {
		err := spend(id, code)
		switch _, locked := errors.AsType[*auth.CodesLockedError](err); {
		case errors.Is(err, auth.ErrWrongCode):
			c.d.throttled.Warn("wrong two-factor code", "name", id.Name, "address", from)
			return err
		case err == nil, locked, errors.Is(err, auth.ErrCodeUsed), errors.Is(err, auth.ErrNoTwoFactor), errors.Is(err, auth.ErrRevoked):
			return err
		}
		return c.forPlayer(err)
	})
}

func renewRecovery(c *call) error {
	if c.player == nil {
		return errNeedsPlayer
	}
	from := c.player.Address()
	return c.withCode(func(id auth.Identity, code string) error {
		recovery, err := c.Auth.RenewRecovery(id, code, from)
		if err == nil {
			c.Log.Info("new recovery codes", "name", id.Name, "address", from)
			c.tell(c.player, client.RecoveryCodes(recovery))
		}
		return err
	})
}

func switchOffTwoFactor(c *call) error {
	switch {
	case c.player == nil:
		return errNeedsPlayer
	case c.Permissions.RequiresTwoFactor(c.player.Name):
		return text.Errorf("your account needs two-factor codes; /2fa setup moves them to another app")
	}
	from := c.player.Address()
	return c.withCode(func(id auth.Identity, code string) error {
		err := c.Auth.SwitchOffCodes(id, code, from)
		if err == nil {
			c.Log.Info("two-factor codes off", "name", id.Name, "address", from)
			c.reply(plain("Two-factor codes are off.").Colored(text.Green))
		}
		return err
	})
}

func resetTwoFactor(c *call) error {
	name := value[string](c, "player")
	if c.player != nil && strings.EqualFold(name, c.player.Name) { // Or an open keyboard would do in place of a code.
		return text.Errorf("you cannot reset your own codes; use /2fa off <code>")
	}
	return c.edit(func() error {
		if err := c.mustHold(c.nodesOf(permission.User(name), false)...); err != nil {
			return err
		}
		if err := c.Auth.ResetCodes(name); err != nil {
			return err
		}
		c.announce(plain("Switched off the two-factor codes of %s", name))
		// Unlike a password, codes are asked for with auth.enabled off too.
		c.onTick(func() {
			if p := named(c.Roster.Players(), name); p != nil {
				c.d.Forget(p)
			}
			c.Roster.RequireLogin(name, text.Say("An admin has reset your two-factor codes."))
		})
		return nil
	})
}
