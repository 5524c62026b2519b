package server

import (
	"context"
	"fmt"
	"io/fs"
	"sync"
	"time"

	"bastion/server/alert"
	"bastion/server/backup"
	"bastion/world/anvil"
	"bastion/world/text"
)

func (s *Server) newBackups(alerts *alert.Board) *backup.Service {
	return backup.New(backup.Env{
		Config: s.Config, World: s.saveAndHold, Store: s.store, Log: s.log, Now: time.Now,
		Alert: func(line text.Component) { alerts.Raise(alert.Of(line)) },
	})
}

// saveAndHold gives the files of a checkpoint that has every change so far.
func (s *Server) saveAndHold(ctx context.Context) (*anvil.Snapshot, error) {
	saved := make(chan error, 1)
	s.loop.post(func() { s.world.Save(func(err error) { saved <- err }) })
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-s.loop.ended:
		return nil, fs.ErrClosed
	case err := <-saved:
		if err != nil {
			return nil, fmt.Errorf("save the world: %w", err)
		}
		return s.world.Snapshot()
	}
}

// runBackups goes on until ctx ends. wait returns once it has let go of the world and the store.
func (s *Server) runBackups(ctx context.Context) (wait func()) {
	var running sync.WaitGroup
	running.Go(func() { s.backups.Run(ctx) })
	return running.Wait
}
