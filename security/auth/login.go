package auth

import (
	"context"
	"errors"
	"net/netip"
	"slices"
	"time"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"

	"bastion/security/store"
)

// Register gives an account its first password, and logs the connection in.
// Of two connections that race for a name, exactly one succeeds.
func (s *Service) Register(ctx context.Context, id Identity, password string, from netip.Addr) error {
	return s.setPasswordIf(ctx, id.Name, password, from, checkFree, func(a *store.Account, hash string) error {
		if err := s.claim(a, id); err != nil {
			return err
		}
		a.PasswordHash, a.Imported = hash, false
		s.startSession(a, id, from)
		return nil
	})
}

// setPasswordIf hashes a new password, and has set store it. The account must pass check
// before, so that a refusal costs no hash, and again after, as it may have changed meanwhile.
func (s *Service) setPasswordIf(ctx context.Context, name, password string, from netip.Addr,
	check func(*store.Account) error, set func(a *store.Account, hash string) error,
) error {
	a, err := s.account(name)
	if err != nil {
		return err
	}
	if err := check(&a); err != nil {
		return err
	}
	if err := s.options.Load().checkNew(name, password); err != nil {
		return err
	}
	hash, err := s.hash(ctx, password, SourceOf(from))
	if err != nil {
		return err
	}
	return s.update(name, func(a *store.Account) error {
		if err := check(a); err != nil {
			return err
		}
		return set(a, hash)
	})
}

// checkFree says why an account cannot be registered, or returns nil.
func checkFree(a *store.Account) error {
	switch {
	case a.Paid():
		return ErrPaid
	case a.Taken():
		return ErrRegistered
	}
	return nil
}

// Login checks a password. The wrong one that uses up the last attempt still
// gives ErrWrongPassword; later ones, right or wrong, give a *LockedError.
func (s *Service) Login(ctx context.Context, id Identity, password string, from netip.Addr) error {
	return s.loginWithin(ctx, s.options.Load().MaxFailedAttempts, id, password, from)
}

// LoginOnce is Login for a source that one wrong password locks out.
func (s *Service) LoginOnce(ctx context.Context, id Identity, password string, from netip.Addr) error {
	return s.loginWithin(ctx, 1, id, password, from)
}

func (s *Service) loginWithin(ctx context.Context, attempts int, id Identity, password string, from netip.Addr) error {
	try := guess{id: id, source: SourceOf(from), attempts: attempts}
	g, err := s.login(ctx, try, password, from)
	if g.right && isImported(g.hash) && errors.Is(err, ErrWrongPassword) {
		// Another first login may have replaced the hash, and not the password.
		_, err = s.login(ctx, try, password, from)
	}
	return err
}

func (s *Service) login(ctx context.Context, g guess, password string, from netip.Addr) (guess, error) {
	id := g.id
	g, err := s.compare(ctx, g, password)
	if err != nil {
		return g, err
	}
	err = s.settle(g, func(a *store.Account) {
		if isImported(g.hash) {
			a.PasswordHash = g.rehash
		}
		s.startSession(a, id, from)
	})
	if errors.Is(err, store.ErrReadOnly) { // The imported hash has to stay.
		err = s.settle(g, func(a *store.Account) { s.startSession(a, id, from) })
	}
	return g, err
}

// ChangePassword replaces a password and revokes automatic login. A wrong old
// password counts toward the lockout as it does in Login.
func (s *Service) ChangePassword(ctx context.Context, id Identity, old, next string, from netip.Addr) error {
	if err := s.options.Load().checkNew(id.Name, next); err != nil {
		return err
	}
	g, err := s.compare(ctx, guess{id: id, source: SourceOf(from), attempts: s.options.Load().MaxFailedAttempts}, old)
	if err != nil {
		return err
	}
	var hash string
	if g.right {
		if hash, err = s.hash(ctx, next, g.source); err != nil {
			return err
		}
	}
	return s.settle(g, func(a *store.Account) {
		a.PasswordHash = hash
		a.Session, a.PaidAsked = store.Session{}, time.Time{}
		revoke(a, id.connection)
	})
}

