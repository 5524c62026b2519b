package server

import (
	"context"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"sync/atomic"
	"time"

	"bastion/anticheat/evidence"
	"bastion/security/moderation"
	"bastion/server/alert"
	"bastion/server/command"
	"bastion/server/config"
	"bastion/server/gate"
	"bastion/server/lobby"
	"bastion/server/logging"
	"bastion/server/modwatch"
	"bastion/server/play"
	"bastion/server/protocol"
	"bastion/server/web"
	"bastion/server/web/dashboard"
	"bastion/server/webhook"
)

// wire makes the parts that need the store and the world, and hands each the others that it uses.
func (s *Server) wire(ctx context.Context, opts Options) (err error) {
	strangers := logging.Throttled(s.log, time.Now)
	enforce := func(effect moderation.Effect) { s.loop.game.Enforce(effect) }
	if s.security, err = newSecurity(s.store, opts.Config, enforce, s.log, strangers); err != nil {
		return err
	}
	security := s.security
	s.settings = newSettings(opts, security)
	s.hooks = webhook.New(func() []webhook.Hook { return s.Config().Webhooks.Hooks }, s.log)
	monitor := s.newMonitor()
	s.journal = logging.NewJournal(func() string {
		cfg := s.Config()
		return cfg.DataPath(filepath.Join("logs", cfg.Anticheat.Logging.Filename))
	}, opts.Config.Log.Options().Rotation, s.log)
	s.warnOfSettings(opts.Config)
	s.staff = s.newStaff()
	versions, alerts := protocol.NewVersions(), alert.NewBoard(s.log)
	mods := &modwatch.Watcher{Config: s.Config, Permissions: security.Permissions, Alerts: alerts, Log: s.log}
	s.loop = newLoop(s.world, lobby.New(s.world), s.Config, s.log)
	s.loop.saves.alerts = alerts
	s.backups = s.newBackups(alerts)
	s.loop.monitor = monitor

	var entities atomic.Uint32
	newEntityID := func() int32 { return int32((entities.Add(1)-1)%math.MaxInt32) + 1 }
	random := rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	s.evidence = evidence.NewArchive(opts.Config.DataPath("evidence"), s.log)
	s.loop.game = play.New(play.Env{
		World: s.world, Config: s.Config, Permissions: security.Permissions, Mods: mods, Alerts: alerts, Guard: security.Guard,
		Moderation: security.Moderation, Log: s.log, Journal: s.journal, Now: time.Now, Post: s.loop.post, NewEntityID: newEntityID, Rand: random,
		Evidence: s.evidence, Hooks: s.hooks, Auth: security.Auth,
	}, func(game *play.Game) play.Commands {
		s.commands = command.New(command.Env{
			World: s.world, Roster: game, Control: s,
			Auth: security.Auth, Premium: security.Premium, Permissions: security.Permissions,
			Whitelist: security.Whitelist, Guard: security.Guard, Moderation: security.Moderation, Networks: security.Networks,
			CheckItem: versions.World().CheckItem, Log: s.log, Now: time.Now, Post: s.loop.post,
			Rand: random, Sim: game.Sim(), Staff: s.staff, Reveal: s.reveal(opts.Reveal), Erase: s.erase, Backup: s.backups.Take, Hooks: s.hooks,
		})
		return s.commands
	})

	s.staff.Desk = s.commands.Desk()
	s.web, err = web.Start(ctx, web.Env{
		Config: s.Config, Passes: s.store, Monitor: monitor, Log: s.log, Now: time.Now,
		Staff: s.staff, Dashboard: dashboard.New(s.staff, strangers, time.Now),
	})
	if err != nil {
		return err
	}

	s.follower = s.newFollower()
	s.door = &door{
		follower: s.follower,
		version:  versions.World(), config: s.Config, security: security, game: s.loop.game, log: s.log, strangers: strangers,
		gate: gate.New(gate.Env{
			Security: security, Config: s.Config, Versions: versions, Verifier: s.web.Backend, Mods: mods, Alerts: alerts,
			Census: s.loop.game.Census(), Lobby: s.loop.lobby, Log: s.log, Strangers: strangers, Now: time.Now,
			NewEntityID: newEntityID, Fleet: s.follower,
		}),
		descriptors: newDescriptors(openFileLimit(), opts.Config, s.log),
	}
	s.door.pending.LimitSockets(s.door.descriptors.sockets, s.door.descriptors.ranOut)
	return nil
}

func (s *Server) warnOfSettings(cfg *config.Config) {
	if cfg.Proxy.Unsigned() {
		s.log.Warn("proxy.secret is empty: without BungeeGuard's token an address can be forged, so automatic login is off")
	}
	if err := cfg.MessageFaults(); err != nil {
		for fault := range strings.SplitSeq(err.Error(), "\n") {
			s.log.Warn("part of a messages file is left out", "fault", fault)
		}
	}
	for _, warning := range cfg.Warnings() {
		s.log.Warn("part of a setting does nothing", "fault", warning)
	}
}
