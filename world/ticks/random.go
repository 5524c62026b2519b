package ticks

import (
	"bastion/world/chunk"
	"bastion/world/geom"
)

const (
	// randomBudget is the work that a dimension's random ticks get in one game tick.
	// Visiting a chunk costs 1, and calling a handler handlerCost.
	randomBudget = 20_000
	handlerCost  = 2
	// Up to leastVisits chunks are visited in every tick. More take turns, at most longestWait ticks apart,
	// and get the picks of all those ticks at once: finding a chunk's blocks in memory is most of the cost.
	leastVisits, longestWait = 320, 20
	// leastShare is the work that a chunk gets however many others there are.
	leastShare = 4
	// columnOdds is one in how many random ticks of a chunk pick a column for the weather.
	columnOdds = 48
)

type randomTicks struct {
	restless map[geom.ChunkPos]*restless
	next     int
	// share is the most work that one chunk gets. It rises while the budget has room, so it cuts only the busiest.
	share int
}

// TickRandomly picks as many blocks as speed says, on average, in each section
// where time passes. A chunk stops at its share of the budget.
func (s *Scheduler) TickRandomly(speed int) {
	r, count := &s.random, len(s.d.SimulatedPlaces())
	if speed <= 0 || count == 0 {
		return
	}
	visits := max(min(count, leastVisits), (count+longestWait-1)/longestWait)
	picks := float64(speed) * float64(count) / float64(visits)
	r.share, s.spent = max(r.share, randomBudget/visits, leastShare), 0
	for ; visits > 0 && s.spent < randomBudget; visits-- {
		// A handler can send a player to another dimension, and so change the list.
		places := s.d.SimulatedPlaces()
		if len(places) == 0 {
			break
		}
		if r.next = (r.next + 1) % len(places); s.d.Open(places[r.next]) {
			s.tickChunk(places[r.next], picks, min(s.spent+r.share, randomBudget))
		}
	}
	switch {
	case s.spent < randomBudget*3/4:
		r.share = min(r.share+r.share/8+1, randomBudget)
	case s.spent > randomBudget*7/8:
		r.share /= 2
	}
}

// tickChunk makes some picks in each section of a chunk. Most would miss, so it draws the gaps between those that hit.
func (s *Scheduler) tickChunk(pos geom.ChunkPos, picks float64, limit int) {
	const columnCells = float64(chunk.BlockCells) / columnOdds
	r := s.restlessIn(pos)
	s.spent++
	for s.spent < limit {
		targets := float64(r.count) + columnCells
		if picks -= s.dice.ExpFloat64() * chunk.BlockCells / targets; picks < 0 {
			return
		}
		if r.surrounded = r.surrounded || s.surrounded(pos); !r.surrounded {
			return
		}
		if n := int(s.dice.Float64() * targets); n < r.count {
			section, cell := r.nth(n)
			at := cellPos(pos, s.d.Kind().MinY+section*16, cell)
			state := s.d.Block(at)
			s.spent += handlerCost
			s.of(state.Block()).Random.call(at, state)
		} else if s.spent++; s.column != nil {
			at := cellPos(pos, 0, s.dice.IntN(16*16))
			s.column(at.X, at.Z)
		}
	}
}
