package antibot

import "time"

// Screen refuses and counts a join that Admit would refuse at once. For any other it returns nil and counts
// nothing, and the join must go to Admit. It never waits, so a flood can be turned away without a goroutine for each bot.
func (g *Guard) Screen(a Arrival) *Refusal {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.options.Enabled {
		return nil
	}
	now, who := g.now(), visitorOf(a.Name, a.Address)
	hopeless := g.joins.spent(who, a.Familiar, now, &g.options) || g.mustQueue(a, who, now) && g.hasNoPlace(who, now)
	if !hopeless {
		return nil
	}
	_, place, refusal := g.arriveAt(a, who, now)
	if place != nil {
		return <-place.outcome // It is known already, as there was no place.
	}
	return refusal
}

// mustQueue reports whether an attack makes a newcomer of the arrival.
func (g *Guard) mustQueue(a Arrival, who visitor, now time.Time) bool {
	if !g.attack.on || a.Familiar || a.Passed || g.passedLately(who, now) {
		return false
	}
	return !a.Account || g.travelAllowance(g.strikes.withName(who)).spent(who.name, now)
}

// hasNoPlace reports whether the queue would turn a newcomer away at once.
func (g *Guard) hasNoPlace(who visitor, now time.Time) bool {
	g.advance(now)
	if earlier := g.queue.bySource[who.source]; earlier != nil {
		return earlier.ticket.who != who
	}
	waiting := len(g.queue.places)
	return waiting > 0 && waiting >= g.options.Attack.MaxQueue && g.queue.places[waiting-1].strikes <= g.strikes.withName(who)
}
