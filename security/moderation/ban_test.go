package moderation

import (
	"testing"
	"time"

	"bastion/security/store"
)

func TestABanReplacesABan(t *testing.T) {
	r := newRig(t, Options{Thresholds: []Threshold{{1, ActionBan, time.Hour}}})
	r.join("Troll", home)
	ends := func() time.Time { return got(r.Player("Troll")).Until }
	r.must(r.Ban("Troll", lasting(time.Minute)))
	r.must(r.Warn("Troll", mod))
	r.equal(ends(), r.now.Add(time.Hour))
	r.contains(got(r.Ban("Troll", mod)).Notes[0].String(), "replaces a ban until 2026-05-04 13:00:01")
	r.must(r.Warn("Troll", mod))
	r.equal(ends(), time.Time{})
	r.must(r.Ban("Troll", lasting(day)))
	r.equal(len(got(r.BannedPlayers(0))), 1)
	r.step(day)
	r.equal(r.status("Troll"), Suspicious)
}

func TestNoBanIsAWayOutOfTheJail(t *testing.T) {
	r := newRig(t, Options{UniversalVerification: true})
	for _, name := range []string{"Replaced", "Unbanned", "Linked"} {
		r.join(name, home)
	}
	r.must(r.Ban("Unbanned", mod))
	r.equal(got(r.Unban("Unbanned", mod)).Status, Unverified)
	r.must(r.Ban("Replaced", mod))
	r.must(r.Ban("Replaced", lasting(day)))
	r.must(r.Ban("Troll", lasting(day)))
	r.must(r.Master("Linked", "Troll", mod))
	r.equal(r.status("Linked"), Banned)
	r.step(day)
	r.equal([]Status{r.status("Replaced"), r.status("Linked")}, []Status{Unverified, Unverified})
}

func TestNoLinkIsAWayOutOfTheJail(t *testing.T) {
	r := newRig(t, Options{UniversalVerification: true})
	r.join("Jailed", home)
	r.join("AlsoJailed", home)
	r.refused(r.Master("Jailed", "Regular", mod))
	r.must(r.Master("Jailed", "AlsoJailed", mod))
	r.equal(r.status("Jailed"), Unverified)
}

func TestAnUnregisteredNameLeavesItsGroup(t *testing.T) {
	for _, pair := range [][2]string{{"Freed", "Honest"}, {"Honest", "Freed"}} {
		r := newRig(t, Options{})
		r.join("Honest", home)
		r.join("Freed", home)()
		r.must(r.Master(pair[0], pair[1], mod))
		r.setAccount(store.Account{Name: "Freed", Releases: 1})
		r.join("Freed", elsewhere)
		r.must(r.Ban("Freed", mod))
		r.equal([]any{r.status("Honest"), r.kicked("Honest", home)}, []any{Default, false})
	}
}

func TestAnUnregisteredAltCanBeUnlinkedAndStaysBanned(t *testing.T) {
	r := newRig(t, Options{})
	r.must(r.Master("Freed", "Troll", mod))
	r.must(r.Ban("Troll", mod))
	r.setAccount(store.Account{Name: "Freed", Releases: 1})
	r.must(r.Unmaster("Freed", mod))
	r.equal([]any{got(r.Player("Freed")).Master, r.status("Freed"), r.status("Troll")}, []any{"", Banned, Banned})
}
