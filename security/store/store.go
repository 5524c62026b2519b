// Package store keeps accounts, permissions, the whitelist, moderation records
// and what the checks at the door remember. It holds no rules about them:
// those belong to the packages that use it.
//
// Every method may wait on the disk or the network, and is safe for concurrent
// use. A write is atomic, and durable by the time it returns nil. Names are
// compared ignoring case.
package store

import (
	"errors"
	"fmt"
	"io"
	"net/netip"
	"strings"
	"time"

	"github.com/google/uuid"
)

// Errors that every engine reports, to be tested with errors.Is.
var (
	ErrNotFound    = errors.New("no such record")
	ErrConflict    = errors.New("conflicts with another account")
	ErrInUse       = errors.New("in use by another process")
	ErrDamaged     = errors.New("damaged")
	ErrNewerFormat = errors.New("written by a newer version of Bastion")
	ErrReadOnly    = errors.New("this server may not change the store: storage.read-only is on")
	// ErrNotWritten is a change that the disk did not take.
	ErrNotWritten = errors.New("a change could not be written")
	// ErrUnavailable is a database that does not answer. A write that fails
	// with it may have been made all the same.
	ErrUnavailable = errors.New("cannot be reached")
)

// Store is everything that a storage engine provides.
type Store interface {
	Accounts
	Permissions
	Whitelist
	Passes
	Addresses
	Renames
	Profiles
	Documents
	Moderation
	io.Closer
}

// Key is the form of a name under which its records are kept. Only ASCII is
// folded: by Unicode's rules a name with a Kelvin sign would be one with a k.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, name)
}

// Accounts keeps one record for each name. No two share a UUID or an owner.
type Accounts interface {
	// Account returns the named account, or ErrNotFound.
	Account(name string) (Account, error)
	// AccountByUUID returns the account whose player has a UUID, or ErrNotFound.
	AccountByUUID(id uuid.UUID) (Account, error)
	// AccountByOwner returns the account of a Mojang account, or ErrNotFound.
	AccountByOwner(owner uuid.UUID) (Account, error)

	// UpdateAccount reads, changes and writes an account in one step that no
	// other update can interleave with. For a name that has none, change gets
	// a zero Account and creates it by filling it in. If change fails, nothing
	// is written and its error is returned as it is. Taking another account's
	// UUID or owner gives ErrConflict.
	UpdateAccount(name string, change func(*Account) error) error
}

// Account is what is known about one name.
type Account struct {
	// Name is the spelling that the account was created or last renamed with.
	Name string    `json:"name"`
	UUID uuid.UUID `json:"uuid"`
	// Owner is the Mojang account that a paid account belongs to.
	Owner uuid.UUID `json:"owner,omitzero"`
	// PaidAsked is the time of an open request to make the account a paid one.
	PaidAsked time.Time `json:"paid_asked,omitzero"`
	// PasswordHash is empty while the account has no password.
	PasswordHash string    `json:"password_hash,omitempty"`
	Created      time.Time `json:"created,omitzero"`
	// Imported says that the account came from another server's files. It ends
	// when somebody takes the name while it is free, as that may be anybody.
	Imported bool `json:"imported,omitempty"`
	// Releases counts how often the name was freed for anybody to register.
	Releases int `json:"releases,omitempty"`
	// Revocations counts how often the way into the account has changed, and
	// RevokedBy is the connection that last changed it, or zero for an admin.
	Revocations int64     `json:"revocations,omitempty"`
	RevokedBy   uuid.UUID `json:"revoked_by,omitzero"`
	// Known lists where the owner has logged in from, latest first.
	Known    []netip.Prefix `json:"known,omitempty"`
	Failures []Failure      `json:"failures,omitempty"`
	Session  Session        `json:"session,omitzero"`
	// TwoFactor is zero unless the account asks for a code at each login.
	TwoFactor TwoFactor `json:"two_factor,omitzero"`
}

// TwoFactor is an account's key for time-based codes, and what has been tried against it.
type TwoFactor struct {
	// Key is in base 32, as an authenticator app takes it.
	Key string `json:"key"`
	// Recovery holds the hashes of the recovery codes that are left.
	Recovery []string `json:"recovery,omitempty"`
	CodeUse
}

// On reports whether the account asks for codes.
func (t TwoFactor) On() bool { return t.Key != "" }

// CodeUse is the part of TwoFactor that every login changes.
type CodeUse struct {
	// Step is the time step of the latest code that was accepted.
	Step int64 `json:"step,omitempty"`
	// Wrong lists the recent wrong codes, and Known the sources of right ones, latest first.
	Wrong []Failure      `json:"wrong,omitempty"`
	Known []netip.Prefix `json:"known,omitempty"`
}

// Exists tells a stored account from the zero Account.
func (a *Account) Exists() bool { return a.Name != "" }

// Paid reports whether the account belongs to a Mojang account.
func (a *Account) Paid() bool { return a.Owner != uuid.Nil }

// Taken reports whether the account is somebody's: paid, or under a password.
func (a *Account) Taken() bool { return a.Paid() || a.PasswordHash != "" }

func (a *Account) checkName(name string) error {
	if Key(a.Name) != Key(name) {
		return fmt.Errorf("the account %q cannot be kept under the name %q", a.Name, name)
	}
	return nil
}

// Failure counts the recent wrong passwords from one source.
type Failure struct {
	Source netip.Prefix `json:"source"`
	Count  int          `json:"count"`
	Last   time.Time    `json:"last"`
}

// Session is the latest login to an account. The zero Session is none.
type Session struct {
	Connection uuid.UUID  `json:"connection"`
	Address    netip.Addr `json:"address"`
	// Left is zero until the connection has ended.
	Left time.Time `json:"left,omitzero"`
}

// Permissions keeps users and groups.
type Permissions interface {
	// Holders returns every user and group.
	Holders() ([]Holder, error)
	// WriteHolders stores some holders and removes others, all or none.
	WriteHolders(put []Holder, remove []Subject) error
}

// Subject names a user or a group.
type Subject struct {
	Name    string `json:"name"`
	IsGroup bool   `json:"group,omitempty"`
}

// Holder is a user or group with what was given to it directly.
type Holder struct {
	Subject
	Operator bool         `json:"operator,omitempty"`
	Grants   []Grant      `json:"grants,omitempty"`
	Parents  []Membership `json:"parents,omitempty"`
}

// Grant allows or denies a permission node. A zero Expires means never.
type Grant struct {
	Node    string    `json:"node"`
	Allow   bool      `json:"allow"`
	Expires time.Time `json:"expires,omitzero"`
}

// Membership makes a holder inherit from a group. A zero Expires means never.
type Membership struct {
	Group   string    `json:"group"`
	Expires time.Time `json:"expires,omitzero"`
}

// Whitelist keeps the names that may join, and whether that is enforced.
type Whitelist interface {
	// Whitelist returns the switch, and the names as they were added.
	Whitelist() (enabled bool, names []string, err error)
	SetWhitelistEnabled(enabled bool) error
	// SetWhitelisted adds or removes a name. Doing so twice is no error.
	SetWhitelisted(name string, listed bool) error
}
