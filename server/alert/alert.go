// Package alert carries security alerts from any goroutine to the staff in the game.
package alert

import (
	"log/slog"

	"golang.org/x/time/rate"

	"bastion/world/text"
)

// Permission is what staff need to get alerts.
const Permission = "bastion.security.notify"

const (
	// maxWaiting alerts wait for the tick. More reach only the log.
	maxWaiting = 64
	// Strangers can raise alerts at will, so staff get this few of theirs.
	strangerAlertsPerSecond = 0.2
	strangerAlertBurst      = 5
)

// Alert is one line for the staff.
type Alert struct {
	Text string
	// Vanished keeps the line to staff who see vanished players, as it is about one.
	Vanished bool

	said text.Component
}

// Of returns an alert that staff read in their own language. Its Text is the English.
func Of(said text.Component) Alert { return Alert{Text: said.String(), said: said} }

// Said returns the line for the game.
func (a Alert) Said() text.Component {
	if a.said.Empty() {
		return text.Plain(a.Text)
	}
	return a.said
}

// Board holds the alerts that staff have yet to see. It is safe for concurrent use, and never waits.
type Board struct {
	log       *slog.Logger
	waiting   chan Alert
	strangers *rate.Limiter
}

// NewBoard returns an empty board.
func NewBoard(log *slog.Logger) *Board {
	return &Board{
		log: log, waiting: make(chan Alert, maxWaiting),
		strangers: rate.NewLimiter(strangerAlertsPerSecond, strangerAlertBurst),
	}
}

// Raise logs an alert and shows it to staff.
func (b *Board) Raise(alert Alert) {
	b.log.Warn("alert", "text", alert.Text)
	select {
	case b.waiting <- alert:
	default:
	}
}

// RaiseForStranger is Raise for what a client has done before it logged in. In a flood most are left out.
func (b *Board) RaiseForStranger(alert Alert) {
	if b.strangers.Allow() {
		b.Raise(alert)
	}
}

// Take returns the waiting alerts. One goroutine may call it.
func (b *Board) Take() []Alert {
	var alerts []Alert
	for range len(b.waiting) {
		alerts = append(alerts, <-b.waiting)
	}
	return alerts
}
