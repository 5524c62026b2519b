package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"bastion/internal/load"
)

// spreadRun is a window of players who are spread evenly over terrain.
type spreadRun struct {
	sample
	entities int
}

// evenly lays players out as densely as 1,000 are on 2,000 by 2,000 blocks.
func evenly(players int) load.Layout {
	return load.Layout{Players: players, Side: int(2000 * math.Sqrt(min(1, float64(players)/1000)))}
}

func (b *bench) runSpread(ctx context.Context, players int) (spreadRun, error) {
	if run, done := b.spreads[players]; done {
		return run, nil
	}
	var run spreadRun
	with := setup{name: fmt.Sprint("spread-", players), layout: evenly(players), terrain: true}
	err := b.withPlayers(ctx, with, false, func(s *server, players party) (err error) {
		if run.sample, err = s.watch("play", players, b.window(ctx)); err != nil {
			return err
		}
		// The answer of /kill is the only count that the console gives.
		count, err := s.ask("kill @e[type=!player,type=!item,type=!experience_orb]", "Killed ")
		if err == nil {
			_, err = fmt.Sscan(count, &run.entities)
		}
		if err != nil {
			return fmt.Errorf("no mobs were counted: %w", err)
		}
		return nil
	})
	if err == nil {
		b.spreads[players] = run
	}
	return run, err
}

func (r spreadRun) summary() row {
	return figure(fmt.Sprintf("%d players, %d mobs", r.tally.InWorld, r.entities), "%s", cost(r.sample))
}

func (b *bench) spread(ctx context.Context) ([]row, error) {
	run, err := b.runSpread(ctx, cmp.Or(b.players, 1000))
	if err != nil {
		return nil, err
	}
	// A window's ends may cut off one tick.
	keptUp := run.ticks.Ticks+1 >= int(20*run.ticks.Span.Seconds())
	rows := []row{
		run.summary(),
		figure("Ticks a second", "%.1f", run.ticksPerSecond()).against("20", keptUp),
		figure("Memory", "%.0f MB", run.megabytes).against("under 1,000 MB", run.megabytes < 1000),
	}
	return append(rows, tickRows(run.sample)...), run.void
}

func (b *bench) scale(ctx context.Context) ([]row, error) {
	few, err := b.runSpread(ctx, 100)
	if err != nil {
		return nil, err
	}
	many, err := b.runSpread(ctx, 1000)
	if err != nil {
		return []row{few.summary()}, err
	}
	cpu, memory := many.cores/few.cores, many.megabytes/few.megabytes
	return []row{
		few.summary(),
		figure("CPU of 1,000 against that", "%.1f times", cpu).against("at most 10", cpu <= 10),
		figure("Memory of 1,000 against that", "%.1f times", memory).against("at most 10", memory <= 10),
	}, errors.Join(few.void, many.void)
}
