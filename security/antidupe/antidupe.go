// Package antidupe decides who hears of forged actions and of items that do not add up.
package antidupe

import (
	"log/slog"
	"time"

	"bastion/world/text"
)

const (
	// quietTime is how long one subject's findings are only counted after a report.
	quietTime = 10 * time.Second
	// maxSubjects bounds the table of recent reports.
	maxSubjects = 1024
)

// Options is the [antidupe] section.
type Options struct{ Enabled, LogAttempts, AlertAdmins bool }

// Finding is one refused action.
type Finding struct {
	// Who is a player's name, a kind of entity or a part of the tick.
	Who, What, Item, Place string
	// Imbalance says that the server's own rules made or lost items, not that a client lied.
	Imbalance bool
}

// Reporter logs findings and words them for staff. One goroutine uses it.
type Reporter struct {
	log    *slog.Logger
	now    func() time.Time
	recent map[subject]*report
}

type subject struct {
	who       string
	imbalance bool
}

type report struct {
	at      time.Time
	skipped int
}

// New returns a reporter.
func New(log *slog.Logger, now func() time.Time) *Reporter {
	return &Reporter{log: log, now: now, recent: map[subject]*report{}}
}

// Report logs a finding as the options say, and returns the line for staff, or "".
func (r *Reporter) Report(f Finding, o Options) text.Component {
	if !o.Enabled {
		return text.Component{}
	}
	key, now, skipped := subject{f.Who, f.Imbalance}, r.now(), 0
	if last := r.recent[key]; last != nil {
		if now.Sub(last.at) < quietTime {
			last.skipped++
			return text.Component{}
		}
		skipped = last.skipped
	} else if len(r.recent) >= maxSubjects {
		clear(r.recent)
	}
	r.recent[key] = &report{at: now}
	facts := []any{"who", f.Who, "what", f.What, "item", f.Item, "place", f.Place, "unreported", skipped}
	switch {
	case !o.LogAttempts:
	case f.Imbalance:
		r.log.Error("items do not add up", facts...)
	default:
		r.log.Warn("forged action refused", facts...)
	}
	if !o.AlertAdmins {
		return text.Component{}
	}
	line := text.Say("[anti-dupe] %s: %s (%s) at %s", f.Who, f.What, f.Item, f.Place)
	if skipped > 0 {
		line = text.Say("%s, and %d more since the last report", line, skipped)
	}
	return line
}
