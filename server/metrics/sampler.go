package metrics

import (
	"context"
	"maps"
	"slices"
	"time"

	"bastion/server/history"
)

// mark is the counters as of one sample.
type mark struct {
	ticks, admitted uint64
	tickTime        time.Duration
	refused         map[string]uint64
}

// Run adds a sample to a history now, and at each interval until ctx ends.
func (m *Monitor) Run(ctx context.Context, into *history.History) {
	ticker := time.NewTicker(history.Interval)
	defer ticker.Stop()
	var last mark
	for {
		into.Add(m.sample(&last))
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// sample describes the time since a mark, and moves that to the present.
func (m *Monitor) sample(last *mark) history.Sample {
	m.mu.Lock()
	now, longest := mark{ticks: m.totals.ticks, tickTime: m.totals.tickTime}, m.longest
	m.longest = 0
	m.mu.Unlock()
	now.admitted, now.refused = m.env.Joins()

	sample := history.Sample{
		Time: m.env.Now(), Players: m.env.Players(), MemoryBytes: memoryInUse(), Attack: m.env.Guard().Attack,
		TickMillis: millis(now.tickTime-last.tickTime) / float64(max(1, now.ticks-last.ticks)), TickMaxMillis: millis(longest),
		Admitted: now.admitted - last.admitted,
	}
	for _, rule := range slices.Sorted(maps.Keys(now.refused)) {
		if count := now.refused[rule] - last.refused[rule]; count > 0 {
			sample.Refused = append(sample.Refused, history.Refusal{Rule: rule, Count: count})
		}
	}
	*last = now
	return sample
}

func millis(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
