package moderation

import (
	"slices"
	"testing"
	"time"

	"bastion/security/store"
)

// pair returns two servers on one store. The second one's clock is an hour ahead.
func pair(t *testing.T) (a, b *rig) {
	a = newRig(t, Options{})
	b = &rig{t: t, st: a.st, now: a.now.Add(time.Hour)}
	b.start()
	a.deps.Shared, b.deps.Shared = true, true
	return a, b
}

func (r *rig) told(name, from string) (messages []string) {
	for _, e := range r.effects {
		if e.Matches(name, ip(from)) {
			messages = append(messages, e.Message.String())
		}
	}
	return messages
}

func TestFollowKicks(t *testing.T) {
	for name, punish := range map[string]func(*rig) (Result, error){
		"ban":          func(a *rig) (Result, error) { return a.Ban("ANN", mod) },
		"kick":         func(a *rig) (Result, error) { return a.Kick("Ann", mod) },
		"address kick": func(a *rig) (Result, error) { return a.KickAddress(ip(home), mod) },
		"address":      func(a *rig) (Result, error) { return a.BlockAddress(ip(home), mod) },
		"range":        func(a *rig) (Result, error) { return a.BanRange(got(ParseRange("192.0.2.0/24")), mod) },
		"network":      func(a *rig) (Result, error) { return a.BlockNetwork(1, mod) },
		"master": func(a *rig) (Result, error) {
			a.must(a.Master("Ann", "Boss", mod))
			return a.Ban("Boss", mod)
		},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := pair(t)
			b.join("Ann", home)
			b.join("Bob", elsewhere)
			a.must(punish(a))
			b.must(nil, b.Follow(Scope{Everybody: true}))
			b.equal(b.kicked("Ann", home), true)
			b.contains(b.told("Ann", home)[0], mod.Reason)
			b.equal(b.told("Bob", elsewhere), []string(nil))
		})
	}
}

func TestFollowSparesWhomOneServerWould(t *testing.T) {
	a, b := pair(t)
	b.join("Ann", home)
	a.must(a.Whitelist("Ann", mod))
	a.must(a.SetImmune("Ann", true, mod))
	a.must(a.BlockAddress(ip(home), mod))
	a.must(a.KickAddress(ip(home), mod))
	b.must(nil, b.Follow(Scope{Everybody: true}))
	a.must(a.Unwhitelist("Ann", mod))
	b.must(nil, b.Follow(Scope{Everybody: true}))
	b.equal(len(b.effects), 0)
}

func TestFollowDoesNotRepeatOldKicks(t *testing.T) {
	a, b := pair(t)
	a.join("Ann", home)()
	a.must(a.Kick("Ann", mod))
	a.must(a.KickAddress(ip(home), mod))
	b.join("Ann", home)
	b.must(nil, b.Follow(Scope{Everybody: true}))
	b.equal(len(b.effects), 0)
}

func TestFollowTellsEachThingOnce(t *testing.T) {
	a, b := pair(t)
	b.join("Ann", home)
	a.must(a.Warn("Ann", mod))
	b.must(b.Warn("Ann", Act{By: "Other"})) // Before it has heard of the first.
	a.must(a.Mute("Ann", mod))
	a.must(a.SetVanished("Ann", true, mod))
	b.must(nil, b.Follow(Scope{Names: []string{"bob"}, Places: []store.Target{networkTarget(2)}, Ranges: true}))
	b.equal(b.Standing("Ann").Vanished, false)
	for range 2 {
		b.must(nil, b.Follow(Scope{Names: []string{"ann"}}))
	}
	b.equal(slices.Sorted(slices.Values(b.told("Ann", home))), []string{
		"You are muted with no end date. Reason: spam",
		"You have been warned (warning 1). Reason: spam",
		"You have been warned (warning 2).",
	})
	b.equal(b.Standing("Ann"), Standing{Mute: &Mute{By: mod.By, Reason: mod.Reason}, Vanished: true})
}

func TestFollowEnforcesNothingInDebugMode(t *testing.T) {
	a, b := pair(t)
	b.SetOptions(Options{Debug: true})
	b.join("Ann", home)
	a.must(a.Ban("Ann", mod))
	b.must(nil, b.Follow(Scope{Everybody: true}))
	b.equal(len(b.effects), 0)
	b.contains(b.logged.String(), "debug mode: not enforced")
}

type unreachable struct{ store.Store }

func (unreachable) UpdateModeration(func(store.ModerationWriter) error) error {
	return store.ErrUnavailable
}

func TestKickWorksInAnOutage(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Ann", home)
	r.join("Bob", home)
	r.must(r.SetImmune("Bob", true, mod))
	r.deps.Store = unreachable{r.st}
	r.contains(got(r.Kick("ann", mod)).Notes[0].String(), "not on record")
	r.refused(r.Kick("Bob", mod))
	_, err := r.Kick("Absent", mod)
	r.equal(err, store.ErrUnavailable)
	r.equal([]bool{r.kicked("Ann", home), r.kicked("Bob", home)}, []bool{true, false})
}
