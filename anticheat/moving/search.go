package moving

import (
	"math"

	"bastion/anticheat/motion"
	"bastion/world/geom"
)

// search finds the best fit, and reports whether it needs the impulse that may have come.
func (t *tick) search() (tookMaybe bool) {
	m := t.state.Momentum
	t.best = fit{miss: math.Inf(1)}
	t.exploreAll(m)
	if t.best.miss <= t.tolerance || t.o.Maybe == (Impulse{}) {
		return false
	}
	without := t.best
	m.take(t.o.Maybe)
	t.best = fit{miss: math.Inf(1)}
	if t.exploreAll(m); t.best.miss >= without.miss {
		t.best = without
		return false
	}
	return true
}

func (t *tick) exploreAll(m Momentum) {
	o := t.o
	for i := range o.Stats {
		if i > 0 && o.Stats[i] == o.Stats[0] {
			break
		}
		t.stats = &o.Stats[i]
		t.explore(m)
		if o.Riptide > 0 {
			t.explore(flung(m, o))
		}
	}
	t.stats = &o.Stats[0]
}

// flung adds Riptide, which first lifts a player who stands.
func flung(m Momentum, o *Observation) Momentum {
	const lift = 1.2
	m.take(Impulse{Velocity: motion.Look(o.Rotation).Mul(o.Riptide)})
	m.X, m.Z = m.X.grow(0.001), m.Z.grow(0.001)
	for i := range m.Count {
		if m.Rises[i] = m.Rises[i].grow(0.001); m.MayStand {
			m.Rises[i].High += lift
		}
	}
	m.MayFall = true
	return m
}

// searchAfterSilence allows for ticks in which a library stayed where it was, which it does not report.
func (t *tick) searchAfterSilence() {
	const silentTicks = 2
	s, o, best, momentum := t.state, t.o, t.best, t.state.Momentum
	to, claim := o.To, o.OnGround
	for range silentTicks {
		o.To, o.OnGround = s.Pos, true
		t.begin(t.world, s, o, o.To)
		t.search()
		still := t.best
		o.To, o.OnGround = to, claim
		t.begin(t.world, s, o, to)
		// A move that is none is itself such a tick, and would otherwise never run out of them.
		if still.miss > t.tolerance || t.move == (geom.Vec3{}) && !t.contact.floor {
			break
		}
		s.Momentum = still.next
		if t.search(); t.best.miss < best.miss {
			best = t.best
		}
	}
	t.best, s.Momentum = best, momentum
}

// searchFromRest allows for a library whose gravity changed while it stood in silence, on a floor that may be gone by now.
func (t *tick) searchFromRest() {
	s, best := t.state, t.best
	m := s.Momentum
	if best.miss <= t.tolerance || !m.MayStand || m.Rises[0].High >= 0 || s.Reeling > 0 {
		return
	}
	s.Momentum.Count = 0
	t.pull(&s.Momentum, &way{}, Span{})
	if t.search(); t.best.miss >= best.miss {
		t.best = best
	}
	s.Momentum = m
}

// searchAfterRising allows for a silent tick in which the sneak key was up, so that it did not slow this one.
// The gain is charged, or saying so before each move would lift the slowdown.
func (t *tick) searchAfterRising() {
	s, slowed := t.state, t.best
	if slowed.miss <= t.tolerance || !s.LetGo || s.SnapDebt > 0 || !t.crouching() {
		return
	}
	sneaked := s.Sneaked
	s.Sneaked = 0
	if t.searchAfterSilence(); t.best.miss < slowed.miss {
		s.SnapDebt, t.best.spare = slowed.miss-t.best.miss, 0
	} else {
		s.Sneaked = sneaked
	}
}

// searchUnsnared allows for a client that had left a web by the time that it was set back into it, and so makes one free tick.
// The next setback takes the gain away, or provoking them would be a way through.
func (t *tick) searchUnsnared() {
	const longest = 0.15
	s, held := t.state, t.best
	if !s.Placed || !s.Momentum.Snared || s.Slipped != (geom.Vec3{}) || held.miss <= t.tolerance || held.miss > longest {
		return
	}
	s.Momentum.Snared = false
	t.best = fit{miss: math.Inf(1)}
	if t.exploreAll(s.Momentum); t.best.miss <= t.tolerance {
		s.Slipped = t.move.Sub(held.lawful)
	} else {
		t.best, s.Momentum.Snared = held, true
	}
}

// snaps reports whether a miss is a pathfinder's jump to the middle of its block, and charges for it.
func (t *tick) snaps() bool {
	const pause, longest = 20, 0.85
	s, to := t.state, t.o.To
	central := func(axis int) bool { return to[axis]-math.Floor(to[axis]) == 0.5 }
	if t.o.Strict || s.Snapped > 0 || s.SnapDebt > 0 || s.Reeling > 0 || !t.contact.floor || t.best.lawful[1] != t.move[1] ||
		!central(0) && !central(2) || max(math.Abs(t.move[0]), math.Abs(t.move[2])) > longest {
		return false
	}
	s.Snapped, s.SnapDebt = pause, t.best.miss
	t.best.next.X, t.best.next.Z, t.best.spare = t.best.next.X.with(0), t.best.next.Z.with(0), 0
	return true
}
