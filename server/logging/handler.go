package logging

import (
	"bytes"
	"context"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// maxLineBytes leaves room for a stack trace.
const maxLineBytes = 16 << 10

// handler formats a record as one line: time, level, message, attributes.
type handler struct {
	attrs  slog.Handler // Writes the attributes alone, quoted, to shared.line.
	shared *lineBuffer
}

type lineBuffer struct {
	mu   sync.Mutex // Guards line, and keeps every output in one order.
	line bytes.Buffer
	emit func(line []byte) // Must neither wait nor keep line.
}

func newHandler(emit func(line []byte)) slog.Handler {
	shared := &lineBuffer{emit: emit}
	// Handle passes on a record without time or message. An attribute that
	// happens to be called msg or level is kept.
	skipHead := func(groups []string, a slog.Attr) slog.Attr {
		_, isLevel := a.Value.Any().(slog.Level)
		if len(groups) == 0 && (a.Key == slog.LevelKey && isLevel || a.Key == slog.MessageKey && a.Value.String() == "") {
			return slog.Attr{}
		}
		return a
	}
	return adviser{handler{slog.NewTextHandler(&shared.line, &slog.HandlerOptions{ReplaceAttr: skipHead}), shared}}
}

func (h handler) Enabled(ctx context.Context, level slog.Level) bool {
	return h.attrs.Enabled(ctx, level)
}

func (h handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return handler{h.attrs.WithAttrs(attrs), h.shared}
}

func (h handler) WithGroup(name string) slog.Handler {
	return handler{h.attrs.WithGroup(name), h.shared}
}

func (h handler) Handle(ctx context.Context, r slog.Record) error {
	head := r.Time.Format(time.TimeOnly) + " " + r.Level.String() + " " + escape(r.Message) + " "
	r.Time, r.Message = time.Time{}, ""

	h.shared.mu.Lock()
	defer h.shared.mu.Unlock()
	h.shared.line.Reset()
	h.shared.line.WriteString(head)
	if err := h.attrs.Handle(ctx, r); err != nil {
		return err
	}
	line := bytes.TrimRight(h.shared.line.Bytes(), " \n")
	if len(line) > maxLineBytes {
		line = append(bytes.ToValidUTF8(line[:maxLineBytes], nil), " [cut]"...)
	}
	h.shared.emit(append(line, '\n'))
	return nil
}

// escape spells out what could start a line, drive a terminal or reorder text.
// A reply to the console is a message, and may quote a player.
func escape(message string) string {
	var b strings.Builder
	for _, r := range message { // A stray byte comes out as U+FFFD.
		if isUnsafe(r) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isUnsafe(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// A format makes a handler that passes on whole lines.
type format func(emit func(line []byte)) slog.Handler

// notice formats a line about the log itself.
func (f format) notice(level slog.Level, message string, attrs ...slog.Attr) (line []byte) {
	slog.New(f(func(l []byte) { line = bytes.Clone(l) })).LogAttrs(context.Background(), level, message, attrs...)
	return line
}
