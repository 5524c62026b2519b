package store

import (
	"context"
	"errors"
	"fmt"
	"os"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// compactBatch is how many bytes go into one transaction of a snapshot.
const compactBatch = 1 << 20

// Snapshot writes one consistent state of the store at a location into a new
// bbolt file, and fails if any of it is damaged. open is the store if this
// process has it open, or nil. The file's folder also serves for scratch.
func Snapshot(ctx context.Context, open Store, at Location, path string) error {
	if at.URL != "" {
		return Copy(ctx, at, Location{Path: path}, func(int) {})
	}
	// The pages are copied first, as that is quick: a long read would keep the file from growing.
	pages := path + ".pages"
	defer func() { _ = os.Remove(pages) }()
	var err error
	if bolt, ok := open.(*boltStore); ok {
		err = bolt.view(func(tx *bbolt.Tx) error { return tx.CopyFile(pages, 0o600) })
	} else {
		err = explain(at.Path, copyPages(at.Path, pages))
	}
	if err != nil {
		return err
	}
	if err := compact(pages, path); err != nil {
		return explain(at.Path, err)
	}
	if err := Prepare(ctx, pages); err != nil {
		return fmt.Errorf("reading the copy of %s: %w", at.Path, err)
	}
	return nil
}

// readFile opens a file of any format whose pages fit together.
func readFile(path string, read func(*bbolt.DB) error) error {
	if info, err := os.Stat(path); err != nil {
		return err
	} else if info.Size() == 0 {
		return fmt.Errorf("%w: the file is empty", ErrDamaged)
	}
	if _, err := inspect(path); err != nil {
		return err
	}
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{Timeout: lockWait, ReadOnly: true})
	if err != nil {
		return err
	}
	return errors.Join(guard(func() error { return read(db) }), db.Close())
}

func copyPages(from, to string) error {
	return readFile(from, func(db *bbolt.DB) error {
		return db.View(func(tx *bbolt.Tx) error { return tx.CopyFile(to, 0o600) })
	})
}

// compact leaves free pages behind, and with them what was deleted or erased.
func compact(from, to string) error {
	return readFile(from, func(source *bbolt.DB) error {
		target, err := bbolt.Open(to, 0o600, &bbolt.Options{Timeout: lockWait, NoSync: true})
		if err != nil {
			return err
		}
		return errors.Join(bbolt.Compact(target, source, compactBatch), target.Close())
	})
}

// Prepare brings a snapshot to this version's format, and reads every record in it.
func Prepare(ctx context.Context, path string) error {
	s, err := openBolt(path, boltMigrations())
	if err != nil {
		return err
	}
	return errors.Join(s.dump(func(any) error { return ctx.Err() }), s.Close())
}

// FileInUse reports whether a process may be writing to a bbolt file, even a damaged one.
func FileInUse(path string) bool {
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{Timeout: lockWait, ReadOnly: true})
	if err == nil {
		_ = db.Close() // It was only read.
	}
	return errors.Is(err, bolterrors.ErrTimeout)
}

// CheckVacant returns nil if Copy could fill the database at a URL, and
// ErrNotEmpty if it has records. It creates the tables.
func CheckVacant(url string) error {
	s, err := openPostgres(url, false, postgresMigrations())
	if err != nil {
		return err
	}
	return errors.Join(s.dump(refuseAny), s.Close())
}
