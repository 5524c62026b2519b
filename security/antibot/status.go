package antibot

import (
	"maps"
	"math"
	"slices"
	"time"

	"bastion/world/text"
)

// Status is the guard's state at one moment.
type Status struct {
	Attack bool
	// Since is when the attack or the calm began. Passed, Failed and Refused count from then.
	Since time.Time
	// JoinsPerSecond counts all who gave a name between the last two steps.
	JoinsPerSecond int
	// Queued newcomers are waiting, and those InGate are taking the checks.
	Queued, InGate int
	// Passed and Failed count the newcomers who have left the gate's seats.
	Passed, Failed int
	// Refused counts joins by the rule that turned them away.
	Refused map[string]int
}

// Status returns the present state.
func (g *Guard) Status() Status {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.status()
}

func (g *Guard) status() Status {
	t := &g.tally
	return Status{
		Attack: g.attack.on, Since: t.since, JoinsPerSecond: t.joinsPerSecond,
		Queued: len(g.queue.places), InGate: g.seated,
		Passed: t.passed, Failed: t.failed, Refused: maps.Clone(t.refused),
	}
}

// Line is the state in one line, short enough for the action bar.
func (s Status) Line() text.Component {
	mode := text.Say("No attack")
	if s.Attack {
		mode = text.Say("Bot attack")
	}
	refused := 0
	for _, count := range s.Refused {
		refused += count
	}
	return text.Say("%s: %d joins/s, %d queued, %d in gate, %d passed, %d failed, %d refused",
		mode, s.JoinsPerSecond, s.Queued, s.InGate, s.Passed, s.Failed, refused)
}

// attributes is the state for a log line.
func (s Status) attributes() []any {
	list := []any{"joins-per-second", s.JoinsPerSecond, "queued", s.Queued, "in-gate", s.InGate, "passed", s.Passed, "failed", s.Failed}
	for _, rule := range slices.Sorted(maps.Keys(s.Refused)) {
		list = append(list, rule, s.Refused[rule])
	}
	return list
}

// tally holds the counts behind a Status.
type tally struct {
	since          time.Time
	passed, failed int
	refused        map[string]int

	measured       time.Time
	joins          int // since measured
	joinsPerSecond int
}

func newTally(now time.Time) tally {
	return tally{since: now, measured: now, refused: map[string]int{}}
}

func (t *tally) restart(now time.Time) {
	t.since, t.passed, t.failed = now, 0, 0
	clear(t.refused)
}

func (t *tally) measure(now time.Time) {
	if elapsed := now.Sub(t.measured); elapsed > 0 {
		t.joinsPerSecond = int(math.Round(float64(t.joins) / elapsed.Seconds()))
		t.measured, t.joins = now, 0
	}
}
