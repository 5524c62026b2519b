package premium

import (
	"crypto/rand"
	"errors"
	"strings"

	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// enter returns the identity of a proven owner, once the accounts agree with
// Mojang on who has which name, as far as they can.
func (s *Service) enter(owner profile, c Claim, opts *Options) (auth.Identity, error) {
	s.names.learn(owner.name, owner.id, opts)
	s.renaming.Lock()
	defer s.renaming.Unlock()
	name, err := s.settleName(owner, opts)
	if err != nil {
		return auth.Identity{}, err
	}
	id, err := s.deps.Auth.Vouch(name, owner.id, c.Address)
	if err != nil {
		return auth.Identity{}, err
	}
	id.Skin = owner.skin
	return id, nil
}

// settleName returns the name of the account that the owner is to enter.
func (s *Service) settleName(owner profile, opts *Options) (string, error) {
	own, err := s.deps.Store.AccountByOwner(owner.id)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return "", err
	}
	if own.Name == owner.name {
		return own.Name, nil
	}
	namesake, err := s.deps.Store.Account(owner.name)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return "", err
	}
	switch {
	case !own.Exists() && !opts.Enabled:
		return "", &Refusal{text.Say("That name belongs to another account on this server.")}
	case own.Exists() && namesake.PasswordHash != "":
		s.deps.Log.Info("account keeps its name", "name", own.Name, "wanted", owner.name, "cause", "an account with a password has that name")
		return own.Name, nil
	case namesake.Paid() && namesake.Owner != owner.id:
		if err := s.setAside(namesake); err != nil {
			return "", err
		}
	}
	if own.Exists() {
		return owner.name, s.rename(own.Name, owner.name, owner.id)
	}
	return owner.name, nil
}

// setAside moves a paid account off the name that its owner has given up. The
// spare name is an ordinary one, so that staff can still manage the account.
func (s *Service) setAside(a store.Account) error {
	const stem, random = 7, 8
	spare := a.Name[:min(len(a.Name), stem)] + "_" + strings.ToLower(rand.Text()[:random])
	return s.rename(a.Name, spare, a.Owner)
}

// rename moves an account, its rights and its whitelist entry in one write.
func (s *Service) rename(from, to string, owner uuid.UUID) error {
	err := s.deps.Permissions.Rename(from, to, func(put []store.Holder, remove []store.Subject) error {
		return s.deps.Whitelist.Rename(from, to, func(listed bool) error {
			return s.deps.Store.Rename(store.Rename{
				From: from, To: to, Owner: owner, PutHolders: put, RemoveHolders: remove, Whitelisted: listed,
			})
		})
	})
	if err == nil {
		s.names.memory.Remove(store.Key(from))
		s.deps.Log.Info("account renamed", "from", from, "to", to)
	}
	return err
}
