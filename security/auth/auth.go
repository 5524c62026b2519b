// Package auth decides whether a connection owns the name that it claims: by
// password, by returning soon from the address of the last login, or on
// Mojang's word.
//
// It keeps no list of who is logged in. A method that returns nil has proven
// the one connection that called it. Every method of Service but SetOptions
// waits on the store or on bcrypt, so none may be called on the tick.
package auth

import (
	"errors"
	"net/netip"
	"runtime"
	"sync/atomic"
	"time"

	"bastion/security/internal/fair"
	"bastion/security/store"
	"bastion/world/text"
)

// Refusals, to be tested with errors.Is.
var (
	ErrWrongPassword   = text.Errorf("wrong password")
	ErrRegistered      = text.Errorf("that name is already registered")
	ErrNotRegistered   = text.Errorf("that name is not registered")
	ErrBusy            = text.Errorf("too many passwords are being checked; try again in a moment")
	ErrIdentityChanged = text.Errorf("that name has just been taken; join again")
	ErrPaid            = text.Errorf("that account logs in through Mojang and has no password")
	ErrNotPaid         = text.Errorf("that account logs in with a password, not through Mojang")
	ErrInvalidName     = text.Errorf("a player name is 1 to 16 letters, digits or underscores")
)

// Options are the owner's settings.
type Options struct {
	// MaxFailedAttempts wrong passwords from one address lock that address
	// out of the account for Lockout.
	MaxFailedAttempts int
	Lockout           time.Duration
	// AutoLogin is how long after leaving a player may return without the
	// password. Zero switches that off.
	AutoLogin time.Duration
	// SharedAddresses stand for many people, and never log in automatically.
	SharedAddresses   []netip.Prefix
	MinPasswordLength int
	BcryptCost        int
}

// Service checks and changes passwords. It is safe for concurrent use.
type Service struct {
	accounts store.Accounts
	options  atomic.Pointer[Options]
	now      func() time.Time
	pool     *fair.Pool
	// strangers is the line that leads to pool, for sources that the account has not used.
	strangers *fair.Pool
}

// New returns a Service over the given accounts.
func New(accounts store.Accounts, opts Options, now func() time.Time) *Service {
	workers := max(1, runtime.GOMAXPROCS(0)-1) // One core stays free for the tick.
	s := &Service{accounts: accounts, now: now, pool: fair.NewPool(workers, ErrBusy), strangers: fair.NewPool(workers, ErrBusy)}
	s.SetOptions(opts)
	return s
}

// SetOptions replaces the options. Sessions and lockouts that are already
// running are judged by the new ones.
func (s *Service) SetOptions(opts Options) { s.options.Store(&opts) }

// account returns the zero Account for a name that has none.
func (s *Service) account(name string) (store.Account, error) {
	a, err := s.accounts.Account(name)
	if errors.Is(err, store.ErrNotFound) {
		return store.Account{}, nil
	}
	return a, err
}

// errUnchanged ends an update that finds nothing to write.
var errUnchanged = errors.New("unchanged")

func (s *Service) update(name string, change func(*store.Account) error) error {
	switch err := s.accounts.UpdateAccount(name, change); {
	case errors.Is(err, errUnchanged):
		return nil
	case errors.Is(err, store.ErrConflict):
		return ErrIdentityChanged
	default:
		return err
	}
}
