package play

import (
	"fmt"
	"strings"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// This file takes what has happened on other servers that share the database.

// Revoke sends whoever has proven a name out of the world, if the state of its
// account calls for that. Any goroutine but the tick may call it.
func (g *Game) Revoke(name string, state auth.Revocation) {
	g.env.Post(func() {
		for _, s := range g.claims {
			if strings.EqualFold(s.identity.Name, name) {
				s.applyRevocation(state)
			}
		}
	})
}

func (s *session) applyRevocation(state auth.Revocation) {
	switch reason := state.Ends(s.identity); {
	case state.Displaces(s.identity): // Rights go by name, and this one may be somebody else's now.
		s.Kick(text.Say("Your account has changed its name. Please join again."))
	case !reason.Empty() && (s.game.env.Config().Auth.Enabled || state.NeedsCode(s.identity)):
		if s.player != nil {
			s.game.commands.Forget(s.player) // Their waiting commands must not run before they are out.
		}
		s.RequireLogin(reason)
	}
}

// checkAccount catches, off the tick, a revocation that came between the gate and the check-in.
func (s *session) checkAccount() error {
	if s.game.env.Auth == nil {
		return nil
	}
	state, err := s.game.env.Auth.Revocation(s.identity.Name)
	if err != nil {
		return fmt.Errorf("looking up the account: %w", err)
	}
	s.game.Revoke(s.identity.Name, state)
	return nil
}

// ShowReport tells the staff of a report. Any goroutine but the tick may call it.
func (g *Game) ShowReport(r store.Report) {
	line := text.Say("Report from %s, on another server: %s", r.Name, r.Text).Colored(text.Yellow)
	g.env.Post(func() {
		for _, s := range g.sessions {
			if s.may(moderatorNotify) {
				s.Message(line)
			}
		}
	})
}
