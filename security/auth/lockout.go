package auth

import (
	"net/netip"
	"slices"
	"time"

	"bastion/security/store"
	"bastion/world/text"
)

const (
	// strangerFactor times MaxFailedAttempts is how many wrong passwords all
	// unknown sources may send together. One source alone never reaches it.
	// It also bounds the failures that an account stores.
	strangerFactor = 4
	// maxKnownSources is how many of the owner's sources are remembered.
	maxKnownSources = 8
	// ipv6SourceBits is the size of network that one IPv6 customer gets.
	ipv6SourceBits = 64
)

// LockedError refuses a password without saying whether it was right.
type LockedError struct {
	Until time.Time
	// AccountWide is set when the lock is on every address that the owner has
	// not logged in from, rather than on this one alone.
	AccountWide bool
}

func (e *LockedError) Error() string { return e.Said().String() }

// Said implements text.Speaker.
func (e *LockedError) Said() text.Component {
	cause := "too many wrong passwords from this address"
	if e.AccountWide {
		cause = "too many wrong passwords from addresses that this account has not used"
	}
	return text.Say("%s; locked until %s", text.Phrase(cause), e.Until.Format("2006-01-02 15:04:05 MST"))
}

// Canonical gives each address one spelling: without a zone, and IPv4 as itself.
func Canonical(addr netip.Addr) netip.Addr { return addr.Unmap().WithZone("") }

// SourceOf returns what limits are counted by: an IPv4 address or an IPv6 /64.
func SourceOf(addr netip.Addr) netip.Prefix {
	addr = Canonical(addr)
	return netip.PrefixFrom(addr, min(addr.BitLen(), ipv6SourceBits)).Masked()
}

// forgottenAt is when a source's wrong passwords stop counting.
func (o *Options) forgottenAt(f store.Failure) time.Time { return f.Last.Add(o.Lockout) }

// counts reports whether f still stands. One dated further ahead than a whole
// lockout comes from a clock that was wrong, and could last for years.
func (o *Options) counts(f store.Failure, now time.Time) bool {
	return now.Sub(f.Last).Abs() < o.Lockout
}

// checkLockout returns a *LockedError if source may not try a password now.
func (o *Options) checkLockout(a *store.Account, source netip.Prefix, attempts int, now time.Time) error {
	for _, f := range a.Failures {
		if f.Source == source && f.Count >= attempts && o.counts(f, now) {
			return &LockedError{Until: o.forgottenAt(f)}
		}
	}
	if slices.Contains(a.Known, source) {
		return nil
	}
	// Failures are kept latest first, so the one that fills the allowance is
	// the one whose end reopens the account.
	total := 0
	for _, f := range a.Failures {
		if slices.Contains(a.Known, f.Source) || !o.counts(f, now) {
			continue
		}
		if total += f.Count; total >= strangerFactor*o.MaxFailedAttempts {
			return &LockedError{Until: o.forgottenAt(f), AccountWide: true}
		}
	}
	return nil
}

// countGuess adds a wrong password to its source's count. A right one clears
// that count and no other.
func (o *Options) countGuess(a *store.Account, source netip.Prefix, right bool, now time.Time) {
	latest := store.Failure{Source: source, Count: 1, Last: now}
	var kept []store.Failure
	for _, f := range a.Failures {
		switch {
		case !o.counts(f, now):
		case f.Source == source:
			latest.Count += f.Count
		default:
			kept = append(kept, f)
		}
	}
	if !right {
		kept = slices.Insert(kept, 0, latest)
	}
	a.Failures = kept
}

// rememberSource spares source the account-wide limit from now on.
func rememberSource(a *store.Account, source netip.Prefix) {
	others := slices.DeleteFunc(a.Known, func(known netip.Prefix) bool { return known == source })
	a.Known = slices.Insert(others[:min(len(others), maxKnownSources-1)], 0, source)
}
