// Package metrics watches a running server, for Prometheus, for health checks
// and for the dashboard's graphs.
package metrics

import (
	"net/http"
	"runtime/metrics"
	"slices"
	"sync"
	"time"

	"bastion/security/antibot"
)

const (
	// stallTime without a tick makes the server unhealthy.
	stallTime = 10 * time.Second
	// surveyTime is how long a scrape waits for the tick, before it makes do with the last Survey.
	surveyTime = time.Second
)

// tickBounds are the upper ends of the histogram's buckets, in seconds. A tick has 0.05.
func tickBounds() [tickBuckets]float64 {
	return [...]float64{0.0005, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.035, 0.05, 0.1, 0.25, 1, 5}
}

const tickBuckets = 12

// Env is what a Monitor watches. Its functions are called from any goroutine, unless they say otherwise.
type Env struct {
	Players func() int
	Guard   func() antibot.Status
	Joins   func() (admitted uint64, refused map[string]uint64)
	StoreUp func() bool
	// Survey is called on the tick, through Post.
	Survey func() Survey
	Post   func(func())
	// Minecraft names the versions of the game that may join.
	Minecraft func() string
	Now       func() time.Time
}

// Survey is the figures that only the tick can read.
type Survey struct {
	// Chunks and Entities are by dimension, and Violations by check.
	Chunks, Entities, Violations map[string]uint64
	// Unverified is how many in the world wait for the staff.
	Unverified int
}

// Monitor is safe for concurrent use. It asks nothing of its Env before the first tick, or Run.
type Monitor struct {
	env     Env
	handler func() http.Handler

	mu     sync.Mutex
	totals totals
	// longest is the longest tick since the last sample.
	longest time.Duration
	survey  Survey
	// surveyed is closed when the tick has answered, and nil unless it is being asked.
	surveyed chan struct{}
}

// totals is what the tick has reported since the start.
type totals struct {
	ticks    uint64
	tickTime time.Duration
	buckets  [tickBuckets]uint64
	lastTick time.Time

	checkpoints, failedCheckpoints uint64
	checkpointTime                 time.Duration
	lastSaved                      time.Time
	savesFailing                   bool
}

// New returns a monitor, which builds nothing for Prometheus until the first scrape.
func New(env Env) *Monitor {
	m := &Monitor{env: env}
	m.handler = sync.OnceValue(m.newHandler)
	return m
}

// Ticked notes a tick.
func (m *Monitor) Ticked(took time.Duration, ended time.Time) {
	bounds := tickBounds()
	bucket, _ := slices.BinarySearch(bounds[:], took.Seconds())
	m.mu.Lock()
	defer m.mu.Unlock()
	t := &m.totals
	t.ticks, t.tickTime, t.lastTick = t.ticks+1, t.tickTime+took, ended
	if bucket < tickBuckets {
		t.buckets[bucket]++
	}
	m.longest = max(m.longest, took)
}

// Saved notes the end of a checkpoint.
func (m *Monitor) Saved(took time.Duration, err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	t := &m.totals
	t.checkpoints, t.checkpointTime, t.savesFailing = t.checkpoints+1, t.checkpointTime+took, err != nil
	if err != nil {
		t.failedCheckpoints++
	} else {
		t.lastSaved = m.env.Now()
	}
}

// Faults says what is wrong with the server. It never waits for the tick or the network.
func (m *Monitor) Faults() (faults []string) {
	t := m.readTotals()
	if t.ticks == 0 {
		return []string{"the server is starting"}
	}
	if m.env.Now().Sub(t.lastTick) >= stallTime {
		faults = append(faults, "the tick has stalled")
	}
	if !m.env.StoreUp() {
		faults = append(faults, "the store is down")
	}
	if t.savesFailing {
		faults = append(faults, "the world cannot be saved")
	}
	return faults
}

func (m *Monitor) readTotals() totals {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.totals
}

// readSurvey keeps one question open at most, so that scrapes cannot pile tasks on a stalled tick.
func (m *Monitor) readSurvey() Survey {
	m.mu.Lock()
	if m.surveyed == nil {
		m.surveyed = make(chan struct{})
		go m.env.Post(m.takeSurvey)
	}
	surveyed := m.surveyed
	m.mu.Unlock()
	select {
	case <-surveyed:
	case <-time.After(surveyTime):
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.survey
}

func (m *Monitor) takeSurvey() {
	survey := m.env.Survey()
	m.mu.Lock()
	defer m.mu.Unlock()
	close(m.surveyed)
	m.survey, m.surveyed = survey, nil
}

// memoryInUse is what Go holds of the system's memory. Reading it does not stop the world.
func memoryInUse() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
