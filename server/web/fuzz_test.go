package web

import (
	"encoding/json"
	"testing"

	"bastion/security/auth"
)

// A request that is taken names a player and an address, and reads the same when it is written again.
func FuzzRequest(f *testing.F) {
	for _, seed := range []string{
		`{"name":"Ann","address":"203.0.113.7","timeout_seconds":2.5}`, `{"name":"Ann","address":"fe80::1%a","timeout_seconds":1e99}`,
		"[::ffff:203.0.113.7]:80", "fe80::1%eth0",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if hop := parseAddress(string(data)); hop.Is4In6() || hop.Zone() != "" {
			t.Errorf("%v could dodge a limit by its spelling", hop)
		}
		request, fault := parseRequest(data)
		if fault != "" {
			return
		}
		wait := request.TimeoutSeconds
		if !auth.ValidName(request.Name) || !request.Address.IsValid() || wait != nil && !(*wait >= 0 && *wait <= maxWait.Seconds()) {
			t.Fatalf("took %+v", request)
		}
		written, err := json.Marshal(request)
		if again, fault := parseRequest(written); err != nil || fault != "" || again.Name != request.Name || again.Address != request.Address {
			t.Fatalf("%s comes back as %+v: %v %s", written, again, err, fault)
		}
	})
}
