package config

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"
)

const backslashAdvice = `between double quotes a backslash starts an escape, so put a Windows path or a pattern in single quotes, as in 'D:\minecraft\data'`

// explainSyntax returns the line of a syntax error, and its cause in words for
// somebody who does not know TOML.
func explainSyntax(source string, err error) (line int, cause string) {
	syntax, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return 0, err.Error()
	}
	line = lineAt(source, syntax.Position.Start)
	if strings.Contains(syntax.Message, "already") {
		return line, "a key or section may be written only once, so edit the one further up (" + syntax.Message + ")"
	}
	written := strings.Split(source, "\n")[line-1]
	if mayHoldSecret(syntax.LastKey + " " + written) { // The library quotes what it stumbles on.
		syntax.Message = "this is not valid TOML; the details are left out, as they might show a secret"
	}
	// Only what is outside well-formed texts and comments can be at fault.
	bare := regexp.MustCompile(`"(?:[^"\\]|\\["\\ntr])*"|'[^']*'|#.*`).ReplaceAllString(written, `""`)
	for _, slip := range [...]struct{ pattern, advice string }{
		{`[“”„‘’«»]`, `these are a word processor's curly quotes; type straight ones (")`},
		{`[\x{a0}\x{2000}-\x{200f}\x{202f}\x{3000}\x{feff}]`, "this line holds a non-breaking or invisible space; type it again"},
		{`[–—−]`, "this line holds a long dash; type a plain one (-)"},
		{`".*\\`, backslashAdvice},
		{`^[^"']*(""[^"']*)*["'][^"']*(""[^"']*)*$`, "a text lacks its opening or closing quote"},
		{`^\s*(//|;)`, "a comment starts with #"},
		{`^\s*[\w.-]+\s*:`, "write key = value, with an equals sign"},
		{`=\s*(?i:true|false|yes|no|on|off)\b`, "a switch is true or false, in small letters"},
		{`=\s*-?\d+,\d`, "write a number with a decimal point and without separators, as in 1.5 or 2000"},
		{`^[^=]*=\s*[^\s"'\[{\d+-]`, "text goes in quotes"},
		{`^[^=]*=\s*$`, `the value is missing; empty text is written ""`},
	} {
		if regexp.MustCompile(slip.pattern).MatchString(bare) {
			return line, fmt.Sprintf("%s (%s)", slip.advice, syntax.Message)
		}
	}
	return line, syntax.Message
}

// checkNesting spares the TOML library, whose time and memory grow with the
// square of a key's depth. It counts open brackets, and dots in a row of keys.
func checkNesting(source string) error {
	const maxDepth = 32
	depth, dots := 0, 0
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '#', '"', '\'':
			i = endOfText(source, i)
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '.':
			dots++
		case '\n', ',', '=':
			dots = 0
		}
		if depth+dots > maxDepth {
			return toml.ParseError{Message: fmt.Sprintf("keys or lists are nested more than %d deep", maxDepth), Position: toml.Position{Start: i}}
		}
	}
	return nil
}

// endOfText returns the last offset of the comment or quoted text at start.
func endOfText(source string, start int) int {
	closer := source[start : start+1]
	escapes, comment := closer == `"`, closer == "#"
	if triple := strings.Repeat(closer, 3); !comment && strings.HasPrefix(source[start:], triple) {
		closer = triple
	}
	for i := start + len(closer); i < len(source); i++ {
		switch {
		case source[i] == '\n' && len(closer) == 1:
			return i - 1
		case escapes && source[i] == '\\':
			i++
		case !comment && strings.HasPrefix(source[i:], closer):
			return i + len(closer) - 1
		}
	}
	return len(source)
}
