package mob

import (
	"slices"

	"bastion/entity"
	"bastion/entity/path"
	"bastion/world/geom"
)

// depth is how far a search goes. Each depth has its own queue, so that hopeless searches never hold up easy ones.
type depth int

const (
	short depth = iota
	long
)

// allowances are in columns of blocks looked at: by one search, and by all those of a tick in all dimensions.
// The search that passes a tick's is finished.
var allowances = [...]struct{ search, tick int }{short: {400, 8000}, long: {5000, 6000}}

// traffic is what the world's mobs share to get about.
type traffic struct {
	finder path.Finder
	way    []geom.Vec3
	turn   int64
	queues [len(allowances)]queue
	crowd  crowd
}

type queue struct {
	// waiting is the mobs that want a way, in the order of asking. None waits twice.
	waiting []*Mob
	// spent is the work done in this tick.
	spent int
}

// Tidy lets go of the mobs that last moved in a realm, once none does. Through their targets they keep players in memory too.
func (p *Population) Tidy(r *entity.Realm) {
	if c := &p.traffic.crowd; c.realm == r && c.turn < r.Turn()-1 {
		clear(c.bodies)
		c.realm, c.bodies = nil, c.bodies[:0]
	}
}

// attend begins a new tick if this is the first mob to move in it.
func (p *Population) attend(r *entity.Realm) {
	t := &p.traffic
	if t.crowd.realm != r || t.crowd.turn != r.Turn() {
		t.crowd.reset(r, p.Players(r))
	}
	if r.Turn() > t.turn {
		t.turn = r.Turn()
		t.serve(long)
		t.serve(short)
	}
}

// serve spends a new tick's allowance on those who wait.
func (t *traffic) serve(d depth) {
	q, served := &t.queues[d], 0
	for q.spent = 0; served < len(q.waiting) && q.spent < allowances[d].tick; served++ {
		m := q.waiting[served]
		if m.queued = false; m.walking && m.Realm() != nil && !m.Dead() {
			t.search(m, d)
		}
	}
	q.waiting = slices.Delete(q.waiting, 0, served)
}

// ask has a mob's way planned: now if the allowance has room, or else after those of all who asked before.
func (t *traffic) ask(m *Mob, d depth) {
	if q := &t.queues[d]; len(q.waiting) > 0 || q.spent >= allowances[d].tick {
		m.queued, q.waiting = true, append(q.waiting, m)
		return
	}
	t.search(m, d)
}

func (t *traffic) search(m *Mob, d depth) {
	var outcome path.Outcome
	t.finder.Work = 0
	t.way, outcome = t.finder.Find(t.way[:0], m.Realm().Dimension, m.pathBody(), m.Pos(), m.goal, allowances[d].search)
	t.queues[d].spent += t.finder.Work
	if cutShort := outcome != path.Reached && t.finder.Work >= allowances[d].search; cutShort && d == short && !m.aimless {
		t.ask(m, long)
		return
	}
	m.adopt(t.way, outcome == path.Reached)
}
