package moderation

import (
	"strings"
	"testing"
	"time"

	"bastion/security/store"
)

func TestWhichStatusEachChangeNeeds(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", home)
	// What a default, suspicious, unverified, whitelisted and banned player becomes.
	for i, c := range []struct {
		change func(string, Act) (Result, error)
		want   string
	}{
		{r.Ban, "bbb-b"},
		{r.Unban, "----d"},
		{r.Suspect, "s----"},
		{r.Unsuspect, "-d---"},
		{r.Unverify, "uu---"},
		{r.Verify, "--d--"},
		{r.Whitelist, "www--"},
		{r.Unwhitelist, "---d-"},
	} {
		var outcome strings.Builder
		for _, from := range []Status{Default, Suspicious, Unverified, Whitelisted, Banned} {
			r.must(r.change(mod, func(e *edit) error {
				e.w.PutMark(addressTarget(ip(home)), Mark{})
				e.share(e.group(e.named("Alex")), Mark{Status: from})
				return nil
			}))
			if _, err := c.change("alex", mod); err != nil {
				r.refused(nil, err)
				r.equal(r.status("Alex"), from)
				outcome.WriteString("-")
			} else {
				outcome.WriteString(r.Standing("Alex").Status.String()[:1])
			}
		}
		r.equal([]any{i, outcome.String()}, []any{i, c.want})
	}
}

func TestExpiry(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Troll", home)
	r.join("Other", nextDoor)
	r.must(r.Ban("Other", mod))
	r.must(r.Mute("Troll", lasting(day)))
	r.must(r.Ban("Troll", lasting(day)))
	r.must(r.BlockAddress(ip(nowhere), lasting(day)))
	r.must(r.BlockNetwork(2, lasting(day)))
	r.contains(r.logged.String(), `action=ban subject=Troll status=banned by=Mod reason=spam until="2026-05-05 12:00:02 UTC"`)
	state := func() []any {
		return []any{
			r.Standing("Troll").Status, r.Standing("Troll").Mute != nil, len(got(r.BannedPlayers(0))), len(got(r.BlockedNetworks(0))),
			got(r.Place(ip(home))).Address.Status, got(r.Place(ip(nowhere))).Address.Status, got(r.Network(2)).Status,
		}
	}
	r.step(day - time.Second)
	r.equal(state(), []any{Banned, true, 2, 1, Suspicious, Blocked, Blocked})
	r.step(time.Second)
	r.equal(state(), []any{Suspicious, false, 1, 0, Default, Suspicious, Suspicious})
	r.equal(actions(r.StatusLog("Troll", 0))+", "+actions(r.NetworkLog(2, 0)), "expire ban, expire block")
	r.must(r.Unsuspect("Troll", mod))
	r.equal(actions(r.History("Troll", 0)), "unsuspect expire ban mute")
	r.equal(r.outcome("New", nextDoor), "U")
	r.must(r.Ban("New", lasting(day)))
	r.step(6 * day)
	r.equal(r.outcome("Newer", nextDoor)+r.outcome("New", nextDoor), "AU")
}

func TestMasters(t *testing.T) {
	r := newRig(t, Options{})
	r.join("A", home)
	for _, pair := range [][2]string{{"A", "B"}, {"C", "D"}, {"B", "C"}} {
		r.must(r.Master(pair[0], pair[1], mod))
	}
	r.equal(got(r.Alts("A")), []string{"D", "A", "B", "C"})
	r.refused(r.Master("A", "a", mod))
	r.refused(r.Master("A", "B", mod))
	r.must(r.Ban("C", mod))
	r.equal([]any{r.Standing("A").Status, r.kicked("A", home), got(r.Player("B")).Flagged}, []any{Banned, true, true})
	r.must(r.Master("D", "B", mod))
	r.equal([]any{got(r.Alts("A")), len(got(r.BannedPlayers(0)))}, []any{[]string{"B", "A", "C", "D"}, 4})
	r.refused(r.Master("B", "Clean", mod))
	r.refused(r.Player("Clean")) // The refusal left no record.
	r.must(r.Unmaster("C", mod))
	r.refused(r.Unmaster("C", mod))
	r.must(r.Unban("D", mod))
	r.equal([]Status{r.Standing("A").Status, r.status("C")}, []Status{Default, Banned})
	r.join("E", elsewhere)
	r.must(r.Master("E", "C", mod))
	r.equal(r.kicked("E", elsewhere), true)
}

