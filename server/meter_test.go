package server

import (
	"testing"
	"time"
)

func TestMeterShowsARecentSlowdown(t *testing.T) {
	now := time.Unix(0, 0)
	m := meter{started: now}
	run := func(ticks int, every, took time.Duration) {
		for range ticks {
			now = now.Add(every)
			m.record(now, now, now.Add(took))
		}
	}
	run(2*meterTicks, tickLength, time.Millisecond)
	if stats := m.stats(now); stats.TPS != [3]float64{20, 20, 20} || stats.Lengths.Mean != time.Millisecond {
		t.Errorf("at full speed: %+v", stats)
	}
	run(300, 2*tickLength, 2*tickLength)
	if stats := m.stats(now); stats.TPS != [3]float64{10, 15, 19} || stats.Lengths.P99 != 2*tickLength || stats.Lengths.Mean != 34*time.Millisecond {
		t.Errorf("after half a minute at half speed: %+v", stats)
	}
}

func TestAProfileCountsItsOwnTicksAndTheirWaits(t *testing.T) {
	at := func(ms int) time.Time { return time.UnixMilli(int64(ms)) }
	m := meter{started: at(0)}
	m.record(at(50), at(50), at(90))
	m.worked(at(95))
	m.record(at(100), at(108), at(110)) // It waited for a core.
	m.worked(at(154))
	m.record(at(150), at(154), at(156)) // It waited for a task.
	p := m.profile(at(99), at(199))
	if p.Ticks != 2 || p.Tick.Mean != 4*time.Millisecond || p.Tick.Max != 6*time.Millisecond || p.SinceDue.Max != 10*time.Millisecond {
		t.Errorf("%+v", p)
	}
}
