package load

import (
	"net/netip"
	"strings"
	"testing"
)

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
