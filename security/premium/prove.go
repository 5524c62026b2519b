package premium

import (
	"context"
	"errors"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// proofTime covers the wait for a turn and the request.
const proofTime = 8 * time.Second

// Prove asks Mojang whether the client authenticated with this connection's
// secret and the server's public key, and then makes, finds or renames its
// account. Unless the identity is Proven, the password is still needed. A
// *Refusal is for the player.
func (s *Service) Prove(ctx context.Context, c Claim, secret, publicKey []byte) (auth.Identity, error) {
	claimed, err := s.Claimed(c)
	if err != nil {
		return auth.Identity{}, err
	}
	opts := s.options.Load()
	var owner profile
	limited, cancel := context.WithTimeout(ctx, proofTime)
	defer cancel()
	err = s.lanes.run(limited, c.Address, claimed.Familiar(c.Address), func() (err error) {
		owner, err = s.mojang.hasJoined(limited, opts.SessionURL, c.Name, sessionHash(secret, publicKey))
		return err
	})
	switch {
	case err == nil:
		id, err := s.enter(owner, c, opts)
		return id, forPlayer(err)
	case ctx.Err() != nil:
		return auth.Identity{}, context.Cause(ctx)
	case errors.Is(err, errNotJoined):
		advice := "Restart your game and launcher, then try again."
		if s.failed(c, err.Error()) {
			advice = "Join again to use a password."
		}
		return auth.Identity{}, &Refusal{text.Say("Mojang did not confirm that this account is yours. %s", text.Phrase(advice))}
	}
	s.deps.Strangers.Warn("session check failed", "name", c.Name, "address", c.Address, "cause", err)
	return withoutMojang(claimed, opts)
}

// withoutMojang lets a password stand in for a check that had no answer. It
// never offers to register the name.
func withoutMojang(claimed auth.Identity, opts *Options) (auth.Identity, error) {
	if claimed.Registered && !claimed.Paid && !opts.Required {
		return claimed, nil
	}
	return auth.Identity{}, &Refusal{text.Say("Your account cannot be checked with Mojang right now. Try again in a minute.")}
}

// forPlayer turns what a player can act on into a *Refusal.
func forPlayer(err error) error {
	switch {
	case errors.Is(err, auth.ErrPaid):
		return &Refusal{text.Say("You already log in with your paid account.")}
	case errors.Is(err, auth.ErrNotPaid):
		return &Refusal{text.Say("You already log in with a password.")}
	case errors.Is(err, auth.ErrIdentityChanged), errors.Is(err, store.ErrConflict):
		return &Refusal{text.Say("Your account has just changed. Join again.")}
	}
	return err
}
