package play

import (
	"bastion/entity/player"
	"bastion/world/text"
)

// SetUpTwoFactor sends a player to the gate, which shows them a new key.
func (g *Game) SetUpTwoFactor(p *player.Player) { sessionOf(p).setUpTwoFactor() }

func (s *session) setUpTwoFactor() {
	if s.leaving { // A login that has been revoked must not turn into a setup.
		return
	}
	if s.player != nil {
		s.game.commands.Forget(s.player)
	}
	s.client.WantsTwoFactor = true
	s.RequireLogin(text.Say("Setting up two-factor codes.").Colored(text.Yellow))
}

// requireTwoFactor takes out a player who has come to need codes since they passed the gate.
func (s *session) requireTwoFactor() {
	if !s.identity.PassedCode() && s.game.env.Permissions.RequiresTwoFactor(s.identity.Name) {
		s.setUpTwoFactor()
	}
}

// withholds keeps a line with a two-factor key or code in it from the checks, the log and other players.
func (s *session) withholds(line string) bool {
	if !s.identity.Slipped(line) {
		return false
	}
	if s.withinWindow() {
		s.Message(text.Say("That looks like a two-factor code or key, so it was not sent.").Colored(text.Red))
	}
	return true
}
