package gate

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/security/totp"
	"bastion/server/client"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/text"
)

const (
	// codeTime is the least time for a code: enough to find a phone, and to wait out a used code.
	codeTime = 2 * time.Minute
	// enrolTime is enough to install an app.
	enrolTime = 10 * time.Minute
)

// secondFactor follows every proof of a name. It asks for a code if the account
// has a key, and sets one up if the player wants or needs that.
func (v *visit) secondFactor() error {
	c := v.client
	wanted := c.WantsTwoFactor
	c.WantsTwoFactor = false
	if err := v.refresh(); err != nil { // Codes may have been switched on since the connection began.
		return err
	}
	if c.Identity.TwoFactor {
		if err := v.askForCode(); err != nil {
			return err
		}
	}
	required := !c.Identity.TwoFactor && v.env.Permissions.RequiresTwoFactor(c.Identity.Name)
	switch {
	case !wanted && !required:
		return nil
	case !c.Identity.Proven && !v.cfg.Auth.Enabled: // Whoever came first would own the name.
		v.step("two-factor", "required, but nothing proves the name")
		return protocol.Kick(text.Say("Your account needs two-factor codes, which cannot be set up without a password or a paid account. Please ask the staff."))
	case v.cfg.Storage.ReadOnly:
		v.step("two-factor", "required, but the store is read-only")
		return store.ErrReadOnly
	}
	return v.enrol(required)
}

// offerCodes adds /2fa to the commands of the room that the client is in, or is about to be shown.
func (v *visit) offerCodes() {
	if v.takesCodes = true; v.room != nil {
		v.client.Send(v.commands())
	}
}

// codeIn returns what a line offers as a code. Chat will do, and so will AuthMe's /totp code.
func codeIn(line typed) string {
	if line.command != "" && line.command != "2fa" && line.command != "totp" {
		return ""
	}
	return strings.TrimPrefix(strings.Join(line.words, ""), "code")
}

func (v *visit) askForCode() error {
	c := v.client
	v.offerCodes()
	room := v.show(v.env.Lobby.Scene(c.Context()))
	prompt := text.Say("Type /2fa <code> with the code from your authenticator app, or a recovery code.").Colored(text.Yellow)
	prompt.Suggest = "/2fa "
	return room.ask(question{
		prompt:  func() text.Component { return prompt },
		allowed: max(codeTime, time.Duration(v.cfg.Auth.LoginTimeoutSeconds)*time.Second),
		tooSlow: protocol.Kick(text.Say("You took too long to type a code.")),
		answer: func(line typed) (bool, error) {
			code := codeIn(line)
			if !totp.IsCode(code) && !totp.IsRecovery(code) {
				room.tell(prompt)
				return false, nil
			}
			return v.codeOutcome(v.env.Auth.CheckCode(c.Identity, code, c.Address()))
		},
	})
}

// codeOutcome tells the player and the log what came of a code.
func (v *visit) codeOutcome(result auth.CodeResult, err error) (bool, error) {
	c := v.client
	var refusal text.Component
	switch lock, locked := errors.AsType[*auth.CodesLockedError](err); {
	case err == nil:
		v.passedCode(result)
		return true, nil
	case errors.Is(err, auth.ErrWrongCode):
		v.env.Strangers.Warn("wrong two-factor code", "name", c.Identity.Name, "address", c.Address())
		v.step("two-factor", "wrong code")
		refusal = text.Say("Wrong code. If that keeps happening, check your phone's clock.")
	case errors.Is(err, auth.ErrCodeUsed):
		refusal = text.Say("That code has been used. Wait for the next one.")
	case locked:
		v.step("two-factor", "locked")
		refusal = text.Say("Too many wrong codes. Use a recovery code, or try again in %d min.", int(math.Ceil(lock.Until.Sub(v.env.Now()).Minutes())))
	case errors.Is(err, store.ErrReadOnly):
		refusal = text.Say("This server cannot cross off a recovery code. Use your app, or join another server of the network.")
	default:
		return false, err
	}
	v.room.tell(refusal.Colored(text.Red))
	return false, nil
}

func (v *visit) passedCode(result auth.CodeResult) {
	c, by := v.client, "code"
	v.room.tell(text.Say("You are logged in.").Colored(text.Green))
	if result.Recovered {
		by = "recovery code"
		v.room.tell(text.Say("Recovery codes left: %d. If you have lost your app, type /2fa setup.", result.RecoveryLeft).Colored(text.Yellow))
	}
	if result.WrongElsewhere > 0 {
		v.room.tell(text.Say("Wrong codes typed lately from other addresses: %d. If that was not you, change your password.", result.WrongElsewhere).Colored(text.Red))
	}
	v.step("two-factor", "by "+by)
	v.env.Log.Info("logged in", "name", c.Identity.Name, "address", c.Address(), "by", by)
}

// enrol shows a new key until the player has typed its first code, or given up.
// The key is stored only then, and its map exists only on this connection.
func (v *visit) enrol(required bool) error {
	c, key := v.client, totp.NewKey()
	pixels, err := totp.Picture(totp.Link(v.cfg.Auth.TwoFactorName, c.Identity.Name, key))
	if err != nil {
		return fmt.Errorf("drawing a two-factor key: %w", err)
	}
	v.offerCodes()
	room := v.show(v.env.Lobby.Void())
	room.look(geom.Rotation{Pitch: readingPitch})
	room.hold(mapItem())
	c.Send(protocol.MapPicture{ID: puzzleMap, Pixels: pixels})

	if required {
		room.tell(text.Say("Your account needs two-factor codes before you can play.").Colored(text.Yellow))
	} else {
		room.tell(text.Say("To go back and change nothing, type /2fa cancel.").Colored(text.Gray))
	}
	shown := text.Plain(totp.Grouped(key, " ")).Colored(text.Aqua)
	shown.Copy = key
	room.tell(text.Join(text.Say("If you cannot scan, click to copy the key: ").Colored(text.Gray), shown))
	prompt := text.Say("Scan the map with an authenticator app, then type /2fa <code>.").Colored(text.Yellow)
	prompt.Suggest = "/2fa "
	err = room.ask(question{
		prompt:  func() text.Component { return prompt },
		allowed: enrolTime,
		tooSlow: protocol.Kick(text.Say("You took too long to set up two-factor codes. Nothing has changed.")),
		answer: func(line typed) (bool, error) {
			switch code := codeIn(line); {
			case code == "cancel" && !required:
				room.tell(text.Say("Nothing has changed.").Colored(text.Gray))
				return true, nil
			case totp.IsCode(code):
				return v.confirmKey(key, code)
			}
			room.tell(prompt)
			return false, nil
		},
	})
	if err != nil {
		return err
	}
	c.Send(protocol.MapPicture{ID: puzzleMap, Pixels: totp.Blank()}) // The client would keep the picture.
	room.hold(item.Stack{})
	return nil
}

func (v *visit) confirmKey(key, code string) (bool, error) {
	c := v.client
	recovery, err := v.env.Auth.Enrol(c.Identity, key, code, c.Address())
	if errors.Is(err, auth.ErrWrongCode) {
		v.room.tell(text.Say("Wrong code. If that keeps happening, check your phone's clock.").Colored(text.Red))
		return false, nil
	} else if err != nil {
		return false, err
	}
	c.Identity.TwoFactor = true
	v.step("two-factor", "set up")
	v.env.Log.Info("two-factor codes on", "name", c.Identity.Name, "address", c.Address())
	v.room.tell(text.Say("Two-factor codes are on.").Colored(text.Green))
	v.room.tell(client.RecoveryCodes(recovery))
	return true, nil
}
