package arg

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"bastion/security/permission"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// ReasonNotTimespan is a Message in a place where a timespan may stand instead.
// It cannot start with a number, or "10x" would be the reason of a ban for good.
func ReasonNotTimespan(name string) *syntax.Argument {
	return messageUnless(name, "Expected a timespan such as 30m or 1d12h, or a reason that does not start with a number",
		func(first string) bool {
			lead, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(first, func(r rune) bool {
				return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '#' // "#3" cites a rule.
			}))
			return unicode.IsNumber(lead)
		})
}

// Reason is a Message that does not start with a timespan, which would seem to
// set an end and would not.
func Reason(name string) *syntax.Argument {
	return messageUnless(name, "Expected a reason: no timespan is taken here. Where one is, it is a single word such as 1d12h",
		func(first string) bool {
			_, err := permission.ParseSpan(first)
			return err == nil
		})
}

func messageUnless(name, expected string, unfit func(firstWord string) bool) *syntax.Argument {
	a := Message(name)
	read := a.Read
	a.Read = func(r *syntax.Reader) (any, error) {
		if first, _, _ := strings.Cut(r.String[r.Cursor:], " "); unfit(first) {
			return nil, r.Fail(r.Cursor, "%s", text.Phrase(expected))
		}
		return read(r)
	}
	return a
}
