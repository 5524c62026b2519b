package logging

import (
	"io"
	"log/slog"
	"sync"
	"time"
)

const maxQueueBytes = 1 << 20

// queue hands lines to one output, on a goroutine of its own.
type queue struct {
	wake chan struct{} // Holds a token when there may be work.
	done chan struct{}

	mu      sync.Mutex // Guards the fields below.
	pending []byte
	dropped int // Lines refused since pending filled up.
	closed  bool
}

// newQueue starts a queue. It calls failed at the first of each run of errors.
func newQueue(out io.Writer, form format, failed func(error)) *queue {
	q := &queue{wake: make(chan struct{}, 1), done: make(chan struct{})}
	go q.run(out, form, failed)
	return q
}

func (q *queue) add(line []byte) {
	q.mu.Lock()
	defer q.mu.Unlock()
	switch {
	case q.closed:
	case q.dropped > 0 || len(q.pending)+len(line) > maxQueueBytes: // One gap, where the notice will stand.
		q.dropped++
	default:
		q.pending = append(q.pending, line...)
		q.signal()
	}
}

func (q *queue) signal() {
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

func (q *queue) run(out io.Writer, form format, failed func(error)) {
	defer close(q.done)
	failing := false
	for range q.wake {
		q.mu.Lock()
		lines, dropped, closed := q.pending, q.dropped, q.closed
		q.pending, q.dropped = nil, 0
		q.mu.Unlock()

		if dropped > 0 {
			lines = append(lines, form.notice(slog.LevelWarn, "the log fell behind", slog.Int("lost", dropped))...)
		}
		if len(lines) > 0 {
			_, err := out.Write(lines)
			if err != nil && !failing {
				failed(err)
			}
			failing = err != nil
		}
		if closed {
			return
		}
	}
}

// close reports whether the output took everything within closeWait.
func (q *queue) close() bool {
	q.mu.Lock()
	q.closed = true
	q.mu.Unlock()
	q.signal()
	select {
	case <-q.done:
		return true
	case <-time.After(closeWait):
		return false
	}
}
