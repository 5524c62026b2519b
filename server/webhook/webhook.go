// Package webhook posts events to the owner's URLs, in the background. A URL
// is a secret, so logs and errors know a hook by its place in the list.
package webhook

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

const (
	// A hook gets a burst of requests, and then one at each interval with all that has gathered.
	burst    = 5
	interval = 10 * time.Second
	// A batch is tried again after firstPause, and then after four times as long each time.
	maxAttempts = 5
	firstPause  = time.Second
	// closeTime is how long a stopping server waits for its last requests.
	closeTime = 2 * time.Second
)

var errTooOften = errors.New("not sent, since this hook is at its rate limit; try again shortly")

// Hook is one destination.
type Hook struct {
	URL    string
	Format Format
	Topics []Topic
}

// Sender delivers events. It is safe for concurrent use.
type Sender struct {
	hooks  func() []Hook
	log    *slog.Logger
	client *http.Client

	// closing ends the pauses, and ctx the requests.
	closing chan struct{}
	ctx     context.Context //nolint:containedctx // it is the sender's lifetime
	cancel  context.CancelFunc
	workers sync.WaitGroup

	mu     sync.Mutex
	lines  map[string]*line // by URL
	closed bool
}

// line is the way to one hook. It has a goroutine only while it is busy.
type line struct {
	queue
	url     string
	limiter *rate.Limiter
	busy    bool
}

// New returns a sender. hooks returns those now in force. The caller must Close it.
func New(hooks func() []Hook, log *slog.Logger) *Sender {
	s := &Sender{hooks: hooks, log: log, client: newClient(), closing: make(chan struct{}), lines: map[string]*line{}}
	s.ctx, s.cancel = context.WithCancel(context.Background())
	return s
}

// Send queues an event for each hook that asks for its topic. It never waits, and a nil Sender has no hooks.
func (s *Sender) Send(event Event) {
	if s == nil {
		return
	}
	event.Text, event.Time, event.Count = plainLine(event.Text), time.Now().UTC(), 1
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, hook := range s.hooks() {
		if s.closed || !slices.Contains(hook.Topics, event.Topic) {
			continue
		}
		l := s.lineTo(hook.URL)
		l.add(event)
		if !l.busy {
			l.busy = true
			s.workers.Go(func() { s.drain(l) })
		}
	}
}

// Test sends an event to every hook at once, and returns how each did.
func (s *Sender) Test(text string) []error {
	if s == nil {
		return nil
	}
	hooks := s.hooks()
	b := batch{Events: []Event{{Topic: test, Text: plainLine(text), Time: time.Now().UTC(), Count: 1}}}
	results := make([]error, len(hooks))
	var requests sync.WaitGroup
	for i, hook := range hooks {
		s.mu.Lock()
		limiter := s.lineTo(hook.URL).limiter
		s.mu.Unlock()
		requests.Go(func() {
			if !limiter.Allow() {
				results[i] = errTooOften
			} else if err := s.post(hook, b); err != nil {
				results[i] = err
			}
		})
	}
	requests.Wait()
	return results
}

// Close gives what is queued one quick try.
func (s *Sender) Close() {
	s.mu.Lock()
	s.closed = true
	s.mu.Unlock()
	close(s.closing)
	defer s.cancel()
	defer time.AfterFunc(closeTime, s.cancel).Stop()
	s.workers.Wait()
}

// lineTo needs the lock.
func (s *Sender) lineTo(url string) *line {
	if s.lines[url] == nil {
		maps.DeleteFunc(s.lines, func(url string, l *line) bool {
			_, number := s.find(url)
			return number == 0 && !l.busy
		})
		s.lines[url] = &line{url: url, limiter: rate.NewLimiter(rate.Every(interval), burst)}
	}
	return s.lines[url]
}

// find returns a hook as it is now set, and its place in the list from 1. That is 0 if a reload has removed it.
func (s *Sender) find(url string) (hook Hook, number int) {
	for i, hook := range s.hooks() {
		if hook.URL == url {
			return hook, i + 1
		}
	}
	return Hook{}, 0
}

func (s *Sender) drain(l *line) {
	for more := true; more; {
		running := s.pause(l.limiter.Reserve().Delay())
		hook, number := s.find(l.url)
		s.mu.Lock()
		b := l.take(hook.Format)
		s.mu.Unlock()

		err := s.deliver(l, hook, b)
		if err != nil {
			s.log.Warn("a webhook failed", "hook", number, "events", len(b.Events), "cause", err.cause)
			running = s.pause(err.retryAfter) && running
		}

		s.mu.Lock()
		if err != nil {
			l.giveUp(b)
		}
		more = running && !l.empty()
		l.busy = more
		s.mu.Unlock()
	}
}

// deliver tries until a batch arrives, or trying is of no use. A hook that has been removed gets nothing more.
func (s *Sender) deliver(l *line, hook Hook, b batch) *postError {
	for attempt, wait := 1, firstPause; ; attempt, wait = attempt+1, wait*4 {
		if _, number := s.find(hook.URL); number == 0 {
			return nil
		}
		err := s.post(hook, b)
		if err == nil || err.final || attempt == maxAttempts {
			return err
		}
		if !s.pause(max(wait, err.retryAfter, l.limiter.Reserve().Delay())) {
			return err
		}
	}
}

// pause returns false, and at once, if the sender is closing.
func (s *Sender) pause(length time.Duration) bool {
	select {
	case <-s.closing:
		return false
	case <-time.After(length):
		return true
	}
}
