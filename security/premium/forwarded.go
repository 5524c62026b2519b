package premium

import (
	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/world/text"
)

// IsPaidUUID reports whether a UUID is of Mojang's kind. A proxy gives other
// kinds to the players whom it lets in unchecked, and to those from Bedrock.
func IsPaidUUID(id uuid.UUID) bool { return id.Version() == paidVersion }

// Forwarded is Prove behind a proxy that does the encryption, where no client
// can be challenged. The claim's UUID counts as proof: it must be uuid.Nil
// unless the proxy is known to have checked it with Mojang. The skin among the
// properties is kept either way. A *Refusal is for the player.
func (s *Service) Forwarded(c Claim, properties []auth.Property) (auth.Identity, error) {
	claimed, err := s.Claimed(c)
	if err != nil {
		return auth.Identity{}, err
	}
	opts, skin := s.options.Load(), skinOf(properties)
	switch {
	case c.UUID != uuid.Nil && (opts.Enabled || claimed.Paid):
		id, err := s.enter(profile{id: c.UUID, name: c.Name, skin: skin}, c, opts)
		return id, forPlayer(err)
	case opts.Required:
		return auth.Identity{}, &Refusal{text.Say("This server admits paid accounts only, and its proxy has not checked yours.")}
	case claimed.Paid:
		s.deps.Strangers.Warn("a paid account was not checked by the proxy", "name", claimed.Name, "address", c.Address,
			"advice", "if the proxy is in online mode, set proxy.online-mode; if not, give its owner a password with /resetpassword")
		return auth.Identity{}, &Refusal{text.Say("This name belongs to a paid account, which cannot be checked through this proxy. " +
			"If it is yours, ask the staff to give you a password.")}
	}
	claimed.Skin = skin
	return claimed, nil
}
