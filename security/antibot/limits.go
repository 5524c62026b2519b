package antibot

import (
	"net/netip"
	"time"
)

// joinLimit counts joins by source.
type joinLimit struct {
	bySource table[netip.Prefix, Window]
	// A player who has logged in from a source has an allowance of their own there, which the others at that
	// address cannot use up.
	byPlayer table[visitor, Window]
}

// check counts a join, or refuses it.
func (l *joinLimit) check(who visitor, familiar bool, now time.Time, o *Options) *Refusal {
	if o.MaxJoins <= 0 {
		return nil
	}
	var joins *Window
	if familiar {
		joins = l.byPlayer.use(who, now)
	} else {
		joins = l.bySource.use(who.source, now)
	}
	if joins.Allow(now, o.JoinWindow, o.MaxJoins) {
		return nil
	}
	return joinedTooOften(joins.opensAt(o.JoinWindow, o.MaxJoins).Sub(now))
}

// spent reports whether check would refuse.
func (l *joinLimit) spent(who visitor, familiar bool, now time.Time, o *Options) bool {
	if familiar {
		return l.byPlayer.find(who).full(now, o.JoinWindow, o.MaxJoins)
	}
	return l.bySource.find(who.source).full(now, o.JoinWindow, o.MaxJoins)
}

func (l *joinLimit) age(now time.Time, o *Options) {
	l.bySource.age(now, o.JoinWindow)
	l.byPlayer.age(now, o.JoinWindow)
}

// How many joins from unfamiliar sources are taken for the account's owner on a journey.
const (
	travelSpan       = 30 * time.Second
	travelPerAccount = 5
	travelInAll      = 100
)

// travelAllowance keeps bots from skipping the queue under the names of registered players.
type travelAllowance struct {
	byAccount table[string, Window]
	all       Window
}

func (a *travelAllowance) allow(name string, now time.Time) bool {
	return a.byAccount.use(name, now).Allow(now, travelSpan, travelPerAccount) && a.all.Allow(now, travelSpan, travelInAll)
}

// spent reports whether allow would refuse.
func (a *travelAllowance) spent(name string, now time.Time) bool {
	return a.byAccount.find(name).full(now, travelSpan, travelPerAccount) || a.all.full(now, travelSpan, travelInAll)
}