func TestImmunity(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Owner", home)
	r.join("Guest", home)
	r.must(r.SetImmune("Owner", true, mod))
	for _, punish := range []func(string, Act) (Result, error){r.Ban, r.Kick, r.Mute, r.Warn, r.Unverify, r.Suspect} {
		r.refused(punish("Owner", mod))
	}
	r.must(r.Master("Alt", "Owner", mod))
	r.refused(r.Ban("Alt", mod))
	r.must(r.Ban("Troll", mod))
	r.refused(r.Master("Owner", "Troll", mod))
	r.must(r.KickAddress(ip(home), mod))
	r.equal([]bool{r.kicked("Owner", home), r.kicked("Guest", home), got(r.Player("Guest")).Flagged}, []bool{false, true, true})
}

func TestThresholds(t *testing.T) {
	r := newRig(t, Options{WarningLife: day, Thresholds: []Threshold{{2, ActionMute, time.Hour}, {3, ActionKick, 0}, {4, ActionBan, time.Hour}}})
	r.join("Alex", home)
	r.must(r.Warn("Alex", mod))
	r.step(day)
	for range 4 {
		r.must(r.Warn("Alex", mod))
	}
	r.equal(actions(r.History("Alex", 0)), "ban warn kick warn mute warn warn warn")
	r.step(time.Hour)
	r.must(r.Warn("Alex", mod))
	r.equal(r.status("Alex"), Banned)
	r.must(r.Unwarn("Alex", mod))
	r.equal(len(got(r.Player("Alex")).Warnings), 4)
	r.must(r.ClearWarnings("Alex", mod))
	r.refused(r.Unwarn("Alex", mod))

	r.must(r.Mute("Alex", mod))
	r.must(r.Warn("Alex", mod))
	r.must(r.Warn("Alex", mod))
	r.equal(r.Standing("Alex").Mute.Message().String(), "You are muted with no end date. Reason: spam")
	r.must(r.Unmute("Alex", mod))
	r.refused(r.Unmute("Alex", mod))
}

func TestRanges(t *testing.T) {
	r := newRig(t, Options{})
	for _, bad := range []string{"", home, nextDoor + "-" + home, home + "-::1", "192.0.2.0/33", "::ffff:0:0/90"} {
		r.refused(ParseRange(bad))
	}
	r.join("Trusted", "192.0.2.5")
	r.must(r.TrustAddress(ip("192.0.2.5"), mod))
	four, six := got(ParseRange("::ffff:192.0.2.4/126")), got(ParseRange("2001:db8::10-2001:db8::20"))
	r.must(r.BanRange(four, mod))
	r.must(r.BanRange(six, lasting(day)))
	r.equal([]bool{r.kicked("Trusted", "192.0.2.5"), r.kicked("Other", "::ffff:192.0.2.6")}, []bool{false, true})
	r.restart()
	for from, want := range map[string]bool{
		"192.0.2.3": true, "192.0.2.4": false, "192.0.2.5": true, "::ffff:192.0.2.7": false, "192.0.2.8": true,
		"2001:db8::f": true, "2001:db8::10": false, "2001:db8::20": false, "2001:db8::21": true,
	} {
		r.equal([]any{from, r.admits("Alex", from)}, []any{from, want})
	}
	wider := got(ParseRange("192.0.2.0/24"))
	r.refused(r.BanRange(wider, mod))
	r.refused(r.UnbanRange(wider, mod))
	r.must(r.UnbanRange(four, mod))
	r.step(day)
	r.equal([]any{r.admits("Alex", "192.0.2.4"), r.admits("Alex", "2001:db8::10"), len(got(r.BannedAddresses(0)))}, []any{true, true, 0})
	r.must(r.BanRange(six, mod))
	r.equal(actions(r.AddressLog(ip("192.0.2.4"), 0)), "unrangeban rangeban")
}

func TestABlockKicksOnlyThoseItRefuses(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Friend", home)
	r.join("Troll", "2001:db8::1")
	r.must(r.Whitelist("Friend", mod))
	r.must(r.BlockNetwork(1, mod))
	r.equal([]bool{r.kicked("Friend", home), r.kicked("Troll", "2001:db8::1"), r.kicked("Far", elsewhere)}, []bool{false, true, false})
}

func TestBadInputAndLimits(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", home)
	r.refused(r.Ban("no such", mod))
	r.refused(r.Kick("Nobody", mod))
	r.refused(r.Ban("Alex", Act{Reason: strings.Repeat("é", MaxReason+1)}))
	r.refused(ParseASN("S1"))
	r.equal(got(ParseASN("a13335")), uint32(13335))
	for i := range reportsADay {
		r.must(nil, r.Report("Alex", "help\nme"))
		if i%reportsAtOnce == reportsAtOnce-1 {
			r.refused(nil, r.Report("Alex", "help"))
			r.step(reportBurst)
		}
	}
	r.refused(nil, r.Report("Alex", "help"))
	r.equal([]any{len(got(r.Reports(day))), got(r.Reports(day))[0].Text}, []any{reportsADay, "help me"})
	r.step(day)
	r.must(nil, r.Report("Alex", "help"))
}

