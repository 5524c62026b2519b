package config

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"

	"bastion/security/verify"
)

// Web is the [web] section: the built-in web server.
type Web struct {
	Enabled        bool
	Address        string
	PublicURL      string
	TrustedProxies []string
	// RequestsPerMinute is for one address, and 0 for no limit.
	RequestsPerMinute int
	// Dashboard serves the pages and the API for staff.
	Dashboard bool
	// MetricsToken opens /metrics, which is off without one.
	MetricsToken string
}

func (w *Web) settings() []setting {
	return []setting{
		boolean("enabled", &w.Enabled).needsRestart(),
		str("address", &w.Address, checkAddress).needsRestart(),
		str("public-url", &w.PublicURL, optional(webURL(), verify.CheckURL)).secret(),
		list("trusted-proxies", &w.TrustedProxies, checkNetwork),
		boolean("dashboard", &w.Dashboard),
		integer("requests-per-minute", &w.RequestsPerMinute, 0, 1_000_000),
		str("metrics-token", &w.MetricsToken, optional(verify.CheckKey)).secret(),
	}
}

// TrustedProxies returns the networks that may say whom a web request is from.
func (c *Config) TrustedProxies() []netip.Prefix { return parseNetworks(c.Web.TrustedProxies) }

// webConflicts finds settings under which players would get links that they cannot open.
func (c *Config) webConflicts() (found []conflict) {
	if c.Verify.builtIn() && !c.Web.Enabled {
		found = append(found, conflict{"verify.enabled", "web.enabled",
			errors.New("needs a web server for its page; set web.enabled = true, or name another server's in verify.backend-url")})
	}
	if !c.Verify.servesPages() || c.Web.PublicURL != "" {
		return found
	}
	const advice = `set it to the URL at which players' browsers reach this server, as in "https://verify.example.org"`
	switch host := hostOf(c.Web.Address); {
	case isWildcard(host):
		found = append(found, conflict{"web.public-url", "web.address",
			fmt.Errorf("is needed, because web.address %s names no host for links; %s", quote(c.Web.Address), advice)})
	case c.Verify.builtIn() && isLoopback(host) && !isLoopback(hostOf(c.Server.Address)):
		found = append(found, conflict{"web.public-url", "verify.enabled",
			fmt.Errorf("is needed, because players on other machines cannot open a link to %s; %s, or to %s for a trial on this machine",
				c.Web.Address, advice, quote("http://"+c.Web.Address))})
	}
	return found
}

func hostOf(address string) string {
	host, _, _ := net.SplitHostPort(address) // It has passed checkAddress.
	return host
}

func isWildcard(host string) bool { return host == "" || net.ParseIP(host).IsUnspecified() }

func isLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}
