package store

import (
	"net/netip"
	"slices"
	"time"
)

// One step of a sweep holds the lock for writing, so it looks at and deletes only so much.
const (
	sweepPlayers = 50
	sweepRecords = 500
)

// A Sweep is one pass over the store, which deletes what is too old.
type Sweep struct {
	// Logins and Reports from before these times go. The zero time keeps all.
	Logins, Reports time.Time
	// Spare picks the players whose logins stay, whatever their age.
	Spare func(Player) bool
	// Deleted counts the logins and reports that have gone.
	Deleted int

	stage  int
	player PlayerID
	key    string
}

func sweepStages() []func(personalTx, *Sweep) (finished bool) {
	return []func(personalTx, *Sweep) bool{expireReports, expirePlayers, expireAccounts, expireAddresses}
}

// Done reports whether the pass is over.
func (s Sweep) Done() bool {
	return s.stage == len(sweepStages()) || s.Logins.IsZero() && (s.stage > 0 || s.Reports.IsZero())
}

func expire(t personalTx, s Sweep) Sweep {
	if !s.Done() && sweepStages()[s.stage](t, &s) {
		s.stage, s.key = s.stage+1, ""
	}
	return s
}

func expireReports(t personalTx, s *Sweep) (finished bool) {
	n := t.deleteReports(s.Reports, sweepRecords)
	s.Deleted += n
	return n < sweepRecords
}

func expirePlayers(t personalTx, s *Sweep) (finished bool) {
	players, room := t.playersAfter(s.player, sweepPlayers), sweepRecords
	for _, p := range players {
		if !s.Spare(p) {
			n, sources := dropLogins(t, p, s.Logins, room)
			s.Deleted += n
			if room -= n; room == 0 {
				return false
			}
			forgetSources(t, p.Name, sources)
			if p.Last.At.Before(s.Logins) && p.Last.Address.IsValid() {
				p.Last = Login{At: p.Last.At}
				t.PutPlayer(p)
			}
		}
		s.player = p.ID
	}
	return len(players) < sweepPlayers
}

// forgetSources takes sources off an account's known ones, which have no dates of their own.
func forgetSources(t personalTx, name string, sources []netip.Prefix) {
	if len(sources) == 0 {
		return
	}
	gone := func(source netip.Prefix) bool { return slices.Contains(sources, source) }
	if a := t.Account(name); a.Exists() {
		a.Known, a.TwoFactor.Known = slices.DeleteFunc(a.Known, gone), slices.DeleteFunc(a.TwoFactor.Known, gone)
		t.amendAccount(a)
	}
}

func expireAccounts(t personalTx, s *Sweep) (finished bool) {
	accounts := t.accountsAfter(s.key, sweepRecords)
	old := func(f Failure) bool { return f.Last.Before(s.Logins) }
	for _, a := range accounts {
		s.key = Key(a.Name)
		ended := !a.Session.Left.IsZero() && a.Session.Left.Before(s.Logins)
		if a.Session.Left.IsZero() && a.Session.Address.IsValid() { // A crash leaves a session open.
			last := t.PlayerNamed(a.Name).Last.At
			ended = !last.IsZero() && last.Before(s.Logins)
		}
		if ended {
			a.Session = Session{}
		}
		if ended || slices.ContainsFunc(a.Failures, old) || slices.ContainsFunc(a.TwoFactor.Wrong, old) {
			a.Failures, a.TwoFactor.Wrong = slices.DeleteFunc(a.Failures, old), slices.DeleteFunc(a.TwoFactor.Wrong, old)
			t.amendAccount(a)
		}
	}
	return len(accounts) < sweepRecords
}

func expireAddresses(t personalTx, s *Sweep) (finished bool) {
	addresses := t.addressesAfter(s.key, sweepPlayers)
	old := func(l link) bool { return l.At.Before(s.Logins) && !s.Spare(t.PlayerNamed(l.Name)) }
	for _, a := range addresses {
		s.key = a.source
		if kept := slices.DeleteFunc(a.links, old); len(kept) < len(a.links) {
			t.setAddressLinks(a.source, kept)
		}
	}
	return len(addresses) < sweepPlayers
}
