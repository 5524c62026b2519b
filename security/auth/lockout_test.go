package auth

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestLockoutLastsItsTimeAcrossARestart(t *testing.T) {
	r, _ := registered(t, home)
	r.guess(3, home)
	r.restart()
	r.guess(2, home)
	until := r.clock.Add(10 * time.Minute)
	r.restart()
	r.step(10*time.Minute - time.Second)
	if locked := r.wantLocked(home); !locked.Until.Equal(until) || locked.AccountWide {
		t.Errorf("got %+v", locked)
	}
	r.step(time.Second) // The refused attempt did not prolong it.
	r.guess(4, home)
	r.want(r.login(secret, home), nil)
}

func TestRightPasswordClearsOnlyItsOwnCount(t *testing.T) {
	r, _ := registered(t, home)
	r.guess(4, home)
	r.guess(4, away)
	r.want(r.login(secret, home), nil)
	r.guess(4, home)
	r.guess(1, away)
	r.wantLocked(away)
}

func TestOneStrangerLocksOutNobodyElse(t *testing.T) {
	r, _ := registered(t, home)
	for range 5 {
		r.step(10 * time.Minute)
		r.guess(5, stranger(1))
		r.wantLocked(stranger(1))
	}
	r.want(r.login(secret, home), nil)
	r.want(r.login(secret, away), nil)
	r.want(r.Register(t.Context(), r.connect("Sam"), secret, ip(stranger(1))), nil)
	r.want(r.Login(t.Context(), r.connect("Sam"), secret, ip(stranger(1))), nil)
}

func TestManyStrangersAreSlowedAndTheOwnerIsSpared(t *testing.T) {
	r, _ := registered(t, home)
	until := r.clock.Add(10 * time.Minute)
	for i := range 20 {
		r.guess(1, stranger(i))
		r.step(time.Second)
	}
	r.restart()
	if locked := r.wantLocked(away); !locked.AccountWide || !locked.Until.Equal(until) {
		t.Errorf("got %+v", locked)
	}
	r.guess(4, home)
	r.want(r.login(secret, home), nil)
	r.wantLocked(away)
	r.clock = until
	r.want(r.login(secret, away), nil)
}

func TestWhatCountsAsOneAddress(t *testing.T) {
	for _, c := range []struct{ guesser, same, other string }{
		{"203.0.113.1", "::ffff:203.0.113.1", "203.0.113.2"},
		{"::ffff:203.0.113.1", "203.0.113.1", "::ffff:203.0.113.2"},
		{"2001:db8:0:1::1", "2001:db8:0:1:ffff::2", "2001:db8:0:2::1"},
		{"fe80::1%eth0", "fe80::1%eth1", "2001:db8::1"},
	} {
		r, _ := registered(t, home)
		r.guess(5, c.guesser)
		r.wantLocked(c.same)
		r.want(r.login(secret, c.other), nil)
	}
}

func TestParallelGuessesGetNoMoreAnswers(t *testing.T) {
	r, id := registered(t, home)
	const guesses = 12
	var compared, wg sync.WaitGroup // Nothing is counted until all have been compared.
	compared.Add(guesses)
	r.serve(beforeUpdate{r.store, func() error { compared.Done(); compared.Wait(); return nil }})
	var answered atomic.Int32
	for i := range guesses {
		wg.Go(func() {
			if errors.Is(r.Login(t.Context(), id, fmt.Sprint(i), ip(away)), ErrWrongPassword) {
				answered.Add(1)
			}
		})
	}
	wg.Wait()
	if answered.Load() != 5 {
		t.Errorf("%d guesses were answered", answered.Load())
	}
}

func TestChangePasswordIsNoWayRoundTheLockout(t *testing.T) {
	r, id := registered(t, home)
	for range 5 {
		r.want(r.ChangePassword(t.Context(), id, "wrong", "battery", ip(home)), ErrWrongPassword)
	}
	r.wantLocked(home)
	if _, ok := errors.AsType[*LockedError](r.ChangePassword(t.Context(), id, secret, "battery", ip(home))); !ok {
		t.Error("the password was changed during a lockout")
	}
}

func TestClockSetBack(t *testing.T) {
	r, _ := registered(t, home)
	r.guess(5, home)
	r.step(-time.Minute)
	r.wantLocked(home)
	r.step(-365 * 24 * time.Hour)
	r.want(r.login(secret, home), nil)
}

func TestNewOptionsJudgeARunningLockout(t *testing.T) {
	r, _ := registered(t, home)
	r.guess(5, home)
	r.step(time.Minute)
	r.opts.Lockout = time.Minute
	r.SetOptions(r.opts)
	r.want(r.login(secret, home), nil)
}

func TestAccountRecordStaysSmall(t *testing.T) {
	r, _ := registered(t, home)
	for i := range 12 {
		r.guess(1, stranger(i))
		r.want(r.login(secret, stranger(100+i)), nil)
		r.step(time.Minute)
	}
	if a := r.stored(); len(a.Failures) != 10 || len(a.Known) != maxKnownSources || a.Known[0].Addr() != ip(stranger(111)) {
		t.Errorf("got %+v", a)
	}
}

func TestLoginOnceGivesASourceOneGuess(t *testing.T) {
	r, _ := registered(t, home)
	once := func(password, from string) error {
		return r.LoginOnce(t.Context(), r.connect("Alex"), password, ip(from))
	}
	r.want(once("not-the-one", away), ErrWrongPassword)
	for _, password := range []string{"nor-this-one", secret} {
		if _, locked := errors.AsType[*LockedError](once(password, away)); !locked {
			t.Error("a new connection got another guess")
		}
	}
	r.want(once(secret, stranger(1)), nil)
	r.step(10 * time.Minute)
	r.want(once(secret, away), nil)
}
