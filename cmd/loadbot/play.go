package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"bastion/internal/load"
)

func newPlay() *cobra.Command {
	var r run
	var cast load.Cast
	var dir string
	cmd := &cobra.Command{
		Use: "play", Short: "Log players in, and let them walk, build, dig and chat", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			target, err := r.target()
			if err == nil && dir != "" {
				cast.Password, err = load.ReadPassword(dir)
			}
			if err != nil {
				return err
			}
			return play(cmd, &r, target, cast)
		},
	}
	r.addFlags(cmd, 30*time.Second)
	flags := cmd.Flags()
	flags.StringVar(&dir, "dir", "", "the folder that was prepared, if the server asks for passwords")
	flags.IntVar(&cast.Players, "players", 100, "how many players")
	flags.IntVar(&cast.First, "first", 0, "the number of the first player")
	flags.IntVar(&cast.JoinsPerSecond, "joins-per-second", 50, "how fast they come")
	flags.BoolVar(&cast.WalkOnly, "walk-only", false, "leave out building, digging and chat")
	flags.DurationVar(&cast.Pace, "pace", 30*time.Second, "the mean time between a player's blocks; chat is four times rarer")
	flags.DurationVar(&cast.Stay, "stay", 0, "explore for about this long, leave, and come again")
	return cmd
}

func play(cmd *cobra.Command, r *run, target *load.Target, cast load.Cast) error {
	ctx := cmd.Context()
	swarm, err := target.Play(ctx, cast)
	if err != nil {
		return err
	}
	defer swarm.Stop()
	if err := swarm.Ready(ctx); err != nil {
		return err
	}
	swarm.Reset()
	cmd.PrintErrln("ready")
	select {
	case <-time.After(r.duration):
	case <-ctx.Done():
	}
	tally := swarm.Report()
	err = r.report(cmd.OutOrStdout(), tally, describe(tally))
	if err == nil && tally.Kicks+tally.FailedJoins > 0 {
		return errors.New("players were lost, so the load was less than was asked for")
	}
	return err
}

func describe(t load.Tally) string {
	var text strings.Builder
	line := func(label, format string, args ...any) {
		fmt.Fprintf(&text, "%-12s%s\n", label, fmt.Sprintf(format, args...))
	}
	line("players", "%d in the world after %.1f s, at %.1f ticks a second, moving %.0f%% of the time", t.InWorld, t.Seconds, t.TicksPerSecond, 100*t.MovingShare)
	line("joins", "%d, and %d failed; to 9 chunks: median %.0f ms, worst %.0f ms", t.Joins, t.FailedJoins, t.JoinMedianMs, t.JoinWorstMs)
	line("trouble", "%d kicks, %d setbacks, %d deaths", t.Kicks, t.Setbacks, t.Deaths)
	line("traffic", "%.2f MB/s in, %.2f MB/s out, %d chunks", float64(t.BytesIn)/1e6/t.Seconds, float64(t.BytesOut)/1e6/t.Seconds, t.Chunks)
	line("acts", "%d blocks placed, %d dug, %d lines of chat", t.Placed, t.Dug, t.Chats)
	line("neighbours", "%.1f updates a second while they move; the slowest %.1f", t.NeighbourUpdates, t.SlowestNeighbour)
	for _, reason := range slices.Sorted(maps.Keys(t.Reasons)) {
		line("lost", "%d: %s", t.Reasons[reason], reason)
	}
	return text.String()
}