// Reset sets a password on an admin's word, revokes automatic login and lifts
// every lockout. A name without an account gets one, in the spelling given.
// A paid account becomes one with a password, which rescues it for an owner
// whom Mojang no longer vouches for.
func (s *Service) Reset(ctx context.Context, name, password string) error {
	if !ValidName(name) {
		return ErrInvalidName
	}
	if err := s.options.Load().checkNew(name, password); err != nil {
		return err
	}
	hash, err := s.hash(ctx, password, netip.Prefix{})
	if err != nil {
		return err
	}
	fresh, err := s.newAccount(name, offline.NameToUUID(name))
	if err != nil {
		return err
	}
	return s.update(name, func(a *store.Account) error {
		if !a.Exists() {
			*a = fresh
		}
		a.Owner, a.PaidAsked = uuid.Nil, time.Time{}
		a.PasswordHash, a.Session, a.Failures = hash, store.Session{}, nil
		a.TwoFactor.Wrong = nil // The key stays, or a reset would be a way around it.
		revoke(a, uuid.Nil)
		return nil
	})
}

// Unregister forgets an account's password or paid owner, its session and its
// addresses, so that anybody may register the name. Its spelling and UUID stay.
func (s *Service) Unregister(name string) error {
	if !ValidName(name) {
		return ErrInvalidName
	}
	return s.update(name, func(a *store.Account) error {
		if !a.Taken() {
			return ErrNotRegistered
		}
		*a = store.Account{Name: a.Name, UUID: a.UUID, Created: a.Created, Releases: a.Releases + 1, Revocations: a.Revocations}
		revoke(a, uuid.Nil)
		return nil
	})
}

// A guess is a password that has been compared but not yet answered.
type guess struct {
	id     Identity
	source netip.Prefix
	hash   string // What it was compared with.
	rehash string // What takes the place of an imported hash.
	right  bool
	// attempts is how many wrong passwords lock the source out.
	attempts int
}

// compare does the slow half of a password check, outside any transaction.
func (s *Service) compare(ctx context.Context, g guess, password string) (guess, error) {
	familiar := false
	read := func() error {
		a, err := s.account(g.id.Name)
		if err != nil {
			return err
		}
		g.hash, familiar = a.PasswordHash, slices.Contains(a.Known, g.source)
		return s.mayGuess(&a, g)
	}
	// Reading before the wait keeps the locked-out from the queue; reading
	// after it saves the hash for those who were locked out meanwhile.
	if err := read(); err != nil {
		return g, err
	}
	if err := checkLength(password); err != nil && !takesAnyLength(g.hash) {
		return g, err
	}
	err := s.inTurn(ctx, g.source, familiar, func() (err error) {
		switch err = read(); {
		case err != nil:
		case isImported(g.hash):
			g.right, g.rehash, err = matchesImported(g.hash, password, s.options.Load().BcryptCost)
		default:
			g.right, err = matches(g.hash, password)
		}
		return err
	})
	return g, err
}

// settle answers a guess, in one transaction that checks the lockout and the
// hash again. So parallel guesses get no more answers than serial ones would,
// and a password that was replaced meanwhile opens nothing. Right and wrong
// are both written first: a store that cannot count gives no answer at all.
func (s *Service) settle(g guess, proven func(*store.Account)) error {
	err := s.update(g.id.Name, func(a *store.Account) error {
		if err := s.mayGuess(a, g); err != nil {
			return err
		}
		if a.PasswordHash != g.hash {
			return ErrWrongPassword
		}
		s.options.Load().countGuess(a, g.source, g.right, s.now())
		if g.right {
			proven(a)
		}
		return nil
	})
	if err == nil && !g.right {
		return ErrWrongPassword
	}
	return err
}

func (s *Service) mayGuess(a *store.Account, g guess) error {
	switch {
	case a.Paid():
		return ErrPaid
	case a.PasswordHash == "":
		return ErrNotRegistered
	case a.PasswordHash == Held:
		return ErrHeld
	case a.UUID != g.id.UUID:
		return ErrIdentityChanged
	}
	return s.options.Load().checkLockout(a, g.source, g.attempts, s.now())
}
