package server

import (
	"errors"
	"fmt"
	"log/slog"

	"bastion/security/store"
	"bastion/server/config"
)

// openStore opens the store that the settings name.
func openStore(cfg *config.Config, log *slog.Logger) (store.Store, error) {
	at := cfg.StoreLocation()
	st, err := store.Open(at)
	if errors.Is(err, store.ErrInUse) {
		return nil, fmt.Errorf("another server is running on this folder: %w", err)
	} else if err != nil {
		return nil, err
	}
	if doubt := store.Doubt(st); doubt != nil {
		log.Warn("the account store opened despite damage", "cause", doubt)
	}
	if at.ReadOnly {
		log.Warn("the store is read-only: known players can log in, but nobody can register, be banned or be given rights here")
	}
	return st, nil
}
