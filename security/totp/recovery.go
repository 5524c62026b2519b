package totp

import (
	"crypto/sha256"
	"encoding/base64"
	"strings"
)

const (
	recoveryCodes = 8
	// recoveryBytes is too many to guess, even against a stolen hash, so that hash can be a fast one.
	recoveryBytes  = 10
	recoveryLength = recoveryBytes * 8 / 5
)

// NewRecovery returns recovery codes to show once, and the hashes to keep.
func NewRecovery(key string) (codes, hashes []string) {
	for range recoveryCodes {
		code := strings.ToLower(Grouped(random(recoveryBytes), "-"))
		codes, hashes = append(codes, code), append(hashes, RecoveryHash(key, code))
	}
	return codes, hashes
}

// IsRecovery reports whether something has the length of a recovery code.
func IsRecovery(typed string) bool { return len(squeeze(typed)) == recoveryLength }

// RecoveryHash salts a recovery code with the account's key. Base 32 has no 0
// and no 1, so those are read as the letters that they were copied from.
func RecoveryHash(key, typed string) string {
	sum := sha256.Sum256([]byte(key + ":" + strings.NewReplacer("0", "O", "1", "L").Replace(squeeze(typed))))
	return base64.RawStdEncoding.EncodeToString(sum[:])
}

// Grouped splits a key or a code into fours, to be read off and typed.
func Grouped(s, separator string) string {
	const size = 4
	var groups []string
	for ; len(s) > size; s = s[size:] {
		groups = append(groups, s[:size])
	}
	return strings.Join(append(groups, s), separator)
}
