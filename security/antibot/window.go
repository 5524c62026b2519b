package antibot

import (
	"slices"
	"time"
)

// Window is a sliding window over the events that it has allowed. The zero value is ready. It is not safe for
// concurrent use.
type Window struct {
	allowed []time.Time // oldest first
}

// Allow reports whether fewer than limit events were allowed in the span before now, and if so counts this one.
// Refused events do not count, so trying again never makes the wait longer. A limit of 0 allows everything.
func (w *Window) Allow(now time.Time, span time.Duration, limit int) bool {
	if limit <= 0 {
		return true
	}
	if w.full(now, span, limit) {
		return false
	}
	w.allowed = append(w.allowed, now)
	return true
}

// full reports whether Allow would refuse. A nil window is empty.
func (w *Window) full(now time.Time, span time.Duration, limit int) bool {
	if w == nil || limit <= 0 {
		return false
	}
	// Abs forgets the events of a clock that has since been set far back.
	w.allowed = slices.DeleteFunc(w.allowed, func(at time.Time) bool { return now.Sub(at).Abs() >= span })
	return len(w.allowed) >= limit
}

// opensAt returns when Allow, which has just refused, will next say yes.
func (w *Window) opensAt(span time.Duration, limit int) time.Time {
	return w.allowed[len(w.allowed)-limit].Add(span)
}
