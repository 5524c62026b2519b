package auth

import (
	"net/netip"
	"slices"
	"time"

	"bastion/security/store"
)

// clockSlack is how far ahead the clock of the server that a player has just left may be.
const clockSlack = 5 * time.Second

// Resume logs a connection in without a password, if the account's last login
// came from exactly this address and ended recently. That uses the window up,
// so a second connection gains nothing while the first is there; Left opens
// it again.
func (s *Service) Resume(id Identity, from netip.Addr, staff bool) (bool, error) {
	opts := s.options.Load()
	if staff || !opts.remembers(from) {
		return false, nil
	}
	// Most joins have no session, and need not wait for the store's writer.
	if a, err := s.account(id.Name); err != nil || !opts.resumable(&a, id, from, s.now()) {
		return false, err
	}
	resumed := false
	err := s.update(id.Name, func(a *store.Account) error {
		if resumed = opts.resumable(a, id, from, s.now()); !resumed {
			return errUnchanged
		}
		s.startSession(a, id, from)
		return nil
	})
	return resumed && err == nil, err
}

// Left starts the window for automatic login. It does nothing unless id is
// the connection that holds the account's session: one that never logged in,
// was displaced or had its session revoked cannot bring a session back.
func (s *Service) Left(id Identity, from netip.Addr) error {
	return s.update(id.Name, func(a *store.Account) error {
		held := a.Session.Address.IsValid() && a.Session.Left.IsZero()
		if !held || a.Session.Connection != id.connection || a.Session.Address != Canonical(from) {
			return errUnchanged
		}
		a.Session.Left = s.now()
		return nil
	})
}

// Logout revokes automatic login until the password is next given.
func (s *Service) Logout(id Identity) error {
	return s.update(id.Name, func(a *store.Account) error {
		if !a.Session.Address.IsValid() {
			return errUnchanged
		}
		a.Session = store.Session{}
		return nil
	})
}

// startSession follows a first factor. If a code is still due, it changes nothing in the account.
func (s *Service) startSession(a *store.Account, id Identity, from netip.Addr) {
	if id.prove(a); id.passed != nil {
		id.passed.Store(nil) // The connection may have passed a key that has been reset since.
	}
	if !a.TwoFactor.On() {
		s.completeLogin(a, id, from)
	}
}

// completeLogin records a proven connection, in place of any earlier one. It
// also settles a request to make the account a paid one, either way.
func (s *Service) completeLogin(a *store.Account, id Identity, from netip.Addr) {
	rememberSource(a, SourceOf(from))
	if !a.PaidAsked.IsZero() && id.Vouched() {
		handOver(a, id.owner)
		revoke(a, id.connection)
		return
	}
	a.Session, a.PaidAsked = store.Session{}, time.Time{}
	if s.options.Load().remembers(from) && !a.TwoFactor.On() {
		a.Session = store.Session{Connection: id.connection, Address: Canonical(from)}
	}
}

// remembers reports whether automatic login is possible from addr at all.
func (o *Options) remembers(addr netip.Addr) bool {
	shared := slices.ContainsFunc(o.SharedAddresses, func(p netip.Prefix) bool { return p.Contains(Canonical(addr)) })
	return o.AutoLogin > 0 && addr.IsValid() && !shared
}

func (o *Options) resumable(a *store.Account, id Identity, from netip.Addr, now time.Time) bool {
	if a.PasswordHash == "" || a.TwoFactor.On() || a.UUID != id.UUID || a.Session.Address != Canonical(from) || a.Session.Left.IsZero() {
		return false
	}
	away := now.Sub(a.Session.Left) // Negative if the clock was set back.
	return away > -clockSlack && away < o.AutoLogin
}
