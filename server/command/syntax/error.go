package syntax

import (
	"strings"

	"bastion/world/text"
)

// How many characters of the line an error shows on each side of the fault.
const (
	shownBefore = 10
	shownAfter  = 60
)

// Error says what a line should have held, and where.
type Error struct {
	Message text.Component
	// Before and After are the text on each side of the fault. Both are empty
	// when the line may not be shown.
	Before, After string

	at      int // byte offset of the fault
	reached int // how far the parser had read
}

// Error returns the message alone.
func (e *Error) Error() string { return e.Message.String() }

// Said implements text.Speaker.
func (e *Error) Said() text.Component { return e.Message }

func (e *Error) within(line string) *Error {
	e.Before, e.After = line[:e.at], Shorten(line[e.at:], shownAfter)
	if before := []rune(e.Before); len(before) > shownBefore {
		e.Before = "..." + string(before[len(before)-shownBefore:])
	}
	return e
}

// Shorten cuts s to limit characters and marks the cut.
func Shorten(s string, limit int) string {
	for i := range s {
		if limit == 0 {
			return s[:i] + "..."
		}
		limit--
	}
	return s
}

// Either joins alternatives as "a, b or c".
func Either(names []string) text.Component {
	if len(names) < 2 {
		return text.Plain(strings.Join(names, ""))
	}
	return text.Say("%s or %s", strings.Join(names[:len(names)-1], ", "), names[len(names)-1])
}
