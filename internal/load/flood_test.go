package load

import (
	"net/netip"
	"strings"
	"testing"
)

func TestOnlyLoopbackIsATarget(t *testing.T) {
	for address, want := range map[string]bool{"127.0.0.1:1": true, "[::1]:1": true, "192.0.2.1:1": false, "0.0.0.0:1": false} {
		if _, err := NewTarget(netip.MustParseAddrPort(address)); (err == nil) != want {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestPlansAreBounded(t *testing.T) {
	for _, plan := range []Plan{
		{Joins: maxJoins + 1, Addresses: 1, PerSecond: 1, Kinds: []Kind{Silent}},
		{Joins: 1, Addresses: maxAddresses + 1, PerSecond: 1, Kinds: []Kind{Silent}},
		{Joins: 1, Addresses: 1, Kinds: []Kind{Silent}},
		{Joins: 1, Addresses: 1, PerSecond: 1, Kinds: []Kind{Impostor}},
	} {
		if plan.check() == nil {
			t.Errorf("%+v is allowed", plan)
		}
	}
}

func TestAPlanUsesEachOfItsAddresses(t *testing.T) {
	plan, seen := Plan{Addresses: 5000}, map[netip.Addr]bool{}
	for n := range 10_000 {
		address := plan.address(n)
		if seen[address] = true; !strings.HasPrefix(address.String(), BotNetwork) {
			t.Fatal(address)
		}
	}
	if len(seen) != plan.Addresses {
		t.Errorf("%d addresses", len(seen))
	}
}
