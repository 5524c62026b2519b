package syntax

import (
	"strconv"
	"strings"

	"go.minekube.com/brigodier"

	"bastion/world/text"
)

// Reader is a cursor in a line. Use Int and Float rather than brigodier's own,
// which take "010" for octal.
type Reader struct{ *brigodier.StringReader }

// Fail returns an error that points at a byte offset.
func (r *Reader) Fail(at int, format string, args ...any) error {
	return &Error{Message: text.Say(format, args...), at: at}
}

// Sees reports whether c is next.
func (r *Reader) Sees(c byte) bool { return r.CanRead() && r.String[r.Cursor] == c }

// Accept skips c if it is next.
func (r *Reader) Accept(c byte) bool {
	if !r.Sees(c) {
		return false
	}
	r.Skip()
	return true
}

// AtBreak reports whether an argument may end here.
func (r *Reader) AtBreak() bool { return !r.CanRead() || r.Sees(' ') }

// SkipSpaces moves to the next thing that is not a space.
func (r *Reader) SkipSpaces() { r.While(func(c rune) bool { return c == ' ' }) }

// While reads bytes for as long as ok accepts them.
func (r *Reader) While(ok func(c rune) bool) string {
	start := r.Cursor
	for r.CanRead() && ok(r.Peek()) {
		r.Skip()
	}
	return r.String[start:r.Cursor]
}

// Rest reads all that is left.
func (r *Reader) Rest() string { return r.While(func(rune) bool { return true }) }

// ID reads a name such as "minecraft:stone", and adds that namespace if it has none.
func (r *Reader) ID() string {
	id := r.While(func(c rune) bool { return brigodier.IsAllowedInUnquotedString(c) || c == ':' || c == '/' })
	if !strings.Contains(id, ":") {
		return "minecraft:" + id
	}
	return id
}

// Int reads a 32-bit decimal integer.
func (r *Reader) Int() (int, error) {
	start := r.Cursor
	n, err := strconv.ParseInt(r.While(brigodier.IsAllowedNumber), 10, 32)
	if err != nil {
		return 0, r.Fail(start, "Expected a whole number of at most 32 bits")
	}
	return int(n), nil
}

// Float reads a finite decimal number. It stops before "..", which marks a range.
func (r *Reader) Float() (float64, error) {
	start := r.Cursor
	digits, _, _ := strings.Cut(r.While(brigodier.IsAllowedNumber), "..")
	r.Cursor = start + len(digits)
	f, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return 0, r.Fail(start, "Expected a number")
	}
	return f, nil
}

// Options reads "[key=value,...]" if it is next, and calls value with the
// cursor at each value. keyAt is where the key starts.
func (r *Reader) Options(value func(key string, keyAt int) error) error {
	if !r.Accept('[') {
		return nil
	}
	for r.SkipSpaces(); !r.Accept(']'); r.SkipSpaces() {
		keyAt := r.Cursor
		key := r.ReadUnquotedString()
		r.SkipSpaces()
		if key == "" || !r.Accept('=') {
			return r.Fail(keyAt, "Expected name=value or ]")
		}
		r.SkipSpaces()
		if err := value(key, keyAt); err != nil {
			return err
		}
		r.SkipSpaces()
		if !r.Accept(',') && !r.Sees(']') {
			return r.Fail(r.Cursor, "Expected a comma or ]")
		}
	}
	return nil
}
