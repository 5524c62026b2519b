package load

import (
	"errors"
	"maps"
	"net"
	"slices"
	"time"
)

// Tally is the evidence that a swarm's load was real. Joins and kicks count from its start, the rest from Reset.
type Tally struct {
	Seconds float64 `json:"seconds"`
	InWorld int     `json:"in_world"`

	Joins       int `json:"joins"`
	FailedJoins int `json:"failed_joins"`
	// JoinMedianMs and JoinWorstMs time a join from before it connects to its ninth chunk.
	JoinMedianMs float64 `json:"join_median_ms"`
	JoinWorstMs  float64 `json:"join_worst_ms"`
	// Kicks counts the connections that ended against the player's will, and Reasons explains them and failed joins.
	Kicks   int            `json:"kicks"`
	Reasons map[string]int `json:"reasons,omitempty"`

	Setbacks int `json:"setbacks"`
	Deaths   int `json:"deaths"`
	BytesIn  int `json:"bytes_in"`
	BytesOut int `json:"bytes_out"`
	Chunks   int `json:"chunks"`
	// Placed and Dug count the changes that the server confirmed.
	Placed int `json:"placed"`
	Dug    int `json:"dug"`
	Chats  int `json:"chats"`
	// TicksPerSecond is 20 if the swarm kept up. MovingShare is the part of all players' ticks in which they moved.
	TicksPerSecond float64 `json:"ticks_per_second"`
	MovingShare    float64 `json:"moving_share"`
	// NeighbourUpdates is how many positions of a player in sight came for each second that it moved.
	// SlowestNeighbour is the lowest such figure of any pair, or 0 if none was seen to move for five seconds.
	NeighbourUpdates float64 `json:"neighbour_updates"`
	SlowestNeighbour float64 `json:"slowest_neighbour"`
}

// counts is what one player, or several, did and saw.
type counts struct {
	ticks, movingTicks, setbacks, deaths int
	bytesIn, bytesOut, chunks            int
	placed, dug, chats                   int
	sightings                            sightings
}

func (c *counts) add(other counts) {
	c.ticks += other.ticks
	c.movingTicks += other.movingTicks
	c.setbacks += other.setbacks
	c.deaths += other.deaths
	c.bytesIn += other.bytesIn
	c.bytesOut += other.bytesOut
	c.chunks += other.chunks
	c.placed += other.placed
	c.dug += other.dug
	c.chats += other.chats
	c.sightings.add(other.sightings)
}

func (w *walker) total() counts {
	total := w.counts
	total.bytesIn, total.bytesOut = w.bytesIn, w.bytesOut
	for _, n := range w.watched {
		total.sightings.add(n.sightings())
	}
	return total
}

// record is what a swarm remembers beyond its present players.
type record struct {
	since              time.Time
	shiftsTicked       int
	departed           counts
	joinTimes          []time.Duration
	failedJoins, kicks int
	reasons            map[string]int
}

func (r *record) blame(err error) {
	const maxReasons = 20
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		err = failed.Err // Its addresses would make each reason a new one.
	}
	reason := err.Error()
	if r.reasons[reason] == 0 && len(r.reasons) >= maxReasons {
		reason = "others"
	}
	r.reasons[reason]++
}

// Reset starts a measurement.
func (s *Swarm) Reset() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.record.since, s.record.shiftsTicked, s.record.departed = time.Now(), 0, counts{}
	for w := range s.walkers {
		w.counts, w.bytesIn, w.bytesOut = counts{}, 0, 0
		for _, n := range w.watched {
			n.updates, n.since = 0, n.movingTicks.Load()
		}
	}
}

// Report returns the figures so far.
func (s *Swarm) Report() Tally {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := &s.record
	sum, inWorld, seconds := r.departed, 0, time.Since(r.since).Seconds()
	for w := range s.walkers {
		sum.add(w.total())
		inWorld++
	}
	tally := Tally{
		Seconds: seconds, InWorld: inWorld,
		Joins: len(r.joinTimes), FailedJoins: r.failedJoins, Kicks: r.kicks, Reasons: maps.Clone(r.reasons),
		Setbacks: sum.setbacks, Deaths: sum.deaths, BytesIn: sum.bytesIn, BytesOut: sum.bytesOut, Chunks: sum.chunks,
		Placed: sum.placed, Dug: sum.dug, Chats: sum.chats,
		TicksPerSecond:   ratio(float64(r.shiftsTicked)/shifts, seconds),
		MovingShare:      ratio(float64(sum.movingTicks), float64(sum.ticks)),
		NeighbourUpdates: sum.sightings.perSecond(), SlowestNeighbour: sum.sightings.slowest,
	}
	if slices.Sort(r.joinTimes); tally.Joins > 0 {
		tally.JoinMedianMs = 1000 * r.joinTimes[tally.Joins/2].Seconds()
		tally.JoinWorstMs = 1000 * r.joinTimes[tally.Joins-1].Seconds()
	}
	return tally
}

func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
