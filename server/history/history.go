// Package history keeps the last hour of a server's figures, for the
// dashboard's graphs.
package history

import (
	"slices"
	"sync"
	"time"
)

const (
	// Interval is the time between two samples.
	Interval = 5 * time.Second
	// Capacity is how many samples are kept.
	Capacity = int(time.Hour / Interval)
)

// Sample describes the Interval that ended at Time. Nobody changes one that has been added.
type Sample struct {
	Time time.Time `json:"time"`
	// TickMillis is the mean time of a tick, and 0 if none ended.
	TickMillis    float64 `json:"tickMillis"`
	TickMaxMillis float64 `json:"tickMaxMillis"`
	// Players counts vanished ones too.
	Players     int    `json:"players"`
	MemoryBytes uint64 `json:"memoryBytes"`
	Attack      bool   `json:"attack"`
	// Admitted and Refused count the joins of this interval alone.
	Admitted uint64    `json:"admitted"`
	Refused  []Refusal `json:"refused,omitempty"`
}

// Refusal is how many joins one rule refused.
type Refusal struct {
	Rule  string `json:"rule"`
	Count uint64 `json:"count"`
}

// History holds the newest samples. The zero value is ready, and it is safe for concurrent use.
type History struct {
	mu      sync.Mutex
	samples []Sample
}

// Add keeps a sample, and drops the oldest beyond Capacity.
func (h *History) Add(sample Sample) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.samples) == Capacity {
		h.samples = slices.Delete(h.samples, 0, 1)
	}
	h.samples = append(h.samples, sample)
}

// Since returns the samples after t, oldest first. The zero time asks for all.
func (h *History) Since(t time.Time) []Sample {
	h.mu.Lock()
	defer h.mu.Unlock()
	first := len(h.samples)
	for first > 0 && h.samples[first-1].Time.After(t) {
		first--
	}
	return append([]Sample{}, h.samples[first:]...)
}
