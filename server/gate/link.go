package gate

import (
	"context"
	"errors"
	"time"

	"bastion/security/verify"
	"bastion/server/protocol"
	"bastion/world/text"
)

// checkTime is how long a backend has to answer before the map stands in.
const checkTime = 5 * time.Second

// errUseMap ends the wait for a link in favour of the map.
var errUseMap = errors.New("the map stands in for the link")

func (v *visit) subject() verify.Subject {
	return verify.Subject{Name: v.client.Identity.Name, Address: v.client.Address()}
}

// holdsWebPass lets a player who solved their link skip the queue. Only the built-in backend can say so for free.
func (v *visit) holdsWebPass(who verify.Subject) bool {
	builtIn, ok := v.env.Verifier().(*verify.Service)
	return ok && v.cfg.Verify.Enabled && builtIn.HasPass(who)
}

func (v *visit) linkStatus(backend verify.Backend) (verify.Status, error) {
	ctx, cancel := context.WithTimeout(v.client.Context(), checkTime)
	defer cancel()
	status, err := backend.Check(ctx, v.subject())
	return status, v.backendFailure(err)
}

// backendFailure turns what went wrong with the backend into errUseMap.
func (v *visit) backendFailure(err error) error {
	if err == nil || v.client.Err() != nil {
		return v.client.Err()
	}
	v.env.Strangers.Warn("web verification is down, so the map stands in", "cause", err)
	return errUseMap
}

// mayAskBackend keeps a flood from reaching a backend on another machine.
func (v *visit) mayAskBackend() bool {
	return v.cfg.Verify.BackendURL == "" || !v.ticket.Newcomer || v.env.Guard.Calm(v.client.Context())
}

// showLinkOnKickScreen turns an unverified player away with their link, if the owner prefers that.
func (v *visit) showLinkOnKickScreen() error {
	if !v.cfg.Verify.Kick || !v.needsLink() || !v.mayAskBackend() {
		return nil
	}
	if status, err := v.linkStatus(v.env.Verifier()); err == nil && !status.Verified {
		v.rule = ruleBotCheck
		return kickWithLink(status.URL)
	}
	return nil
}

func kickWithLink(url string) error {
	return protocol.Kick(text.Join(
		text.Say("To show that you are not a bot, open this address in a browser, then join again:\n\n"),
		text.Plain(url).Colored(text.Aqua),
	))
}

// askForLink returns nil once the player has solved the web page, or the map in its place.
func (v *visit) askForLink() error {
	backend := v.env.Verifier()
	status, err := v.linkStatus(backend)
	if err == nil && !status.Verified {
		err = v.waitForLink(backend, status)
	}
	if errors.Is(err, errUseMap) {
		return v.askForMap()
	}
	return err
}

func (v *visit) waitForLink(backend verify.Backend, status verify.Status) error {
	ctx, cancel := context.WithCancel(v.client.Context())
	solved := make(chan error, 1)
	subject := v.subject()
	go func() {
		defer v.client.Recover()
		solved <- backend.Wait(ctx, subject)
	}()
	defer cancel()

	expired := kick("Your link has expired. Please join again for a new one.")
	prompt, room := v.linkPrompt(status.URL), v.show(v.env.Lobby.Void())
	q := question{
		prompt: func() text.Component { return prompt },
		// The backend's clock may differ, so it is the one to say when the link expires.
		allowed: time.Hour,
		tooSlow: expired,
		answer: func(line typed) (bool, error) {
			if line.command == "captcha" && v.offersMap() {
				return false, errUseMap
			}
			room.tell(prompt)
			return false, nil
		},
		event: solved,
		onEvent: func(err error) error {
			if errors.Is(err, verify.ErrExpired) {
				return expired
			}
			return v.backendFailure(err)
		},
	}
	q.review = func(waited time.Duration) error {
		// Seats are scarce in an attack, and the link works without one.
		if v.env.Guard.UnderAttack() && waited.Seconds() >= v.cfg.Antibot.Captcha.TimeoutSeconds {
			return kickWithLink(status.URL)
		}
		return nil
	}
	if err := room.ask(q); err != nil {
		return err
	}
	room.tell(text.Say("You are verified. Thank you!").Colored(text.Green))
	v.step("web link", "solved")
	v.env.Log.Info("passed", "name", subject.Name, "address", subject.Address, "check", "web")
	return nil
}

func (v *visit) linkPrompt(url string) text.Component {
	link := text.Plain(url).Colored(text.Aqua).Decorated(text.Underlined)
	link.URL = url
	prompt := text.Join(v.facts().Format(v.cfg.Messages.VerifyPrompt), text.Plain(" "), link)
	if v.offersMap() {
		return prompt.Append(text.Say("\nNo browser? Use /captcha instead.").Colored(text.Gray))
	}
	return prompt
}
