package moderation

import (
	"strconv"
	"strings"
	"testing"
)

// What staff type reads the same when it is typed again as listings show it.
func FuzzTyped(f *testing.F) {
	for _, seed := range []string{"192.0.2.7", "[2001:db8::7]/64", "::ffff:192.0.2.0/120", "192.0.2.1 - 192.0.2.9", "fe80::1%a-fe80::2", "AS13335", "a\n§c"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		if addr, err := ParseAddress(typed); err == nil {
			if again, err := ParseAddress(addr.String()); err != nil || again != addr || addr.Is4In6() {
				t.Errorf("%v comes back as %v, %v", addr, again, err)
			}
		}
		if r, err := ParseRange(typed); err == nil {
			if again, err := ParseRange(r.String()); err != nil || again != r || !r.contains(r.First) || !r.contains(r.Last) {
				t.Errorf("%v comes back as %v, %v", r, again, err)
			}
		}
		if asn, err := ParseASN(typed); err == nil {
			if again, err := ParseASN("AS" + strconv.FormatUint(uint64(asn), 10)); err != nil || again != asn {
				t.Errorf("%v comes back as %v, %v", asn, again, err)
			}
		}
		if line := oneLine(typed); strings.ContainsAny(line, "\n\r\x1b§\u2028") {
			t.Errorf("%q is not one plain line", line)
		}
	})
}
