package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"bastion/internal/load"
	"bastion/server/command"
)

const (
	// maxDuration is how many ticks the server remembers.
	maxDuration = 5 * time.Minute
	// joinsPerSecond is the pace at which a server is filled.
	joinsPerSecond = 50
	// leastUpdates and leastClientTicks are the game's 10 and 20 a second, less what the ends of a window cut off.
	leastUpdates     = 9.5
	leastClientTicks = 19
	// leastPeerUpdates is lower: Minestom leaves out a few, which can only be to its advantage.
	leastPeerUpdates = 9
)

// sample is what was measured over one window.
type sample struct {
	// cores is the server's CPU time over the window's length, and clientCores the same for the players.
	cores, clientCores float64
	// megabytes is the most that the server had resident.
	megabytes float64
	tally     load.Tally
	// ticks is zero for Minestom.
	ticks command.Profile
	// void says why the figures do not count, or is nil.
	void error
}

func (s sample) ticksPerSecond() float64 { return float64(s.ticks.Ticks) / s.ticks.Span.Seconds() }

// party is players in a server's world.
type party struct {
	*load.Swarm
	size int
}

// admit returns once the players are in and have played for a while. The caller must stop them. If only some get
// in, it goes on with those: the window is then void, but its figures tell how far the server came.
func admit(ctx context.Context, p *process, cast load.Cast, warmUp time.Duration) (party, error) {
	swarm, err := p.target.Play(ctx, cast)
	if err != nil {
		return party{}, err
	}
	joining, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err = swarm.Ready(joining); err == nil || swarm.Report().InWorld > 0 {
		err = pause(ctx, warmUp)
	}
	if err != nil {
		swarm.Stop()
		return party{}, err
	}
	return party{swarm, cast.Players}, nil
}

// watch measures a server and its players while work runs.
func (p *process) watch(players party, work func() error) (sample, error) {
	first, err := p.usage()
	clientFirst, clientErr := usageOf(os.Getpid())
	if err := errors.Join(err, clientErr); err != nil {
		return sample{}, err
	}
	players.Reset()
	began := time.Now()
	done := make(chan error, 1)
	go func() { done <- work() }()

	var s sample
	for working := true; working; {
		select {
		case err = <-done:
			working = false
		case <-time.After(time.Second):
		}
		now, usageErr := p.usage()
		err = errors.Join(err, usageErr)
		s.megabytes = max(s.megabytes, now.megabytes)
		s.cores = float64(now.cpu-first.cpu) / float64(time.Since(began))
	}
	clientLast, clientErr := usageOf(os.Getpid())
	s.clientCores = float64(clientLast.cpu-clientFirst.cpu) / float64(time.Since(began))
	s.tally = players.Report()
	return s, errors.Join(err, clientErr)
}

// watch adds the ticks and the profiles of the same window.
func (s *server) watch(window string, players party, work func() error) (sample, error) {
	if err := s.startProfile(); err != nil {
		return sample{}, err
	}
	result, err := s.process.watch(players, work)
	if err != nil {
		return sample{}, err
	}
	updates := leastUpdates
	if s.apart {
		updates = 0
	}
	result.void = whyVoid(result.tally, players.size, updates)
	result.ticks, err = s.stopProfile(window)
	progress("  %s: %.2f cores, %.0f MB (%.0f live), players %.2f cores; tick %v\n    %+v", window,
		result.cores, result.megabytes, float64(result.ticks.LiveHeap)/1e6, result.clientCores, result.ticks.Tick, result.tally)
	return result, err
}

// whyVoid refuses a window in which the server had less to do, or did less, than the game asks.
func whyVoid(t load.Tally, players int, updates float64) error {
	switch {
	case t.Kicks > 0:
		return fmt.Errorf("%d players were kicked: %v", t.Kicks, t.Reasons)
	case t.InWorld < players:
		return fmt.Errorf("only %d of %d players were in the world: %v", t.InWorld, players, t.Reasons)
	case t.TicksPerSecond < leastClientTicks:
		return fmt.Errorf("players ticked only %.1f times a second", t.TicksPerSecond)
	case t.NeighbourUpdates < updates:
		return fmt.Errorf("a moving neighbour was updated only %.1f times a second", t.NeighbourUpdates)
	}
	return nil
}

// window returns the work of an ordinary window, which is to wait.
func (b *bench) window(ctx context.Context) func() error {
	return func() error { return pause(ctx, b.duration) }
}

// withPlayers starts a server, fills it with the setup's players, and runs use after the warm-up.
func (b *bench) withPlayers(ctx context.Context, with setup, walkOnly bool, use func(*server, party) error) error {
	s, err := b.startServer(ctx, with)
	if err != nil {
		return err
	}
	defer s.close()
	if err := s.startProfile(); err != nil {
		return err
	}
	cast := load.Cast{Players: with.layout.Players, Password: s.password, JoinsPerSecond: joinsPerSecond, WalkOnly: walkOnly}
	players, err := admit(ctx, s.process, cast, 0)
	filling, profileErr := s.stopProfile("filling") // It is wanted most when the server fails to fill.
	if err != nil {
		return err
	}
	defer players.Stop()
	progress("  filled in %.0f s; tick %v", filling.Span.Seconds(), filling.Tick)
	if err := errors.Join(profileErr, pause(ctx, b.warmUp)); err != nil {
		return err
	}
	return use(s, players)
}

// steady measures one window of ordinary play.
func (b *bench) steady(ctx context.Context, with setup, walkOnly bool) (result sample, err error) {
	err = b.withPlayers(ctx, with, walkOnly, func(s *server, players party) (err error) {
		result, err = s.watch("play", players, b.window(ctx))
		return err
	})
	return result, err
}
