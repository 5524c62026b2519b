package store

import (
	"bytes"
	"net/netip"
	"slices"
	"strconv"
	"time"

	"go.etcd.io/bbolt"
)

// passPrefix quotes the kind, so that no kind is the start of another.
func passPrefix(kind string) string { return strconv.Quote(kind) }

// Pass implements Passes.
func (s *boltStore) Pass(kind, key string) (time.Time, error) {
	if key = passPrefix(kind) + key; s.surelyLacks(key) {
		return time.Time{}, nil
	}
	var granted time.Time
	err := s.view(func(tx *bbolt.Tx) error { return getRecord(tx, passBucket, key, &granted) })
	return granted, err
}

// PutPass implements Passes.
func (s *boltStore) PutPass(kind, key string, granted time.Time) error {
	return s.update(func(tx *bbolt.Tx) error { return putRecord(tx, passBucket, passPrefix(kind)+key, granted) })
}

// PrunePasses implements Passes. It removes damaged passes too.
func (s *boltStore) PrunePasses(kind string, before time.Time) error {
	prefix := []byte(passPrefix(kind))
	return s.update(func(tx *bbolt.Tx) error {
		b, err := openBucket(tx, passBucket)
		if err != nil {
			return err
		}
		var old []string
		c := b.Cursor()
		for key, record := c.Seek(prefix); bytes.HasPrefix(key, prefix); key, record = c.Next() {
			var granted time.Time
			if decodeRecord(string(key), record, &granted) != nil || granted.Before(before) {
				old = append(old, string(key))
			}
		}
		return deleteRecords(tx, passBucket, old)
	})
}

// Profile implements Profiles.
func (s *boltStore) Profile(name string) (Profile, error) {
	var p Profile
	if err := s.view(func(tx *bbolt.Tx) error { return getRecord(tx, profileBucket, Key(name), &p) }); err != nil {
		return Profile{}, err
	}
	if p.Name == "" {
		return Profile{}, ErrNotFound
	}
	return p, nil
}

// PutProfile implements Profiles.
func (s *boltStore) PutProfile(p Profile) error {
	return s.update(func(tx *bbolt.Tx) error { return putRecord(tx, profileBucket, Key(p.Name), p) })
}

// PruneProfiles implements Profiles. It removes damaged answers too.
func (s *boltStore) PruneProfiles(before time.Time, keep int) error {
	return s.update(func(tx *bbolt.Tx) error {
		b, err := openBucket(tx, profileBucket)
		if err != nil {
			return err
		}
		var old []string
		var recent []Profile
		c := b.Cursor()
		for key, record := c.First(); key != nil; key, record = c.Next() {
			var p Profile
			if decodeRecord(string(key), record, &p) != nil || p.Checked.Before(before) {
				old = append(old, string(key))
			} else {
				recent = append(recent, p)
			}
		}
		slices.SortFunc(recent, func(a, b Profile) int { return b.Checked.Compare(a.Checked) })
		for _, p := range recent[min(keep, len(recent)):] {
			old = append(old, Key(p.Name))
		}
		return deleteRecords(tx, profileBucket, old)
	})
}

// LinkAddress implements Addresses.
func (s *boltStore) LinkAddress(source netip.Prefix, name string, at time.Time) (names []string, isNew bool, err error) {
	key := source.Masked().String()
	var links []link
	if err := s.view(func(tx *bbolt.Tx) error { return getRecord(tx, addressBucket, key, &links) }); err != nil {
		return nil, false, err
	}
	if !linkedLately(links, name, at) {
		err := s.update(func(tx *bbolt.Tx) error {
			var stored []link
			if err := getRecord(tx, addressBucket, key, &stored); err != nil {
				return err
			}
			links, isNew = addLink(stored, name, at)
			return putRecord(tx, addressBucket, key, links)
		})
		if err != nil {
			return nil, false, err
		}
	}
	return linkedNames(links), isNew, nil
}
