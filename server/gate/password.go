package gate

import (
	"errors"
	"math"
	"time"

	"bastion/security/auth"
	"bastion/world/text"
)

// askForPassword returns nil once the client has registered or logged in.
func (v *visit) askForPassword(notices ...text.Component) error {
	room := v.show(v.env.Lobby.Scene(v.client.Context()))
	for _, notice := range notices {
		room.tell(notice)
	}
	return room.ask(question{
		prompt:  v.passwordPrompt,
		allowed: time.Duration(v.cfg.Auth.LoginTimeoutSeconds) * time.Second,
		tooSlow: kick("You took too long to log in."),
		answer:  v.passwordCommand,
	})
}

func (v *visit) passwordPrompt() text.Component {
	template, command := v.cfg.Messages.RegisterPrompt, "/register "
	if v.client.Identity.Registered {
		template, command = v.cfg.Messages.LoginPrompt, "/login "
	}
	prompt := v.facts().Format(template)
	prompt.Suggest = command
	return prompt
}

func (v *visit) passwordCommand(line typed) (proven bool, err error) {
	c, words := v.client, line.words
	switch line.command {
	case "login":
		if len(words) != 1 {
			return v.room.refuse("Type /login <password>.")
		}
		login := v.env.Auth.Login
		if v.verdict.Exempted { // Or reconnecting would bring a new guess.
			login = v.env.Auth.LoginOnce
		}
		err := login(c.Context(), c.Identity, words[0], c.Address())
		if err == nil && c.Identity.TwoFactor { // The login is not complete.
			v.step("password", "right")
			return true, nil
		}
		return v.outcome(err, "logged in", "You are logged in.")
	case "register":
		if len(words) != 2 {
			return v.room.refuse("Type /register <password> <password again>. A password has no spaces.")
		}
		if words[0] != words[1] {
			return v.room.refuse("The two passwords do not match.")
		}
		err := v.env.Auth.Register(c.Context(), c.Identity, words[0], c.Address())
		return v.outcome(err, "registered", "You are registered and logged in.")
	}
	v.room.tell(v.passwordPrompt())
	return false, nil
}

// outcome tells the player and the log what came of a password.
func (v *visit) outcome(err error, event, success string) (bool, error) {
	c, room := v.client, v.room
	var unfit *auth.PasswordError
	var locked *auth.LockedError
	switch {
	case err == nil:
		c.Identity.Registered = true
		v.step("password", event)
		v.env.Log.Info(event, "name", c.Identity.Name, "address", c.Address())
		room.tell(text.Phrase(success).Colored(text.Green))
		return true, nil
	case errors.Is(err, auth.ErrWrongPassword):
		v.env.Strangers.Warn("wrong password", "name", c.Identity.Name, "address", c.Address())
		v.step("password", "wrong")
		if v.verdict.Exempted { // A blocked address has got this far on a name alone.
			return false, kick("Wrong password.")
		}
		return room.refuse("Wrong password.")
	case errors.Is(err, auth.ErrRegistered):
		c.Identity.Registered = true
		return room.refuse("That name is already registered. Type /login <password>.")
	case errors.Is(err, auth.ErrNotRegistered):
		c.Identity.Registered = false
		return room.refuse("That name is not registered. Type /register <password> <password again>.")
	case errors.As(err, &unfit), errors.Is(err, auth.ErrHeld), errors.Is(err, auth.ErrBusy):
		return room.refuse("%s", sentence(err))
	case errors.As(err, &locked):
		return false, lockedOut(locked, v.env.Now())
	}
	return false, err
}

func lockedOut(lock *auth.LockedError, now time.Time) error {
	wait := text.Say("a minute")
	if minutes := math.Ceil(lock.Until.Sub(now).Minutes()); minutes > 1 {
		wait = text.Say("%.0f minutes", minutes)
	}
	if lock.AccountWide {
		return kick("Locked out after too many wrong passwords. Try again in %s, or from a place where you have logged in before.", wait)
	}
	return kick("Locked out after too many wrong passwords. Try again in %s.", wait)
}

// sentence turns an error that is meant for players into a message.
func sentence(err error) text.Component { return text.Say("%s.", text.Of(err).Capitalised()) }
