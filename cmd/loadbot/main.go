// Command loadbot puts a server on this machine under load: see docs/loadbot.md.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"bastion/internal/load"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := newRoot().ExecuteContext(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "loadbot:", err)
		os.Exit(1)
	}
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use: "loadbot", Short: "Put a server on this machine under load",
		SilenceUsage: true, SilenceErrors: true, CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.AddCommand(
		newPrepare(), newPlay(),
		newStorm(load.Pings, "Flood the server with server list pings"),
		newStorm(load.Joins, "Flood the server with joins under random names"),
		newStorm(load.Slow, "Hold connections that send one byte a second"),
	)
	return root
}

// run has the flags of every command that makes load.
type run struct {
	address  string
	duration time.Duration
	asJSON   bool
}

func (r *run) addFlags(cmd *cobra.Command, duration time.Duration) {
	flags := cmd.Flags()
	flags.StringVar(&r.address, "target", "", "the server's loopback address and port")
	flags.DurationVar(&r.duration, "duration", duration, fmt.Sprint("how long the load lasts, at most ", load.MaxDuration))
	flags.BoolVar(&r.asJSON, "json", false, "report in JSON")
}

func (r *run) target() (*load.Target, error) {
	if r.duration <= 0 || r.duration > load.MaxDuration {
		return nil, fmt.Errorf("--duration must be above 0 and at most %s", load.MaxDuration)
	}
	target, err := load.ParseTarget(r.address)
	if err != nil {
		return nil, fmt.Errorf("--target: %w", err)
	}
	return target, nil
}

func (r *run) report(out io.Writer, figures any, text string) error {
	if r.asJSON {
		return json.NewEncoder(out).Encode(figures)
	}
	_, err := io.WriteString(out, text)
	return err
}
