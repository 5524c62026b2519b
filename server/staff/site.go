package staff

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// Path is where the web server serves the dashboard.
const Path = "/dashboard"

// site is how browsers reach the web server.
func (s *Service) site() *url.URL {
	if public, err := url.Parse(s.deps.Config().Web.PublicURL); err == nil && public.Host != "" {
		return public
	}
	host, port, _ := net.SplitHostPort(s.address) // It is a listener's.
	if net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	return &url.URL{Scheme: "http", Host: net.JoinHostPort(host, port)}
}

// Base is Path as a browser sees it, which differs if a proxy serves the pages under a path.
func (s *Service) Base() string { return strings.TrimRight(s.site().EscapedPath(), "/") + Path }

// CheckSite refuses a request that another site's page may have caused. It never waits.
func (s *Service) CheckSite(r *http.Request) error {
	site, host := s.site(), (&url.URL{Host: r.Host}).Hostname()
	// DNS rebinding needs a name of the attacker's, so any address will do.
	if _, err := netip.ParseAddr(host); err != nil && !strings.EqualFold(host, "localhost") && !strings.EqualFold(host, site.Hostname()) {
		return Failure(ErrForbidden, "The dashboard is not served under this host name. The owner can name it in web.public-url.")
	}
	if reads(r) {
		return nil
	}
	// A request with neither header is not a browser's, and so holds nobody else's cookie.
	origin, from := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	ours := origin == "" || strings.EqualFold(origin, originOf(site)) || strings.EqualFold(origin, site.Scheme+"://"+r.Host)
	if !ours || from != "" && from != "same-origin" {
		return Failure(ErrForbidden, "That request came from another site.")
	}
	return nil
}

// originOf leaves out the scheme's own port, as browsers do.
func originOf(site *url.URL) string {
	usual := ":80"
	if site.Scheme == "https" {
		usual = ":443"
	}
	return site.Scheme + "://" + strings.TrimSuffix(site.Host, usual)
}

func reads(r *http.Request) bool { return r.Method == http.MethodGet || r.Method == http.MethodHead }
