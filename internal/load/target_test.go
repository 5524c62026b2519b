package load

import (
	"testing"
	"time"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// undialled returns a target for tests that open no socket.
func undialled(t testing.TB) *Target {
	target, err := ParseTarget("127.0.0.1:0")
	must(t, err)
	return target
}

// Neither function opens a socket.
func TestOnlyLoopbackIsATarget(t *testing.T) {
	for address, want := range map[string]bool{
		"127.0.0.1:1": true, "127.9.8.7:1": true, "[::1]:1": true, "[::ffff:127.0.0.1]:1": true,
		"192.0.2.1:1": false, "0.0.0.0:1": false, "[::]:1": false, "[2001:db8::1]:1": false, "[::ffff:192.0.2.1]:1": false,
		"example.invalid:1": false, "localhost.invalid:1": false, "127.0.0.1": false, ":1": false, "": false,
	} {
		if _, err := ParseTarget(address); (err == nil) != want {
			t.Errorf("ParseTarget(%q): %v", address, err)
		}
		if err := checkDialled(address); (err == nil) != want {
			t.Errorf("checkDialled(%q): %v", address, err)
		}
	}
	if target, err := ParseTarget("localhost:7"); err != nil || target.address.String() != "127.0.0.1:7" {
		t.Errorf("localhost: %v, %v", target, err)
	}
}

func TestLoadsAreBounded(t *testing.T) {
	cast := Cast{Players: 1, JoinsPerSecond: 1, Pace: time.Second}
	storm := Storm{Kind: Pings, Duration: time.Second, Addresses: 1, Connections: 1}
	must(t, cast.check())
	must(t, storm.check())
	for i, spoil := range []func(*Cast, *Storm){
		func(c *Cast, s *Storm) { c.Players, s.Duration = 0, 0 },
		func(c *Cast, s *Storm) { c.Players, s.Duration = MaxPlayers+1, MaxDuration+1 },
		func(c *Cast, s *Storm) { c.First, s.Connections = MaxPlayers, maxOpen+1 },
		func(c *Cast, s *Storm) { c.JoinsPerSecond, s.Addresses = -1, maxAddresses+1 },
		func(c *Cast, s *Storm) { c.Pace, s.PerSecond = time.Millisecond, -1 },
		func(c *Cast, s *Storm) { c.Stay, s.Kind = -time.Second, "hail" },
	} {
		c, s := cast, storm
		if spoil(&c, &s); c.check() == nil || s.check() == nil {
			t.Errorf("case %d: %v, %v", i, c.check(), s.check())
		}
	}
}
