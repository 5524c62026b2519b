package antibot

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestAttackStartsAndEndsByItself(t *testing.T) {
	withGuard(t, nil, func(t *testing.T, r *rig) {
		for range 2 {
			for i := range 10 {
				if r.UnderAttack() {
					t.Fatalf("an attack after %d newcomers", i)
				}
				r.join(r.stranger())
			}
			r.pass(20)
			for range 10 {
				r.join(r.stranger())
			}
			r.pass(29)
			r.join(r.stranger()) // A trickle does not prolong it.
			if !r.UnderAttack() {
				t.Fatal("the attack ended early")
			}
			r.pass(1)
			if r.UnderAttack() {
				t.Fatal("the attack goes on")
			}
		}
		if r.lines(`"attack started"`) != 2 || r.lines("attack") != 8 || r.lines(`"attack ended"`) != 2 {
			t.Errorf("log:\n%s", &r.logged)
		}
	})
}

func TestWhatIsNoAttack(t *testing.T) {
	for name, each := range map[string]func(r *rig, i int){
		"one address": func(r *rig, i int) { r.join(Arrival{Name: fmt.Sprint("Bot_", i), Address: address(1)}) },
		"a steady stream": func(r *rig, _ int) {
			r.expect(r.stranger(), "newcomer")
			r.pass(1)
		},
		"regulars after a restart": func(r *rig, i int) {
			r.expect(Arrival{Name: fmt.Sprint("Player", i), Address: address(i), Account: true, Familiar: true}, "known")
		},
		"regulars with new addresses": func(r *rig, i int) { r.expect(r.claiming(fmt.Sprint("Player", i)), "known") },
		"holders of a pass": func(r *rig, i int) {
			r.expect(Arrival{Name: fmt.Sprint("Player", i), Address: address(i), Passed: true}, "known")
		},
	} {
		t.Run(name, func(t *testing.T) {
			withGuard(t, func(o *Options) { o.MaxJoins = 0 }, func(t *testing.T, r *rig) {
				for i := range 100 {
					each(r, i)
				}
				if r.logged.Len() > 0 {
					t.Errorf("log:\n%s", &r.logged)
				}
			})
		})
	}
}

func TestRefusedJoinsDoNotCountTowardsAnAttack(t *testing.T) {
	withGuard(t, func(o *Options) { o.MaxJoins, o.JoinWindow = 1, time.Hour }, func(t *testing.T, r *rig) {
		var players []Arrival
		for range 20 {
			players = append(players, r.stranger())
			r.join(players[len(players)-1])
			r.pass(1)
		}
		for _, p := range players {
			r.expect(p, RuleJoinLimit)
		}
		if r.UnderAttack() {
			t.Error("an attack started")
		}
	})
}

func TestCalm(t *testing.T) {
	calm := func(ctx context.Context, r *rig, want bool, after time.Duration) {
		r.t.Helper()
		began := time.Now()
		if got := r.Calm(ctx); got != want || time.Since(began) != after {
			r.t.Errorf("%v after %v, want %v after %v", got, time.Since(began), want, after)
		}
	}
	withGuard(t, nil, func(t *testing.T, r *rig) {
		calm(t.Context(), r, true, time.Second)

		brief, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		calm(brief, r, false, time.Millisecond)

		time.AfterFunc(300*time.Millisecond, func() {
			for range 10 {
				_, _ = r.Admit(t.Context(), r.stranger())
			}
		})
		calm(t.Context(), r, false, 300*time.Millisecond)
		calm(t.Context(), r, false, 0)
		r.pass(30)
		calm(t.Context(), r, true, time.Second)
		r.SetOptions(Options{})
		calm(t.Context(), r, true, 0)
	})
}

func TestStatusAndLogSumUp(t *testing.T) {
	withGuard(t, func(o *Options) { o.Attack.MaxQueue = 5 }, func(t *testing.T, r *rig) {
		r.startAttack()
		began := time.Now().Add(-time.Second)
		r.expect(r.stranger(), "newcomer").ticket.Passed()
		for range 999 {
			r.join(r.stranger())
		}
		before := r.Status()
		r.pass(1)
		s := r.Status()
		if want := "Bot attack: 1000 joins/s, 0 queued, 14 in gate, 1 passed, 1 failed, 985 refused"; s.Line().String() != want {
			t.Errorf("%q, want %q", s.Line().String(), want)
		}
		if before.Queued != 5 || !s.Since.Equal(began) {
			t.Errorf("%+v, then %+v", before, s)
		}
		r.pass(40)
		log := r.logged.String()
		if strings.Count(log, "\n") != 5 || !strings.Contains(log, "lasted=31s joins-per-second=0 queued=0 in-gate=14 passed=1 failed=1 queue-full=985") {
			t.Errorf("log:\n%s", log)
		}
		if want := "No attack: 0 joins/s, 0 queued, 14 in gate, 0 passed, 0 failed, 0 refused"; r.Status().Line().String() != want {
			t.Error(r.Status().Line().String())
		}
	})
}

func TestSwitchingOffEndsTheAttackAndEmptiesTheQueue(t *testing.T) {
	withGuard(t, func(o *Options) { o.Attack.MaxInGate = 1 }, func(t *testing.T, r *rig) {
		r.startAttack()
		r.expect(r.stranger(), "newcomer")
		waiting := r.expect(r.stranger(), "waiting")
		r.SetOptions(Options{})
		r.is(waiting, "newcomer")
		for range 20 {
			ticket := r.expect(Arrival{Name: "bot1", Address: address(1)}, "known").ticket
			ticket.Passed()
			ticket.Close()
			if ticket.BadName || r.UnderAttack() {
				t.Fatal("a rule still applies")
			}
		}
	})
}
