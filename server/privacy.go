package server

import (
	"context"
	"time"

	"github.com/google/uuid"

	"bastion/security/moderation"
	"bastion/server/privacy"
)

func (s *Server) privacy() *privacy.Service {
	return &privacy.Service{
		Store: s.store, Auth: s.security.Auth, Premium: s.security.Premium, Permissions: s.security.Permissions,
		Whitelist: s.security.Whitelist, Moderation: s.security.Moderation, Evidence: s.evidence, World: s.world,
		Evict: s.loop.game.Evict, Post: s.loop.post, Config: s.Config, Log: s.log, Now: time.Now,
	}
}

func (s *Server) erase(ctx context.Context, name string) (moderation.Kept, error) {
	return s.privacy().Erase(ctx, name)
}

func (s *Server) followErasure(ctx context.Context, name string, id uuid.UUID) {
	if err := s.privacy().Follow(ctx, name, id); err != nil {
		s.log.Error("cannot erase the files of a player whom another server has erased", "name", name, "uuid", id, "cause", err)
	}
}

// expireData deletes old personal data in the background, until stop is called.
func (s *Server) expireData(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		s.privacy().Run(ctx)
	}()
	return func() {
		cancel()
		<-ended
	}
}
