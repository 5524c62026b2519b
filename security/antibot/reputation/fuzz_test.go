package reputation

import (
	"bytes"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"testing"
)

// Only a successful reply lists anybody, and nothing that a provider wrote, such as the key, is passed on.
func FuzzProviderReply(f *testing.F) {
	const key = "k3y-of-the-owner"
	addr := netip.MustParseAddr("203.0.113.7")
	for _, seed := range []string{
		`{"status":"ok","203.0.113.7":{"proxy":"yes"}}`, `{"status":"denied","message":"` + key + ` is disabled"}`,
		`{"status":"warning","message":"` + key + `","::ffff:203.0.113.7":{"proxy":"no"}}`, `{"ip":"203.0.113.7","block":1}`,
	} {
		f.Add(http.StatusOK, []byte(seed))
	}
	f.Fuzz(func(t *testing.T, code int, body []byte) {
		for _, read := range []func(netip.Addr, int, []byte) (answer, error){readProxycheck, readIPHub} {
			got, err := read(addr, code, body)
			if got.listed && (err != nil || code != http.StatusOK) {
				t.Fatalf("listed with HTTP %d, %v", code, err)
			}
			if strings.Contains(got.notice, key) || err != nil && strings.Contains(err.Error(), key) {
				t.Fatalf("the key is passed on: %q, %v", got.notice, err)
			}
			if _, otherErr := read(netip.MustParseAddr("2001:db8::1"), code, body); otherErr == nil && !bytes.ContainsAny(body, `bB\`) {
				t.Fatal("a reply about another address is believed")
			}
		}
	})
}

// Go's resolver parses the DNS message; the codes in it are ours to read. Their order is the resolver's whim.
func FuzzBlocklistCodes(f *testing.F) {
	f.Add([]byte{127, 0, 0, 2, 127, 0, 0, 10})
	f.Add([]byte{127, 0, 1, 2, 127, 255, 255, 254})
	f.Add([]byte{127, 0, 0, 4, 192, 0, 2, 1})
	f.Fuzz(func(t *testing.T, data []byte) {
		var codes []netip.Addr
		foreign := false
		for part := range slices.Chunk(data, 4) {
			code, _ := netip.AddrFromSlice(part)
			codes, foreign = append(codes, code), foreign || !code.IsLoopback()
		}
		listed, err := readCodes(codes)
		if listed && err != nil || foreign && err == nil {
			t.Fatalf("%v gives %v, %v", codes, listed, err)
		}
		slices.Reverse(codes)
		if again, againErr := readCodes(codes); again != listed || (againErr == nil) != (err == nil) {
			t.Fatalf("the order of %v matters", codes)
		}
	})
}
