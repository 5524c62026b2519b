package fleet

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"bastion/security/store"
)

// catchUpTime is how long a login waits for a server that is about to have caught up.
const catchUpTime = 3 * time.Second

// status is whether the caches can be trusted. It logs an outage in two lines, however long that lasts.
type status struct {
	log *slog.Logger

	mu sync.Mutex
	// recovered is nil while the server is up to date. It is closed when the server is so again.
	recovered chan struct{}
	since     time.Time
	refused   int
}

func (s *status) fallBehind(cause error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.recovered == nil {
		s.recovered, s.since, s.refused = make(chan struct{}), time.Now(), 0
		s.log.Error("out of touch with the database: those in the game play on, and nobody can join", "cause", cause)
	}
}

func (s *status) catchUp() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.recovered != nil {
		close(s.recovered)
		s.recovered = nil
		s.log.Info("caught up with the database", "after", time.Since(s.since).Round(time.Millisecond), "refused", s.refused)
	}
}

// AwaitCurrent returns nil once permissions and the whitelist are known to be
// up to date, or store.ErrUnavailable if that takes too long. They always are
// for a nil Follower.
func (f *Follower) AwaitCurrent(ctx context.Context) error {
	if f == nil {
		return nil
	}
	f.status.mu.Lock()
	recovered := f.status.recovered
	f.status.mu.Unlock()
	if recovered == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, catchUpTime)
	defer cancel()
	select {
	case <-recovered:
		return nil
	case <-ctx.Done():
		return fmt.Errorf("catching up: %w", store.ErrUnavailable)
	}
}

// Current reports whether the server is in touch with the database, and up to date.
func (f *Follower) Current() bool {
	f.status.mu.Lock()
	defer f.status.mu.Unlock()
	return f.status.recovered == nil
}

// CountRefusal adds a connection that was turned away to the sum for the
// present outage. It reports false if there is none, and the caller should log it.
func (f *Follower) CountRefusal() bool {
	if f == nil {
		return false
	}
	f.status.mu.Lock()
	defer f.status.mu.Unlock()
	f.status.refused++
	return f.status.recovered != nil
}
