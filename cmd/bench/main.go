// Command bench measures the built server against its targets, and prints a table. scripts/bench builds and runs
// it. It reads /proc and uses many loopback addresses, so it needs Linux.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// options are the command's flags.
type options struct {
	duration, warmUp, soak time.Duration
	players                int
	noPeer                 bool
	// server and loadbot are binaries. The rest are folders.
	server, loadbot, source, cache, profiles string
}

func main() {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := rootCommand().ExecuteContext(ctx)
	release()
	if err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		os.Exit(1)
	}
}

func rootCommand() *cobra.Command {
	var o options
	root := &cobra.Command{
		Use:           "bench [SCENARIO...]",
		Long:          "Measures the built server. It fails if a run is void, but not if a target is missed.\n\n" + listScenarios(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, names []string) error {
			chosen, err := choose(names)
			if err != nil {
				return err
			}
			if o.duration < time.Second || o.duration > maxDuration {
				return fmt.Errorf("--duration must be from 1s to %v", maxDuration)
			}
			return runAll(cmd.Context(), o, chosen, cmd.OutOrStdout())
		},
	}
	self, _ := os.Executable() // Without these two, the defaults are relative.
	cache, _ := os.UserCacheDir()
	flags := root.Flags()
	flags.DurationVar(&o.duration, "duration", 20*time.Second, "the length of each measured window")
	flags.DurationVar(&o.warmUp, "warm-up", 10*time.Second, "how long players play before it; Minestom gets three times as long")
	flags.DurationVar(&o.soak, "soak", 30*time.Minute, "the length of the soak")
	flags.IntVar(&o.players, "players", 0, "the number of players in crowd, groups, throng, spread and checkpoint, in place of the target's")
	flags.BoolVar(&o.noPeer, "no-peer", false, "leave out Minestom")
	flags.StringVar(&o.profiles, "profiles", "", "a `folder` for the CPU and heap profiles and the server's log of each run")
	flags.StringVar(&o.server, "server", filepath.Join(filepath.Dir(self), "bastion"), "the server's `binary`")
	flags.StringVar(&o.loadbot, "loadbot", filepath.Join(filepath.Dir(self), "loadbot"), "the load client's `binary`")
	flags.StringVar(&o.source, "source", ".", "the repository's `folder`")
	flags.StringVar(&o.cache, "cache", filepath.Join(cache, "bastion", "bench"), "the `folder` that keeps the pregenerated world")
	return root
}
