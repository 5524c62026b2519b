package store

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"strconv"

	"go.etcd.io/bbolt"
)

// The buckets of the file, and the keys of its meta bucket.
const (
	metaBucket       = "meta"
	accountBucket    = "accounts"
	holderBucket     = "permissions"
	whitelistBucket  = "whitelist"
	passBucket       = "passes"
	addressBucket    = "addresses"
	indexBucket      = "account-index"
	profileBucket    = "profiles"
	moderationBucket = "moderation"
	documentBucket   = "documents"

	formatKey           = "format"
	whitelistEnabledKey = "whitelist-enabled"
)

// A migration takes the file from one format to the next.
type migration func(*bbolt.Tx) error

// boltMigrations lists the steps from an empty file to today's format, whose
// version is their number. To change the format, append a step.
func boltMigrations() []migration {
	return []migration{
		createBuckets(metaBucket, accountBucket, holderBucket, whitelistBucket,
			passBucket, addressBucket, indexBucket, profileBucket, moderationBucket),
		// From here on accounts have two-factor keys, which an older version would ignore and drop.
		createBuckets(documentBucket),
	}
}

func createBuckets(names ...string) migration {
	return func(tx *bbolt.Tx) error {
		for _, name := range names {
			if _, err := tx.CreateBucket([]byte(name)); err != nil {
				return err
			}
		}
		return nil
	}
}

// migrate applies the missing steps in one transaction. It does not write to
// a file that is up to date.
func migrate(db *bbolt.DB, steps []migration) error {
	var version int
	err := db.View(func(tx *bbolt.Tx) (err error) {
		version, err = formatVersion(tx)
		return err
	})
	if err != nil || version == len(steps) {
		return err
	}
	if version > len(steps) {
		return checkCurrent(version, len(steps))
	}
	return db.Update(func(tx *bbolt.Tx) error {
		for ; version < len(steps); version++ {
			if err := steps[version](tx); err != nil {
				return fmt.Errorf("moving to format %d: %w", version+1, err)
			}
		}
		return tx.Bucket([]byte(metaBucket)).Put([]byte(formatKey), []byte(strconv.Itoa(version)))
	})
}

// formatVersion returns 0 for an empty file. The version is plain digits, so
// that it stays readable whatever a later format does to records.
func formatVersion(tx *bbolt.Tx) (int, error) {
	meta := tx.Bucket([]byte(metaBucket))
	if meta == nil {
		if first, _ := tx.Cursor().First(); first != nil {
			return 0, errors.New("holds another program's data")
		}
		return 0, nil
	}
	version, err := strconv.Atoi(string(meta.Get([]byte(formatKey))))
	if err != nil || version < 1 {
		return 0, fmt.Errorf("%w: its format version is unreadable", ErrDamaged)
	}
	return version, nil
}

// A record is a checksum of its key and body, then the body in JSON. bbolt
// checks only its own header, and one flipped bit in a field's name would
// read as an account without a password.
const checksumSize = 4

func checksum(key string, body []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE([]byte(key)), crc32.IEEETable, body)
}

func checkRecord(key string, record []byte) error {
	if len(record) < checksumSize || binary.BigEndian.Uint32(record) != checksum(key, record[checksumSize:]) {
		return fmt.Errorf("%w: the record %.40q fails its checksum", ErrDamaged, key)
	}
	return nil
}

func decodeRecord(key string, record []byte, into any) error {
	if err := checkRecord(key, record); err != nil {
		return err
	}
	if err := json.Unmarshal(record[checksumSize:], into); err != nil {
		return fmt.Errorf("%w: the record %.40q: %w", ErrDamaged, key, err)
	}
	return nil
}

func openBucket(tx *bbolt.Tx, name string) (*bbolt.Bucket, error) {
	if b := tx.Bucket([]byte(name)); b != nil {
		return b, nil
	}
	return nil, fmt.Errorf("%w: its %s are missing", ErrDamaged, name)
}

// getRecord leaves into as it is when there is no such record.
func getRecord(tx *bbolt.Tx, bucket, key string, into any) error {
	b, err := openBucket(tx, bucket)
	if err != nil {
		return err
	}
	if record := b.Get([]byte(key)); record != nil {
		return decodeRecord(key, record, into)
	}
	return checkAbsent(b, bucket, key)
}

// checkAbsent makes sure that a record was not missed because of a damaged
// key, which would leave its name free to register. The search for it would
// have ended right beside it, so it is enough to check the two neighbours.
func checkAbsent(b *bbolt.Bucket, bucket, key string) error {
	c := b.Cursor()
	next, nextRecord := c.Seek([]byte(key))
	stepBack := c.Prev
	if next == nil {
		stepBack = c.Last
	}
	previous, previousRecord := stepBack()
	if next != nil && string(next) <= key || string(previous) >= key && previous != nil {
		return fmt.Errorf("%w: its index is out of order at %.40q", ErrDamaged, key)
	}
	check := func(neighbour, record []byte) error {
		if neighbour == nil || bucket == metaBucket && string(neighbour) == formatKey {
			return nil
		}
		return checkRecord(string(neighbour), record)
	}
	return cmp.Or(check(previous, previousRecord), check(next, nextRecord))
}

func allRecords[T any](tx *bbolt.Tx, bucket string) ([]T, error) {
	b, err := openBucket(tx, bucket)
	if err != nil {
		return nil, err
	}
	var all []T
	err = b.ForEach(func(key, record []byte) error {
		all = append(all, *new(T))
		return decodeRecord(string(key), record, &all[len(all)-1])
	})
	return all, err
}

func putRecord(tx *bbolt.Tx, bucket, key string, value any) error {
	b, err := openBucket(tx, bucket)
	if err != nil {
		return err
	}
	body, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if err := countIfNew(b, bucket, key); err != nil {
		return err
	}
	return b.Put([]byte(key), append(binary.BigEndian.AppendUint32(nil, checksum(key, body)), body...))
}

func deleteRecord(tx *bbolt.Tx, bucket, key string) error {
	b, err := openBucket(tx, bucket)
	if err != nil {
		return err
	}
	return b.Delete([]byte(key))
}

func deleteRecords(tx *bbolt.Tx, bucket string, keys []string) error {
	for _, key := range keys {
		if err := deleteRecord(tx, bucket, key); err != nil {
			return err
		}
	}
	return nil
}
