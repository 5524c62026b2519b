package moderation

import (
	"math"
	"net/netip"
	"strings"

	"bastion/security/auth"
	"bastion/security/store"
)

// Range is the addresses from First to Last, both included, of one family.
type Range struct{ First, Last netip.Addr }

func rangeOf(ban store.RangeBan) Range { return Range{First: ban.First, Last: ban.Last} }

// String writes the range as ParseRange reads it.
func (r Range) String() string { return r.First.String() + "-" + r.Last.String() }

func (r Range) contains(addr netip.Addr) bool { return !addr.Less(r.First) && !r.Last.Less(addr) }

func (r Range) valid() bool {
	return r.First.IsValid() && r.First.BitLen() == r.Last.BitLen() && !r.Last.Less(r.First)
}

// ParseRange reads first-last, or a prefix in CIDR form.
func ParseRange(typed string) (Range, error) {
	var r Range
	if prefix, err := netip.ParsePrefix(typed); err == nil {
		r = Range{First: prefix.Masked().Addr(), Last: lastOf(prefix)}
	} else if first, last, found := strings.Cut(typed, "-"); found {
		// A part that does not parse stays invalid.
		r.First, _ = netip.ParseAddr(strings.TrimSpace(first))
		r.Last, _ = netip.ParseAddr(strings.TrimSpace(last))
	}
	if r = (Range{First: auth.Canonical(r.First), Last: auth.Canonical(r.Last)}); !r.valid() {
		return Range{}, refuse("%.90q is not a range: expected 192.0.2.0/24 or 192.0.2.10-192.0.2.20, lowest first and of one family.", typed)
	}
	return r, nil
}

func lastOf(p netip.Prefix) netip.Addr {
	octets := p.Addr().AsSlice()
	for bit := p.Bits(); bit < len(octets)*8; bit++ {
		octets[bit/8] |= 0x80 >> (bit % 8)
	}
	last, _ := netip.AddrFromSlice(octets)
	return last
}

// BanRange blocks a range and kicks those in it. Ranges may not overlap, so
// that lifting one frees all of its addresses.
func (s *Service) BanRange(r Range, a Act) (Result, error) {
	if r = (Range{First: auth.Canonical(r.First), Last: auth.Canonical(r.Last)}); !r.valid() {
		return Result{}, refuse("Expected a range of one family, lowest address first.")
	}
	return s.change(a, func(e *edit) error {
		for _, other := range e.db.Ranges(netip.Addr{}, math.MaxInt) {
			if ended(other.Mark, e.now) {
				e.w.DeleteRange(other)
			} else if r.contains(other.First) || rangeOf(other).contains(r.First) {
				return refuse("%s overlaps the banned range %s: lift that one first.", r, rangeOf(other))
			}
		}
		if len(e.db.Ranges(netip.Addr{}, MaxResults)) == MaxResults {
			return refuse("At most %d ranges can be banned: lift one, or block a network.", MaxResults)
		}
		m := e.markOf(Blocked, e.act)
		e.w.PutRange(store.RangeBan{First: r.First, Last: r.Last, Mark: m})
		e.log(entryOf(r.String(), "rangeban", m), serverLog("ranges"))
		e.evict(r.contains, addressNotice(m))
		e.result = Result{Subject: r.String(), Status: Blocked, Until: m.Until}
		return nil
	})
}

// UnbanRange lifts the ban on exactly this range.
func (s *Service) UnbanRange(r Range, a Act) (Result, error) {
	r = Range{First: auth.Canonical(r.First), Last: auth.Canonical(r.Last)}
	return s.change(a, func(e *edit) error {
		next := e.db.Ranges(r.First, 1)
		switch {
		case len(next) == 0 || ended(next[0].Mark, e.now) || r.Last.Less(next[0].First):
			return refuse("The range %s is not banned.", r)
		case rangeOf(next[0]) != r:
			return refuse("Expected a range exactly as it was banned, such as %s.", rangeOf(next[0]))
		}
		e.w.DeleteRange(next[0])
		e.log(entryOf(r.String(), "unrangeban", e.markOf(Default, e.act)), serverLog("ranges"))
		e.result.Subject = r.String()
		return nil
	})
}
