package auth

import (
	"github.com/google/uuid"

	"bastion/security/store"
	"bastion/world/text"
)

// revoke ends every login to an account but that of the connection by, on
// whichever server it was made. It is due when the way into the account changes.
func revoke(a *store.Account, by uuid.UUID) {
	a.Revocations++
	a.RevokedBy = by
}

// Revocation is the state of an account, as far as it can end a login.
type Revocation struct{ account store.Account }

// Revocation reads what has become of the account under a name.
func (s *Service) Revocation(name string) (Revocation, error) {
	a, err := s.account(name)
	return Revocation{a}, err
}

// Displaces reports whether a connection's account has left the name. It never waits.
func (r Revocation) Displaces(id Identity) bool { return id.Registered && r.account.UUID != id.UUID }

// Ends says why a connection must prove its name again, if it must. It never waits.
func (r Revocation) Ends(id Identity) (reason text.Component) {
	a := r.account
	switch {
	case id.provenAt == nil || a.Revocations <= id.provenAt.Load() || a.RevokedBy == id.connection:
		return reason
	case !a.Taken():
		return text.Say("An admin has unregistered your account.")
	case r.NeedsCode(id):
		return text.Say("Two-factor codes have been set up for your account.")
	case id.PassedCode() && !a.TwoFactor.On():
		return text.Say("Your two-factor codes have been switched off.")
	case a.Paid():
		return text.Say("Your account now logs in through Mojang.")
	case a.RevokedBy == uuid.Nil:
		return text.Say("An admin has reset your password.")
	}
	return text.Say("Your password has been changed.")
}

// NeedsCode reports whether the account has a two-factor key that the connection has not passed. It never waits.
func (r Revocation) NeedsCode(id Identity) bool {
	return r.account.TwoFactor.On() && r.account.TwoFactor.Key != id.passedWith().Key
}

// outdated reports whether what the connection has proven no longer opens the account.
func (id Identity) outdated(a *store.Account) bool {
	return id.provenAt == nil || a.UUID != id.UUID || a.Revocations > id.provenAt.Load() && a.RevokedBy != id.connection
}

// prove notes the state of the account that the connection has shown to be its own.
func (id Identity) prove(a *store.Account) {
	if id.provenAt != nil {
		id.provenAt.Store(a.Revocations)
	}
}
