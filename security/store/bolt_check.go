package store

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"go.etcd.io/bbolt"
)

// checkBolt works on a copy, which it can bring to the present format. It
// builds the indexes afresh from the records, and compares.
func (c *checker) checkBolt(ctx context.Context, path string) error {
	scratch, err := os.MkdirTemp("", "bastion-check-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	if err := copyPages(path, filepath.Join(scratch, "copy")); err != nil {
		return explain(path, err)
	}
	if headerLost, _ := inspect(path); headerLost { // copyPages has met any error.
		c.faultf("one of the file's two headers is damaged, so its very last change may be undone")
	}
	s, err := openBolt(filepath.Join(scratch, "copy"), boltMigrations())
	if err != nil {
		return fmt.Errorf("reading the copy of %s: %w", path, err)
	}
	defer func() { _ = s.Close() }()
	rebuilt, err := openBolt(filepath.Join(scratch, "rebuilt"), boltMigrations())
	if err != nil {
		return err
	}
	defer func() { _ = rebuilt.Close() }()
	rebuilt.db.NoSync = true
	return s.view(func(tx *bbolt.Tx) error {
		var clash error // It ends the rebuilding, but not the reading.
		var readErr error
		loadErr := rebuilt.load(func(visit func(any) error) error {
			readErr = c.readBolt(ctx, tx, func(record any) {
				if clash == nil {
					clash = visit(record)
				}
			})
			return cmp.Or(readErr, clash)
		})
		if readErr == nil && errors.Is(loadErr, ErrConflict) {
			c.faultf("two records claim one name or UUID: %v", errors.Unwrap(loadErr))
			return nil
		} else if loadErr != nil {
			return loadErr
		}
		return rebuilt.view(func(wanted *bbolt.Tx) error { c.compareIndexes(tx, wanted); return nil })
	})
}

// readBolt hands on the sound records, and reports the others.
func (c *checker) readBolt(ctx context.Context, tx *bbolt.Tx, visit func(any)) error {
	m, err := newModerationTx(tx)
	if err != nil {
		return err
	}
	return tx.ForEach(func(bucket []byte, b *bbolt.Bucket) error {
		return b.ForEach(func(key, body []byte) error {
			m.err = nil
			record := m.export(string(bucket), key, body)
			if string(bucket) == indexBucket {
				decode[string](m, key, body)
			}
			if p, ok := record.(Player); ok && uint64(p.ID) > m.bucket.Sequence() {
				c.faultf("%s: the counter of serial numbers is behind the player %.40q", bucket, p.Name)
			}
			if m.err != nil {
				c.faultf("%s: %v", bucket, m.err)
			} else if record != nil {
				c.records++
				visit(record)
			}
			return ctx.Err()
		})
	})
}

// A boltIndex is the keys of a bucket that follow from the records.
type boltIndex struct {
	name, bucket, prefix string
	// plain gives a value as this version would write it, and nil for none or a zero one.
	plain func(key, body []byte) []byte
}

func boltIndexes() []boltIndex {
	return []boltIndex{
		{"accounts by UUID", indexBucket, "", reencode[string]},
		{"players by name", moderationBucket, nameTable, reencode[PlayerID]},
		{"alts by master", moderationBucket, altTable, reencode[PlayerID]},
		{"bans and statuses by end", moderationBucket, markedTable, reencode[Target]},
		{"addresses by player", moderationBucket, linksOfTable, reencode[Link]},
		{"players by address", moderationBucket, linksAtTable, reencode[Link]},
		{"flagged players by network", moderationBucket, flaggedTable, reencode[Visit]},
		{"sums by network", moderationBucket, usageTable, reencode[Usage]},
	}
}

func reencode[T any](key, body []byte) []byte {
	var value, zero T
	if decodeRecord(string(key), body, &value) != nil {
		return nil
	}
	plain, _ := json.Marshal(value) // It has just come from JSON.
	if none, _ := json.Marshal(zero); bytes.Equal(plain, none) {
		return nil
	}
	return plain
}

func (c *checker) compareIndexes(stored, wanted *bbolt.Tx) {
	_ = wanted.ForEach(func(name []byte, _ *bbolt.Bucket) error {
		if stored.Bucket(name) == nil {
			c.faultf("its %s are missing", name)
		}
		return nil
	})
	for _, index := range boltIndexes() {
		have, want := stored.Bucket([]byte(index.bucket)), wanted.Bucket([]byte(index.bucket))
		if have == nil {
			continue
		}
		index.each(want, func(key, value []byte) {
			if found := index.plain(key, have.Get(key)); found == nil {
				c.faultf("the index of %s lacks %.60q", index.name, key)
			} else if !bytes.Equal(found, value) {
				c.faultf("the index of %s disagrees with the records at %.60q", index.name, key)
			}
		})
		index.each(have, func(key, _ []byte) {
			if index.plain(key, want.Get(key)) == nil {
				c.faultf("the index of %s has %.60q, which no sound record has", index.name, key)
			}
		})
	}
}

func (index boltIndex) each(b *bbolt.Bucket, visit func(key, plain []byte)) {
	c := b.Cursor()
	for key, body := c.Seek([]byte(index.prefix)); key != nil && strings.HasPrefix(string(key), index.prefix); key, body = c.Next() {
		if plain := index.plain(key, body); plain != nil {
			visit(key, plain)
		}
	}
}
