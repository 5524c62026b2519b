package text

import (
	"fmt"
	"strconv"
	"strings"
)

// origin is what a component's Text was made from, so that it can be made again in another language.
type origin struct {
	// id is the English pattern with {1}, {2} and so on for args, or an owner's template.
	id   string
	args []Component
	// fill is set for a template.
	fill func(template string) Component
	// capital asks for a capital first letter.
	capital bool
}

// Say returns one of the server's own texts, formatted as by fmt.Sprintf. The
// pattern identifies it in messages files, so it must be a constant. Arguments
// stay as they are, except components and the errors of Errorf.
func Say(pattern string, args ...any) Component {
	if len(args) == 0 && !strings.Contains(pattern, "%") {
		return Phrase(pattern)
	}
	return said(fmt.Sprintf(pattern, args...), pattern, args)
}

// Phrase is Say for one of several constant texts that take no arguments.
func Phrase(english string) Component { return Component{Text: english, origin: &origin{id: english}} }

// Count says one, or else many with n for its %d.
func Count(n int, one, many string) Component {
	if n == 1 {
		return Phrase(one)
	}
	return Say(many, n)
}

// List joins parts with commas.
func List(parts []Component) Component {
	var all []Component
	for i, part := range parts {
		if i > 0 {
			all = append(all, Plain(", "))
		}
		all = append(all, part)
	}
	return Join(all...)
}

func said(english, pattern string, args []any) Component {
	from := &origin{args: make([]Component, 0, len(args))}
	from.id = replaceVerbs(pattern, func(i int, verb string) {
		if i < len(args) {
			from.args = append(from.args, argument(verb, args[i]))
		}
	})
	return Component{Text: english, origin: from}
}

func argument(verb string, arg any) Component {
	if verb == "%s" || verb == "%v" || verb == "%w" {
		switch arg := arg.(type) {
		case string:
			return Plain(arg)
		case Component:
			return arg
		case error:
			return Of(arg)
		}
	}
	return Plain(fmt.Sprintf(verb, arg))
}

// ID returns what messages files call a pattern: "%s has %d" is "{1} has {2}".
func ID(pattern string) string { return replaceVerbs(pattern, func(int, string) {}) }

func replaceVerbs(pattern string, each func(i int, verb string)) string {
	var id strings.Builder
	for n := 0; ; {
		before, rest, found := strings.Cut(pattern, "%")
		id.WriteString(before)
		end := len(rest) - len(strings.TrimLeft(rest, "+-# .0123456789"))
		if !found || end == len(rest) {
			return id.String()
		}
		if rest[end] == '%' {
			id.WriteByte('%')
		} else {
			each(n, pattern[len(before):len(before)+end+2])
			n++
			id.WriteString("{" + strconv.Itoa(n) + "}")
		}
		pattern = rest[end+1:]
	}
}

// saidError is an error whose text can be translated.
type saidError struct {
	error
	said Component
}

func (e *saidError) Unwrap() error { return e.error }

// Errorf is fmt.Errorf for an error that a player may be shown. See Say.
func Errorf(pattern string, args ...any) error {
	err := fmt.Errorf(pattern, args...)
	return &saidError{err, said(err.Error(), pattern, args)}
}

// Speaker is an error that can say itself in a player's language.
type Speaker interface{ Said() Component }

func (e *saidError) Said() Component { return e.said }

// Of returns an error's text, which can be translated if the error is a Speaker.
func Of(err error) Component {
	if speaker, ok := err.(Speaker); ok { // Not errors.As: what wraps it has more to say.
		return speaker.Said()
	}
	return Plain(err.Error())
}
