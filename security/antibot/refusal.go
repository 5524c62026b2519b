package antibot

import (
	"time"

	"bastion/world/text"
)

// The rules that can refuse a join, as the log and the status name them.
const (
	RuleJoinLimit    = "join-limit"
	RuleQueueFull    = "queue-full"
	RuleQueuePlace   = "queue-place"
	RuleQueueTimeout = "queue-timeout"
)

// Refusal is a join that the guard turned away.
//
//nolint:errname // it is an answer for the player more than a fault
type Refusal struct {
	// Rule is for the staff, and Message for the player.
	Rule    string
	Message text.Component
}

func (r *Refusal) Error() string { return "refused by the anti-bot rule " + r.Rule }

func joinedTooOften(wait time.Duration) *Refusal {
	span := text.Say("a second")
	if wait > time.Second {
		span = text.Say("%d seconds", (wait+time.Second-1)/time.Second)
	}
	return &Refusal{RuleJoinLimit, text.Say("Too many joins from your address. Wait %s, then join again.", span)}
}

func queueFull() *Refusal {
	return &Refusal{RuleQueueFull, text.Say("Too many new players are joining right now. Wait half a minute, then join again with the same name.")}
}

func queueTimeout() *Refusal {
	return &Refusal{RuleQueueTimeout, text.Say("Many new players are waiting, and your turn has not come yet. Join again with the same name.")}
}

func placeTaken() *Refusal {
	return &Refusal{RuleQueuePlace, text.Say("Another new player at your address is waiting to get in. Wait half a minute, then join again.")}
}

func placeHandedOn() *Refusal {
	return &Refusal{RuleQueuePlace, text.Say("You joined again, and the newer connection has your place in the queue.")}
}
