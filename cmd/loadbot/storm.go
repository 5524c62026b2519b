package main

import (
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"bastion/internal/load"
)

func newStorm(kind load.StormKind, short string) *cobra.Command {
	var r run
	storm := load.Storm{Kind: kind}
	cmd := &cobra.Command{
		Use: string(kind), Short: short, Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			target, err := r.target()
			if err != nil {
				return err
			}
			runtime.GOMAXPROCS(1) // The other cores are the server's.
			storm.Duration = r.duration
			got, err := target.Storm(cmd.Context(), storm)
			if err != nil {
				return err
			}
			if got.Opened == 0 {
				return errors.New("no connection could be made")
			}
			return r.report(cmd.OutOrStdout(), got, fmt.Sprintf(
				"%d connections in %.1f s, %.0f a second: %d answered, %d turned away, %d held; %d more failed to connect\n",
				got.Opened, got.Seconds, float64(got.Opened)/got.Seconds, got.Answered, got.TurnedAway, got.Held, got.Failed))
		},
	}
	r.addFlags(cmd, 10*time.Second)
	flags := cmd.Flags()
	flags.IntVar(&storm.Addresses, "addresses", 5000, "how many source addresses take turns")
	flags.IntVar(&storm.Connections, "connections", 512, "how many connections are open at once")
	flags.IntVar(&storm.PerSecond, "per-second", 0, "how many to open a second (default: as many as one core can)")
	return cmd
}
