package antibot

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// rig is a guard in a synctest bubble, stepped once a second as the server does.
type rig struct {
	*Guard
	t      *testing.T
	logged strings.Builder
	nextIP int
}

func defaults(t *testing.T) Options {
	return Options{
		Enabled: true, MaxJoins: 3, JoinWindow: 10 * time.Second,
		BadNames: defaultPatterns(t), Attack: usualAttackOptions(),
	}
}

func withGuard(t *testing.T, change func(*Options), test func(*testing.T, *rig)) {
	synctest.Test(t, func(t *testing.T) {
		options := defaults(t)
		if change != nil {
			change(&options)
		}
		r := &rig{t: t}
		r.Guard = New(options, time.Now, slog.New(slog.NewTextHandler(&r.logged, nil)))
		test(t, r)
	})
}

func (r *rig) pass(seconds int) {
	for range seconds {
		time.Sleep(time.Second)
		synctest.Wait()
		r.Step()
		synctest.Wait()
	}
}

func address(n int) netip.Addr {
	return netip.AddrFrom4([4]byte{10, byte(n >> 16), byte(n >> 8), byte(n)})
}

// stranger is a new name at a new address.
func (r *rig) stranger() Arrival {
	r.nextIP++
	return Arrival{Name: fmt.Sprintf("Guest_%d", r.nextIP), Address: address(r.nextIP)}
}

// join is one call of Admit.
type join struct {
	ticket *Ticket
	err    error
	cancel func()
	done   chan struct{}
}

// state is "waiting", "newcomer", "known" or the rule that refused.
func (j *join) state() string {
	synctest.Wait()
	select {
	case <-j.done:
	default:
		return "waiting"
	}
	var refusal *Refusal
	switch {
	case errors.As(j.err, &refusal):
		return refusal.Rule
	case j.err != nil:
		return j.err.Error()
	case j.ticket.Newcomer:
		return "newcomer"
	}
	return "known"
}

func (r *rig) join(a Arrival) *join {
	ctx, cancel := context.WithCancel(r.t.Context())
	j := &join{cancel: cancel, done: make(chan struct{})}
	go func() {
		defer close(j.done)
		j.ticket, j.err = r.Admit(ctx, a)
	}()
	synctest.Wait()
	return j
}

func (r *rig) is(j *join, want string) *join {
	r.t.Helper()
	if got := j.state(); got != want {
		r.t.Fatalf("the join is %q, want %q (%s)", got, want, r.Status().Line())
	}
	return j
}

func (r *rig) expect(a Arrival, want string) *join {
	r.t.Helper()
	return r.is(r.join(a), want)
}

// startAttack leaves an attack on, with the seats and the queue empty and the pace rested.
func (r *rig) startAttack() {
	r.t.Helper()
	for range r.options.Attack.Sources {
		r.expect(r.stranger(), "newcomer").ticket.Close()
	}
	r.pass(1)
	if !r.UnderAttack() {
		r.t.Fatal("no attack started")
	}
}

func (r *rig) lines(message string) int { return strings.Count(r.logged.String(), "msg="+message+" ") }

// usualAttackOptions suit a server that usually sees less than one new player a second.
func usualAttackOptions() AttackOptions {
	return AttackOptions{
		Sources:        10,
		Window:         5 * time.Second,
		Quiet:          30 * time.Second,
		AdmitPerSecond: 10,
		MaxQueue:       200,
		MaxInGate:      200,
	}
}
