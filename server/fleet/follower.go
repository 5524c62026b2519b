// Package fleet makes servers that share a database act as one. It hears what
// the others change, and brings this server's caches and players up to date.
package fleet

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/store"
	"bastion/security/whitelist"
)

// retryPause is the time between two tries at catching up.
const retryPause = 250 * time.Millisecond

// Game is the players on this server. Its methods are called off the tick.
type Game interface {
	// Revoke sends a player out of the world if the state of their account calls for it.
	Revoke(name string, state auth.Revocation)
	// ShowReport tells the staff of a report that was made on another server.
	ShowReport(store.Report)
}

// Env is what a Follower works with.
type Env struct {
	Store       store.Watcher
	Auth        *auth.Service
	Premium     *premium.Service
	Permissions *permission.Service
	Whitelist   *whitelist.List
	Moderation  *moderation.Service
	Game        Game
	Log         *slog.Logger
	// Erased removes what this server holds of an erased player.
	Erased func(ctx context.Context, name string, id uuid.UUID)
}

// Follower applies other servers' changes to this one.
type Follower struct {
	env    Env
	status status
}

// New returns a Follower for services that have just read the store.
func New(env Env) *Follower { return &Follower{env: env, status: status{log: env.Log}} }

// Run follows the store until ctx ends.
func (f *Follower) Run(ctx context.Context) {
	changes := f.env.Store.Watch(ctx)
	var due work
	var retry <-chan time.Time
	for {
		select {
		case change, open := <-changes:
			if !open {
				return
			}
			due.add(change)
			due.gather(changes)
			if retry != nil && !due.lost {
				continue // Or a fault would be retried as fast as notices come.
			}
		case <-retry:
		}
		retry = nil
		for _, erased := range due.erased {
			f.env.Erased(ctx, erased.Name, erased.UUID)
		}
		due.erased = nil
		if due.lost {
			f.status.fallBehind(store.ErrUnavailable)
		} else if err := f.apply(&due); err == nil {
			due = work{}
			f.status.catchUp()
		} else if ctx.Err() == nil {
			due.everything, retry = true, time.After(retryPause)
			f.status.fallBehind(err)
		}
	}
}

// apply takes every step even if one fails, so that a damaged record of one kind holds up no ban.
func (f *Follower) apply(due *work) error {
	var errs []error
	step := func(needed bool, what string, do func() error) {
		if !needed && !due.everything || errors.Is(errors.Join(errs...), store.ErrUnavailable) {
			return
		}
		if err := do(); err != nil {
			errs = append(errs, fmt.Errorf("reading %s: %w", what, err))
		}
	}
	// Rights come first, as they can exempt a player from a block.
	step(due.holders, "permissions", f.env.Permissions.Reload)
	step(true, "punishments", func() error {
		return f.env.Moderation.Follow(moderation.Scope{
			Everybody: due.everything, Names: slices.Concat(due.players, due.accounts), Places: due.places, Ranges: due.ranges,
		})
	})
	step(len(due.accounts) > 0, "accounts", func() error { return f.followAccounts(due) })
	step(due.whitelist, "the whitelist", f.env.Whitelist.Reload)
	step(len(due.reporters) > 0, "reports", func() error { return f.showReports(due) })
	return errors.Join(errs...)
}

func (f *Follower) followAccounts(due *work) error {
	if due.everything {
		f.env.Premium.ForgetNames()
	}
	for _, name := range due.accounts {
		f.env.Premium.ForgetName(name)
	}
	for _, name := range f.env.Moderation.Joined() {
		if !due.everything && !slices.Contains(due.accounts, name) {
			continue
		}
		state, err := f.env.Auth.Revocation(name)
		if err != nil {
			return err
		}
		f.env.Game.Revoke(name, state)
	}
	return nil
}

// showReports shows each reporter's latest. Those made during an outage are left to /reports.
func (f *Follower) showReports(due *work) error {
	if len(due.reporters) == 0 {
		return nil
	}
	reports, err := f.env.Moderation.Reports(time.Hour)
	if err != nil {
		return err
	}
	for _, name := range due.reporters {
		if i := slices.IndexFunc(reports, func(r store.Report) bool { return store.Key(r.Name) == name }); i >= 0 {
			f.env.Game.ShowReport(reports[i])
		}
	}
	due.reporters = nil
	return nil
}
