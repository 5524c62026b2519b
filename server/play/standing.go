package play

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bastion/entity/player"
	"bastion/security/moderation"
	"bastion/server/client"
	"bastion/server/protocol"
	"bastion/server/webhook"
	"bastion/world/text"
)

// moderatorNotify marks the staff who hear of, and from, unverified and suspicious players.
const moderatorNotify = "bastion.moderator.notify"

// Standing returns a player's status, mute and staff modes as they are now.
func (g *Game) Standing(p *player.Player) moderation.Standing { return sessionOf(p).standing() }

// May reports whether a player holds a permission node, and may use it in their present status.
func (g *Game) May(p *player.Player, node string) bool { return sessionOf(p).may(node) }

func (s *session) standing() moderation.Standing {
	return s.game.env.Moderation.Standing(s.identity.Name)
}

func (s *session) may(node string) bool {
	if !s.game.env.Permissions.Has(s.identity.Name, node) {
		return false
	}
	covers := func(allowed string) bool {
		return allowed == "*" || node == allowed || strings.HasPrefix(node, allowed+".")
	}
	return !s.standing().Unverified || slices.ContainsFunc(s.game.env.Config().Moderation.UnverifiedPermissions, covers)
}

// Enforce applies a punishment to whoever is in the world or entering it. Any goroutine but the tick may call it.
func (g *Game) Enforce(effect moderation.Effect) {
	g.env.Post(func() {
		for _, s := range g.claims {
			switch {
			case !effect.Matches(s.identity.Name, s.Address()):
			case effect.Kick:
				s.Kick(effect.Message)
			case s.player != nil:
				s.Message(effect.Message.Colored(text.Yellow))
			}
		}
	})
}

// checkIn records the login, off the tick. That judges the player once more,
// which catches a ban that came between the gate and the claim.
func (s *session) checkIn() (leave func(), err error) {
	leave, err = s.game.env.Moderation.Join(s.identity.Name, s.Address())
	if refusal, ok := errors.AsType[*moderation.Refusal](err); ok {
		return nil, protocol.Kick(refusal.Message)
	}
	if err != nil {
		return nil, client.ForOutage(fmt.Errorf("recording the login: %w", err))
	}
	if err := s.checkAccount(); err != nil {
		leave()
		return nil, client.ForOutage(err)
	}
	return leave, nil
}

// announceStanding tells a player who has just joined, and the staff, of a status that matters.
func (s *session) announceStanding() {
	standing := s.standing()
	if standing.Unverified {
		s.explainUnverified()
		s.postAbout(webhook.Waiting, s.player.Name+" has joined, and waits to be verified.")
	}
	if standing.Status == moderation.Unverified || standing.Status == moderation.Suspicious {
		notice := text.Say("%s has joined, and is %s.", s.player.Name, standing.Status)
		s.game.env.Log.Info("notice", "text", notice)
		line := notice.Colored(text.Yellow)
		line.Suggest = "/ban_record " + s.player.Name
		for _, staff := range s.game.sessions {
			if staff != s && staff.may(moderatorNotify) && staff.knows(s) {
				staff.Message(line)
			}
		}
	}
}

func (s *session) explainUnverified() {
	if template := s.game.env.Config().Messages.Unverified; template != "" {
		s.Message(s.facts().Format(template))
	}
}

// followStanding acts on what staff, or the clock, have changed since the last tick.
func (s *session) followStanding() {
	standing := s.standing()
	s.setVanished(standing.Vanished)
	if standing.Unverified == s.unverified {
		return
	}
	s.unverified = standing.Unverified
	s.sendPermissions()
	s.followSight()
	if s.unverified {
		s.explainUnverified()
	}
	s.checkJail()
}

// muted reports whether the player may not write to others, and tells them why.
func (s *session) muted() bool {
	mute := s.standing().Mute
	if mute != nil {
		s.Message(mute.Message().Colored(text.Red))
	}
	return mute != nil
}
