package store

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"slices"
	"sync/atomic"

	"go.etcd.io/bbolt"
)

// minLookUps is how many look-ups go to the file before its keys are worth learning.
const minLookUps = 1000

// sievedBuckets are those in which each stranger's name is looked up.
func sievedBuckets() [3]string { return [...]string{accountBucket, indexBucket, passBucket} }

// sieve knows from memory that a key is absent. A transaction costs a kilobyte of
// garbage, so in a flood of made-up names the collector would never rest.
type sieve struct {
	// keys is nil until they are learnt, and again from when one is added.
	keys atomic.Pointer[keySet]
	// lookUps counts those since then. It starts below zero by the number of keys, to pay for learning them again.
	lookUps atomic.Int64
}

type keySet struct {
	seed   maphash.Seed
	hashes []uint64 // sorted
}

// surelyLacks reports whether a key is known to be in none of the sieved buckets.
func (s *boltStore) surelyLacks(key string) bool {
	keys := s.sieve.keys.Load()
	if keys == nil {
		if s.sieve.lookUps.Add(1) >= minLookUps {
			s.learnKeys()
		}
		return false
	}
	_, found := slices.BinarySearch(keys.hashes, maphash.String(keys.seed, key))
	return !found && s.ruin.Load() == nil
}

// learnKeys learns nothing from a damaged file, so that each look-up reports the damage that it meets.
func (s *boltStore) learnKeys() {
	if !s.writing.TryLock() {
		return
	}
	defer s.writing.Unlock()
	keys := &keySet{seed: maphash.MakeSeed()}
	err := s.view(func(tx *bbolt.Tx) error {
		for _, bucket := range sievedBuckets() {
			if err := keys.addAll(tx, bucket); err != nil {
				return err
			}
		}
		return nil
	})
	s.sieve.lookUps.Store(-int64(len(keys.hashes)))
	if err == nil {
		slices.Sort(keys.hashes)
		s.sieve.keys.Store(keys)
	}
}

func (k *keySet) addAll(tx *bbolt.Tx, bucket string) error {
	b, err := openBucket(tx, bucket)
	if err != nil {
		return err
	}
	var previous []byte
	return b.ForEach(func(key, record []byte) error {
		if bytes.Compare(previous, key) >= 0 {
			return fmt.Errorf("%w: its index is out of order at %.40q", ErrDamaged, key)
		}
		previous, k.hashes = key, append(k.hashes, maphash.Bytes(k.seed, key))
		return checkRecord(string(key), record)
	})
}

// countIfNew notes in a sieved bucket's sequence that a key is about to be added.
func countIfNew(b *bbolt.Bucket, bucket, key string) error {
	if sieved := sievedBuckets(); !slices.Contains(sieved[:], bucket) || b.Get([]byte(key)) != nil {
		return nil
	}
	_, err := b.NextSequence()
	return err
}

// watch runs a change, and forgets the keys if it has added one. The caller holds the lock for writing.
func (s *sieve) watch(tx *bbolt.Tx, change func(*bbolt.Tx) error) error {
	if s.keys.Load() == nil {
		return change(tx)
	}
	added := func() (n uint64) {
		for _, bucket := range sievedBuckets() {
			n += tx.Bucket([]byte(bucket)).Sequence()
		}
		return n
	}
	before := added()
	err := change(tx)
	if added() != before {
		s.keys.Store(nil)
	}
	return err
}
