package server

import (
	"slices"
	"time"

	"bastion/server/command"
)

const (
	meterSpan  = 5 * time.Minute
	meterTicks = int(meterSpan / tickLength)
)

// meter remembers when the latest ticks began and how long they took.
type meter struct {
	started time.Time
	ticks   [meterTicks]timing
	count   int
	// busyUntil is when the loop last finished work between two ticks.
	busyUntil time.Time
}

// timing is one tick. See command.Profile for what its lengths include.
type timing struct{ began, took, sinceDue time.Duration }

// worked notes the end of work between two ticks.
func (m *meter) worked(until time.Time) { m.busyUntil = until }

// record returns how long the tick took, with the work that held it up.
func (m *meter) record(due, began, ended time.Time) time.Duration {
	took := max(0, m.busyUntil.Sub(due)) + ended.Sub(began)
	m.ticks[m.count%meterTicks] = timing{began.Sub(m.started), took, ended.Sub(due)}
	m.count++
	return took
}

// within returns the ticks that began in the span before now.
func (m *meter) within(span, now time.Duration) []timing {
	var ticks []timing
	for _, tick := range m.ticks[:min(m.count, meterTicks)] {
		if now-tick.began < span {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

func (m *meter) stats(at time.Time) command.TickStats {
	var stats command.TickStats
	now := at.Sub(m.started)
	for i, span := range []time.Duration{5 * time.Second, time.Minute, meterSpan} {
		due := max(1, min(span, now)/tickLength)
		stats.TPS[i] = min(1, float64(len(m.within(span, now)))/float64(due)) * float64(time.Second/tickLength)
	}
	stats.Lengths = m.profile(at.Add(-time.Minute), at).Tick
	return stats
}

// profile sums up the ticks between two moments, of which the second is now.
func (m *meter) profile(from, to time.Time) command.Profile {
	span := min(to.Sub(from), meterSpan)
	var took, sinceDue []time.Duration
	for _, tick := range m.within(span, to.Sub(m.started)) {
		took, sinceDue = append(took, tick.took), append(sinceDue, tick.sinceDue)
	}
	return command.Profile{Span: span, Ticks: len(took), Tick: sumUp(took), SinceDue: sumUp(sinceDue)}
}

func sumUp(lengths []time.Duration) command.Lengths {
	n := len(lengths)
	if n == 0 {
		return command.Lengths{}
	}
	slices.Sort(lengths)
	var total time.Duration
	for _, length := range lengths {
		total += length
	}
	return command.Lengths{Mean: total / time.Duration(n), P99: lengths[(n-1)*99/100], Max: lengths[n-1]}
}
