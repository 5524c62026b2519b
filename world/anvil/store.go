// Package anvil keeps a world in the game's own folder layout, as of 26.1, and
// saves it in checkpoints that a crash cannot split. docs/worlds.md describes both.
package anvil

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"bastion/world/anvil/disk"
	"bastion/world/anvil/journal"
	"bastion/world/anvil/region"
)

// regionsKept is how long region files stay open after the last read.
const regionsKept = 5 * time.Second

// Store is an open world folder. It is safe for concurrent use.
type Store struct {
	folder disk.Folder
	inline int // the size past which a chunk gets an .mcc file
	lock   io.Closer
	log    *slog.Logger
	damage *damageReports

	// dir is where snapshots find the files of folder.
	dir      disk.Dir
	snapshot atomic.Pointer[Snapshot]

	// committing lets one Commit or Close run at a time. It is taken before reading.
	committing sync.Mutex
	syncParent sync.Once

	// reading guards what follows. A load holds it while it fetches bytes, so
	// no checkpoint can begin and reuse the sectors that it is reading.
	reading sync.Mutex
	regions *region.Reader
	pending *pendingJournal // nil unless a checkpoint is partly applied
	closed  bool
	// idle closes the region files once nothing has been read for a while.
	idle *time.Timer
}

// Open opens the world in dir, making the folder if needed, and finishes a
// checkpoint that was interrupted. It converts a world of 1.18 to 1.21, keeping
// the original. It refuses a world that is in use, or older or newer, untouched.
func Open(dir string, log *slog.Logger) (*Store, error) {
	s, err := openDir(disk.Dir(dir), log)
	if err != nil {
		return nil, fmt.Errorf("world %s: %w", dir, err)
	}
	return s, nil
}

func openDir(dir disk.Dir, log *slog.Logger) (*Store, error) {
	if err := dir.Make(); err != nil {
		return nil, err
	}
	found, err := inspect(dir) // before the lock, whose file is a change too
	if err != nil {
		return nil, err
	}
	lock, err := dir.Lock(lockFile)
	if errors.Is(err, disk.ErrLocked) {
		return nil, fmt.Errorf("another server or the game has it open (%s is %w); stop that one first", lockFile, err)
	}
	if err != nil {
		return nil, err
	}
	if found.old || found.halfway {
		if err := convertIfOld(dir, dir, log); err != nil {
			return nil, errors.Join(err, lock.Close())
		}
	}
	if name := firstOldRegion(dir); name != "" {
		log.Warn("regions in the layout from before 26.1 are not used, because the folder holds a world of 26.1; "+
			"to play on them, bring their world in a folder of its own", "file", dir.Path(name))
	}
	_ = dir.RemoveAll(snapshotDir) // A leftover of a kill only takes space.
	s, err := open(dir, lock, region.MaxInline, log)
	if err != nil {
		return nil, err
	}
	s.dir, s.folder = dir, keepingFolder{dir, &s.snapshot}
	return s, nil
}

// open takes over a locked folder.
func open(folder disk.Folder, lock io.Closer, inline int, log *slog.Logger) (*Store, error) {
	s := &Store{
		folder:  folder,
		inline:  inline,
		lock:    lock,
		log:     log,
		damage:  newDamageReports(folder, log),
		regions: region.NewReader(folder),
	}
	if err := s.recoverCheckpoint(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close waits for a running Commit and releases the folder.
func (s *Store) Close() error {
	s.committing.Lock()
	defer s.committing.Unlock()
	s.reading.Lock()
	defer s.reading.Unlock()
	if s.closed {
		return nil
	}
	s.closed = true
	if s.idle != nil {
		s.idle.Stop()
	}
	var err error
	if s.pending != nil {
		err = s.pending.file.Close()
	}
	return errors.Join(err, s.regions.Close(), s.lock.Close())
}

// readFile returns a data file as of the last checkpoint.
func (s *Store) readFile(name string) ([]byte, error) {
	s.reading.Lock()
	defer s.reading.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	if key := fileKey(name); s.pending != nil && s.pending.Has(key) {
		return s.pending.Payload(key)
	}
	return disk.ReadFile(s.folder, name, region.MaxPlainSize)
}

func (s *Store) keepRegionsOpen() {
	if s.idle != nil {
		s.idle.Reset(regionsKept)
		return
	}
	s.idle = time.AfterFunc(regionsKept, func() {
		s.reading.Lock()
		defer s.reading.Unlock()
		_ = s.regions.Close() // They were only read, so nothing can be lost.
	})
}

// readRecord returns a chunk as of the last checkpoint, or nil if there is none.
func (s *Store) readRecord(key journal.Key) (*region.Record, error) {
	s.reading.Lock()
	defer s.reading.Unlock()
	if s.closed {
		return nil, fs.ErrClosed
	}
	if s.pending == nil || !s.pending.Has(key) {
		s.keepRegionsOpen()
		return s.regions.Read(key.Name, key.Pos)
	}
	payload, err := s.pending.Payload(key)
	if err != nil {
		return nil, err
	}
	return region.ZlibRecord(payload), nil
}
