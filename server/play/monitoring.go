package play

import (
	"fmt"

	"bastion/anticheat"
	"bastion/security/antibot"
	"bastion/server/webhook"
)

// ViolationCounts returns how often each check has failed since the start.
func (g *Game) ViolationCounts() map[string]uint64 {
	counts := map[string]uint64{}
	for check := range anticheat.Checks() {
		counts[check.String()] = g.referee.failures[check]
	}
	return counts
}

// UnverifiedCount returns how many in the world wait for the staff.
func (g *Game) UnverifiedCount() (count int) {
	for _, s := range g.sessions {
		if s.unverified {
			count++
		}
	}
	return count
}

// postAttack tells the webhooks when an attack starts or ends. The guard forgets its sums at the end, so the last are kept.
func (g *Game) postAttack(status antibot.Status) {
	switch last := g.lastAttack; {
	case status.Attack && !last.Attack:
		g.env.Hooks.Send(webhook.Event{Topic: webhook.Attacks, State: "start", Text: "A bot attack has begun. New players are queued."})
	case !status.Attack && last.Attack:
		refused := 0
		for _, count := range last.Refused {
			refused += count
		}
		g.env.Hooks.Send(webhook.Event{Topic: webhook.Attacks, State: "end", Text: fmt.Sprintf(
			"The bot attack is over after %.0f s: %d passed, %d failed, %d refused.",
			status.Since.Sub(last.Since).Seconds(), last.Passed, last.Failed, refused)})
	}
	g.lastAttack = status
}

// postAbout tells the webhooks of a player, unless that would give away one who has vanished.
func (s *session) postAbout(topic webhook.Topic, line string) {
	if !s.standing().Vanished {
		s.game.env.Hooks.Send(webhook.Event{Topic: topic, Player: s.identity.Name, Text: line})
	}
}