func TestVanishedTellsAStoreFaultFromAStranger(t *testing.T) {
	r := newRig(t, Options{})
	r.must(r.SetVanished("Alex", true, mod))
	r.equal([]bool{got(r.Vanished("alex")), got(r.Vanished("Stranger"))}, []bool{true, false})
	r.must(nil, r.st.Close())
	if _, err := r.Vanished("Alex"); err == nil {
		t.Error("a closed store gave an answer")
	}
}

func TestStandingLastsUntilTheLastConnectionLeaves(t *testing.T) {
	r := newRig(t, Options{})
	r.must(r.SetVanished("Alex", true, mod))
	r.restart()
	first, second := r.join("Alex", home), r.join("Alex", home)
	first()
	first()
	r.must(r.SetSpying("Alex", true, mod))
	r.equal(r.Standing("ALEX"), Standing{Vanished: true, Spying: true})
	second()
	r.equal(r.Standing("Alex"), Standing{})
}

func TestAFailedWriteEnforcesNothing(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Alex", home)
	r.must(nil, r.st.Close())
	_, err := r.Ban("Alex", mod)
	r.equal([]any{err != nil, len(r.effects), r.Standing("Alex")}, []any{true, 0, Standing{}})
}

func TestImport(t *testing.T) {
	r := newRig(t, Options{})
	r.setAccount(store.Account{Name: "Friend", PasswordHash: "hash"})
	past := r.now.Add(-10 * day)
	at := []ImportedAddress{{Address: ip(home), First: past, Last: past}}
	data := Import{Players: []ImportedPlayer{
		{Name: "Troll", Addresses: at, Bans: []ImportedBan{{By: "Mod", At: past}}},
		{Name: "Pardoned", Addresses: at, Bans: []ImportedBan{{At: past, LiftedAt: past.Add(day)}}},
		{Name: "Friend", Whitelisted: true},
		{Name: "not-valid"},
	}}
	r.equal(got(r.Import(data, "Mod")), ImportResult{Players: 3, Addresses: 2, Bans: 2, Active: 1, Skipped: []string{"not-valid"}})
	r.equal([]Status{r.status("Troll"), r.status("Pardoned"), r.status("Friend")}, []Status{Banned, Default, Whitelisted})
	r.equal(seen(got(r.BanRecord("Troll")).FlaggedOnNetworks, nil), "Pardoned")
	r.must(r.Unban("Troll", mod))
	r.equal(got(r.Import(data, "Mod")).Players, 0)
	r.equal(actions(r.History("Troll", 0)), "unban ban")
}

func TestAnImportTrustsNoNameThatAnybodyCanRegister(t *testing.T) {
	r := newRig(t, Options{UniversalVerification: true})
	r.setAccount(store.Account{Name: "Owned", PasswordHash: "hash"})
	r.setAccount(store.Account{Name: "Freed", Releases: 1})
	result := got(r.Import(Import{Players: []ImportedPlayer{
		{Name: "Regular", Addresses: []ImportedAddress{{Address: ip(home), First: r.now, Last: r.now}}},
		{Name: "Owned", Whitelisted: true},
		{Name: "Free", Whitelisted: true},
		{Name: "Freed", Whitelisted: true},
	}}, "Mod"))
	r.must(r.BlockNetwork(2, mod))
	r.equal(r.outcome("Regular", home)+r.outcome("Owned", elsewhere)+r.outcome("Free", elsewhere)+r.outcome("Freed", elsewhere), "UXRR")
	r.equal(result.NotWhitelisted, []string{"Free", "Freed"})
}

func TestAnotherBanRenewsTheSuspicionOfAnAddress(t *testing.T) {
	r := newRig(t, Options{})
	for _, name := range []string{"First", "Second", "Brief", "Last"} {
		r.join(name, home)
	}
	endAfterBan := func(name string, a Act) time.Time {
		r.must(r.Ban(name, a))
		return got(r.Place(ip(home))).Address.Until
	}
	r.must(r.Ban("First", mod))
	r.step(6 * day)
	r.equal(endAfterBan("Second", mod), r.now.Add(suspicionAfterBan))
	r.equal(endAfterBan("Brief", lasting(day)), r.now.Add(suspicionAfterBan))
	r.must(r.SuspectAddress(ip(home), mod))
	r.equal(endAfterBan("Last", mod), time.Time{})
}
