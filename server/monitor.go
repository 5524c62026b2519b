package server

import (
	"errors"
	"time"

	"bastion/security/antibot"
	"bastion/security/store"
	"bastion/server/metrics"
)

// newMonitor may be called before the parts that it watches exist.
func (s *Server) newMonitor() *metrics.Monitor {
	monitor := metrics.New(metrics.Env{
		Players: func() int {
			census := s.loop.game.Census()
			return census.Online() + census.Vanished()
		},
		Guard:     func() antibot.Status { return s.security.Guard.Status() },
		Joins:     func() (uint64, map[string]uint64) { return s.door.gate.Joins() },
		Post:      func(task func()) { s.loop.post(task) },
		Minecraft: func() string { return s.Config().Server.Accepted().String() },
		StoreUp:   s.storeUp, Survey: s.survey, Now: time.Now,
	})
	s.world.AfterCheckpoint(monitor.Saved)
	return monitor
}

// storeUp sends a database no query, since strangers can ask. The follower watches that one.
func (s *Server) storeUp() bool {
	if s.follower != nil {
		return s.follower.Current()
	}
	_, err := s.store.Account("health-check") // No player can have a name with a hyphen.
	return err == nil || errors.Is(err, store.ErrNotFound)
}

func (s *Server) survey() metrics.Survey {
	game := s.loop.game
	survey := metrics.Survey{
		Chunks: map[string]uint64{}, Entities: map[string]uint64{}, Violations: game.ViolationCounts(), Unverified: game.UnverifiedCount(),
	}
	for _, d := range s.world.Dimensions() {
		name := d.Kind().Name
		survey.Chunks[name], survey.Entities[name] = uint64(d.Loaded()), uint64(len(game.Sim().Level(name).Entities()))
	}
	return survey
}
