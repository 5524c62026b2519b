package config

import (
	"fmt"
	"net/netip"
	"strings"
	"time"

	"bastion/security/auth"
	"bastion/security/totp"
)

// Auth is the [auth] section.
type Auth struct {
	Enabled bool
	Encrypt bool
	// SessionTimeoutMinutes is 0 if idle players are never asked again.
	SessionTimeoutMinutes  float64
	PersistentSessionHours float64
	SharedAddresses        []string
	MaxFailedAttempts      int
	LockoutMinutes         float64
	LoginTimeoutSeconds    int
	MinPasswordLength      int
	BcryptCost             int
	TwoFactorName          string
	LoginSpawn             LoginSpawn
}

// LoginSpawn is the place that players see until they have logged in.
type LoginSpawn struct {
	Enabled bool
	// World is a name that Config.DimensionID knows, if Enabled is set.
	World   string
	X, Y, Z float64
}

func (a *Auth) settings() []setting {
	return []setting{
		boolean("enabled", &a.Enabled).needsRestart(),
		boolean("encrypt", &a.Encrypt),
		number("session-timeout-minutes", &a.SessionTimeoutMinutes, 0, hoursInYear*60),
		number("persistent-session-hours", &a.PersistentSessionHours, 0, hoursInYear),
		list("shared-addresses", &a.SharedAddresses, checkNetwork),
		integer("max-failed-attempts", &a.MaxFailedAttempts, 1, 100),
		number("lockout-minutes", &a.LockoutMinutes, 0.001, hoursInYear*60),
		integer("login-timeout-seconds", &a.LoginTimeoutSeconds, 1, 3600),
		integer("min-password-length", &a.MinPasswordLength, 1, 72),
		integer("bcrypt-cost", &a.BcryptCost, 4, auth.MaxBcryptCost),
		str("two-factor-name", &a.TwoFactorName, checkIssuer),
		boolean("login-spawn.enabled", &a.LoginSpawn.Enabled),
		str("login-spawn.world", &a.LoginSpawn.World),
		number("login-spawn.x", &a.LoginSpawn.X, -worldRadius, worldRadius),
		number("login-spawn.y", &a.LoginSpawn.Y, -worldHeight, worldHeight),
		number("login-spawn.z", &a.LoginSpawn.Z, -worldRadius, worldRadius),
	}
}

func checkIssuer(name string) error {
	if name == "" || len(name) > totp.MaxIssuerBytes || strings.Contains(name, ":") {
		return fmt.Errorf("must be 1 to %d bytes long, without a colon", totp.MaxIssuerBytes)
	}
	return nil
}

// AuthOptions returns the settings of the password service.
func (c *Config) AuthOptions() auth.Options {
	autoLogin := span(c.Auth.PersistentSessionHours, time.Hour)
	if c.Proxy.Unsigned() { // An address that may be forged must not stand in for a password.
		autoLogin = 0
	}
	return auth.Options{
		MaxFailedAttempts: c.Auth.MaxFailedAttempts,
		Lockout:           span(c.Auth.LockoutMinutes, time.Minute),
		AutoLogin:         autoLogin,
		MinPasswordLength: c.Auth.MinPasswordLength,
		BcryptCost:        c.Auth.BcryptCost,
		SharedAddresses:   parseNetworks(c.Auth.SharedAddresses),
	}
}

func parseNetworks(texts []string) (networks []netip.Prefix) {
	for _, s := range texts {
		if network, ok := parseNetwork(s); ok {
			networks = append(networks, network)
		}
	}
	return networks
}

// parseNetwork reads an address or a network. An IPv4-mapped one becomes IPv4,
// the form in which players' addresses are compared.
func parseNetwork(s string) (netip.Prefix, bool) {
	s = strings.TrimSpace(s)
	network, err := netip.ParsePrefix(s)
	if err != nil {
		addr, err := netip.ParseAddr(s)
		if err != nil {
			return netip.Prefix{}, false
		}
		network = netip.PrefixFrom(addr, addr.BitLen())
	}
	if network = network.Masked(); network.Addr().Is4In6() {
		network = netip.PrefixFrom(network.Addr().Unmap(), network.Bits()-96)
	}
	return network, true
}

func checkNetwork(s string) error {
	if _, ok := parseNetwork(s); !ok {
		return fmt.Errorf(`%s is neither an address such as "192.0.2.7" nor a network such as "10.0.0.0/8"`, quote(s))
	}
	return nil
}

func (c *Config) checkLoginSpawn() error {
	spawn := c.Auth.LoginSpawn
	if _, ok := c.DimensionID(spawn.World); ok || !spawn.Enabled {
		return nil
	}
	var names []string
	for _, d := range c.dimensions() {
		names = append(names, d.name)
	}
	return notAmong(spawn.World, names)
}
