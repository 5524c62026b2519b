// Package totp makes and checks the time-based codes of RFC 6238 in the one
// form that every authenticator app takes: SHA-1, six digits, 30 seconds. It
// keeps no state; package auth decides what a right or wrong code leads to.
package totp

import (
	"crypto/rand"
	"encoding/base32"
	"errors"
	"strings"
	"time"

	"github.com/pquerna/otp/hotp"
)

const (
	stepSeconds = 30
	digits      = 6
	// drift is how many steps the app's clock may be ahead or behind.
	drift = 1

	newKeyBytes = 20
	// Keys from elsewhere may be as short as the first authenticator apps made them.
	minKeyBytes, maxKeyBytes = 10, 64
)

func random(bytes int) string {
	b := make([]byte, bytes)
	_, _ = rand.Read(b) // It never fails.
	return base32.StdEncoding.EncodeToString(b)
}

// NewKey returns a random key in base 32.
func NewKey() string { return random(newKeyBytes) }

// ParseKey checks a key that another program made, and returns it as NewKey would.
func ParseKey(key string) (string, error) {
	key = strings.TrimRight(squeeze(key), "=")
	raw, err := base32.StdEncoding.WithPadding(base32.NoPadding).DecodeString(key)
	if err != nil || len(raw) < minKeyBytes || len(raw) > maxKeyBytes {
		return "", errors.New("the key is not 10 to 64 bytes in base 32")
	}
	return base32.StdEncoding.WithPadding(base32.NoPadding).EncodeToString(raw), nil
}

// squeeze undoes the ways in which people space and spell a code.
func squeeze(typed string) string {
	return strings.ToUpper(strings.Join(strings.Fields(strings.ReplaceAll(typed, "-", " ")), ""))
}

// IsCode reports whether something has the shape of an app's code.
func IsCode(typed string) bool {
	typed = squeeze(typed)
	return len(typed) == digits && strings.Trim(typed, "0123456789") == ""
}

// StepAt numbers the 30 seconds that a moment falls in.
func StepAt(t time.Time) int64 { return t.Unix() / stepSeconds }

// Match returns the step near now whose code was typed, the latest if there are several.
func Match(key, typed string, now time.Time) (step int64, ok bool) {
	for step = StepAt(now) + drift; step >= max(0, StepAt(now)-drift); step-- {
		if hotp.Validate(squeeze(typed), uint64(step), key) {
			return step, true
		}
	}
	return 0, false
}
