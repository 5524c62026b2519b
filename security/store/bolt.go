package store

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// lockWait is how long to wait for another process to let go of the file.
const lockWait = 200 * time.Millisecond

// boltStore is a Store in one bbolt file.
type boltStore struct {
	db   *bbolt.DB
	path string
	file fs.FileInfo // what path led to when it was opened
	// headerLost says that the file was opened by the only sound header of its two.
	headerLost bool

	// Transactions queue here, not on bbolt's locks, so that they learn of a ruin.
	writing, beginning sync.Mutex
	ruin               atomic.Pointer[error]
	sieve              sieve
}

// Doubt returns what the owner should know about a store that has opened, or nil.
func Doubt(s Store) error {
	if bolt, ok := s.(*boltStore); ok && bolt.headerLost {
		return fmt.Errorf("one of the two headers of %s is damaged, so its very last change may be undone; "+
			"check the latest registration or ban, and the disk. The next change mends the header", bolt.path)
	}
	return nil
}

// OpenBolt opens the store in the file at path, creating the file or bringing
// its format up to date as needed. A file that it refuses is left untouched.
func OpenBolt(path string) (Store, error) {
	s, err := openBolt(path, boltMigrations())
	if err != nil {
		return nil, err
	}
	return s, nil
}

func openBolt(path string, steps []migration) (*boltStore, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return nil, fmt.Errorf("account store: %w", err)
	}
	db, headerLost, err := openFile(path)
	if err != nil {
		return nil, explain(path, err)
	}
	file, err := os.Stat(path)
	if err == nil {
		err = guard(func() error { return migrate(db, steps) })
	}
	if err != nil {
		return nil, errors.Join(explain(path, err), db.Close())
	}
	return &boltStore{db: db, path: path, file: file, headerLost: headerLost}, nil
}

// readBolt opens a file that must exist and be up to date, for reading alone.
func readBolt(path string) (*boltStore, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, explain(path, checkCurrent(0, len(boltMigrations())))
	case err == nil && info.Size() == 0:
		return nil, explain(path, fmt.Errorf("%w: the file is empty", ErrDamaged))
	}
	if _, err := inspect(path); err != nil {
		return nil, explain(path, err)
	}
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{Timeout: lockWait, ReadOnly: true})
	if err != nil {
		return nil, explain(path, err)
	}
	s := &boltStore{db: db, path: path}
	err = s.view(func(tx *bbolt.Tx) error {
		version, err := formatVersion(tx)
		return cmp.Or(err, checkCurrent(version, len(boltMigrations())))
	})
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return s, nil
}

// openFile opens the database, which it first creates or inspects.
func openFile(path string) (db *bbolt.DB, headerLost bool, err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, linkErr := os.Readlink(path); linkErr == nil {
			// Its disk may not be mounted, and a new store would free every name.
			return nil, false, errors.New("is a link to a file that does not exist")
		}
		err = create(path)
	case err != nil:
	case info.IsDir():
		err = errors.New("is a folder, not a file")
	case info.Size() == 0:
		// bbolt would start afresh, and leave every name free to register.
		err = fmt.Errorf("%w: the file is empty", ErrDamaged)
	default:
		headerLost, err = inspect(path)
	}
	if err != nil {
		return nil, false, err
	}

	var file *os.File
	options := &bbolt.Options{Timeout: lockWait, OpenFile: func(name string, flag int, mode os.FileMode) (*os.File, error) {
		file, err = os.OpenFile(name, flag, mode)
		return file, err
	}}
	err = guard(func() (err error) {
		db, err = bbolt.Open(path, 0o600, options)
		return err
	})
	if errors.Is(err, ErrDamaged) && file != nil {
		_ = file.Close() // bbolt leaves it open when it panics.
	}
	return db, headerLost, err
}

// create makes an empty database under another name and then moves it into
// place, so that a crash cannot leave half of one.
func create(path string) error {
	fresh := path + "." + rand.Text() + ".new" // No other server's.
	// A leftover is harmless.
	defer func() { _ = os.Remove(fresh) }()
	db, err := bbolt.Open(fresh, 0o600, &bbolt.Options{Timeout: lockWait})
	if err != nil {
		return err
	}
	if err := db.Close(); err != nil {
		return err
	}
	// A link never replaces the file of a server that started at the same
	// moment, but not every file system has links.
	if err := os.Link(fresh, path); err != nil && !errors.Is(err, fs.ErrExist) {
		if err := os.Rename(fresh, path); err != nil {
			return err
		}
	}
	return syncFolder(filepath.Dir(path))
}

// syncFolder makes a new file's name durable. Windows has no such call.
func syncFolder(dir string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// inspect refuses a file that is no database, or whose pages do not fit together.
func inspect(path string) (headerLost bool, err error) {
	var file *os.File
	options := &bbolt.Options{Timeout: lockWait, ReadOnly: true, OpenFile: func(name string, flag int, mode os.FileMode) (*os.File, error) {
		file, err = os.OpenFile(name, flag, mode)
		return file, err
	}}
	db, err := bbolt.Open(path, 0o600, options)
	var fileErr *fs.PathError
	switch {
	case errors.Is(err, bolterrors.ErrTimeout), errors.As(err, &fileErr):
		return false, err
	case err != nil:
		return false, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	info, err := file.Stat()
	if err == nil {
		headerLost, err = checkPages(file, info.Size(), int64(db.Info().PageSize))
	}
	return headerLost, errors.Join(err, db.Close())
}

// guard runs f and turns the panics and memory faults with which bbolt meets
// a damaged page into ErrDamaged.
func guard(f func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		cause := recover()
		if _, isFault := cause.(interface{ Addr() uintptr }); isFault {
			cause = "part of the file is gone or cannot be read"
		}
		if cause != nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, cause)
		}
	}()
	return f()
}

// explain adds the file's name to an error, and what to do about it.
func explain(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, bolterrors.ErrTimeout):
		return fmt.Errorf("account store %s is %w: is another server running in this folder?", path, ErrInUse)
	case errors.Is(err, ErrDamaged):
		return fmt.Errorf("account store %s is %w; restore it from a backup while the server is stopped", path, err)
	}
	return fmt.Errorf("account store %s: %w", path, err)
}
