// Package reputation asks a VPN detection service and DNS blocklists what they
// know of an address. Only a clear "yes" is a hit: every failure is "unknown",
// which lets the player in and is never remembered.
package reputation

import (
	"cmp"
	"context"
	"log/slog"
	"net/netip"
	"slices"
	"sync"
	"time"

	"bastion/security/auth"
)

// Hit is one service's word that an address is listed.
type Hit struct {
	// Source is Proxycheck, IPHub or a blocklist's zone.
	Source string
	// VPN is true for a VPN provider's hit and false for a blocklist's.
	VPN bool
}

// Checker looks addresses up. It is safe for concurrent use, and has nothing
// running between calls but the look-ups that they started.
type Checker struct {
	now func() time.Time
	log *slog.Logger

	mu       sync.Mutex
	timeout  time.Duration
	services []*service // replaced, never changed in place
	observer func(Finding)
	// learned holds other servers' findings, each for learnFor.
	learned  cache
	learnFor time.Duration
}

// New makes a Checker. It sends nothing until the first Check.
func New(options Options, now func() time.Time, log *slog.Logger) *Checker {
	c := &Checker{now: now, log: log}
	c.SetOptions(options)
	return c
}

// SetOptions applies new settings. A service whose own settings are the same
// keeps its cache and its back-off.
func (c *Checker) SetOptions(options Options) {
	var wanted []asker
	if options.VPN.Enabled {
		wanted = append(wanted, newVPNAsker(options.VPN))
	}
	if options.DNSBL.Enabled {
		for _, zone := range options.DNSBL.Zones {
			wanted = append(wanted, newZoneAsker(zone, options.DNSBL, c.now))
		}
	}

	c.mu.Lock()
	defer c.mu.Unlock()
	var services []*service
	for _, a := range wanted {
		same := func(s *service) bool { return s.profile == a.profile() }
		if slices.ContainsFunc(services, same) {
			continue
		}
		if i := slices.IndexFunc(c.services, same); i >= 0 {
			services = append(services, c.services[i])
		} else {
			services = append(services, newService(a, c.now, c.log))
		}
	}
	c.services = services
	if c.learnFor = options.DNSBL.CacheFor; !options.DNSBL.Enabled {
		c.learned, c.learnFor = cache{}, 0
	}
	c.timeout = cmp.Or(options.Timeout, defaultTimeout)
}

// Check asks every service at once, and returns the hits in the order of the
// settings. It returns nil if the address is clean or nothing is known of it.
// It takes no longer than the timeout.
func (c *Checker) Check(ctx context.Context, addr netip.Addr) []Hit {
	addr = auth.Canonical(addr)
	if !addr.IsValid() || ctx.Err() != nil {
		return nil
	}
	c.mu.Lock()
	services, timeout := c.services, c.timeout
	listed, learned := c.learned.get(auth.SourceOf(addr), c.now())
	c.mu.Unlock()
	if learned {
		services = slices.DeleteFunc(slices.Clone(services), func(s *service) bool { return !s.profile.hit.VPN })
	}
	lookups := make([]*lookup, len(services))
	for i, s := range services {
		lookups[i] = s.start(addr, timeout)
	}
	var hits []Hit
	for i, l := range lookups {
		if l.wait(ctx) {
			hits = append(hits, services[i].profile.hit)
		}
	}
	if learned && listed {
		hits = append(hits, Hit{Source: sharedSource})
	}
	c.report(addr, services, lookups)
	return hits
}

// isPublic reports whether an outside service could know of the address.
func isPublic(addr netip.Addr) bool {
	carrierNAT := netip.PrefixFrom(netip.AddrFrom4([4]byte{100, 64, 0, 0}), 10)
	return addr.IsGlobalUnicast() && !addr.IsPrivate() && !carrierNAT.Contains(addr)
}
