package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"bastion/security/store"
	"bastion/server/config"
	"bastion/server/logging"
	"bastion/server/web"
)

func verifyServerCommand(f *folder) *cobra.Command {
	return &cobra.Command{
		Use:   "verify-server",
		Short: "Run only the web verification backend, for several servers to share",
		Args:  noArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return runVerifyServer(cmd.Context(), f) },
	}
}

// runVerifyServer serves until SIGINT or SIGTERM. SIGHUP reloads the settings,
// so that keys can change without the live links being lost.
func runVerifyServer(ctx context.Context, f *folder) (err error) {
	ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer release()
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	defer signal.Stop(hangUps)
	signal.Ignore(syscall.SIGPIPE)

	cfg, err := f.prepare()
	if err != nil {
		return err
	}
	if len(cfg.Verify.APIKeys) == 0 {
		return errors.New("verify.api-keys is empty, so no server could use this backend; " +
			"make a key for each with `openssl rand -hex 24`, and list them in " + cfg.Path("config.toml"))
	}
	// The store and the log are its own, so it can share a folder with a game server.
	passes, err := store.OpenBolt(cfg.DataPath("verify.db"))
	if errors.Is(err, store.ErrInUse) {
		return fmt.Errorf("another verify-server is running on this folder: %w", err)
	} else if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, passes.Close()) }()
	log, err := logging.Open(cfg.DataPath("verify-logs"), logging.Coloured(os.Stdout), cfg.Log.Options())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, log.Close()) }()

	var current atomic.Pointer[config.Config]
	current.Store(cfg)
	s, err := web.Start(ctx, web.Env{Config: current.Load, Passes: passes, Log: log.Logger(), Now: time.Now, Standalone: true})
	if err != nil {
		return err
	}
	for {
		select {
		case <-hangUps:
			reloadVerifyServer(f, &current, log.Logger())
		case <-ctx.Done():
			log.Logger().Info("stopping")
			return s.Close()
		}
	}
}

func reloadVerifyServer(f *folder, current *atomic.Pointer[config.Config], log *slog.Logger) {
	cfg, err := f.load()
	if err != nil {
		log.Error("the settings were not reloaded", "error", err)
		return
	}
	for _, key := range cfg.KeepFixed(current.Load()) {
		log.Warn("a setting needs a restart", "key", key)
	}
	current.Store(cfg)
	log.Info("settings reloaded", "api-keys", len(cfg.Verify.APIKeys))
}
