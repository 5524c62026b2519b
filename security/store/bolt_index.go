package store

import (
	"fmt"
	"slices"

	"github.com/google/uuid"
	"go.etcd.io/bbolt"
)

// The index maps these keys to the key of an account.
func uuidKey(id uuid.UUID) string     { return "uuid/" + id.String() }
func ownerKey(owner uuid.UUID) string { return "owner/" + owner.String() }

func indexKeys(a Account) (keys []string) {
	if a.UUID != uuid.Nil {
		keys = append(keys, uuidKey(a.UUID))
	}
	if a.Paid() {
		keys = append(keys, ownerKey(a.Owner))
	}
	return keys
}

// AccountByUUID implements Accounts.
func (s *boltStore) AccountByUUID(id uuid.UUID) (Account, error) { return s.indexed(uuidKey(id)) }

// AccountByOwner implements Accounts.
func (s *boltStore) AccountByOwner(owner uuid.UUID) (Account, error) {
	return s.indexed(ownerKey(owner))
}

func (s *boltStore) indexed(key string) (Account, error) {
	if s.surelyLacks(key) {
		return Account{}, ErrNotFound
	}
	var a Account
	err := s.view(func(tx *bbolt.Tx) error {
		var name string
		if err := getRecord(tx, indexBucket, key, &name); err != nil || name == "" {
			return err
		}
		if err := getRecord(tx, accountBucket, name, &a); err != nil {
			return err
		}
		if !slices.Contains(indexKeys(a), key) {
			return fmt.Errorf("%w: its index disagrees with the account %.40q", ErrDamaged, name)
		}
		return nil
	})
	if err != nil {
		return Account{}, err
	}
	if !a.Exists() {
		return Account{}, ErrNotFound
	}
	return a, nil
}

// replaceAccount writes next in place of old, which may be the zero Account,
// and keeps the index true.
func replaceAccount(tx *bbolt.Tx, old, next Account) error {
	if Key(old.Name) == Key(next.Name) && slices.Equal(indexKeys(old), indexKeys(next)) {
		return putRecord(tx, accountBucket, Key(next.Name), next)
	}
	if err := removeAccount(tx, old); err != nil {
		return err
	}
	for _, key := range indexKeys(next) {
		var holder string
		if err := getRecord(tx, indexBucket, key, &holder); err != nil {
			return err
		}
		if holder != "" {
			return fmt.Errorf("%s %w, %s", next.Name, ErrConflict, holder)
		}
		if err := putRecord(tx, indexBucket, key, Key(next.Name)); err != nil {
			return err
		}
	}
	return putRecord(tx, accountBucket, Key(next.Name), next)
}

func removeAccount(tx *bbolt.Tx, a Account) error {
	if !a.Exists() {
		return nil
	}
	if err := deleteRecords(tx, indexBucket, indexKeys(a)); err != nil {
		return err
	}
	return deleteRecord(tx, accountBucket, Key(a.Name))
}
