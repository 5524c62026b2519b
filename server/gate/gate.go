// Package gate serves a connection from its first byte until it has proven who
// it is. All of it runs on the connection's own goroutine, and none of it can
// reach the world.
package gate

import (
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/google/uuid"

	"bastion/security/antibot"
	"bastion/security/antibot/reputation"
	"bastion/security/asn"
	"bastion/security/auth"
	"bastion/security/captcha"
	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/store"
	"bastion/security/verify"
	"bastion/security/whitelist"
	"bastion/server/alert"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/fleet"
	"bastion/server/lobby"
	"bastion/server/modwatch"
	"bastion/server/placeholder"
	"bastion/server/protocol"
	"bastion/server/proxy"
	"bastion/world/text"
)

// Census is all that the gate may know of who is in the world.
type Census interface {
	// Online returns the number of players who have not vanished.
	Online() int
	// Playing reports whether the account with that name, in any letter case, is among them.
	Playing(name string) bool
	// Sample returns a few who agree to be named in the server list.
	Sample() []protocol.ListedPlayer
}

// Security is the services that decide who gets in.
type Security struct {
	Auth        *auth.Service
	Premium     *premium.Service
	Permissions *permission.Service
	Whitelist   *whitelist.List
	Guard       *antibot.Guard
	Alts        *antibot.Alts
	Reputation  *reputation.Checker
	Passes      *captcha.Passes
	Moderation  *moderation.Service
	Networks    *asn.Directory
}

// Env is what a Gate works with. All of it is safe for concurrent use.
type Env struct {
	Security
	Config   func() *config.Config
	Versions *protocol.Versions
	// Verifier returns the backend of web verification.
	Verifier func() verify.Backend
	// Fleet is nil unless other servers share the store.
	Fleet       *fleet.Follower
	Mods        *modwatch.Watcher
	Alerts      *alert.Board
	Census      Census
	Lobby       *lobby.Lobby
	NewEntityID func() int32
	Log         *slog.Logger
	// Strangers takes the log lines that anybody can cause.
	Strangers *slog.Logger
	Now       func() time.Time
}

// Gate lets connections in. It is safe for concurrent use.
type Gate struct {
	env     Env
	key     func() (*serverKey, error)
	puzzles *captcha.Deck
	lookUps *lookUps
	session uuid.UUID
	joins   joins
}

// New returns a gate.
func New(env Env) *Gate {
	return &Gate{env: env, key: sync.OnceValues(newServerKey), puzzles: captcha.NewDeck(), lookUps: newLookUps(), session: uuid.New()}
}

// visit is one connection's way through the gate.
type visit struct {
	*Gate
	client *client.Client
	// cfg is the settings as the visit began, so that a reload cannot open a gap between two steps.
	cfg *config.Config

	place *Place
	// fromProxy is set if the peer is a trusted proxy, and forwarded once that has named a player.
	fromProxy bool
	forwarded *proxy.Player

	claim  premium.Claim
	ticket *antibot.Ticket
	// verdict is the latest on bans and statuses, and steps is all that was decided so far.
	verdict moderation.Verdict
	steps   []moderation.Step
	// rule is the one to count a kick under.
	rule rule
	// hasPass is set if the client has solved a map lately.
	hasPass bool
	// takesCodes is set once the client is asked for a two-factor code.
	takesCodes bool
	// postponed is the check with Mojang that waits until the bot checks are passed, if any.
	postponed premium.Plan

	// room is nil until the client is shown one.
	room *room
}

// Admit takes a new connection through every check, and reports whether it may
// enter the world. If not, it is done, and the client has as much of a name as it gave.
func (g *Gate) Admit(c *client.Client, place *Place) bool {
	v := &visit{Gate: g, client: c, cfg: g.env.Config(), postponed: premium.UsePassword, place: place}
	v.fromProxy = v.cfg.Proxy.Trusts(c.Address())
	defer func() {
		if v.ticket != nil {
			v.ticket.Close()
		}
	}()
	hello, err := v.greet()
	if hello == nil {
		if err != nil {
			c.End(err)
		}
		return false
	}
	place.Keep()
	admitted := v.pass(
		v.under(ruleAccount, func() error { return v.login(*hello) }), v.under(ruleMods, v.configure),
		v.under(ruleBotCheck, v.checkForBot), v.under(rulePassword, v.prove), v.under(ruleMods, v.record),
	)
	v.countJoin(admitted)
	v.recordAttempt(admitted)
	return admitted
}

// Readmit is Admit for a player who was sent back from the world. Only the password will do, with a code if the account has a key.
func (g *Gate) Readmit(c *client.Client, reason text.Component) bool {
	v := &visit{Gate: g, client: c, cfg: g.env.Config()}
	return v.pass(func() error { return v.proveAgain(reason) }, v.secondFactor, v.mayJoin)
}

// pass takes the steps in order, and ends the connection at the first that fails.
func (v *visit) pass(steps ...func() error) bool {
	for _, step := range steps {
		if err := step(); err != nil {
			v.client.End(forPlayer(err))
		}
		if v.client.Err() != nil {
			return false
		}
	}
	if v.room != nil {
		v.room.discardInput()
	}
	v.client.Trust()
	return true
}

func (v *visit) facts() placeholder.Facts {
	return placeholder.Facts{
		Online: v.env.Census.Online(), MaxPlayers: v.cfg.Server.MaxPlayers,
		Name: v.client.Identity.Name, World: "gate", Ping: v.client.Latency(),
	}
}

func kick(pattern string, args ...any) error { return protocol.Kick(text.Say(pattern, args...)) }

// forPlayer turns the refusals that any step can meet, when an account changes under it, into kicks.
func forPlayer(err error) error {
	for _, refusal := range []error{auth.ErrIdentityChanged, auth.ErrPaid, auth.ErrRevoked, auth.ErrNoTwoFactor, auth.ErrNotRegistered} {
		if errors.Is(err, refusal) {
			return protocol.Kick(sentence(refusal))
		}
	}
	if errors.Is(err, store.ErrReadOnly) {
		return kick("This server cannot create or change accounts. Ask the staff where to register.")
	}
	if errors.Is(err, store.ErrNotWritten) { // The cause goes along for the log.
		return fmt.Errorf("%w (%w)", kick("The server cannot write to its disk, so nobody can register or log in just now. Please tell the staff."), err)
	}
	return client.ForOutage(err)
}
