package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"bastion/security/bansync"
	"bastion/server/logging"
)

func syncServerCommand(f *folder) *cobra.Command {
	return &cobra.Command{
		Use:   "sync-server",
		Short: "Run only the hub of ban syncing, for several servers and websites to share",
		Args:  noArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return runSyncServer(cmd.Context(), f) },
	}
}

// runSyncServer relays until SIGINT or SIGTERM.
func runSyncServer(ctx context.Context, f *folder) (err error) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer release()
	signal.Ignore(syscall.SIGPIPE)

	cfg, err := f.prepare()
	if err != nil {
		return err
	}
	// The log is its own, so it can share a folder with a game server.
	log, err := logging.Open(cfg.DataPath("sync-logs"), logging.Coloured(os.Stdout), cfg.Log.Options())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, log.Close()) }()
	hub, err := bansync.Listen(ctx, cfg.Sync.HubOptions(), logging.Throttled(log.Logger(), time.Now), time.Now)
	if err != nil {
		return err
	}
	<-ctx.Done()
	log.Logger().Info("stopping")
	hub.Close()
	return nil
}
