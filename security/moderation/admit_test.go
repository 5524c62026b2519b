package moderation

import (
	"errors"
	"fmt"
	"net/netip"
	"testing"

	"github.com/google/uuid"

	"bastion/security/store"
)

// Each string has a letter for a default, a suspicious and a blocked network.
// A: admitted. U: admitted, and unverified. X: admitted only by exemption. R: refused.
func outcomes(player Status) map[Status][3]string {
	// The columns: a new account, one that has used the network, one that has not.
	switch player {
	case Banned:
		all := [3]string{"RRR", "RRR", "RRR"}
		return map[Status][3]string{Default: all, Suspicious: all, Blocked: all, Trusted: all}
	case Whitelisted:
		return map[Status][3]string{
			Default:    {"AAX", "AAX", "AXX"},
			Suspicious: {"AAX", "AAX", "XXX"},
			Blocked:    {"XXX", "XXX", "XXX"},
			Trusted:    {"AAA", "AAA", "AAA"},
		}
	case Unverified:
		return map[Status][3]string{
			Default:    {"UUR", "UUR", "URR"},
			Suspicious: {"UUR", "UUR", "RRR"},
			Blocked:    {"RRR", "RRR", "RRR"},
			Trusted:    {"UUU", "UUU", "UUU"},
		}
	}
	return map[Status][3]string{
		Default:    {"AUR", "AAR", "ARR"},
		Suspicious: {"UUR", "AAR", "RRR"},
		Blocked:    {"RRR", "RRR", "RRR"},
		Trusted:    {"AAA", "AAA", "AAA"},
	}
}

func (r *rig) outcome(name, from string) string {
	verdict := got(r.Admit(name, ip(from)))
	leave, err := r.Join(name, ip(from))
	_, turnedAway := errors.AsType[*Refusal](err)
	r.equal(turnedAway, verdict.Refused)
	if verdict.Refused {
		return "R"
	}
	r.must(nil, err)
	defer leave()
	switch {
	case r.Standing(name).Unverified:
		return "U"
	case verdict.Exempted:
		return "X"
	}
	return "A"
}

func TestEveryCombinationOfStatuses(t *testing.T) {
	// The second address of each pair is the one that gets the status.
	for _, family := range [][2]string{{home, home}, {"::ffff:" + home, home}, {"2001:db8:0:1::5", "2001:db8:0:1::6"}} {
		r, serial := newRig(t, Options{}), 0
		for _, player := range []Status{Default, Suspicious, Unverified, Whitelisted, Banned} {
			for address, columns := range outcomes(player) {
				for column, past := range []string{"", nextDoor, elsewhere} {
					for i, network := range []Status{Default, Suspicious, Blocked} {
						serial++
						name := fmt.Sprint("p", serial)
						r.must(r.change(mod, func(e *edit) error {
							p := got(e.open(name, true))
							if past != "" {
								e.addLogin(&p, Login{At: e.now, Address: ip(past), ASN: r.networkOf(ip(past))})
							}
							e.w.PutMark(playerTarget(p.ID), Mark{Status: player})
							e.w.PutMark(addressTarget(ip(family[1])), Mark{Status: address})
							e.w.PutMark(networkTarget(1), Mark{Status: network})
							return nil
						}))
						if is, want := r.outcome(name, family[0]), columns[column][i:i+1]; is != want {
							t.Errorf("%s player (last at %q) from %s %s on a %s network: %s, want %s", player, past, address, family[0], network, is, want)
						}
					}
				}
			}
		}
	}
}

func TestTheTrollReturns(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Housemate", home)
	r.join("Traveller", elsewhere)
	r.join("Troll", home)
	r.must(r.Ban("TROLL", mod))
	r.equal([]bool{r.kicked("troll", home), r.kicked("Housemate", home)}, []bool{true, false})
	r.restart()
	r.equal(got(r.Admit("Troll", ip(elsewhere))).Message.String(), "You are banned from this server with no end date. Reason: spam")
	r.equal(r.outcome("Troll2", home), "U")
	r.must(r.SuspectNetwork(1, mod))
	r.equal(r.outcome("Troll3", nextDoor)+r.outcome("Housemate", home)+r.outcome("Traveller", nextDoor), "UAR")
	r.equal(seen(r.Cluster("Troll")), "Housemate Troll2")
	r.equal(seen(r.NetworkPlayers(1, day)), "Troll Troll2 Troll3")
	r.equal(got(r.NetworkStats(1)), NetworkStats{4, 2, 5, 3, map[Status]int{Banned: 1, Unverified: 2}})
	r.equal(got(r.Verify("Troll3", mod)).Status, Suspicious)
	r.must(r.TrustAddress(ip(home), mod))
	r.equal(got(r.Verify("Troll2", mod)).Status, Default)
}

