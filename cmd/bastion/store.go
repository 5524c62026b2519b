package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"bastion/security/store"
	"bastion/server/config"
)

// progressEvery is how many records make a line of progress.
const progressEvery = 20_000

func storeCommand(f *folder) *cobra.Command {
	var to string
	copyCommand := &cobra.Command{
		Use:   "copy --to postgres|bolt",
		Short: "Copy everything between bastion.db and the database at storage.url",
		Args:  noArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return copyStore(cmd, f, to) },
	}
	copyCommand.Flags().StringVar(&to, "to", "", "the `ENGINE` to fill, which must be empty: postgres or bolt")
	parent := &cobra.Command{
		Use:   "store",
		Short: "Manage the store of accounts, permissions and punishments",
		Args:  noArguments,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	parent.AddCommand(copyCommand, &cobra.Command{
		Use:   "check",
		Short: "Read the whole store, and name each fault",
		Args:  noArguments,
		RunE:  onFolder(f, checkStore),
	})
	return parent
}

func copyStore(cmd *cobra.Command, f *folder, to string) error {
	from, known := map[string]string{"postgres": "bolt", "bolt": "postgres"}[to]
	if !known {
		return errors.New("say which way to copy, with --to postgres or --to bolt")
	}
	cfg, err := f.load()
	if err != nil {
		return err
	}
	if cfg.Storage.URL == "" {
		return errors.New("storage.url must name the PostgreSQL database")
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	say := func(format string, args ...any) { _, _ = fmt.Fprintf(cmd.OutOrStdout(), format+"\n", args...) }
	source, target := cfg.StoreLocationOn(from), cfg.StoreLocationOn(to)
	say("Copying %s to %s", source, target)
	total := 0
	err = store.Copy(ctx, source, target, func(copied int) {
		if total = copied; copied%progressEvery == 0 {
			say("%d records so far", copied)
		}
	})
	if err != nil {
		return fmt.Errorf("the copy failed: %w", err)
	}
	say("Copied %d records.", total)
	if cfg.Storage.Engine != to {
		say("To use them, set storage.engine = %q.", to)
	}
	return nil
}

func checkStore(ctx context.Context, cfg *config.Config, say printer, _ []string) error {
	at, faults := cfg.StoreLocation(), 0
	records, err := store.Check(ctx, at, func(fault string) {
		faults++
		say("%s", fault)
	})
	switch {
	case errors.Is(err, store.ErrInUse):
		return fmt.Errorf("%w Stop it to check the store; `bastion backup` reads every record while it runs", err)
	case err != nil:
		return err
	case faults > 0:
		return fmt.Errorf("%s is damaged (faults: %d, sound records: %d); `bastion restore` brings a backup back", at, faults, records)
	}
	say("%s is sound: %d records.", at, records)
	return nil
}
