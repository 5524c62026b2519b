package arg

import (
	"net/netip"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// Address is an IPv4 or IPv6 address, as a netip.Addr.
func Address(name string) *syntax.Argument { return Checked(name, moderation.ParseAddress) }

// Range is a CIDR prefix or "first-last", as a moderation.Range.
func Range(name string) *syntax.Argument { return Checked(name, moderation.ParseRange) }

// ASN is a network's number, as a uint32 above 0.
func ASN(name string) *syntax.Argument { return Checked(name, moderation.ParseASN) }

// Host is a player's name or an address. Exactly one of the two is set.
type Host struct {
	Name    string
	Address netip.Addr
}

// AccountOrAddress is a Host.
func AccountOrAddress(name string) *syntax.Argument {
	a := Checked(name, func(typed string) (Host, error) {
		if auth.ValidName(typed) {
			return Host{Name: typed}, nil
		}
		address, err := moderation.ParseAddress(typed)
		if err != nil {
			return Host{}, text.Errorf("expected a player's name, or an address such as 192.0.2.7 or 2001:db8::7, but found %.60q", typed)
		}
		return Host{Address: address}, nil
	})
	a.AskServer = true
	a.Complete = func(src syntax.Source, _ string) []string { return src.PlayerNames() }
	return a
}
