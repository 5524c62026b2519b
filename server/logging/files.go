package logging

import (
	"errors"
	"os"
	"path/filepath"
	"time"
)

// files writes to <date>.log. When that is full it becomes <date>.1.log, then
// <date>.2.log and so on, so the newest lines are always under the plain name.
type files struct {
	shelf
	now func() time.Time

	file   *os.File // Nil after a failure, until a write opens it again.
	date   string
	size   int64
	tidied bool // Since file was opened.
}

func (f *files) path() string { return filepath.Join(f.dir, f.date+".log") }

// open keeps the files from other users, as they hold addresses and chat.
func (f *files) open() error {
	if err := os.MkdirAll(f.dir, 0o750); err != nil {
		return err
	}
	f.date = f.now().Format(time.DateOnly)
	file, err := os.OpenFile(f.path(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o640)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil {
		return errors.Join(err, file.Close())
	}
	f.file, f.size, f.tidied = file, info.Size(), false
	return nil
}

func (f *files) close() error {
	if f.file == nil {
		return nil
	}
	file := f.file
	f.file = nil
	return file.Close()
}

// Write appends whole lines to the file of the day.
func (f *files) Write(lines []byte) (int, error) {
	if err := f.turn(); err != nil {
		return 0, err
	}
	if !f.tidied {
		f.tidied = true
		f.tidy(f.now(), filepath.Base(f.path()))
	}
	n, err := f.file.Write(lines)
	f.size += int64(n)
	return n, err
}

// turn makes sure that the open file is today's, and has room.
func (f *files) turn() error {
	if f.file == nil || f.date != f.now().Format(time.DateOnly) {
		if err := errors.Join(f.close(), f.open()); err != nil {
			return err
		}
	}
	if f.size < f.FileBytes {
		return nil
	}
	if err := f.close(); err != nil {
		return err
	}
	if err := f.put(f.path(), f.date); err != nil {
		return err
	}
	return f.open()
}
