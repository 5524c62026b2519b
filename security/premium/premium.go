// Package premium lets the owners of paid accounts in on Mojang's word, on the
// same port as players with a password.
//
// A claimed name or UUID only decides whom to challenge. The proof is Mojang's
// session check, and the name and UUID that count are those of its reply.
// Every method but SetOptions and Suspect may wait on the store or the
// network, so none of them may be called on the tick.
package premium

import (
	"cmp"
	"context"
	"log/slog"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/security/whitelist"
	"bastion/world/text"
)

// Store is what a Service needs beyond the services that it works with.
type Store interface {
	store.Accounts
	store.Profiles
	store.Renames
}

// Deps is what a Service works with.
type Deps struct {
	Store       Store
	Auth        *auth.Service
	Permissions *permission.Service
	Whitelist   *whitelist.List
	Log         *slog.Logger
	// Strangers takes the log lines that anybody can cause. Nil means Log.
	Strangers *slog.Logger
	Now       func() time.Time
}

// Claim is what a client says of itself, and where it comes from.
type Claim struct {
	Name    string
	UUID    uuid.UUID
	Address netip.Addr
}

// Refusal is an error that is meant for the player.
type Refusal struct { //nolint:errname // it reads as what it is
	Message text.Component
}

func (r *Refusal) Error() string { return r.Message.String() }

// Said implements text.Speaker.
func (r *Refusal) Said() text.Component { return r.Message }

// Service checks claims to paid accounts. It is safe for concurrent use.
type Service struct {
	deps    Deps
	options atomic.Pointer[Options]
	mojang  *mojang
	names   *directory
	lanes   *lanes
	// waivers holds when a name last failed the challenge from a source.
	waivers *table[waiver, time.Time]
	// renaming keeps two owners from moving accounts past each other.
	renaming sync.Mutex
	tasks    *tasks
	suspects chan struct{} // Holds a token for each suspect under review.
}

// New returns a Service. It starts nothing until it is used.
func New(deps Deps, opts Options) *Service {
	deps.Strangers = cmp.Or(deps.Strangers, deps.Log)
	s := &Service{
		deps: deps, mojang: newMojang(), lanes: newLanes(deps.Now), tasks: newTasks(),
		waivers: newTable[waiver, time.Time](), suspects: make(chan struct{}, maxSuspects),
	}
	s.names = newDirectory(deps, s.mojang, s.tasks)
	s.SetOptions(opts)
	return s
}

// SetOptions replaces the options. The caches and the spent budget stay.
func (s *Service) SetOptions(opts Options) {
	opts.Enabled = opts.Enabled || opts.Required
	s.options.Store(&opts)
}

// Close ends the look-ups in progress and waits for them. Call it before the store closes.
func (s *Service) Close() {
	s.tasks.stop()
	s.mojang.client.CloseIdleConnections()
}

// ToPaid makes a logged-in player's account a paid one. If Mojang has not
// vouched for the connection, done is false: the next join is challenged, and
// the account changes once that has been passed and the player has logged in.
func (s *Service) ToPaid(_ context.Context, id auth.Identity) (done bool, err error) {
	if !s.options.Load().Enabled {
		return false, &Refusal{text.Say("This server does not take paid accounts in place of passwords.")}
	}
	done, err = s.deps.Auth.ToPaid(id)
	return done, forPlayer(err)
}

// ToPassword turns a proven player's paid account into one with a password.
func (s *Service) ToPassword(ctx context.Context, id auth.Identity, password string, from netip.Addr) error {
	if s.options.Load().Required {
		return &Refusal{text.Say("This server admits paid accounts only.")}
	}
	return forPlayer(s.deps.Auth.ToPassword(ctx, id, password, from))
}

// ForgetName drops what is held in memory on who owns a name, as is due when
// another server has changed its account. The store's answer stays.
func (s *Service) ForgetName(name string) { s.names.memory.Remove(store.Key(name)) }

// ForgetNames is ForgetName for every name.
func (s *Service) ForgetNames() { s.names.memory.Purge() }
