package store

import "go.etcd.io/bbolt"

// Account implements Accounts.
func (s *boltStore) Account(name string) (Account, error) {
	if s.surelyLacks(Key(name)) {
		return Account{}, ErrNotFound
	}
	var a Account
	if err := s.view(func(tx *bbolt.Tx) error { return getRecord(tx, accountBucket, Key(name), &a) }); err != nil {
		return Account{}, err
	}
	if !a.Exists() {
		return Account{}, ErrNotFound
	}
	return a, nil
}

// UpdateAccount implements Accounts.
func (s *boltStore) UpdateAccount(name string, change func(*Account) error) error {
	var refusal error
	var bug any // A panic of change, which must not pass for a damaged file.
	apply := func(a *Account) error {
		defer func() {
			if bug = recover(); bug != nil {
				panic(bug)
			}
		}()
		return change(a)
	}
	err := s.update(func(tx *bbolt.Tx) error {
		var a Account
		if err := getRecord(tx, accountBucket, Key(name), &a); err != nil {
			return err
		}
		old := a
		if refusal = apply(&a); refusal != nil {
			return refusal
		}
		if err := a.checkName(name); err != nil {
			return err
		}
		return replaceAccount(tx, old, a)
	})
	if bug != nil {
		panic(bug)
	}
	if refusal != nil {
		return refusal
	}
	return err
}

func holderKey(s Subject) string {
	if s.IsGroup {
		return "group/" + Key(s.Name)
	}
	return "user/" + Key(s.Name)
}

// Holders implements Permissions.
func (s *boltStore) Holders() (holders []Holder, err error) {
	err = s.view(func(tx *bbolt.Tx) (err error) {
		holders, err = allRecords[Holder](tx, holderBucket)
		return err
	})
	return holders, err
}

// WriteHolders implements Permissions.
func (s *boltStore) WriteHolders(put []Holder, remove []Subject) error {
	return s.update(func(tx *bbolt.Tx) error { return writeHolders(tx, put, remove) })
}

func writeHolders(tx *bbolt.Tx, put []Holder, remove []Subject) error {
	for _, h := range put {
		if err := putRecord(tx, holderBucket, holderKey(h.Subject), h); err != nil {
			return err
		}
	}
	for _, subject := range remove {
		if err := deleteRecord(tx, holderBucket, holderKey(subject)); err != nil {
			return err
		}
	}
	return nil
}

// Whitelist implements Whitelist.
func (s *boltStore) Whitelist() (enabled bool, names []string, err error) {
	err = s.view(func(tx *bbolt.Tx) (err error) {
		if names, err = allRecords[string](tx, whitelistBucket); err != nil {
			return err
		}
		return getRecord(tx, metaBucket, whitelistEnabledKey, &enabled)
	})
	return enabled, names, err
}

// SetWhitelistEnabled implements Whitelist.
func (s *boltStore) SetWhitelistEnabled(enabled bool) error {
	return s.update(func(tx *bbolt.Tx) error { return putRecord(tx, metaBucket, whitelistEnabledKey, enabled) })
}

// SetWhitelisted implements Whitelist.
func (s *boltStore) SetWhitelisted(name string, listed bool) error {
	return s.update(func(tx *bbolt.Tx) error {
		if listed {
			return putRecord(tx, whitelistBucket, Key(name), name)
		}
		return deleteRecord(tx, whitelistBucket, Key(name))
	})
}
