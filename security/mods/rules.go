// Package mods sorts the plugin channels that a client names into the owner's
// black, watch and allowed lists. A client says what it likes about itself, so
// a finding is a hint and the lack of one proves nothing.
package mods

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// List is where the rules put a channel. A stricter list is a greater value.
type List int

// The lists, mildest first.
const (
	Unlisted List = iota
	Allowed
	Watched
	Blacklisted
)

// String is the word that staff see.
func (l List) String() string {
	return [...]string{"unlisted", "allowed", "watched", "blacklisted"}[l]
}

const (
	maxPatterns = 256 // in one list
	// maxPatternBytes is below maxNameBytes, so that a name which was cut
	// short still matches the same patterns.
	maxPatternBytes = 100
)

// Rules are the three lists. They never change once made. Nil Rules list
// nothing.
type Rules struct {
	patterns []pattern // the first that matches decides
}

type pattern struct {
	text   string // in lower case, without the star
	prefix bool
	list   List
}

// NewRules reads the lists. A pattern is a channel's whole name, or its
// beginning followed by a star; letter case is ignored. Where several match,
// the most specific decides, and between equals the stricter list.
func NewRules(black, watch, allowed []string) (*Rules, error) {
	rules := new(Rules)
	for _, given := range []struct {
		setting string
		list    List
		texts   []string
	}{
		{"blacklisted-channels", Blacklisted, black},
		{"watch-channels", Watched, watch},
		{"allowed-channels", Allowed, allowed},
	} {
		if len(given.texts) > maxPatterns {
			return nil, fmt.Errorf("%s has %d patterns; the most is %d", given.setting, len(given.texts), maxPatterns)
		}
		for _, text := range given.texts {
			if fault := faultIn(text); fault != "" {
				return nil, fmt.Errorf("%s: the pattern %.40q %s", given.setting, text, fault)
			}
			text, prefix := strings.CutSuffix(fold(text), "*")
			rules.patterns = append(rules.patterns, pattern{text, prefix, given.list})
		}
	}
	slices.SortStableFunc(rules.patterns, func(a, b pattern) int {
		return cmp.Compare(b.specificity(), a.specificity())
	})
	return rules, nil
}

// faultIn says why text is no pattern, or returns "".
func faultIn(text string) string {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return "is empty"
	case len(text) > maxPatternBytes:
		return fmt.Sprintf("is longer than %d bytes", maxPatternBytes)
	case strings.Contains(strings.TrimSuffix(text, "*"), "*"):
		return `has a star that is not at its end; write it like "wurst:*"`
	case strings.HasSuffix(text, ":"):
		return "names no channel; add a star to match the whole namespace"
	case strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf-1 || r == '\\' }):
		return "has a space, a backslash or a character outside ASCII, which no channel has"
	}
	return ""
}

func (p pattern) specificity() int {
	if p.prefix {
		return len(p.text)
	}
	return len(p.text) + 1
}

// listOf takes a name that is already folded.
func (r *Rules) listOf(name string) List {
	if r == nil {
		return Unlisted
	}
	for _, p := range r.patterns {
		if name == p.text || p.prefix && strings.HasPrefix(name, p.text) {
			return p.list
		}
	}
	return Unlisted
}

// fold gives the form in which names and patterns are compared.
func fold(name string) string {
	return strings.ToLower(strings.TrimSpace(name))
}
