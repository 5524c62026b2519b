package antibot

import (
	"errors"
	"fmt"
	"net/netip"
	"strings"
	"testing"
)

func TestJoinLimitSaysHowLongAndRetriesDoNotProlongIt(t *testing.T) {
	withGuard(t, nil, func(t *testing.T, r *rig) {
		alex := r.stranger()
		for range 3 {
			r.expect(alex, "newcomer").ticket.Close()
		}
		for left := 10; left > 0; left-- {
			want := fmt.Sprintf("Wait %d seconds,", left)
			if left == 1 {
				want = "Wait a second,"
			}
			refusal, _ := errors.AsType[*Refusal](r.expect(alex, RuleJoinLimit).err)
			if !strings.Contains(refusal.Message.String(), want) {
				t.Errorf("%q lacks %q", refusal.Message, want)
			}
			r.pass(1)
		}
		r.expect(alex, "newcomer")
	})
}

func TestJoinLimitCountsBySource(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{"192.0.2.1", "192.0.2.2", "newcomer"},
		{"192.0.2.1", "::ffff:192.0.2.1", RuleJoinLimit},
		{"::ffff:192.0.2.1", "::ffff:192.0.2.2", "newcomer"},
		{"2001:db8::1", "2001:db8::ffff:1:2:3", RuleJoinLimit},
		{"2001:db8::1", "2001:db8:0:1::1", "newcomer"},
		{"fe80::1%a", "fe80::2%b", RuleJoinLimit},
	} {
		withGuard(t, func(o *Options) { o.MaxJoins = 1 }, func(_ *testing.T, r *rig) {
			r.expect(Arrival{Name: "Alex", Address: netip.MustParseAddr(c.first)}, "newcomer")
			r.expect(Arrival{Name: "Sam", Address: netip.MustParseAddr(c.second)}, c.want)
		})
	}
}

func TestFamiliarPlayersHaveTheirOwnAllowance(t *testing.T) {
	withGuard(t, nil, func(_ *testing.T, r *rig) {
		home := address(1)
		for range 3 {
			r.expect(Arrival{Name: "Intruder", Address: home}, "newcomer")
		}
		r.expect(Arrival{Name: "Visitor", Address: home, Account: true}, RuleJoinLimit)
		for _, name := range []string{"Alex", "Sam"} {
			for range 3 {
				r.expect(Arrival{Name: name, Address: home, Account: true, Familiar: true}, "known")
			}
			r.expect(Arrival{Name: strings.ToUpper(name), Address: home, Account: true, Familiar: true}, RuleJoinLimit)
		}
	})
}

func TestJoinLimitCanBeChangedAndSwitchedOff(t *testing.T) {
	withGuard(t, nil, func(t *testing.T, r *rig) {
		alex, options := r.stranger(), defaults(t)
		r.expect(alex, "newcomer")
		r.expect(alex, "newcomer")
		options.MaxJoins = 1
		r.SetOptions(options)
		r.expect(alex, RuleJoinLimit)
		options.MaxJoins = 0
		r.SetOptions(options)
		r.expect(alex, "newcomer")
	})
}

func (r *rig) claiming(name string) Arrival {
	a := r.stranger()
	a.Name, a.Account = name, true
	return a
}

func TestAFloodOfOneAccountsNameIsAnAttackThatSparesItsOwner(t *testing.T) {
	withGuard(t, nil, func(_ *testing.T, r *rig) {
		for range travelPerAccount + r.options.Attack.Sources - 1 {
			r.expect(r.claiming("Alex"), "known")
		}
		r.expect(r.claiming("ALEX"), "newcomer")
		for range 500 {
			r.join(r.claiming("Alex"))
		}
		r.expect(r.claiming("Alex"), RuleQueueFull)

		owner := r.claiming("Alex")
		owner.Familiar = true
		r.expect(owner, "known")
		r.expect(r.claiming("Sam"), "known")
	})
}

func TestAFloodOfManyAccountsNamesIsBounded(t *testing.T) {
	withGuard(t, nil, func(t *testing.T, r *rig) {
		r.startAttack()
		known := 0
		for i := range 3 * travelInAll {
			if r.join(r.claiming(fmt.Sprint("Player", i))).state() == "known" {
				known++
			}
		}
		if known != travelInAll {
			t.Errorf("%d skipped the queue", known)
		}
	})
}

func TestSourcesWithStrikesCannotSpendATravellersAllowance(t *testing.T) {
	withGuard(t, nil, func(_ *testing.T, r *rig) {
		r.startAttack()
		for range 50 {
			bot := r.stranger()
			r.join(bot)
			bot.Name, bot.Account = "Alex", true
			r.join(bot)
		}
		r.expect(r.claiming("Alex"), "known")
	})
}
