package auth

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"sync/atomic"
	"time"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"

	"bastion/security/store"
)

const (
	maxNameLength = 16
	// maxNamesakes is how many accounts may have begun under one name.
	maxNamesakes = 1000
)

// Identity is who one connection claims to be. Keep the value that Identify
// returned for as long as the connection lasts: Left knows it by that.
type Identity struct {
	Name string
	UUID uuid.UUID
	// Registered says whether the account had a password, or was paid, at the time.
	Registered bool
	// Paid says that the account belongs to a Mojang account and has no password.
	Paid bool
	// Held says that the account waits for staff to give it a password.
	Held bool
	// Proven says that Mojang has vouched for this connection as the account's
	// owner, so that it may enter without a password.
	Proven bool
	// TwoFactor says that the account asks for a code after that, or after its password.
	TwoFactor bool
	// PaidAsked is when the account's holder asked to make it a paid one, if
	// that is still open.
	PaidAsked time.Time
	// Skin is what Mojang sent for a connection that it vouched for.
	Skin []Property

	connection uuid.UUID
	owner      uuid.UUID // The Mojang account that this connection has proven.
	known      []netip.Prefix
	// provenAt is the account's count of revocations at this connection's
	// latest login. All copies of the Identity share it.
	provenAt *atomic.Int64
	// passed is the key and recovery codes as this connection's latest code left them. It is shared too.
	passed *atomic.Pointer[store.TwoFactor]
}

// Property is a signed part of a player's profile.
type Property struct {
	Name, Value, Signature string
}

// Vouched reports whether the connection has passed Mojang's check. Unless it
// is Proven too, it still needs the account's password.
func (id Identity) Vouched() bool { return id.owner != uuid.Nil }

// Familiar reports whether the account had lately been entered from the source of an address.
func (id Identity) Familiar(from netip.Addr) bool { return slices.Contains(id.known, SourceOf(from)) }

// describing returns id with all that it says of its account taken from a.
func (id Identity) describing(a store.Account) Identity {
	id.Name, id.UUID, id.known = a.Name, a.UUID, a.Known
	id.Registered, id.Paid, id.PaidAsked = a.Taken(), a.Paid(), a.PaidAsked
	id.Held, id.TwoFactor = a.PasswordHash == Held, a.TwoFactor.On()
	id.Proven = a.Paid() && a.Owner == id.owner
	return id
}

func newIdentity(a store.Account) Identity {
	id := Identity{connection: uuid.New(), provenAt: new(atomic.Int64), passed: new(atomic.Pointer[store.TwoFactor])}
	id.prove(&a)
	return id.describing(a)
}

// ValidName reports whether name is 1 to 16 ASCII letters, digits or
// underscores. Other scripts would allow look-alike names.
func ValidName(name string) bool {
	if name == "" || len(name) > maxNameLength {
		return false
	}
	for _, c := range name {
		letter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if !letter && c != '_' && (c < '0' || c > '9') {
			return false
		}
	}
	return true
}

// Identify looks a name up and writes nothing. A known name gets its account's
// spelling and UUID; an unknown one gets the game's offline UUID.
func (s *Service) Identify(name string) (Identity, error) {
	if !ValidName(name) {
		return Identity{}, ErrInvalidName
	}
	a, err := s.account(name)
	if err != nil {
		return Identity{}, err
	}
	if !a.Exists() {
		if a, err = s.newAccount(name, offline.NameToUUID(name)); err != nil {
			return Identity{}, err
		}
	}
	return newIdentity(a), nil
}

// Refresh reads a connection's account again, and keeps what the connection
// has proven. It gives ErrIdentityChanged if the account has left the name.
func (s *Service) Refresh(id Identity) (Identity, error) {
	a, err := s.account(id.Name)
	switch {
	case err != nil:
		return Identity{}, err
	case !a.Exists() && !id.Registered:
		return id, nil
	case a.UUID != id.UUID:
		return Identity{}, ErrIdentityChanged
	}
	return id.describing(a), nil
}

// Admit fixes a name's spelling and UUID on a server that asks for no
// passwords. It proves nothing, so the address is not remembered, and a paid
// account is refused to all but its owner.
func (s *Service) Admit(id Identity, _ netip.Addr) error {
	return s.update(id.Name, func(a *store.Account) error {
		if a.Paid() && a.Owner != id.owner {
			return ErrPaid
		}
		if a.Exists() && a.UUID == id.UUID {
			return errUnchanged
		}
		return s.claim(a, id)
	})
}

// WithoutPassword returns those of the names that anybody could register, for
// a warning about staff.
func (s *Service) WithoutPassword(names []string) ([]string, error) {
	var open []string
	for _, name := range names {
		a, err := s.account(name)
		if err != nil {
			return nil, err
		}
		if !a.Taken() {
			open = append(open, name)
		}
	}
	return open, nil
}

// newAccount returns an account that is not stored yet. It gets the wanted
// UUID, unless an account that has since changed its name holds that, and the
// player's items with it. The stand-in is the same for every connection.
func (s *Service) newAccount(name string, wanted uuid.UUID) (store.Account, error) {
	for range maxNamesakes {
		holder, err := s.accounts.AccountByUUID(wanted)
		if errors.Is(err, store.ErrNotFound) || err == nil && store.Key(holder.Name) == store.Key(name) {
			return store.Account{Name: name, UUID: wanted, Created: s.now()}, nil
		}
		if err != nil {
			return store.Account{}, err
		}
		wanted = uuid.NewMD5(wanted, []byte(name))
	}
	return store.Account{}, fmt.Errorf("more than %d accounts have had the name %s", maxNamesakes, name)
}

// claim makes a the account of id, unless another spelling got there first.
func (s *Service) claim(a *store.Account, id Identity) error {
	switch {
	case !ValidName(id.Name):
		return ErrInvalidName
	case !a.Exists():
		*a = store.Account{Name: id.Name, UUID: id.UUID, Created: s.now()}
	case a.UUID != id.UUID:
		return ErrIdentityChanged
	}
	return nil
}
