package store

import (
	"bytes"
	"errors"
	"os"
	"time"

	"go.etcd.io/bbolt"
)

// How long Scrub waits for readers of the old pages, such as a backup.
const scrubTries, scrubPause = 100, 50 * time.Millisecond

var errStillRead = errors.New("something, such as a backup, still reads the deleted records")

// Scrub overwrites the free pages of a store's file, where deleted records
// linger. It does nothing to a database, which has its own means.
func Scrub(s Store) (err error) {
	bolt, ok := s.(*boltStore)
	if !ok {
		return nil
	}
	for range scrubTries {
		if err = bolt.scrub(); !errors.Is(err, errStillRead) {
			break
		}
		time.Sleep(scrubPause)
	}
	if err != nil {
		return explain(bolt.path, err)
	}
	// The older header leads to pages that are zeros now, until a commit replaces it.
	return bolt.update(func(*bbolt.Tx) error { return nil })
}

func (s *boltStore) scrub() error {
	s.writing.Lock()
	defer s.writing.Unlock()
	// A writer's start releases the pages that no reader can reach, and its end counts the rest.
	tx, err := s.begin(true)
	if err != nil {
		return err
	}
	if err := tx.Rollback(); err != nil {
		return err
	}
	if s.db.Stats().PendingPageN > 0 {
		return errStillRead
	}
	if tx, err = s.begin(true); err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // It fails only on a closed transaction.
	if err := s.checkFile(tx); err != nil {
		return err
	}
	file, err := os.OpenFile(s.path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(guard(func() error { return zeroFreePages(tx, file) }), file.Sync(), file.Close())
}

func zeroFreePages(tx *bbolt.Tx, file *os.File) error {
	size := int64(tx.DB().Info().PageSize)
	zeros, held := make([]byte, size), make([]byte, size)
	for id := 0; ; id++ {
		page, err := tx.Page(id)
		if page == nil {
			return err
		}
		if page.Type != "free" {
			continue
		}
		if _, err = file.ReadAt(held, int64(id)*size); err == nil && !bytes.Equal(held, zeros) {
			_, err = file.WriteAt(zeros, int64(id)*size)
		}
		if err != nil {
			return err
		}
	}
}
