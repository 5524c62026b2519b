package totp

import (
	"slices"
	"strings"
	"unicode"
)

// Slipped reports whether a line that others would read holds the key, one of
// the recovery codes, or what seems to be meant as a code. Codes go by their
// shape alone: an answer that depended on their value would be an unlimited guess.
func Slipped(line, key string, recovery []string) bool {
	squeezed := squeeze(line)
	if IsCode(line) || strings.Contains(squeezed, key) {
		return true
	}
	meantAsCommand := strings.Contains(squeezed, "2FA") || strings.Contains(squeezed, "TOTP")
	words := strings.FieldsFunc(line, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i := range words {
		for end := i + 1; end <= min(i+4, len(words)); end++ { // Either kind may be typed in groups.
			run := strings.Join(words[i:end], "")
			if meantAsCommand && IsCode(run) || IsRecovery(run) && slices.Contains(recovery, RecoveryHash(key, run)) {
				return true
			}
		}
	}
	return false
}
