package anvil

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"bastion/world/anvil/disk"
	"bastion/world/anvil/swap"
)

const (
	// snapshotDir holds the files that checkpoints have changed since a snapshot was taken.
	snapshotDir = "bastion.snapshot"

	maxSnapshotFiles = 1 << 22
	maxSnapshotDepth = 32
)

// SnapshotFile is one file of a Snapshot. Its name has slashes.
type SnapshotFile struct {
	Name     string
	Size     int64
	Modified time.Time
}

// Snapshot is a world's files as of one checkpoint, while later ones go on: a
// checkpoint first copies aside each file that it changes and that is yet to be read.
type Snapshot struct {
	// Files is read only.
	Files []SnapshotFile

	dir     disk.Dir
	release func() error

	mu sync.Mutex
	// unread maps each file that is still needed to where its contents are now.
	unread map[string]string
	copies int
	open   *os.File // the file being read, if any
	err    error
}

// Snapshot holds the last checkpoint until the result is closed. Checkpoints
// wait only while the folder is listed. There can be one at a time.
func (s *Store) Snapshot() (*Snapshot, error) {
	s.committing.Lock()
	defer s.committing.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	if s.snapshot.Load() != nil {
		return nil, errors.New("the world is already being copied")
	}
	if err := s.applyJournal(); err != nil {
		return nil, fmt.Errorf("finish the previous checkpoint: %w", err)
	}
	snapshot, err := newSnapshot(s.dir, func() error { s.snapshot.Store(nil); return nil })
	s.snapshot.Store(snapshot)
	return snapshot, err
}

// SnapshotFolder holds a world that nobody has open, and fails with disk.ErrLocked
// if somebody has. A checkpoint that was interrupted comes along as its journal.
func SnapshotFolder(dir string) (*Snapshot, error) {
	lock, err := Lock(dir)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(disk.Dir(dir).Path(swap.Unfinished)); err == nil {
		return nil, errors.Join(fmt.Errorf("the conversion of %s is not finished; start Bastion on it once", dir), lock.Close())
	}
	snapshot, err := newSnapshot(disk.Dir(dir), lock.Close)
	if err != nil {
		return nil, errors.Join(err, lock.Close())
	}
	return snapshot, nil
}

// Lock keeps servers out of a world's folder, or fails with disk.ErrLocked.
func Lock(dir string) (io.Closer, error) { return disk.Dir(dir).Lock(lockFile) }

func newSnapshot(dir disk.Dir, release func() error) (*Snapshot, error) {
	s := &Snapshot{dir: dir, release: release, unread: map[string]string{}}
	if err := errors.Join(dir.RemoveAll(snapshotDir), s.list(".", 0)); err != nil {
		return nil, err
	}
	return s, nil
}

// leftOut names what is no part of the world as it is played.
func leftOut(name string) bool {
	switch name {
	case lockFile, damagedDir, snapshotDir, swap.Draft, journalFile + ".tmp", "lost+found":
		return true
	}
	return strings.HasPrefix(name, "original-before-")
}

// list follows links, as loading does.
func (s *Snapshot) list(dir string, depth int) error {
	entries, err := os.ReadDir(s.dir.Path(dir))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		if leftOut(name) {
			continue
		}
		info, err := os.Stat(s.dir.Path(name))
		switch {
		case err != nil:
			return err
		case depth > maxSnapshotDepth || len(s.Files) >= maxSnapshotFiles:
			return fmt.Errorf("%s has too many files or folders in folders; does a link lead back into it?", s.dir)
		case info.IsDir():
			if err := s.list(name, depth+1); err != nil {
				return err
			}
		case info.Mode().IsRegular():
			s.Files = append(s.Files, SnapshotFile{name, info.Size(), info.ModTime()})
			s.unread[name] = name
		}
	}
	return nil
}

// Copy writes a file's contents, once. A slow writer delays no checkpoint. One
// goroutine at a time may call it.
func (s *Snapshot) Copy(to io.Writer, file SnapshotFile) error {
	n, err := io.Copy(to, io.NewSectionReader(snapshotReader{s, file.Name}, 0, file.Size))
	if err == nil && n != file.Size {
		err = fmt.Errorf("another program has changed %s", s.dir.Path(file.Name))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closeFile()
	if at := s.unread[file.Name]; at != "" && at != file.Name {
		_ = s.dir.Remove(at) // Close tries again.
	}
	delete(s.unread, file.Name)
	return cmp.Or(s.err, err)
}

type snapshotReader struct {
	*Snapshot
	name string
}

func (r snapshotReader) ReadAt(p []byte, offset int64) (n int, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	at, unread := r.unread[r.name]
	if !unread {
		return 0, cmp.Or(r.err, fs.ErrClosed)
	}
	if r.open == nil {
		if r.open, err = os.Open(r.dir.Path(at)); err != nil {
			return 0, err
		}
	}
	return r.open.ReadAt(p, offset)
}

func (s *Snapshot) closeFile() {
	if s.open != nil {
		_ = s.open.Close() // It was only read.
		s.open = nil
	}
}

// keep is called before a file changes. If it cannot make its copy, the
// snapshot fails and gives its space back, for the save matters more.
func (s *Snapshot) keep(name string) {
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.unread[name] != name {
		return
	}
	s.closeFile()
	s.copies++
	s.unread[name] = fmt.Sprint(snapshotDir, "/", s.copies)
	if err := s.copyAside(name, s.unread[name]); err != nil {
		s.err, s.unread = fmt.Errorf("set %s aside before a save: %w", name, err), nil
		_ = s.dir.RemoveAll(snapshotDir) // Close tries again.
	}
}

func (s *Snapshot) copyAside(name, aside string) error {
	if err := s.dir.MakeDir(snapshotDir); err != nil {
		return err
	}
	from, err := os.Open(s.dir.Path(name))
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(s.dir.Path(aside), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return errors.Join(err, to.Close())
}

// Close lets go of the checkpoint. Call it once.
func (s *Snapshot) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closeFile()
	s.unread = nil
	return errors.Join(s.dir.RemoveAll(snapshotDir), s.release())
}

// keepingFolder lets the snapshot, if there is one, keep each file before it changes.
type keepingFolder struct {
	disk.Folder
	snapshot *atomic.Pointer[Snapshot]
}

func (f keepingFolder) Edit(name string) (disk.File, error) {
	f.snapshot.Load().keep(name)
	return f.Folder.Edit(name)
}

func (f keepingFolder) Rename(from, to string) error {
	f.snapshot.Load().keep(from)
	f.snapshot.Load().keep(to)
	return f.Folder.Rename(from, to)
}

func (f keepingFolder) Remove(name string) error {
	f.snapshot.Load().keep(name)
	return f.Folder.Remove(name)
}
