package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"

	"bastion/internal/load"
)

// flood sets the ticks of a calm window against those under each kind of flood.
func (b *bench) flood(ctx context.Context) (rows []row, err error) {
	with := setup{name: "flood", layout: load.Layout{Players: 100, Groups: 1}}
	err = b.withPlayers(ctx, with, false, func(s *server, players party) error {
		calm, err := s.watch("calm", players, b.window(ctx))
		if err != nil {
			return err
		}
		rows = append(rows, figure("Calm: p99 tick; from due to done", "%.2f ms; %.2f ms", millis(calm.ticks.Tick.P99), millis(calm.ticks.SinceDue.P99)))
		void := calm.void
		for _, kind := range []string{"pings", "joins"} {
			var report load.StormReport
			flooded, err := s.watch(kind, players, func() error { return b.storm(ctx, s, kind, &report) })
			if err != nil {
				return err
			}
			progress("    %+v", report)
			rate := float64(report.Answered+report.TurnedAway) / report.Seconds
			rise := 100 * (float64(flooded.ticks.Tick.P99)/float64(calm.ticks.Tick.P99) - 1)
			rows = append(rows,
				figure("Of "+kind+": dealt with a second", "%.0f", rate).against("10,000", rate >= 10_000),
				figure("Of "+kind+": p99 tick", "%.2f ms, %+.0f%%", millis(flooded.ticks.Tick.P99), rise).against("up by under 20%", rise < 20),
				figure("Of "+kind+": server; p99 from due to done", "%.2f cores, %.0f MB; %.2f ms", flooded.cores, flooded.megabytes, millis(flooded.ticks.SinceDue.P99)),
			)
			void = errors.Join(void, flooded.void)
		}
		return void
	})
	return rows, err
}

// storm floods from a process of its own, which keeps to one core and so cannot hold up the players' goroutines.
func (b *bench) storm(ctx context.Context, s *server, kind string, report *load.StormReport) error {
	cmd := exec.CommandContext(ctx, b.loadbot, kind, "--target", s.address.String(), "--duration", b.duration.String(), "--json")
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("loadbot %s: %w", kind, err)
	}
	return json.Unmarshal(out, report)
}
