package logging

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Rotation says when a log file is full, and what becomes of the finished ones.
type Rotation struct {
	FileBytes int64
	// TotalBytes includes room for the open file.
	TotalBytes int64
	// Days and Files limit the finished files too, unless they are 0.
	Days, Files int
	Compress    bool
}

// shelf is the finished files of one log, which are named
// <prefix><date>[.<part>].log[.gz]. A file with any other name is the owner's.
type shelf struct {
	Rotation
	dir, prefix string
}

type oldFile struct {
	name string
	date string
	part int // 0 for the last file of its day.
	size int64
}

// put moves a file onto the shelf, as the next part of a day.
func (s shelf) put(path, date string) error {
	part := 1
	for _, old := range s.list() {
		if old.date == date {
			part = max(part, old.part+1)
		}
	}
	return os.Rename(path, filepath.Join(s.dir, fmt.Sprintf("%s%s.%d.log", s.prefix, date, part)))
}

// tidy deletes the files that are too old, then the oldest of too many, and
// compresses the rest. What fails is tried again with the next new file.
func (s shelf) tidy(now time.Time, open string) {
	oldest := now.AddDate(0, 0, -s.Days).Format(time.DateOnly)
	total, count := s.FileBytes, 0
	for _, old := range s.list() {
		packed := strings.HasSuffix(old.name, ".gz")
		if old.name == open || packed && !s.Compress { // Then the owner has packed it, to keep it.
			continue
		}
		path := filepath.Join(s.dir, old.name)
		count++
		unwanted := s.Days > 0 && old.date < oldest || s.Files > 0 && count > s.Files || total > s.TotalBytes
		if !unwanted && s.Compress && !packed {
			if size, err := compress(path); err == nil {
				path, old.size = path+".gz", size
			}
		}
		if total += old.size; unwanted || total > s.TotalBytes {
			_ = os.Remove(path)
		}
	}
}

// list returns the files, newest first.
func (s shelf) list() []oldFile {
	entries, _ := os.ReadDir(s.dir) // What cannot be listed cannot be deleted either.
	var found []oldFile
	for _, entry := range entries {
		stem, isLog := strings.CutSuffix(strings.TrimSuffix(entry.Name(), ".gz"), ".log")
		stem, isOurs := strings.CutPrefix(stem, s.prefix)
		date, number, numbered := strings.Cut(stem, ".")
		part, _ := strconv.Atoi(number)
		if _, err := time.Parse(time.DateOnly, date); err != nil || !isLog || !isOurs || numbered && part < 1 {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
			found = append(found, oldFile{entry.Name(), date, part, info.Size()})
		}
	}
	slices.SortFunc(found, func(a, b oldFile) int {
		const last = 1 << 30
		return cmp.Or(cmp.Compare(b.date, a.date), cmp.Compare(cmp.Or(b.part, last), cmp.Or(a.part, last)))
	})
	return found
}

// compress replaces a file with its .gz, and returns the new size. It never overwrites one.
func compress(path string) (size int64, err error) {
	if _, err := os.Lstat(path + ".gz"); err == nil {
		return 0, os.ErrExist
	}
	draft := path + ".tmp"
	if size, err = writeGzip(draft, path); err == nil {
		err = os.Rename(draft, path+".gz")
	}
	if err != nil {
		return 0, errors.Join(err, os.Remove(draft))
	}
	return size, os.Remove(path)
}

func writeGzip(to, from string) (size int64, err error) {
	in, err := os.Open(from)
	if err != nil {
		return 0, err
	}
	defer in.Close()
	out, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o640)
	if err != nil {
		return 0, err
	}
	packer, _ := gzip.NewWriterLevel(out, gzip.BestSpeed) // New lines wait meanwhile. The level is valid.
	_, copyErr := io.Copy(packer, in)
	packErr := packer.Close()
	size, err = out.Seek(0, io.SeekCurrent)
	return size, errors.Join(copyErr, packErr, err, out.Sync(), out.Close())
}
