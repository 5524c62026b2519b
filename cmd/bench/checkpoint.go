package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"bastion/internal/load"
)

// chunksEach is how many changed chunks the save must hold for each player.
const chunksEach = 100

// checkpoint changes the terrain around 100 players, and sets the ticks of the autosave against those before it.
func (b *bench) checkpoint(ctx context.Context) (rows []row, err error) {
	with := setup{
		name: "checkpoint", layout: load.Layout{Players: cmp.Or(b.players, 100), Side: 2000}, terrain: true, apart: true,
		config: "world.autosave-seconds = 3600\n",
	}
	err = b.withPlayers(ctx, with, true, func(s *server, players party) error {
		if err := s.changeChunks(ctx); err != nil {
			return err
		}
		if err := pause(ctx, b.warmUp/2); err != nil { // The changes are lit and sent.
			return err
		}
		calm, err := s.watch("calm", players, b.window(ctx))
		if err != nil {
			return err
		}
		// A save by command would run between two ticks. This one is overdue, so the next tick starts it.
		if err := s.configure(fmt.Sprintf("world.autosave-seconds = %.0f\n", b.duration.Seconds())); err != nil {
			return err
		}
		var saved string
		saving, err := s.watch("saving", players, func() (err error) {
			saved, err = s.ask("reload", "saved chunks=")
			return err
		})
		if err != nil {
			return err
		}
		longer := millis(saving.ticks.Tick.Max - calm.ticks.Tick.P99)
		var chunks int
		if _, err := fmt.Sscan(saved, &chunks); err != nil {
			return err
		}
		rows = []row{
			figure(fmt.Sprintf("Saving %d chunks", chunks), "%.1f s, %.0f MB", saving.ticks.Span.Seconds(), saving.megabytes),
			figure("Longest tick, over the p99 before", "%.1f ms, %+.1f ms", millis(saving.ticks.Tick.Max), longer).against("at most +5 ms", longer <= 5),
		}
		if chunks < chunksEach*players.size {
			return fmt.Errorf("only %d chunks had changed", chunks)
		}
		return errors.Join(calm.void, saving.void)
	})
	return rows, err
}

// changeChunks draws lines of blocks deep in the ground, through a square of chunks around each player.
func (s *server) changeChunks(ctx context.Context) error {
	const reach = 5 * 16 // That makes 11 by 11 chunks, all in view.
	var script strings.Builder
	for z := -reach; z <= reach; z += 16 {
		fmt.Fprintf(&script, "execute at @a run fill ~%d -62 ~%d ~%d -62 ~%[2]d obsidian\n", -reach, z, reach)
	}
	for began := time.Now(); time.Since(began) < patience; {
		from := len(s.lines())
		if _, err := s.ask(script.String()+"seed", "Seed: "); err != nil { // Its answer comes after theirs.
			return err
		}
		if !slices.ContainsFunc(s.lines()[from:], func(line string) bool { return strings.Contains(line, "not loaded") }) {
			return nil
		}
		if err := pause(ctx, 2*time.Second); err != nil {
			return err
		}
	}
	return errors.New("the terrain around the players did not load")
}