func TestAnImpostorFramesNobody(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", home)
	r.equal(r.admits("Alex", elsewhere), true)
	r.must(r.Ban("Alex", mod))
	r.equal(got(r.Place(ip(elsewhere))).Address.Status, Default)
	r.equal(len(got(r.Inspect("Alex"))), 1)

	r.join("Sam", elsewhere)
	r.must(r.Master("SamsAlt", "Sam", mod))
	r.equal(r.outcome("SamsAlt", home), "U")
	r.equal(r.Standing("Sam").Status, Default)
}

func TestNoNetworkIsNotOneThatWasUsed(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", "203.0.113.9")
	r.must(r.SuspectAddress(ip(nowhere), mod))
	r.equal(r.outcome("Alex", nowhere), "R")
	r.refused(r.BlockNetwork(0, mod))
	r.must(r.Join("Lost", netip.Addr{}))
	r.equal(r.Standing("Lost").Unverified, true)
}

func TestSharedAddressesSayNothing(t *testing.T) {
	r := newRig(t, Options{SharedAddresses: []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}})
	r.join("Alex", "127.0.0.1")
	r.join("Troll", "::ffff:127.0.0.1")
	r.must(r.Ban("Troll", mod))
	r.equal(r.outcome("Newcomer", "127.0.0.1")+seen(r.Cluster("Troll")), "A")
	r.refused(r.ResolveAddress("Troll"))
}

func (r *rig) setAccount(a store.Account) {
	r.must(nil, r.st.UpdateAccount(a.Name, func(stored *store.Account) error { *stored = a; return nil }))
}

func TestNewMeansNeverJoined(t *testing.T) {
	r := newRig(t, Options{})
	r.setAccount(store.Account{Name: "Dropped", PasswordHash: "hash"})
	for _, name := range []string{"Freed", "Friend", "Troll"} {
		r.join(name, home)()
	}
	r.must(r.Master("Freed", "Friend", mod))
	r.must(r.Whitelist("Freed", mod))
	r.must(r.SetImmune("Freed", true, mod))
	r.must(r.Ban("Troll", mod))
	r.must(r.SuspectNetwork(2, mod))
	r.setAccount(store.Account{Name: "Freed", Releases: 1})
	r.setAccount(store.Account{Name: "Troll", Releases: 1})
	r.equal(r.outcome("Dropped", elsewhere)+r.outcome("Freed", elsewhere)+r.outcome("Troll", nowhere), "UUR")
	r.equal([]any{r.status("Friend"), got(r.Player("Freed")).Immune}, []any{Whitelisted, false})
	r.equal(r.admits("Freed", home), false) // The earlier holder's address.
}

func TestRecordsFollowARename(t *testing.T) {
	r, owner := newRig(t, Options{}), uuid.New()
	r.setAccount(store.Account{Name: "Troll", Owner: owner})
	r.join("Troll", home)()
	r.must(r.Master("Alt", "Troll", mod))
	r.must(r.Ban("Troll", mod))
	r.must(nil, r.st.Rename(store.Rename{From: "Troll", To: "Angel", Owner: owner}))
	r.equal(r.outcome("Angel", elsewhere)+r.outcome("Alt", elsewhere)+r.outcome("Troll", elsewhere), "RRA")
	r.equal(got(r.Alts("Alt")), []string{"Angel", "Alt"})
	r.equal(seen(r.AddressPlayers(ip(home), day)), "Angel")
}

