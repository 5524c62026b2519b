package auth

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"net/netip"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"

	"bastion/world/text"
)

// maxPasswordBytes is all that bcrypt reads. Its comparison ignores the rest,
// so longer passwords are refused at login too.
const maxPasswordBytes = 72

// digestedMark begins the bcrypt hash of a password's SHA-256. Only an imported
// password that is too long for bcrypt gets one.
const digestedMark = "sha256:"

// MaxBcryptCost is the costliest hash that is compared. bcrypt itself allows
// one that would hold a worker for days.
const MaxBcryptCost = 16

// PasswordError says why a password is not acceptable. Its text is for the
// player, and never holds the password.
type PasswordError struct{ reason text.Component }

func (e *PasswordError) Error() string { return e.reason.String() }

// Said implements text.Speaker.
func (e *PasswordError) Said() text.Component { return e.reason }

func checkLength(password string) error {
	if len(password) > maxPasswordBytes {
		return &PasswordError{text.Say(
			"a password can be at most %d bytes long; a character outside ASCII takes 2 to 4", maxPasswordBytes)}
	}
	return nil
}

// checkNew applies the rules for a password that is about to be set.
func (o *Options) checkNew(name, password string) error {
	unfit := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == utf8.RuneError }
	switch shortest := max(1, o.MinPasswordLength); {
	case utf8.RuneCountInString(password) < shortest:
		return &PasswordError{text.Say("a password needs at least %d characters", shortest)}
	case strings.ContainsFunc(password, unfit):
		return &PasswordError{text.Say("a password cannot hold spaces or control characters")}
	case strings.EqualFold(password, name):
		return &PasswordError{text.Say("a password cannot be the player's name")}
	}
	return checkLength(password)
}

// inTurn runs a slow job. Only as many strangers as there are workers wait beside familiar
// sources, so no number of guessers delays a player at home by more than one hash.
func (s *Service) inTurn(ctx context.Context, source netip.Prefix, familiar bool, job func() error) error {
	if familiar {
		return s.pool.Run(ctx, source, job)
	}
	return s.strangers.Run(ctx, source, func() error { return s.pool.Run(ctx, source, job) })
}

// hash makes the hash of a new password, in the pool.
func (s *Service) hash(ctx context.Context, password string, source netip.Prefix) (string, error) {
	var hash string
	err := s.inTurn(ctx, source, false, func() (err error) {
		hash, err = bcryptHash(password, s.options.Load().BcryptCost)
		return err
	})
	return hash, err
}

func bcryptHash(password string, cost int) (string, error) {
	mark := ""
	if len(password) > maxPasswordBytes {
		mark, password = digestedMark, digested(password)
	}
	hash, err := bcrypt.GenerateFromPassword([]byte(password), cost)
	return mark + string(hash), err
}

func digested(password string) string {
	sum := sha256.Sum256([]byte(password))
	return base64.StdEncoding.EncodeToString(sum[:])
}

// takesAnyLength reports whether a hash may be that of a password which checkLength refuses.
func takesAnyLength(hash string) bool {
	return isImported(hash) || strings.HasPrefix(hash, digestedMark)
}

// matches compares a password with a hash. The caller is in the pool.
func matches(hash, password string) (bool, error) {
	if plain, ok := strings.CutPrefix(hash, digestedMark); ok {
		hash, password = plain, digested(password)
	} else if err := checkLength(password); err != nil {
		return false, err
	}
	if cost, err := bcrypt.Cost([]byte(hash)); err == nil && cost > MaxBcryptCost {
		return false, fmt.Errorf("the stored password hash is unusable: its cost of %d is above %d", cost, MaxBcryptCost)
	}
	switch err := bcrypt.CompareHashAndPassword([]byte(hash), []byte(password)); {
	case errors.Is(err, bcrypt.ErrMismatchedHashAndPassword):
		return false, nil
	case err != nil:
		return false, fmt.Errorf("the stored password hash is unusable: %w", err)
	}
	return true, nil
}
