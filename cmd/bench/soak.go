package main

import (
	"context"
	"fmt"
	"time"

	"bastion/internal/load"
)

const (
	// soakStay is the length of one visit.
	soakStay = 30 * time.Second
	// soakRest lets a server that has emptied save, unload and give memory back.
	soakRest = 90 * time.Second
	// memorySlack is how much more memory still counts as the same.
	memorySlack = 1.1
)

// rest is an empty server's state.
type rest struct {
	usage
	goroutines int
	liveHeap   float64
}

// soakRun compares an empty server after one round of visits, which has built what is built on first use, with the
// same server after many.
func (b *bench) soakRun(ctx context.Context) ([]row, error) {
	const players = 10
	s, err := b.startServer(ctx, setup{name: "soak", layout: load.Layout{Players: players, Side: 2000}, terrain: true})
	if err != nil {
		return nil, err
	}
	defer s.close()
	fresh, err := s.rest("fresh")
	if err != nil {
		return nil, err
	}
	var states []rest
	var t load.Tally
	for i, length := range []time.Duration{soakStay, b.soak} {
		visitors, err := admit(ctx, s.process, load.Cast{Players: players, Password: s.password, JoinsPerSecond: 1, Stay: soakStay}, length)
		if err != nil {
			return nil, err
		}
		t = visitors.Report()
		visitors.Stop()
		progress("  %+v", t)
		if t.Kicks+t.FailedJoins > 0 {
			return nil, fmt.Errorf("%d joins failed and %d players were kicked: %v", t.FailedJoins, t.Kicks, t.Reasons)
		}
		if err := pause(ctx, soakRest); err != nil {
			return nil, err
		}
		state, err := s.rest([]string{"before", "after"}[i])
		if err != nil {
			return nil, err
		}
		states = append(states, state)
	}
	before, after := states[0], states[1]
	return []row{
		figure(fmt.Sprint("In ", b.soak), "%d visits, %d chunks sent", t.Joins, t.Chunks),
		figure("Memory: fresh, before, after", "%.0f, %.0f, %.0f MB", fresh.megabytes, before.megabytes, after.megabytes).
			against("within 10% of before", after.megabytes <= before.megabytes*memorySlack),
		figure("Live heap", "%.1f, %.1f, %.1f MB", fresh.liveHeap, before.liveHeap, after.liveHeap).
			against("within 10% of before", after.liveHeap <= before.liveHeap*memorySlack),
		figure("Goroutines", "%d, %d, %d", fresh.goroutines, before.goroutines, after.goroutines).
			against("as before", after.goroutines <= before.goroutines),
		figure("Open files", "%d, %d, %d", fresh.files, before.files, after.files).against("as before", after.files <= before.files),
	}, nil
}

func (s *server) rest(window string) (rest, error) {
	u, err := s.usage() // This comes first, since the end of a profile forces a collection.
	if err != nil {
		return rest{}, err
	}
	if err := s.startProfile(); err != nil {
		return rest{}, err
	}
	summary, err := s.stopProfile(window)
	return rest{u, summary.Goroutines, float64(summary.LiveHeap) / 1e6}, err
}
