package auth

import (
	"context"
	"errors"
	"net/netip"
	"time"

	"github.com/google/uuid"

	"bastion/security/store"
)

// IdentifyOwner is Identify for the account of a Mojang account, whatever its
// name. It proves nothing, and gives ErrNotRegistered if there is none.
func (s *Service) IdentifyOwner(owner uuid.UUID) (Identity, error) {
	a, err := s.accounts.AccountByOwner(owner)
	if errors.Is(err, store.ErrNotFound) {
		err = ErrNotRegistered
	}
	if err != nil {
		return Identity{}, err
	}
	return newIdentity(a), nil
}

// Vouch returns the identity of a connection that Mojang has shown to be
// owner's. A name that anybody could register becomes owner's paid account. An
// account with a password stays as it is, and the identity is not Proven.
func (s *Service) Vouch(name string, owner uuid.UUID, from netip.Addr) (Identity, error) {
	if !ValidName(name) {
		return Identity{}, ErrInvalidName
	}
	source := SourceOf(from)
	settled := func(a *store.Account) bool {
		return a.PasswordHash != "" || a.Owner == owner && len(a.Known) > 0 && a.Known[0] == source
	}
	account, err := s.account(name)
	if err == nil && !settled(&account) { // Most joins need not wait for the store's writer.
		var fresh store.Account
		if fresh, err = s.newAccount(name, owner); err != nil {
			return Identity{}, err
		}
		err = s.update(name, func(a *store.Account) error {
			switch {
			case a.Paid() && a.Owner != owner:
				return ErrIdentityChanged
			case !a.Exists():
				*a = fresh
			}
			if a.PasswordHash == "" {
				a.Name, a.Imported = name, a.Imported && a.Paid()
				handOver(a, owner)
				rememberSource(a, source)
			}
			account = *a
			return nil
		})
	}
	if err != nil {
		return Identity{}, err
	}
	id := newIdentity(account)
	id.owner = owner
	return id.describing(account), nil
}

// ToPaid makes the account of a logged-in connection a paid one, if Mojang has
// vouched for that connection. If not, done is false and the request stands
// until the next login, which grants it if it is vouched for and else ends it.
func (s *Service) ToPaid(id Identity) (done bool, err error) {
	err = s.update(id.Name, func(a *store.Account) error {
		switch {
		case a.UUID != id.UUID:
			return ErrIdentityChanged
		case a.Paid():
			return ErrPaid
		case !a.Taken():
			return ErrNotRegistered
		case id.Vouched():
			handOver(a, id.owner)
			revoke(a, id.connection)
		default:
			a.PaidAsked = s.now()
		}
		return nil
	})
	return err == nil && id.Vouched(), err
}

// ToPassword turns a paid account into one with a password, for a connection
// that has proven to be its owner.
func (s *Service) ToPassword(ctx context.Context, id Identity, password string, from netip.Addr) error {
	check := func(a *store.Account) error {
		switch {
		case !a.Paid():
			return ErrNotPaid
		case a.UUID != id.UUID || a.Owner != id.owner:
			return ErrIdentityChanged
		}
		return nil
	}
	return s.setPasswordIf(ctx, id.Name, password, from, check, func(a *store.Account, hash string) error {
		a.Owner, a.PasswordHash = uuid.Nil, hash
		revoke(a, id.connection)
		return nil
	})
}

// handOver leaves Mojang's word as the only way into an account.
func handOver(a *store.Account, owner uuid.UUID) {
	a.Owner, a.PaidAsked = owner, time.Time{}
	a.PasswordHash, a.Session, a.Failures = "", store.Session{}, nil
}
