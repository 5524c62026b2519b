package logging

import (
	"io"
	"os"
	"runtime"
	"strings"
	"time"

	"golang.org/x/term"
)

const dim, yellow, red, plain = "\x1b[2m", "\x1b[33m", "\x1b[31m", "\x1b[0m"

// Coloured returns a writer of whole lines to out. It colours them if out is a terminal that wants it.
func Coloured(out *os.File) io.Writer {
	if WantsColour(out) {
		return painter{out}
	}
	return out
}

// WantsColour reports whether out is a terminal, and the user has not asked for plain text.
func WantsColour(out *os.File) bool {
	// The old console of Windows would show the codes. Windows Terminal sets WT_SESSION.
	capable := os.Getenv("TERM") != "dumb" && (runtime.GOOS != "windows" || os.Getenv("WT_SESSION") != "")
	return capable && os.Getenv("NO_COLOR") == "" && term.IsTerminal(int(out.Fd()))
}

type painter struct{ out io.Writer }

func (p painter) Write(lines []byte) (int, error) {
	_, err := io.WriteString(p.out, Paint(string(lines)))
	return len(lines), err
}

// Paint colours the warnings and errors among some lines of text, and dims the
// time of the others. Any other line, such as JSON, stays as it is.
func Paint(lines string) string {
	var b strings.Builder
	for line := range strings.Lines(lines) {
		text := strings.TrimSuffix(line, "\n")
		switch clock, rest, _ := strings.Cut(text, " "); {
		case len(clock) != len(time.TimeOnly):
			b.WriteString(text)
		case strings.HasPrefix(rest, "ERROR "):
			b.WriteString(red + text + plain)
		case strings.HasPrefix(rest, "WARN "):
			b.WriteString(yellow + text + plain)
		default:
			b.WriteString(dim + clock + plain + " " + rest)
		}
		b.WriteString(line[len(text):])
	}
	return b.String()
}
