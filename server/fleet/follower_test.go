package fleet

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"net/netip"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/store"
	"bastion/security/store/storetest"
	"bastion/security/whitelist"
)

const password = "a-long-password"

func home() netip.Addr { return netip.MustParseAddr("192.0.2.1") }

// rig is a server that follows, and the services of another on the same store.
type rig struct {
	store.Store
	*Follower
	other   Env
	changes chan store.Change
	failing atomic.Bool
	log     bytes.Buffer

	ann     auth.Identity
	kicks   []string
	revoked string
	reports []string
}

func (r *rig) Watch(context.Context) <-chan store.Change { return r.changes }

func (r *rig) Holders() ([]store.Holder, error) {
	if r.failing.Load() {
		return nil, store.ErrDamaged
	}
	return r.Store.Holders()
}

func (r *rig) Revoke(_ string, state auth.Revocation) { r.revoked = state.Ends(r.ann).String() }
func (r *rig) ShowReport(report store.Report)         { r.reports = append(r.reports, report.Text) }

func (r *rig) hear(changes ...store.Change) {
	for _, c := range changes {
		r.changes <- c
	}
	synctest.Wait()
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func services(db store.Store, enforce func(moderation.Effect)) Env {
	env := Env{
		Auth:        auth.New(db, auth.Options{BcryptCost: 4, MaxFailedAttempts: 3, Lockout: time.Minute, AutoLogin: time.Hour}, time.Now),
		Permissions: must(permission.New(db, time.Now)),
		Whitelist:   must(whitelist.New(db)),
		Moderation:  must(moderation.New(moderation.Deps{Store: db, Shared: true, Enforce: enforce}, moderation.Options{})),
	}
	env.Premium = premium.New(premium.Deps{Store: db, Now: time.Now}, premium.Options{})
	return env
}

// withRig runs a test in which Ann is in the world of the following server.
func withRig(t *testing.T, test func(*testing.T, *rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{Store: storetest.Open(t, storetest.Bolt(t)), changes: make(chan store.Change)}
		env := services(r, func(e moderation.Effect) { r.kicks = append(r.kicks, e.Message.String()) })
		env.Store, env.Game, env.Log = r, r, slog.New(slog.NewTextHandler(&r.log, nil))
		r.Follower, r.other = New(env), services(r.Store, nil)
		r.ann = must(env.Auth.Identify("Ann"))
		check(env.Auth.Register(t.Context(), r.ann, password, home()))
		must(env.Moderation.Join("Ann", home()))
		go r.Run(t.Context())
		defer close(r.changes)
		test(t, r)
	})
}

func TestCatchingUpAfterAnOutage(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.hear(store.Change{Kind: store.Lost})
		check(errors.Join(r.other.Permissions.SetOp("Bob", true), r.other.Whitelist.SetEnabled(true), r.other.Auth.Unregister("Ann")))
		must(r.other.Moderation.Ban("Ann", moderation.Act{By: "Mod"}))
		if err := r.AwaitCurrent(t.Context()); !errors.Is(err, store.ErrUnavailable) || !r.CountRefusal() {
			t.Errorf("a login during the outage: %v", err)
		}
		time.AfterFunc(time.Second, func() { r.changes <- store.Change{Kind: store.Resync} })
		check(r.AwaitCurrent(t.Context()))
		synctest.Wait()
		if !r.env.Permissions.IsOp("Bob") || r.env.Whitelist.Allows("Eve") || len(r.kicks) != 1 || !strings.Contains(r.revoked, "unregistered") {
			t.Errorf("operators %v, whitelist %v, kicks %q, revoked %q", r.env.Permissions.Operators(), r.env.Whitelist.Enabled(), r.kicks, r.revoked)
		}
		if log := r.log.String(); strings.Count(log, "\n") != 2 || !strings.Contains(log, "refused=1") {
			t.Errorf("want two lines in the log:\n%s", log)
		}
	})
}

func TestAFailedReadIsRetriedAndHoldsUpNoBan(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.failing.Store(true)
		check(r.other.Permissions.SetOp("Bob", true))
		r.hear(store.Change{Kind: store.HoldersChanged})
		must(r.other.Moderation.Kick("Ann", moderation.Act{By: "Mod"}))
		if err := r.AwaitCurrent(t.Context()); err == nil {
			t.Error("a login was judged by old permissions")
		}
		r.failing.Store(false)
		check(r.AwaitCurrent(t.Context()))
		synctest.Wait()
		if !r.env.Permissions.IsOp("Bob") || len(r.kicks) != 1 || strings.Count(r.log.String(), "\n") != 2 {
			t.Errorf("operators %v, kicks %q, log:\n%s", r.env.Permissions.Operators(), r.kicks, &r.log)
		}
	})
}

func TestOnlyANewWayInEndsALogin(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		ctx, there := t.Context(), must(r.other.Auth.Identify("Ann"))
		expect := func(want string, err error) {
			t.Helper()
			check(err)
			if r.hear(store.Change{Kind: store.AccountChanged, Name: "ann"}); r.revoked != want {
				t.Errorf("got %q, want %q", r.revoked, want)
			}
		}
		expect("", r.other.Auth.Login(ctx, there, password, home()))
		expect("", r.env.Auth.ChangePassword(ctx, r.ann, password, password+"2", home()))
		expect("Your password has been changed.", r.other.Auth.ChangePassword(ctx, there, password+"2", password, home()))
		expect("", r.env.Auth.Login(ctx, r.ann, password, home()))
		expect("An admin has reset your password.", r.other.Auth.Reset(ctx, "Ann", password))
		expect("", r.env.Auth.Login(ctx, r.ann, password, home()))
		check(r.other.Auth.Unregister("Ann"))
		expect("An admin has reset your password.", r.other.Auth.Register(ctx, there, password, home()))
	})
}

func TestReportsReachTheStaff(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		check(errors.Join(r.other.Moderation.Report("Bob", "old"), r.other.Moderation.Report("Bob", "help")))
		r.hear(store.Change{Kind: store.ReportAdded, Name: "Bob"})
		r.hear(store.Change{Kind: store.Resync})
		if len(r.reports) != 1 || r.reports[0] != "help" {
			t.Errorf("got %q", r.reports)
		}
	})
}
