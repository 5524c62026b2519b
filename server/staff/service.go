package staff

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/server/config"
	"bastion/server/history"
	"bastion/server/logging"
)

// An account may take actionBurst actions at once, and then one a second.
const actionBurst = 30

// Desk answers and acts with the code of the commands, and within the account's rights.
type Desk interface {
	Overview(context.Context, Account) (Overview, error)
	// Online lists the players in the world, by name.
	Online(context.Context, Account) ([]Row, error)
	// Search finds accounts as /pgrep does.
	Search(ctx context.Context, a Account, pattern string) ([]Row, error)
	Player(ctx context.Context, a Account, name string) (Player, error)
	// Picture draws one of a player's Evidence as a PNG.
	Picture(ctx context.Context, a Account, name, id string) ([]byte, error)
	// Queue lists the unverified players, those online first.
	Queue(context.Context, Account) ([]Row, error)
	// Reports lists those of the last 30 days, latest first.
	Reports(context.Context, Account) ([]Report, error)
	// Do runs an action, and returns the lines that the command answered.
	Do(context.Context, Account, Action) ([]string, error)
}

// Deps is what a Service works with.
type Deps struct {
	Config      func() *config.Config
	Store       store.Store
	Permissions *permission.Service
	Moderation  *moderation.Service
	History     *history.History
	Log         *slog.Logger
	Now         func() time.Time
}

// Service is the way in for staff. It is safe for concurrent use, and its
// methods wait on the store unless they say otherwise.
type Service struct {
	// Desk must be set before the first request.
	Desk
	deps Deps
	// throttled takes the lines that a stranger can cause.
	throttled *slog.Logger
	// address is where the web server listens, or "" if it does not.
	address string

	mu              sync.Mutex
	links, sessions grants
	actions         map[string]*rate.Limiter
	// editingTokens makes the count of tokens and the write of a new one a single step.
	editingTokens sync.Mutex
}

// New returns a service that is off until Listening is called.
func New(deps Deps) *Service {
	return &Service{
		deps: deps, throttled: logging.Throttled(deps.Log, deps.Now),
		links: grants{}, sessions: grants{}, actions: map[string]*rate.Limiter{},
	}
}

// Listening notes the web server's address. It is called once, before any request or command.
func (s *Service) Listening(address string) { s.address = address }

// On reports whether the dashboard and the API are served. It never waits.
func (s *Service) On() bool { return s != nil && s.address != "" && s.deps.Config().Web.Dashboard }

// stamp is the state of an account's way in. Whatever was granted under one stamp ends with it.
type stamp struct {
	Account     string    `json:"account"`
	UUID        string    `json:"uuid"`
	Created     time.Time `json:"created,omitzero"`
	Taken       bool      `json:"taken"`
	Revocations int64     `json:"revocations"`
	At          time.Time `json:"at"`
}

// stampOf returns a name's present stamp, or why it may not come in.
func (s *Service) stampOf(name string) (stamp, error) {
	account, err := s.deps.Store.Account(name)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return stamp{}, s.unavailable(err)
	}
	record, err := s.deps.Moderation.Player(name)
	if _, unknown := errors.AsType[moderation.InputError](err); err != nil && !unknown {
		return stamp{}, s.unavailable(err)
	}
	if account.Exists() {
		name = account.Name
	}
	var obstacle string
	switch {
	case !s.deps.Permissions.Has(name, Permission):
		obstacle = "lacks " + Permission
	case record.Status == moderation.Banned || record.Status == moderation.Unverified:
		obstacle = "is " + record.Status.String()
	case s.deps.Permissions.RequiresTwoFactor(name) && !account.TwoFactor.On():
		obstacle = "must first set up two-factor codes in the game"
	default:
		return stamp{name, account.UUID.String(), account.Created, account.Taken(), account.Revocations, s.deps.Now()}, nil
	}
	return stamp{}, Failure(ErrSignedOut, fmt.Sprintf("%s %s.", name, obstacle))
}

// admit returns the account behind a stamp, if that still holds.
func (s *Service) admit(then stamp) (Account, error) {
	now, err := s.stampOf(then.Account)
	if err != nil {
		return Account{}, err
	}
	if now.UUID != then.UUID || !now.Created.Equal(then.Created) || now.Taken != then.Taken || now.Revocations != then.Revocations {
		return Account{}, Failure(ErrSignedOut, "The account has since changed its password or codes.")
	}
	// A ban that was lifted between two requests ends the grant too.
	const recent = 100
	log, err := s.deps.Moderation.StatusLog(now.Account, recent)
	if _, unknown := errors.AsType[moderation.InputError](err); err != nil && !unknown {
		return Account{}, s.unavailable(err)
	}
	if slices.ContainsFunc(log, func(e moderation.Entry) bool { return e.Status == moderation.Banned && e.At.After(then.At) }) {
		return Account{}, Failure(ErrSignedOut, "The account has since been banned.")
	}
	return Account{Name: now.Account, rights: s.deps.Permissions}, nil
}

// unavailable keeps a fault of the store, whose text may name files, to the log.
func (s *Service) unavailable(err error) error {
	s.throttled.Error("staff records out of reach", "cause", err)
	return Failure(ErrUnavailable, "The server cannot reach its records. The cause is in its log.")
}

// Do is the Desk's, within a limit on each account's rate.
func (s *Service) Do(ctx context.Context, a Account, action Action) ([]string, error) {
	if !s.mayAct(store.Key(a.Name)) {
		return nil, Failure(ErrTooFast, "You have taken too many actions. Wait a moment.")
	}
	return s.Desk.Do(ctx, a, action)
}

func (s *Service) mayAct(key string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := s.deps.Now()
	for other, allowance := range s.actions {
		if allowance.TokensAt(now) >= actionBurst {
			delete(s.actions, other)
		}
	}
	if s.actions[key] == nil {
		s.actions[key] = rate.NewLimiter(1, actionBurst)
	}
	return s.actions[key].AllowN(now, 1)
}

// History returns the last hour's samples, oldest first. It never waits.
func (s *Service) History(a Account) []Sample {
	// The counts of players and of their joins include the vanished.
	tick, refusals, everybody := a.Can(SeeTick), a.Can(SeeAntibot), a.Can(SeeVanished) && a.Can(SeeOnline)
	samples := []Sample{}
	for _, kept := range s.deps.History.Since(time.Time{}) {
		sample := Sample{Time: kept.Time}
		if tick {
			sample.TickMillis, sample.TickMaxMillis, sample.MemoryBytes = &kept.TickMillis, &kept.TickMaxMillis, &kept.MemoryBytes
		}
		if everybody {
			sample.Players, sample.Admitted = &kept.Players, new(int(kept.Admitted))
		}
		if refusals {
			sample.Refused = map[string]int{}
			for _, r := range kept.Refused {
				sample.Refused[r.Rule] = int(r.Count)
			}
		}
		samples = append(samples, sample)
	}
	return samples
}

// HTTPStatus returns the status that goes with a Service's error.
func HTTPStatus(err error) int {
	switch {
	case err == nil:
		return http.StatusOK
	case errors.Is(err, ErrSignedOut):
		return http.StatusUnauthorized
	case errors.Is(err, ErrForbidden):
		return http.StatusForbidden
	case errors.Is(err, ErrNotFound):
		return http.StatusNotFound
	case errors.Is(err, ErrInvalid):
		return http.StatusBadRequest
	case errors.Is(err, ErrRefused):
		return http.StatusConflict
	case errors.Is(err, ErrTooFast):
		return http.StatusTooManyRequests
	}
	return http.StatusServiceUnavailable
}
