package gate

import (
	"fmt"

	"bastion/security/auth"
	"bastion/server/protocol"
	"bastion/world/text"
)

// prove holds a client until it has shown that it owns its name.
func (v *visit) prove() error {
	if v.client.Identity.Proven { // Staff may have taken the account back while the client dawdled.
		if err := v.refresh(); err != nil {
			return err
		}
	}
	if v.guarded() {
		vanished, err := v.env.Moderation.Vanished(v.client.Identity.Name)
		if err != nil {
			return fmt.Errorf("looking up vanish: %w", err)
		}
		v.client.Vanished = vanished
	}
	// A free name has only the bot checks to vouch for it, and must be refused before it is written down.
	steps := []func() error{v.askOutside, v.proveName, v.secondFactor}
	if v.guarded() {
		steps = []func() error{v.proveName, v.secondFactor, v.askOutside}
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	if !v.client.Identity.PaidAsked.IsZero() { // This login has settled a /premium.
		if err := v.refresh(); err != nil {
			return err
		}
	}
	if v.env.Config().Premium.Required && !v.cfg.Premium.Required && !v.client.Identity.Vouched() {
		return kick("This server now takes paid accounts only. Please join again.")
	}
	return v.mayJoin()
}

func (v *visit) proveName() error {
	c := v.client
	loggedIn := func(by string) error {
		v.step("login", "by "+by)
		if !c.Identity.TwoFactor {
			v.env.Log.Info("logged in", "name", c.Identity.Name, "address", c.Address(), "by", by)
		}
		return nil
	}
	switch {
	case c.Identity.Proven:
		return loggedIn("mojang")
	case !v.cfg.Auth.Enabled && (!v.cfg.Premium.Required || !c.Identity.Registered):
		// In online mode, a paid namesake still gets no password account without its password.
		return v.env.Auth.Admit(c.Identity, c.Address())
	case c.Identity.Held:
		v.step("password", "the name is held since an import")
		return protocol.Kick(sentence(auth.ErrHeld))
	}
	// An address alone must not be enough to choose an account's key.
	staff := v.env.Permissions.IsStaff(c.Identity.Name) || v.env.Permissions.RequiresTwoFactor(c.Identity.Name)
	resumed, err := v.env.Auth.Resume(c.Identity, c.Address(), staff)
	switch {
	case err != nil:
		return fmt.Errorf("checking for a recent login: %w", err)
	case resumed:
		return loggedIn("address")
	case v.client.Identity.Vouched():
		return v.askForPassword(text.Say("Your name has an account with a password here. If that is not yours, " +
			"please ask the staff. If it is, log in and type /premium to do without the password.").Colored(text.Yellow))
	}
	return v.askForPassword()
}

func (v *visit) proveAgain(reason text.Component) error {
	c := v.client
	if err := v.env.Auth.Logout(c.Identity); err != nil {
		return err
	}
	if err := v.refresh(); err != nil { // The account may have lost its password.
		return err
	}
	if c.Identity.Proven && c.WantsTwoFactor {
		return nil
	}
	if c.Identity.Paid {
		return kick("%s Please join again.", reason) // Only a new connection can be checked with Mojang.
	}
	return v.askForPassword(reason)
}

func (v *visit) refresh() error {
	identity, err := v.env.Auth.Refresh(v.client.Identity)
	if err != nil {
		return fmt.Errorf("looking up the account: %w", err)
	}
	v.client.Identity = identity
	return nil
}

// record notes a proven connection, and tells the staff what they should know of it.
func (v *visit) record() error {
	c := v.client
	if v.room != nil {
		v.room.discardInput() // It may hold the client's list of channels.
	}
	v.env.Mods.Proven(c)
	if !v.cfg.Antibot.Enabled {
		return nil
	}
	alert, err := v.env.Alts.Note(c.Identity.Name, c.Address(), v.cfg.Antibot.AltDetection.MaxAccountsPerIP, v.cfg.AuthOptions().SharedAddresses)
	if err != nil {
		v.env.Log.Error("cannot record an account's address", "name", c.Identity.Name, "cause", err)
	}
	if !alert.Empty() {
		v.env.Alerts.Raise(c.Alert("[AntiBot] %s", alert))
	}
	return nil
}