func TestUniversalVerificationAndItsExemptions(t *testing.T) {
	r := newRig(t, Options{WhitelistedPermissions: []string{"x.a", "x.b"}})
	r.join("Old", home)
	for _, grant := range [][2]string{{"Both", "x.a"}, {"Both", "x.b"}, {"One", "x.a"}} {
		r.must(nil, r.rights.SetNode(store.Subject{Name: grant[0]}, grant[1], true, Mark{}.Until))
	}
	r.must(nil, r.SetUniversalVerification(true, mod))
	r.restart()
	r.equal(r.outcome("Old", home)+r.outcome("Both", home)+r.outcome("One", home), "AAU")
	r.must(nil, r.SetUniversalVerification(false, mod))
	r.equal(r.outcome("Later", home), "A")
	r.SetOptions(Options{UniversalVerification: true})
	r.equal(r.outcome("Last", home), "U")
}

func TestDebugModeEnforcesNothing(t *testing.T) {
	r := newRig(t, Options{Debug: true})
	r.join("Troll", home)
	r.must(r.Mute("Troll", mod))
	r.must(r.Ban("Troll", mod))
	r.equal(r.outcome("Troll", home), "A")
	r.contains(got(r.Admit("Troll", ip(home))).Steps[0].Outcome, "refused")
	r.contains(r.logged.String(), "would refuse")
	r.join("Troll2", home)
	r.equal([]any{r.Standing("Troll"), r.Standing("Troll2"), len(r.effects)}, []any{Standing{Status: Banned}, Standing{Status: Unverified}, 0})
	r.SetOptions(Options{})
	r.equal(r.Standing("Troll2").Unverified, true)
}

func TestAFloodLeavesTheAttemptsOfAccounts(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", home)
	r.Record(Attempt{Name: "Alex", Address: ip("::ffff:" + home), Admitted: true})
	for i := range 2 * subjectsKept {
		r.Record(Attempt{Name: fmt.Sprint("bot", i), Address: ip(home)})
		r.Record(Attempt{Name: "alex", Address: netip.AddrFrom4([4]byte{10, 0, byte(i >> 8), byte(i)})})
	}
	r.equal([]int{len(got(r.Why("ALEX"))), len(got(r.Why(home))), len(got(r.Why("bot0")))}, []int{6, 6, 0})
	r.refused(r.Why("1.2.3"))
}

func TestJoinsFromBeforeTheTablesCount(t *testing.T) {
	r := newRig(t, Options{})
	r.deps.Networks = nil
	r.join("Regular", home)()
	r.join("Freed", home)()
	r.join("Traveller", elsewhere)()
	r.setAccount(store.Account{Name: "Freed", Releases: 1})
	r.join("Freed", elsewhere)()
	r.restart()
	r.must(r.SuspectNetwork(1, mod))
	r.equal(r.outcome("Regular", nextDoor)+r.outcome("Traveller", nextDoor)+r.outcome("Freed", nextDoor), "ARR")
}

func TestSuspicionRefusesNoOperator(t *testing.T) {
	r := newRig(t, Options{})
	r.must(nil, r.rights.SetOp("Owner", true))
	r.join("Owner", home)()
	r.must(r.SuspectAddress(ip(nowhere), mod))
	r.must(r.SuspectNetwork(2, mod))
	steps := got(r.Admit("Owner", ip(nowhere))).Steps
	r.contains(steps[len(steps)-1].Outcome, "operator: admitted")
	r.equal(r.outcome("Owner", nowhere)+r.outcome("Owner", elsewhere)+r.outcome("Owner", elsewhere), "XXA")
	r.must(r.BlockNetwork(2, mod))
	r.equal(r.outcome("Owner", elsewhere), "R")
}

func TestLeavingDebugModeKicksThoseWhomTheRulesRefuse(t *testing.T) {
	r := newRig(t, Options{Debug: true})
	r.join("Troll", home)
	r.join("Housemate", home)
	r.join("Blocked", elsewhere)
	r.must(r.Ban("Troll", mod))
	r.must(r.BlockNetwork(2, mod))
	r.SetOptions(Options{Debug: true})
	r.equal(len(r.effects), 0)
	r.SetOptions(Options{})
	r.equal([]bool{r.kicked("TROLL", home), r.kicked("Housemate", home), r.kicked("Blocked", "::ffff:"+elsewhere)}, []bool{true, false, true})
	r.contains(r.effects[0].Message.String()+r.effects[1].Message.String(), "You are banned")
	r.SetOptions(Options{})
	r.equal(len(r.effects), 2)
}
