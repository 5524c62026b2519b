package moderation

import (
	"testing"
	"time"

	"bastion/security/store"
)

// logins counts a player's, or returns -1 if there is no record.
func (r *rig) logins(name string) int {
	return got(read(r.Service, func(v view) (int, error) {
		if id := v.db.PlayerNamed(name).ID; id != 0 {
			return len(v.db.Logins(id, 9)), nil
		}
		return -1, nil
	}))
}

func TestErasureFreesNeitherABannedMasterNorTheAlts(t *testing.T) {
	r := newRig(t, Options{})
	for _, name := range []string{"Boss", "First", "Second"} {
		r.join(name, "192.0.2.1")()
	}
	r.must(nil, r.deps.Store.UpdateModeration(func(w store.ModerationWriter) error {
		for _, name := range []string{"First", "Second"} {
			alt := w.PlayerNamed(name)
			alt.Master = w.PlayerNamed("Boss").ID
			w.PutPlayer(alt)
		}
		return nil
	}))
	r.must(r.Ban("Boss", lasting(time.Hour)))
	r.equal(got(r.Erase("boss")), Kept{Ban: true})
	r.equal([]Status{r.status("Boss"), r.status("First"), r.status("Second")}, []Status{Banned, Banned, Banned})
	r.equal([]int{r.logins("Boss"), r.logins("First")}, []int{0, 1})

	r.step(time.Hour)
	r.equal(got(r.Erase("Boss")), Kept{})
	r.equal(r.logins("Boss"), -1)
}

func TestLoginsExpireUnlessABanIsInForce(t *testing.T) {
	r := newRig(t, Options{})
	r.join("Plain", "192.0.2.1")()
	r.join("Banned", "192.0.2.2")()
	r.must(r.Ban("Banned", lasting(2*time.Hour)))
	for _, want := range [][]int{{0, 1}, {0, 0}} {
		r.step(time.Hour)
		r.equal(got(r.Expire(t.Context(), r.now, time.Time{}, func() {})), 1)
		r.equal([]int{r.logins("Plain"), r.logins("Banned")}, want)
	}
}
