package server

import (
	"context"

	"bastion/security/store"
	"bastion/server/fleet"
)

// newFollower returns nil unless other servers can write to the store.
func (s *Server) newFollower() *fleet.Follower {
	watcher, shared := s.store.(store.Watcher)
	if !shared {
		return nil
	}
	return fleet.New(fleet.Env{
		Store: watcher, Game: s.loop.game, Log: s.log, Erased: s.followErasure,
		Auth: s.security.Auth, Premium: s.security.Premium, Permissions: s.security.Permissions,
		Whitelist: s.security.Whitelist, Moderation: s.security.Moderation,
	})
}

// followStore keeps the server in step with the others on its database, until stop is called.
func (s *Server) followStore(ctx context.Context) (stop func()) {
	if s.follower == nil {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		s.follower.Run(ctx)
	}()
	return func() {
		cancel()
		<-ended
	}
}
