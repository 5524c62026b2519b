package load

import "bastion/server/protocol/wire"

const (
	// watcherEvery says how many players there are to one who counts. It is prime, so that watchers fall in many groups.
	watcherEvery = 7
	// fairSample is how many ticks a neighbour must have moved to count as the slowest.
	fairSample = 100
)

// neighbour is another player of the swarm, as one player sees it.
type neighbour struct {
	*walker
	// updates counts the positions that have come since its moving ticks stood at since.
	updates, since int64
}

func watchingHandlers() map[string]applier {
	return map[string]applier{
		"add_entity":           (*walker).meet,
		"remove_entities":      (*walker).part,
		"move_entity_pos":      (*walker).seeMove,
		"move_entity_pos_rot":  (*walker).seeMove,
		"entity_position_sync": (*walker).seeMove,
		"teleport_entity":      (*walker).seeMove,
	}
}

func (w *walker) meet(r *wire.Reader, _ []byte) error {
	id := r.VarInt()
	found, _ := w.swarm.roster.Load(id)
	if other, ok := found.(*walker); ok {
		w.watched[id] = &neighbour{walker: other, since: other.movingTicks.Load()}
	}
	return nil
}

func (w *walker) part(r *wire.Reader, _ []byte) error {
	for range r.Count(r.Len()) {
		id := r.VarInt()
		if n := w.watched[id]; n != nil {
			w.counts.sightings.add(n.sightings())
			delete(w.watched, id)
		}
	}
	return nil
}

func (w *walker) seeMove(r *wire.Reader, _ []byte) error {
	if n := w.watched[r.VarInt()]; n != nil {
		n.updates++
	}
	return nil
}

// sightings sums up how often neighbours were updated, against how long they truly moved.
type sightings struct {
	updates, movingTicks int64
	// slowest is the lowest rate of any one neighbour, if judged is above 0.
	slowest float64
	judged  int
}

func (n *neighbour) sightings() sightings {
	s := sightings{updates: n.updates, movingTicks: n.movingTicks.Load() - n.since}
	if s.movingTicks >= fairSample {
		s.slowest, s.judged = s.perSecond(), 1
	}
	return s
}

func (s *sightings) add(other sightings) {
	if other.judged > 0 && (s.judged == 0 || other.slowest < s.slowest) {
		s.slowest = other.slowest
	}
	s.updates += other.updates
	s.movingTicks += other.movingTicks
	s.judged += other.judged
}

func (s *sightings) perSecond() float64 {
	return ratio(float64(s.updates), float64(s.movingTicks)*tickLength.Seconds())
}
