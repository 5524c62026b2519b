// Package logging writes the server's log to the console and to dated files.
// Logging never waits for either, so it is safe on the tick.
package logging

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"time"
)

// closeWait is how long Close waits for an output that takes nothing.
const closeWait = 3 * time.Second

// Options say how to write a log.
type Options struct {
	JSON bool
	Rotation
}

// Log is an open log. The console and the files each have a queue of their
// own, so that a pipe which nobody reads costs the files no line.
type Log struct {
	logger  *slog.Logger
	console *queue
	disk    *queue
	files   *files
}

// Open starts a log that writes to out and to a file a day in dir, which it
// creates. Lines below the level Info are left out.
func Open(dir string, out io.Writer, opts Options) (*Log, error) {
	l := &Log{files: &files{shelf: shelf{Rotation: opts.Rotation, dir: dir}, now: time.Now}}
	form := format(newHandler)
	if opts.JSON {
		form = newJSONHandler
	}
	if err := l.files.open(); err != nil {
		return nil, fmt.Errorf("opening the log: %w", err)
	}
	l.console = newQueue(out, form, func(error) {}) // A closed console is no reason to trouble the file.
	l.disk = newQueue(l.files, form, func(err error) {
		l.console.add(form.notice(slog.LevelError, "cannot write the log file", slog.Any("cause", err)))
	})
	l.logger = slog.New(form(func(line []byte) {
		l.console.add(line)
		l.disk.add(line)
	}))
	return l, nil
}

// Logger returns the logger that writes to l.
func (l *Log) Logger() *slog.Logger { return l.logger }

// Close writes what is queued and closes the file. Later lines are discarded.
func (l *Log) Close() error {
	err := errors.New("the disk did not take the last lines of the log")
	if l.disk.close() {
		err = l.files.close()
	}
	l.console.close() // What a stuck console misses is in the file.
	return err
}
