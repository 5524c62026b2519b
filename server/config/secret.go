package config

import (
	"errors"
	"regexp"
	"strings"
)

// secret keeps a setting's value out of the message for a wrong type. Its
// checks must not repeat the value either.
func (s setting) secret() setting {
	set := s.set
	s.set = func(value any) error { return withoutValue(set(value)) }
	return s
}

func withoutValue(err error) error {
	if wrong, ok := errors.AsType[*wrongValueError](err); ok {
		return errors.New(strings.TrimSuffix(err.Error(), ", not "+wrong.got))
	}
	return err
}

// mayHoldSecret judges by words, not by the list of keys, because a line that
// does not parse may well have its key misspelled too.
func mayHoldSecret(line string) bool {
	return regexp.MustCompile(`(?i)key|passw|\bpass[^a-z-]|secret|url|token|hook|zone|://`).MatchString(line)
}

// quoteKey quotes a faulty override only as far as it looks like a key.
func quoteKey(typed string) string {
	key := regexp.MustCompile(`^[\w.-]*`).FindString(typed)
	if key != typed {
		key += "..."
	}
	return quote(key)
}

// checkKey catches what comes along when a key is copied from a web page.
func checkKey(s string) error {
	if strings.ContainsFunc(s, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("holds a space, a line break or a character that no key has; copy it again")
	}
	return nil
}
