package webhook

import (
	"strings"
	"time"
	"unicode"
)

// maxTextRunes keeps any one event within a Discord message, however it is escaped.
const maxTextRunes = 400

// Topic is a family of events that a hook can ask for.
type Topic string

// The topics.
const (
	Attacks Topic = "attack"
	Reports Topic = "report"
	Waiting Topic = "waiting"
	Flags   Topic = "flag"
	test    Topic = "test"
)

// Topics lists those that a hook can ask for, the most urgent first.
func Topics() []Topic { return []Topic{Attacks, Reports, Waiting, Flags} }

// Event is something that the staff should hear of.
type Event struct {
	Topic Topic `json:"topic"`
	// State is "start" or "end" for an attack.
	State  string `json:"state,omitempty"`
	Player string `json:"player,omitempty"`
	Text   string `json:"text"`
	// The Sender fills in when the event first happened, and how often since.
	Time  time.Time `json:"time"`
	Count int       `json:"count"`
}

// plainLine makes a text one line of bounded length, with nothing that could reorder what stands beside it.
func plainLine(text string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			return ' '
		}
		return r
	}, text))
	if len(runes) > maxTextRunes {
		runes = append(runes[:maxTextRunes-1], '…')
	}
	return string(runes)
}
