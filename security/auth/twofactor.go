package auth

import (
	"errors"
	"net/netip"
	"slices"
	"time"

	"github.com/google/uuid"

	"bastion/security/store"
	"bastion/security/totp"
	"bastion/world/text"
)

// Refusals that concern two-factor codes, to be tested with errors.Is.
var (
	ErrWrongCode   = text.Errorf("wrong code")
	ErrCodeUsed    = text.Errorf("that code has been used; wait for the next one")
	ErrNoTwoFactor = text.Errorf("two-factor codes are off for that account")
	ErrRevoked     = text.Errorf("the way into your account has just changed; join again")
)

const (
	// A code is far easier to guess than a password, so its limits are slower, and not the owner's to loosen.
	codeAttempts = 5
	codeLockout  = time.Hour
	// maxStepsAhead tells a used step from one that a wrong clock left, which could shut the owner out for years.
	maxStepsAhead = 20
)

// CodesLockedError refuses an app's code without saying whether it was right. Recovery codes still work.
type CodesLockedError struct{ Until time.Time }

func (e *CodesLockedError) Error() string { return e.Said().String() }

// Said implements text.Speaker.
func (e *CodesLockedError) Said() text.Component {
	return text.Say("too many wrong codes; use a recovery code, or wait until %s", e.Until.Format("2006-01-02 15:04:05 MST"))
}

// CodeResult is what a player should hear after a right code.
type CodeResult struct {
	// Recovered says that it was a recovery code, of which RecoveryLeft remain.
	Recovered    bool
	RecoveryLeft int
	// WrongElsewhere counts the recent wrong codes from other sources. Whoever sent them was past the first factor.
	WrongElsewhere int
}

// PassedCode reports whether this connection has given a code, and has not switched codes off since. It never waits.
func (id Identity) PassedCode() bool { return id.passedWith().On() }

// Slipped reports whether a line holds this connection's key or one of its codes. It never waits.
func (id Identity) Slipped(line string) bool {
	passed := id.passedWith()
	return passed.On() && totp.Slipped(line, passed.Key, passed.Recovery)
}

func (id Identity) passedWith() store.TwoFactor {
	if id.passed == nil || id.passed.Load() == nil {
		return store.TwoFactor{}
	}
	return *id.passed.Load()
}

// CheckCode completes the login of a connection that has passed its first
// factor. It takes an app's code or a recovery code, and uses it up.
func (s *Service) CheckCode(id Identity, typed string, from netip.Addr) (CodeResult, error) {
	return s.withCode(id, typed, from, func(a *store.Account) { s.completeLogin(a, id, from) })
}

// SwitchOffCodes ends two-factor codes, on the strength of one more.
func (s *Service) SwitchOffCodes(id Identity, typed string, from netip.Addr) error {
	_, err := s.withCode(id, typed, from, func(a *store.Account) {
		a.TwoFactor = store.TwoFactor{}
		revoke(a, id.connection)
	})
	return err
}

// RenewRecovery replaces all recovery codes, on the strength of a code.
func (s *Service) RenewRecovery(id Identity, typed string, from netip.Addr) (recovery []string, err error) {
	_, err = s.withCode(id, typed, from, func(a *store.Account) {
		recovery, a.TwoFactor.Recovery = totp.NewRecovery(a.TwoFactor.Key)
	})
	return recovery, err
}

// Enrol gives the account of a logged-in connection a key, if typed is that
// key's code, and returns its recovery codes. It ends all other logins. To
// replace a key, the connection must have passed with it.
func (s *Service) Enrol(id Identity, key, typed string, from netip.Addr) (recovery []string, err error) {
	step, right := totp.Match(key, typed, s.now())
	if !right { // The player was shown the key, so there is nothing to guess and nothing to count.
		return nil, ErrWrongCode
	}
	fresh := store.TwoFactor{Key: key, CodeUse: store.CodeUse{Step: step, Known: []netip.Prefix{SourceOf(from)}}}
	recovery, fresh.Recovery = totp.NewRecovery(key)
	err = s.update(id.Name, func(a *store.Account) error {
		switch {
		case !a.Taken():
			return ErrNotRegistered
		case id.outdated(a), a.TwoFactor.On() && a.TwoFactor.Key != id.passedWith().Key:
			return ErrRevoked
		}
		a.TwoFactor, a.Session = fresh, store.Session{}
		revoke(a, id.connection)
		return nil
	})
	if err != nil {
		return nil, err
	}
	id.passed.Store(&fresh)
	return recovery, nil
}

// ResetCodes switches an account's codes off on an admin's word, and ends all logins to it.
func (s *Service) ResetCodes(name string) error {
	if !ValidName(name) {
		return ErrInvalidName
	}
	return s.update(name, func(a *store.Account) error {
		if !a.TwoFactor.On() {
			return ErrNoTwoFactor
		}
		a.TwoFactor = store.TwoFactor{}
		revoke(a, uuid.Nil)
		return nil
	})
}

// withCode judges a code and acts on a right one in one transaction. So of two
// connections with the same code only one passes, on whichever servers, and a
// store that cannot count a guess does not answer it.
func (s *Service) withCode(id Identity, typed string, from netip.Addr, then func(*store.Account)) (CodeResult, error) {
	var result CodeResult
	var right bool
	var after store.TwoFactor
	err := s.update(id.Name, func(a *store.Account) (err error) {
		switch {
		case id.outdated(a):
			return ErrRevoked
		case !a.TwoFactor.On():
			return ErrNoTwoFactor
		}
		if right, err = spend(&a.TwoFactor, typed, SourceOf(from), s.now()); right {
			result = CodeResult{Recovered: totp.IsRecovery(typed), RecoveryLeft: len(a.TwoFactor.Recovery)}
			for _, f := range a.TwoFactor.Wrong {
				result.WrongElsewhere += f.Count
			}
			then(a)
			after = a.TwoFactor
		}
		return err
	})
	switch {
	case err != nil:
		return CodeResult{}, err
	case !right:
		return CodeResult{}, ErrWrongCode
	}
	id.passed.Store(&after)
	return result, nil
}

// spend uses up a right code, or counts a wrong one.
func spend(t *store.TwoFactor, typed string, source netip.Prefix, now time.Time) (right bool, err error) {
	// The rules are those for passwords, over lists of their own.
	limits, tally := Options{MaxFailedAttempts: codeAttempts, Lockout: codeLockout}, store.Account{Known: t.Known, Failures: t.Wrong}
	if totp.IsRecovery(typed) { // These cannot be guessed, so no lock applies and no miss is counted.
		i := slices.Index(t.Recovery, totp.RecoveryHash(t.Key, typed))
		if i < 0 {
			return false, ErrWrongCode
		}
		t.Recovery, right = slices.Concat(t.Recovery[:i], t.Recovery[i+1:]), true
	} else {
		if lock, locked := errors.AsType[*LockedError](limits.checkLockout(&tally, source, codeAttempts, now)); locked {
			return false, &CodesLockedError{lock.Until}
		}
		var step int64
		if step, right = totp.Match(t.Key, typed, now); right {
			if step <= t.Step && t.Step <= totp.StepAt(now)+maxStepsAhead {
				return false, ErrCodeUsed
			}
			t.Step = step
		}
	}
	if limits.countGuess(&tally, source, right, now); right {
		rememberSource(&tally, source)
	}
	t.Known, t.Wrong = tally.Known, tally.Failures
	return right, nil
}
