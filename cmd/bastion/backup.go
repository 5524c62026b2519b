package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"bastion/server/backup"
	"bastion/server/config"
)

// onFolder makes a command that has the settings, and that a signal ends in good order.
func onFolder(f *folder, work func(ctx context.Context, cfg *config.Config, say printer, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		cfg, err := f.load()
		if err != nil {
			return err
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		return work(ctx, cfg, func(format string, args ...any) { _, _ = fmt.Fprintf(cmd.OutOrStdout(), format+"\n", args...) }, args)
	}
}

// A printer writes a line to the standard output.
type printer func(format string, args ...any)

func backupCommand(f *folder) *cobra.Command {
	parent := &cobra.Command{
		Use:   "backup",
		Short: "Copy the world and the store into one archive, whether or not the server is running",
		Args:  noArguments,
		RunE:  onFolder(f, takeBackup),
	}
	parent.AddCommand(
		&cobra.Command{Use: "list", Short: "List this server's backups, newest first", Args: noArguments, RunE: onFolder(f, listBackups)},
		&cobra.Command{Use: "verify ARCHIVE", Short: "Read a backup against its checksums", Args: cobra.ExactArgs(1), RunE: onFolder(f, verifyBackup)},
	)
	return parent
}

func takeBackup(ctx context.Context, cfg *config.Config, say printer, _ []string) error {
	archive, err := backup.Take(ctx, cfg, slog.Default())
	if err != nil {
		return fmt.Errorf("no backup was made: %w", err)
	}
	say("%s", archive.Path)
	return nil
}

func listBackups(_ context.Context, cfg *config.Config, say printer, _ []string) error {
	archives, err := backup.List(cfg)
	for _, archive := range archives {
		say("%s", archive)
	}
	return err
}

func verifyBackup(ctx context.Context, cfg *config.Config, say printer, args []string) error {
	made, err := backup.Verify(ctx, findArchive(cfg, args[0]))
	if err == nil {
		say("The backup of %s is sound.", made.Format(time.DateTime+" MST"))
	}
	return err
}

// findArchive takes a path, or a name as the list gives it.
func findArchive(cfg *config.Config, name string) string {
	if _, err := os.Stat(name); err != nil && filepath.Base(name) == name {
		return filepath.Join(cfg.DataPath(cfg.Backup.Dir), name)
	}
	return name
}

func restoreCommand(f *folder) *cobra.Command {
	var worldOnly, finish bool
	command := &cobra.Command{
		Use:   "restore ARCHIVE",
		Short: "Bring a backup back, and set the present world and store aside",
		Args:  cobra.MaximumNArgs(1),
	}
	command.Flags().BoolVar(&worldOnly, "world-only", false, "leave accounts, permissions and punishments as they are")
	command.Flags().BoolVar(&finish, "finish", false, "finish a restore that was interrupted")
	command.MarkFlagsMutuallyExclusive("world-only", "finish")
	command.RunE = onFolder(f, func(ctx context.Context, cfg *config.Config, say printer, args []string) (err error) {
		var done backup.Restored
		switch {
		case finish == (len(args) == 1):
			return errors.New("give either an archive, as `bastion backup list` names them, or --finish")
		case finish:
			done, err = backup.Finish(ctx, cfg)
		default:
			done, err = backup.Restore(ctx, cfg, findArchive(cfg, args[0]), worldOnly)
		}
		if err != nil {
			return err
		}
		what := "the world and the store"
		if done.Engine == "" {
			what = "the world"
		}
		say("Restored %s of %s.", what, done.Made.Format(time.DateTime+" MST"))
		if done.Aside != "" {
			say("What was there is in %s. Delete that once you are content.", cfg.DataPath(done.Aside))
		}
		return nil
	})
	return command
}
