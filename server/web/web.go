// Package web is the server's HTTP side: the verification pages and their REST
// API.
//
// Server owns what every route shares: the listener, its limits and the
// security headers. A feature is a type with a routes method, named in Start.
package web

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"bastion/security/store"
	"bastion/security/verify"
	"bastion/server/config"
	"bastion/server/logging"
	"bastion/server/staff"
)

const (
	headerTimeout  = 5 * time.Second
	readTimeout    = 10 * time.Second
	writeTimeout   = maxWait + readTimeout + 5*time.Second
	idleTimeout    = time.Minute
	maxHeaderBytes = 16 << 10
	closeTimeout   = time.Second
)

// Env is what the web server works with.
type Env struct {
	// Config returns the settings now in force.
	Config func() *config.Config
	Passes store.Passes
	Log    *slog.Logger
	Now    func() time.Time
	// Monitor is nil where no game runs.
	Monitor Monitor
	// Staff is nil there too. Dashboard is its pages.
	Staff     *staff.Service
	Dashboard http.Handler
	// Standalone makes it listen whatever web.enabled says.
	Standalone bool
}

// Server serves the pages and the API, and knows which backend the gate is to
// use. It is safe for concurrent use.
type Server struct {
	env     Env
	service *verify.Service
	client  *verify.Client

	// These are zero if it does not listen.
	address     string
	connections *connections
	http        *http.Server
	cancel      context.CancelFunc // Ends the long polls.
	served      chan struct{}
}

// Start listens if the settings ask for it. The caller must Close the server.
func Start(ctx context.Context, env Env) (*Server, error) {
	s := &Server{env: env}
	strangers := logging.Throttled(env.Log, env.Now)
	s.service = verify.New(verify.Deps{Options: s.verifyOptions, Passes: env.Passes, Log: strangers, Now: env.Now})
	s.client = verify.NewClient(s.remote, env.Now)
	cfg := env.Config()
	if !cfg.Web.Enabled && !env.Standalone {
		return s, nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cfg.Web.Address)
	if err != nil {
		return nil, fmt.Errorf("web.address: %w", err)
	}
	s.address = listener.Addr().String()

	visitors := &visitors{config: env.Config, now: env.Now, log: strangers}
	s.connections = newConnections(visitors.isProxy)
	mux := http.NewServeMux()
	(&monitoring{env: env, visitors: visitors, connections: s.connections, log: strangers}).routes(mux)
	newPages(s.service, visitors, strangers).routes(mux)
	(&api{backend: s.service, visitors: visitors, connections: s.connections, env: env, log: strangers}).routes(mux)
	if env.Staff != nil {
		env.Staff.Listening(s.address)
	}
	door := &staffDoor{service: env.Staff, visitors: visitors, connections: s.connections, log: strangers}

	base, cancel := context.WithCancel(context.WithoutCancel(ctx))
	s.cancel, s.served = cancel, make(chan struct{})
	s.http = &http.Server{
		Handler:           withSecurityHeaders(door.around(mux, env.Dashboard)),
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       readTimeout,
		WriteTimeout:      writeTimeout,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		BaseContext:       func(net.Listener) context.Context { return base },
		ConnContext:       withConnection,
		ConnState:         s.connections.track,
		ErrorLog:          slog.NewLogLogger(strangers.Handler(), slog.LevelWarn),
	}
	go func() {
		defer close(s.served)
		if err := s.http.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			env.Log.Error("the web server has stopped", "error", err)
		}
	}()
	s.announce(cfg)
	return s, nil
}

func (s *Server) announce(cfg *config.Config) {
	s.env.Log.Info("web server", "address", s.address)
	makesLinks := s.env.Standalone || cfg.Verify.Enabled && cfg.Verify.BackendURL == ""
	if makesLinks && cfg.Web.PublicURL == "" {
		s.env.Log.Warn("web.public-url is empty, so only players who can reach web.address itself can open their links")
	}
}

// Backend returns the backend that the settings now in force choose.
func (s *Server) Backend() verify.Backend {
	switch {
	case s.env.Config().Verify.BackendURL != "":
		return s.client
	case s.http == nil:
		return notListening{}
	default:
		return s.service
	}
}

// Close stops listening, and gives the requests under way a moment to finish.
func (s *Server) Close() error {
	defer s.client.Close()
	defer s.service.Close()
	if s.http == nil {
		return nil
	}
	s.cancel()
	ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
	defer cancel()
	err := s.http.Shutdown(ctx)
	if errors.Is(err, context.DeadlineExceeded) {
		err = s.http.Close()
	}
	<-s.served
	return err
}

func (s *Server) verifyOptions() verify.Options {
	opts := s.env.Config().VerifyOptions()
	if s.env.Config().Web.PublicURL == "" {
		opts.PublicURL = "http://" + s.address
	}
	return opts
}

func (s *Server) remote() verify.Remote {
	settings := s.env.Config().Verify
	return verify.Remote{URL: settings.BackendURL, Key: settings.APIKey}
}

// notListening is the backend after a reload has switched verification on, in
// a server that was started without its pages.
type notListening struct{}

var errNotListening = errors.New("the verification pages are not served: web.enabled needs a restart")

func (notListening) Check(context.Context, verify.Subject) (verify.Status, error) {
	return verify.Status{}, errNotListening
}

func (notListening) Wait(context.Context, verify.Subject) error { return errNotListening }
