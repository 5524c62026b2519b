package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"go.etcd.io/bbolt"
)

func (s *boltStore) view(f func(*bbolt.Tx) error) error {
	tx, err := s.begin(false)
	if err != nil {
		return explain(s.path, err)
	}
	defer func() { _ = tx.Rollback() }() // It fails only on a closed transaction.
	return explain(s.path, guard(func() error { return f(tx) }))
}

func (s *boltStore) update(f func(*bbolt.Tx) error) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	tx, err := s.begin(true)
	if err != nil {
		return explain(s.path, err)
	}
	if err = s.checkFile(tx); err == nil {
		err = guard(func() error { return s.sieve.watch(tx, f) })
	}
	if err != nil {
		_ = tx.Rollback() // It fails only on a closed transaction.
		return explain(s.path, err)
	}
	if err = s.giveUpOnDamage(guard(tx.Commit)); err != nil && !errors.Is(err, ErrDamaged) {
		err = fmt.Errorf("%w: %w", ErrNotWritten, err)
	}
	return explain(s.path, err)
}

func (s *boltStore) begin(writable bool) (tx *bbolt.Tx, err error) {
	s.beginning.Lock()
	defer s.beginning.Unlock()
	if ruin := s.ruin.Load(); ruin != nil {
		return nil, *ruin
	}
	err = s.giveUpOnDamage(guard(func() (err error) {
		tx, err = s.db.Begin(writable)
		return err
	}))
	return tx, err
}

// giveUpOnDamage is for the calls that keep bbolt's locks when they panic. Any
// later transaction would wait for ever.
func (s *boltStore) giveUpOnDamage(err error) error {
	if errors.Is(err, ErrDamaged) {
		s.ruin.Store(&err)
	}
	return err
}

// checkFile refuses a write that the next start would not find.
func (s *boltStore) checkFile(tx *bbolt.Tx) error {
	info, err := os.Stat(s.path)
	switch {
	case errors.Is(err, fs.ErrNotExist), err == nil && !os.SameFile(info, s.file):
		return errors.New("the file was moved, replaced or deleted while in use; move it back, or restart the server")
	case err == nil && info.Size() < tx.Size():
		return fmt.Errorf("%w: cut short at %d of %d bytes", ErrDamaged, info.Size(), tx.Size())
	}
	return err
}

// Close waits for transactions in progress and lets go of the file. A file
// that was ruined while in use stays open until the process ends.
func (s *boltStore) Close() error {
	s.writing.Lock()
	defer s.writing.Unlock()
	s.beginning.Lock()
	defer s.beginning.Unlock()
	if ruin := s.ruin.Load(); ruin != nil {
		return explain(s.path, *ruin)
	}
	s.sieve.keys.Store(nil)
	return explain(s.path, s.db.Close())
}
