package command

import (
	"context"
	"errors"
	"strings"

	"bastion/security/moderation"
	"bastion/server/command/syntax"
	"bastion/server/staff"
)

// maxViews bounds the views that are being made at once.
const maxViews = 4

// desk is the commands as staff use them from outside the game. Any goroutine but the tick may call it.
type desk struct {
	d     *Dispatcher
	views chan struct{}
}

// Desk returns what the dashboard and the API work with.
func (d *Dispatcher) Desk() staff.Desk { return desk{d, make(chan struct{}, maxViews)} }

func (k desk) callAs(a staff.Account) *call {
	c := k.d.callBy(nil)
	c.remote = &remoteLine{account: &a}
	return c
}

// onTick runs a function on the tick, and waits until that has called done.
func (k desk) onTick(ctx context.Context, f func(done func())) error {
	finished := make(chan struct{})
	k.d.env.Post(func() {
		if ctx.Err() == nil && k.d.running.Err() == nil {
			f(func() { close(finished) })
		}
	})
	select {
	case <-finished:
		return nil
	case <-ctx.Done():
	case <-k.d.running.Done():
	}
	return staff.Failure(staff.ErrUnavailable, "The server is stopping.")
}

// Do runs an action as the line that its account would have typed.
func (k desk) Do(ctx context.Context, a staff.Account, action staff.Action) ([]string, error) {
	action.Reason = strings.TrimSpace(action.Reason)
	line, err := action.Line()
	if err != nil {
		return nil, err
	}
	c := k.callAs(a)
	err = k.onTick(ctx, func(done func()) {
		if parsed, err := k.d.tree.Parse(c, line); err == nil && action.Reason != "" && parsed.Value("reason") != action.Reason {
			c.remote.failure = staff.Failure(staff.ErrInvalid, "A reason cannot start with a timespan. Give that as the duration.")
			done()
			return
		}
		c.remote.done = func(string) { done() }
		c.runRemote(line)
	})
	switch {
	case err != nil:
		return nil, err
	case c.remote.failure != nil:
		return nil, c.webError(c.remote.failure)
	}
	return c.remote.output, nil
}

// webError sorts a command's failure into one of the kinds that the web knows.
func (c *call) webError(err error) error {
	_, shielded := errors.AsType[protectedError](err)
	_, malformed := errors.AsType[*syntax.Error](err)
	kind := staff.ErrRefused
	switch {
	case errors.Is(err, staff.ErrInvalid):
		return err
	case !c.command.OpenTo(c):
		return c.account().Need(c.command.Permission)
	case shielded:
		kind = staff.ErrForbidden
	case malformed:
		kind = staff.ErrInvalid
	case outage(err):
		kind, err = staff.ErrUnavailable, errOutage
	case errors.Is(err, errBusy), errors.Is(err, errNotStored):
		kind = staff.ErrUnavailable
	}
	return staff.Failure(kind, capitalised(err.Error()))
}

// viewer is a query whose answer is a view.
type viewer struct {
	query
	// present is the players in the world whom the account may know of, by store.Key.
	present map[string]connection
}

// view makes an answer for an account that holds a node. look, unless nil,
// runs first and on the tick; build may wait on the store.
func view[T any](ctx context.Context, k desk, a staff.Account, node string, look func(*call), build func(viewer) (T, error)) (T, error) {
	var none T
	if err := a.Need(node); err != nil {
		return none, err
	}
	select {
	case k.views <- struct{}{}:
		defer func() { <-k.views }()
	case <-ctx.Done():
		return none, staff.Failure(staff.ErrUnavailable, "The server is busy.")
	}
	c := k.callAs(a)
	v := viewer{query: query{call: c, seesVanished: c.Can(vanishSeePermission)}}
	err := k.onTick(ctx, func(done func()) {
		v.present = c.connections()
		if look != nil {
			look(c)
		}
		done()
	})
	if err != nil {
		return none, err
	}
	answer, err := build(v)
	if _, unknown := errors.AsType[moderation.InputError](err); unknown {
		return none, staff.Failure(staff.ErrNotFound, err.Error())
	}
	if err != nil {
		k.d.throttled.Error("records out of reach", "by", a.Name, "cause", err)
		return none, staff.Failure(staff.ErrUnavailable, "The server cannot reach its records. The cause is in its log.")
	}
	return answer, nil
}
