// Package server wires the parts of Bastion together, starts and stops them,
// and sets the order of the tick.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"sync"
	"time"

	"bastion/anticheat/evidence"
	"bastion/entity/player"
	"bastion/security/store"
	"bastion/server/backup"
	"bastion/server/command"
	"bastion/server/config"
	"bastion/server/fleet"
	"bastion/server/gate"
	"bastion/server/history"
	"bastion/server/logging"
	"bastion/server/porch"
	"bastion/server/protocol"
	"bastion/server/staff"
	"bastion/server/web"
	"bastion/server/webhook"
	"bastion/world"
	"bastion/world/text"
)

// Options say how to run a server.
type Options struct {
	Config *config.Config
	// Reload reads the settings again.
	Reload func() (*config.Config, error)
	Log    *slog.Logger
	// Reveal, if set, shows a line at the terminal and in no log, or reports that there is no terminal.
	Reveal func(line string) bool
}

// Server is a server that has its files and its port.
type Server struct {
	log      *slog.Logger
	journal  *logging.Journal
	evidence *evidence.Archive
	settings *settings
	store    store.Store
	security gate.Security
	web      *web.Server
	staff    *staff.Service
	world    *world.World
	listener net.Listener
	loop     *loop
	commands *command.Dispatcher
	door     *door
	sync     banSync
	follower *fleet.Follower
	remotes  remotes
	backups  *backup.Service

	hooks     *webhook.Sender
	history   history.History
	recording *recording

	stop     chan struct{}
	stopOnce sync.Once
}

// Open takes the world, the store and the port. The caller must then call Run, which gives them back.
func Open(ctx context.Context, opts Options) (_ *Server, err error) {
	cfg := opts.Config
	s := &Server{log: opts.Log, stop: make(chan struct{})}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.release())
		}
	}()
	if err := os.MkdirAll(cfg.DataPath("."), 0o750); err != nil {
		return nil, err
	}
	if err := backup.CheckNoRestore(cfg); err != nil {
		return nil, err
	}
	// The store comes first: a file's lock refuses a second server before the world is touched.
	if s.store, err = openStore(cfg, s.log); err != nil {
		return nil, err
	}
	var plainTCP net.ListenConfig
	plainTCP.SetMultipathTCP(false) // No game client uses it, and it makes each connection of a flood dearer.
	if s.listener, err = plainTCP.Listen(ctx, "tcp", cfg.Server.Address); err != nil {
		return nil, fmt.Errorf("server.address: %w", err)
	}
	if err := checkWritable(cfg.DataPath(cfg.World.Name)); err != nil {
		return nil, err
	}
	mode, _ := player.ParseGameMode(cfg.Server.GameMode)
	s.world, err = world.Open(world.Config{
		Dir: cfg.DataPath(cfg.World.Name), Name: cfg.World.Name, Generator: cfg.World.Generator, Seed: cfg.World.Seed,
		GameMode: int(mode), Difficulty: cfg.Server.Difficulty, Log: s.log,
	})
	if err != nil {
		return nil, err
	}
	if err := s.wire(ctx, opts); err != nil {
		return nil, err
	}
	if err := s.openRemotes(ctx); err != nil {
		return nil, err
	}
	if err := s.openSync(ctx); err != nil {
		return nil, err
	}
	return s, nil
}

// Run serves until Stop is called or ctx ends, then saves everything.
func (s *Server) Run(ctx context.Context) error {
	connections, endConnections := context.WithCancelCause(context.WithoutCancel(ctx))
	defer endConnections(nil)
	listener, err := porch.Open(connections, s.listener, porch.Env{
		Judge: s.door.gate.Screen().Judge, Enter: s.door.enter, Ticking: s.loop.ticking.Load, Log: s.log,
	})
	if err != nil {
		s.commands.Close()
		return errors.Join(fmt.Errorf("server.address: %w", err), s.release())
	}
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		s.door.serve(connections, listener)
	}()
	go func() {
		select {
		case <-ctx.Done():
		case <-s.stop:
		}
		s.log.Info("stopping")
		endConnections(protocol.Kick(text.Translate("multiplayer.disconnect.server_shutdown", "Server closed")))
	}()
	s.log.Info("listening", "address", s.listener.Addr().String(), "minecraft", s.Config().Server.Accepted().String())

	if s.Config().Web.Enabled {
		go s.loop.monitor.Run(connections, &s.history)
	}

	// The tick runs on while players leave, so they leave as at any other time.
	stopFollowing := s.followStore(connections)
	stopExpiring := s.expireData(connections)
	awaitBackups := s.runBackups(connections)
	s.loop.run(drained)
	awaitBackups()
	stopFollowing()
	stopExpiring()
	s.commands.Close()
	if err := s.release(); err != nil {
		return err
	}
	s.log.Info("stopped")
	return nil
}

func (s *Server) release() error {
	var errs []error
	if s.listener != nil {
		_ = s.listener.Close() // The porch has closed it already, if it ran.
	}
	s.remotes.close()
	s.sync.close()
	if s.web != nil {
		errs = append(errs, s.web.Close())
	}
	if s.journal != nil {
		s.journal.Close()
	}
	closeSecurity(s.security)
	if s.evidence != nil {
		s.evidence.Close()
	}
	if s.world != nil {
		errs = append(errs, s.closeWorld())
	}
	if s.hooks != nil {
		s.hooks.Close()
	}
	if s.store != nil {
		errs = append(errs, s.store.Close())
	}
	return errors.Join(errs...)
}

// Stop makes Run return. Any goroutine may call it.
func (s *Server) Stop() { s.stopOnce.Do(func() { close(s.stop) }) }

// Config returns the settings in force.
func (s *Server) Config() *config.Config { return s.settings.current.Load() }

// Reload reads the settings again, and returns the changed keys that need a restart. If it fails, nothing changes.
func (s *Server) Reload() (needRestart []string, err error) { return s.settings.reload() }

// TickStats returns how the tick has been doing. It belongs to the tick.
func (s *Server) TickStats() command.TickStats { return s.loop.meter.stats(time.Now()) }
