package web

import (
	"io"
	"log/slog"
	"net/http"
	"strings"
)

// Monitor knows how a game server is doing.
type Monitor interface {
	// ServeHTTP writes the metrics.
	http.Handler
	// Faults says what is wrong, and is cheap enough for anybody to ask.
	Faults() []string
}

// monitoring serves /metrics and /healthz. It goes by a token and never by an
// address, since behind a reverse proxy every stranger comes from loopback.
type monitoring struct {
	env         Env
	visitors    *visitors
	connections *connections
	log         *slog.Logger
}

func (m *monitoring) routes(mux *http.ServeMux) {
	mux.HandleFunc("GET /healthz", m.health)
	if m.env.Monitor != nil {
		mux.HandleFunc("GET /metrics", m.metrics)
	}
}

func (m *monitoring) hasToken(r *http.Request) bool {
	token := m.env.Config().Web.MetricsToken
	return token != "" && hasKey(r, []string{token})
}

func (m *monitoring) metrics(w http.ResponseWriter, r *http.Request) {
	keyed := m.hasToken(r)
	switch {
	case !m.visitors.allow(w, r, keyed):
		http.Error(w, "There are too many requests from this address.", http.StatusTooManyRequests)
	case m.env.Config().Web.MetricsToken == "":
		http.Error(w, "Metrics are off until web.metrics-token is set.", http.StatusNotFound)
	case !keyed:
		m.log.Warn("request for /metrics without a valid token", "address", m.visitors.address(r))
		w.Header().Set("WWW-Authenticate", "Bearer")
		http.Error(w, "Send web.metrics-token as a bearer token.", http.StatusUnauthorized)
	default:
		m.connections.markKeyed(r.Context())
		m.env.Monitor.ServeHTTP(w, r)
	}
}

// health has no rate limit: strangers who share a prober's address could use it up, and have the server restarted.
func (m *monitoring) health(w http.ResponseWriter, r *http.Request) {
	var faults []string
	if m.env.Monitor != nil {
		faults = m.env.Monitor.Faults()
	}
	switch {
	case len(faults) == 0:
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		_, _ = io.WriteString(w, "ok\n") // A prober that has left needs no answer.
	case m.hasToken(r):
		http.Error(w, "unhealthy: "+strings.Join(faults, "; "), http.StatusServiceUnavailable)
	default:
		http.Error(w, "unhealthy", http.StatusServiceUnavailable)
	}
}
