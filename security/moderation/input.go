package moderation

import (
	"net/netip"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"bastion/security/auth"
	"bastion/world/text"
)

// MaxReason is the most characters in a reason or a report.
const MaxReason = 256

// InputError is an error for the sender of a command. Nothing has changed.
type InputError struct{ said *text.Component }

// Invalid returns an InputError. See text.Say.
func Invalid(pattern string, args ...any) error { return InputError{new(text.Say(pattern, args...))} }

// Error implements error.
func (e InputError) Error() string { return e.said.String() }

// Said implements text.Speaker.
func (e InputError) Said() text.Component { return *e.said }

func refuse(format string, args ...any) error { return Invalid(format, args...) }

// Act is who makes a change, why and for how long. A zero For means no end.
type Act struct {
	By, Reason string
	For        time.Duration
	// order is set if the change comes from another server.
	order *Order
}

// Result describes a change that was made.
type Result struct {
	// Subject is the player, address, range or network, as it is stored.
	Subject string
	// Status is the subject's status afterwards.
	Status Status
	// Until is when the change ends, or zero.
	Until time.Time
	// Notes are sentences about what else happened.
	Notes []text.Component
}

// oneLine keeps text from forging lines or colours where it is shown.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || r == '§' {
			return ' '
		}
		return r
	}, text))
}

func checkLength(what, text string) error {
	if n := utf8.RuneCountInString(text); n > MaxReason {
		return refuse("A %s can have at most %d characters, and this one has %d.", what, MaxReason, n)
	}
	return nil
}

// ParseAddress reads an IPv4 or IPv6 address, or an IPv6 /64 as listings show it.
func ParseAddress(typed string) (netip.Addr, error) {
	bare, subnet := strings.CutSuffix(typed, "/64")
	addr, err := netip.ParseAddr(strings.TrimSuffix(strings.TrimPrefix(bare, "["), "]"))
	if err != nil || subnet && auth.Canonical(addr).Is4() {
		return netip.Addr{}, refuse("%.60q is not an address: expected one such as 192.0.2.7 or 2001:db8::7.", typed)
	}
	return auth.Canonical(addr), nil
}

// ParseASN reads a network's number, written 13335, A13335 or AS13335.
func ParseASN(typed string) (uint32, error) {
	digits, found := strings.CutPrefix(strings.ToUpper(typed), "A")
	if found {
		digits = strings.TrimPrefix(digits, "S")
	}
	asn, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || asn == 0 {
		return 0, refuse("%.40q is not a network: expected a number from 1 to 4294967295, such as 13335 or AS13335.", typed)
	}
	return uint32(asn), nil
}

var (
	errNoAddress = Invalid("Expected an IPv4 or IPv6 address.")
	errNoNetwork = Invalid("AS0 is no network: expected a number from 1 to 4294967295.")
)
