// Package privacy removes personal data: all of one player's on request, and everybody's when it is old.
package privacy

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"github.com/google/uuid"

	"bastion/anticheat/evidence"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/store"
	"bastion/security/whitelist"
	"bastion/server/config"
	"bastion/world"
)

// Service holds all that has personal data. Its methods wait, so they are called off the tick.
type Service struct {
	Store       store.Store
	Auth        *auth.Service
	Premium     *premium.Service
	Permissions *permission.Service
	Whitelist   *whitelist.List
	Moderation  *moderation.Service
	Evidence    *evidence.Archive
	World       *world.World
	// Evict, on the tick, takes a player out of the game until readmit is called.
	Evict  func(name string, id uuid.UUID) (readmit func())
	Post   func(func())
	Config func() *config.Config
	Log    *slog.Logger
	Now    func() time.Time
}

// Erase removes a player's data from the store and from this server. It can be repeated after any failure.
func (s *Service) Erase(ctx context.Context, name string) (kept moderation.Kept, err error) {
	if s.Config().Storage.ReadOnly {
		return kept, store.ErrReadOnly
	}
	id, err := s.Auth.Identify(name)
	if err != nil {
		return kept, err
	}
	// The account goes last: it has the UUID, and keeps a stranger from the inventory.
	err = s.eraseFiles(ctx, name, id.UUID, func() (err error) {
		if _, hasRights := s.Permissions.Describe(permission.User(name)); hasRights {
			if err := s.Permissions.Forget(name); err != nil {
				return err
			}
		}
		if kept, err = s.Moderation.Erase(name); err != nil {
			return err
		}
		s.Premium.ForgetName(name)
		return errors.Join(s.Whitelist.Reload(), store.Scrub(s.Store))
	})
	return kept, err
}

// Follow removes what this server holds of a player whom another has erased. The id is zero if they had no account.
func (s *Service) Follow(ctx context.Context, name string, id uuid.UUID) error {
	if id == uuid.Nil {
		guest, err := s.Auth.Identify(name)
		if err != nil {
			return err
		}
		id = guest.UUID
	}
	return s.eraseFiles(ctx, name, id, func() error {
		s.Moderation.ForgetAttempts(name)
		s.Log.Info("erased the files of a player at another server's word")
		return nil
	})
}

// eraseFiles deletes a player's files and calls then, with the player kept out throughout.
func (s *Service) eraseFiles(ctx context.Context, name string, id uuid.UUID, then func() error) error {
	// A checkpoint comes first, so that nothing staged is left to bring the file
	// back, and the items that the player has handed on are on disk.
	saved := make(chan error, 1)
	var readmit func()
	s.Post(func() {
		readmit = s.Evict(name, id)
		s.World.Save(func(err error) { saved <- err })
	})
	defer s.Post(func() { readmit() })
	select {
	case <-ctx.Done():
		return errors.New("the server is stopping")
	case err := <-saved:
		if err != nil {
			return fmt.Errorf("saving the world: %w", err)
		}
	}
	if err := s.World.ErasePlayer(id); err != nil {
		return fmt.Errorf("deleting the player's files: %w", err)
	}
	if _, err := s.Evidence.Remove(func(player string, _ time.Time) bool { return strings.EqualFold(player, name) }); err != nil {
		return fmt.Errorf("deleting the evidence: %w", err)
	}
	return then()
}
