package logging

import (
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A Journal is a file of plain lines beside the log. When it is full, or its
// day is over, name.log becomes name-<date>.<part>.log. Adding never waits.
type Journal struct{ lines *queue }

// NewJournal returns a journal that makes its file with the first line. It asks for the path at each write.
func NewJournal(path func() string, rotation Rotation, log *slog.Logger) *Journal {
	return &Journal{newQueue(journalFile{path, rotation, time.Now}, newHandler, func(err error) {
		log.Error("cannot write a log file", "cause", err)
	})}
}

// Add queues a line.
func (j *Journal) Add(at time.Time, line string) {
	j.lines.add([]byte(at.Format(time.DateTime) + " " + line + "\n"))
}

// Close writes what is queued.
func (j *Journal) Close() { j.lines.close() }

type journalFile struct {
	path     func() string
	rotation Rotation
	now      func() time.Time
}

// Write opens the file anew each time, so that an owner may move or delete it.
func (f journalFile) Write(lines []byte) (int, error) {
	path := f.path()
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return 0, err
	}
	if err := f.turn(path, len(lines)); err != nil {
		return 0, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o640)
	if err != nil {
		return 0, err
	}
	n, err := file.Write(lines)
	return n, errors.Join(err, file.Close())
}

// turn shelves the file unless it is today's, and has room for so many bytes.
func (f journalFile) turn(path string, room int) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil // Opening the file makes it, or names the fault.
	}
	date := info.ModTime().Format(time.DateOnly)
	if date == f.now().Format(time.DateOnly) && info.Size()+int64(room) <= f.rotation.FileBytes {
		return nil
	}
	finished := shelf{f.rotation, filepath.Dir(path), strings.TrimSuffix(filepath.Base(path), ".log") + "-"}
	defer finished.tidy(f.now(), "")
	return finished.put(path, date)
}
