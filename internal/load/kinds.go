package load

import (
	"fmt"
	"math/rand/v2"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"
)

// Kind is a way for a bot to behave.
type Kind string

// From Guesser on, each kind is a whole client: it encrypts, configures, falls as the game does, guesses at the
// CAPTCHA and tries to register.
const (
	// Silent connects and sends nothing.
	Silent Kind = "silent"
	// HelloAndLeave gives a name and hangs up.
	HelloAndLeave Kind = "hello-and-leave"
	// Guesser has a random name.
	Guesser Kind = "guesser"
	// PatternName has a name such as bot123.
	PatternName Kind = "pattern-name"
	// PaidClaim gives a version-4 UUID, as the owner of a paid account does.
	PaidClaim Kind = "paid-claim"
	// Impostor gives the name of a registered player.
	Impostor Kind = "impostor"
	// Sitter does not guess, and so keeps its seat in the gate for as long as it may.
	Sitter Kind = "sitter"

	person Kind = "person"
)

// AllKinds returns every kind of bot.
func AllKinds() []Kind {
	return []Kind{PaidClaim, Guesser, Impostor, Silent, HelloAndLeave, PatternName, Sitter}
}

// newBot returns the bot for the nth join of a plan.
func newBot(plan Plan, n int) *client {
	c := &client{kind: plan.Kinds[n%len(plan.Kinds)]}
	c.Player = Player{Name: randomLetters(12), Password: randomLetters(16), From: plan.address(n)}
	switch c.kind {
	case PatternName:
		c.Name = fmt.Sprint("bot", n)
	case Impostor:
		c.Name = plan.Victims[rand.IntN(len(plan.Victims))]
	}
	if c.id = offlineID(c.Name); c.kind == PaidClaim {
		c.id = uuid.New()
	}
	return c
}

func offlineID(name string) uuid.UUID { return offline.NameToUUID(name) }

func randomLetters(n int) string {
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = 'a' + rand.N[byte](26)
	}
	return string(letters)
}
