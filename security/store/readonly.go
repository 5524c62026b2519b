package store

import (
	"errors"
	"net/netip"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"
	lru "github.com/hashicorp/golang-lru/v2"
)

// passesInMemory bounds the passes that a read-only server has granted.
const passesInMemory = 100_000

// readOnly refuses every change with ErrReadOnly, but for the bookkeeping that
// no login can do without. That it keeps in memory, or drops.
type readOnly struct {
	Store
	passes *lru.Cache[[2]string, time.Time]

	updating sync.Mutex
	// attempts maps a Key to its attempts. Only stored accounts have any, and
	// none is ever evicted, since that would lift a lockout.
	attempts sync.Map
	// codes maps a Key to the TwoFactor that codes have left behind here.
	codes sync.Map
}

type sharedReadOnly struct {
	*readOnly
	Watcher
}

// attempts is what logins have done to an account since the start.
type attempts struct {
	hash     string // They count until the password changes.
	known    []netip.Prefix
	failures []Failure
}

func newReadOnly(st Store) *readOnly {
	passes, _ := lru.New[[2]string, time.Time](passesInMemory) // It fails only for a size below 1.
	return &readOnly{Store: st, passes: passes}
}

// overlay hides what a login would have to use up: the session, and a request
// to become a paid account.
func (s *readOnly) overlay(a Account, err error) (Account, error) {
	a.Session, a.PaidAsked = Session{}, time.Time{}
	kept, _ := s.attempts.Load(Key(a.Name))
	if kept, ok := kept.(attempts); ok && kept.hash == a.PasswordHash {
		a.Known, a.Failures = slices.Clone(kept.known), slices.Clone(kept.failures)
	}
	kept, _ = s.codes.Load(Key(a.Name))
	if kept, ok := kept.(TwoFactor); ok && kept.Key == a.TwoFactor.Key {
		a.TwoFactor.CodeUse = CodeUse{max(kept.Step, a.TwoFactor.Step), slices.Clone(kept.Wrong), slices.Clone(kept.Known)}
	}
	return a, err
}

// Account implements Accounts.
func (s *readOnly) Account(name string) (Account, error) { return s.overlay(s.Store.Account(name)) }

// AccountByUUID implements Accounts.
func (s *readOnly) AccountByUUID(id uuid.UUID) (Account, error) {
	return s.overlay(s.Store.AccountByUUID(id))
}

// AccountByOwner implements Accounts.
func (s *readOnly) AccountByOwner(owner uuid.UUID) (Account, error) {
	return s.overlay(s.Store.AccountByOwner(owner))
}

// UpdateAccount implements Accounts.
func (s *readOnly) UpdateAccount(name string, change func(*Account) error) error {
	stored, err := s.Store.Account(name)
	if err != nil && !errors.Is(err, ErrNotFound) {
		return err
	}
	s.updating.Lock()
	defer s.updating.Unlock()
	old, _ := s.overlay(stored, nil)
	next := old
	if err := change(&next); err != nil {
		return err
	}
	old.Known, old.Failures, old.Session = next.Known, next.Failures, next.Session
	old.TwoFactor.CodeUse = next.TwoFactor.CodeUse
	if !old.Exists() || !reflect.DeepEqual(old, next) {
		return ErrReadOnly
	}
	s.attempts.Store(Key(name), attempts{next.PasswordHash, next.Known, next.Failures})
	if next.TwoFactor.On() {
		s.codes.Store(Key(name), next.TwoFactor)
	}
	return nil
}

// Pass implements Passes.
func (s *readOnly) Pass(kind, key string) (time.Time, error) {
	granted, err := s.Store.Pass(kind, key)
	if here, ok := s.passes.Get([2]string{kind, key}); ok && here.After(granted) {
		granted = here
	}
	return granted, err
}

// PutPass implements Passes.
func (s *readOnly) PutPass(kind, key string, granted time.Time) error {
	s.passes.Add([2]string{kind, key}, granted)
	return nil
}

// PrunePasses implements Passes. Those who read a pass check its age.
func (*readOnly) PrunePasses(string, time.Time) error { return nil }

// PutProfile implements Profiles. Losing an answer costs only a look-up.
func (*readOnly) PutProfile(Profile) error { return nil }

// PruneProfiles implements Profiles.
func (*readOnly) PruneProfiles(time.Time, int) error { return nil }

// LinkAddress implements Addresses, and links nobody.
func (*readOnly) LinkAddress(netip.Prefix, string, time.Time) (names []string, isNew bool, err error) {
	return nil, false, nil
}

// PutDocument implements Documents.
func (*readOnly) PutDocument(Document) error { return ErrReadOnly }

// DeleteDocument implements Documents.
func (*readOnly) DeleteDocument(string, string) error { return ErrReadOnly }

// WriteHolders implements Permissions.
func (*readOnly) WriteHolders([]Holder, []Subject) error { return ErrReadOnly }

// SetWhitelistEnabled implements Whitelist.
func (*readOnly) SetWhitelistEnabled(bool) error { return ErrReadOnly }

// SetWhitelisted implements Whitelist.
func (*readOnly) SetWhitelisted(string, bool) error { return ErrReadOnly }

// Rename implements Renames.
func (*readOnly) Rename(Rename) error { return ErrReadOnly }

// UpdateModeration implements Moderation.
func (*readOnly) UpdateModeration(func(ModerationWriter) error) error { return ErrReadOnly }
