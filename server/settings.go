package server

import (
	"sync"
	"sync/atomic"

	"bastion/server/config"
	"bastion/server/gate"
)

// settings publishes the configuration. Whoever needs it loads it anew each time.
type settings struct {
	current   atomic.Pointer[config.Config]
	reloading sync.Mutex
	read      func() (*config.Config, error)
	security  gate.Security
}

func newSettings(opts Options, security gate.Security) *settings {
	s := &settings{read: opts.Reload, security: security}
	s.current.Store(opts.Config)
	return s
}

func (s *settings) reload() (needRestart []string, err error) {
	s.reloading.Lock()
	defer s.reloading.Unlock()
	next, err := s.read()
	if err == nil {
		err = next.MessageFaults()
	}
	if err != nil {
		return nil, err
	}
	needRestart = next.KeepFixed(s.current.Load())
	reconfigure(s.security, next)
	s.current.Store(next)
	return needRestart, nil
}
