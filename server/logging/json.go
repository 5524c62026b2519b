package logging

import (
	"bytes"
	"fmt"
	"log/slog"
	"strings"
	"time"
)

// newJSONHandler formats a record as one object on a line.
func newJSONHandler(emit func(line []byte)) slog.Handler {
	return adviser{slog.NewJSONHandler(jsonLines(emit), &slog.HandlerOptions{ReplaceAttr: jsonAttr})}
}

// jsonAttr cuts long values, as a cut line would not parse, and writes values as the text format does.
func jsonAttr(_ []string, a slog.Attr) slog.Attr {
	if kind := a.Value.Kind(); kind == slog.KindAny || kind == slog.KindString || kind == slog.KindDuration {
		text := a.Value.String()
		if len(text) > maxLineBytes {
			text = strings.ToValidUTF8(text[:maxLineBytes], "") + " [cut]"
		}
		a.Value = slog.StringValue(text)
	} else if kind == slog.KindTime {
		a.Value = slog.TimeValue(a.Value.Time().Truncate(time.Millisecond))
	}
	return a
}

// jsonLines takes one line at each write.
type jsonLines func(line []byte)

// Write spells out what JSON allows but a terminal would obey.
func (emit jsonLines) Write(line []byte) (int, error) {
	safe := make([]byte, 0, len(line))
	for _, r := range string(bytes.TrimSuffix(line, []byte("\n"))) {
		if isUnsafe(r) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = append(safe, string(r)...)
		}
	}
	emit(append(safe, '\n'))
	return len(line), nil
}
