package web

import (
	"log/slog"
	"math"
	"net/http"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"bastion/security/auth"
	"bastion/server/config"
)

const (
	maxAllowances = 20000
	// keyedFactor is how many times more requests a source may make with an API
	// key, as a game server asks for all of its players.
	keyedFactor = 25
)

// visitors tells where requests come from, and limits their rate by source.
type visitors struct {
	config func() *config.Config
	now    func() time.Time
	log    *slog.Logger

	mu         sync.Mutex
	allowances map[allowanceKey]*rate.Limiter
	perMinute  int // What the allowances were made for.
	swept      time.Time
}

// Requests with a key have an allowance of their own, so that a browser on a
// game server's address cannot use that server's up.
type allowanceKey struct {
	source netip.Prefix
	keyed  bool
	// staff sets the dashboard and its API apart from the other holders of keys.
	staff bool
}

// allow counts a request. If it is one too many, allow sets Retry-After.
func (v *visitors) allow(w http.ResponseWriter, r *http.Request, keyed bool) bool {
	return v.allowAs(w, r, allowanceKey{keyed: keyed})
}

// allowAs is allow for one of the source's allowances.
func (v *visitors) allowAs(w http.ResponseWriter, r *http.Request, key allowanceKey) bool {
	key.source = auth.SourceOf(v.address(r))
	wait := v.take(key)
	if wait > 0 {
		w.Header().Set("Retry-After", strconv.Itoa(int(math.Ceil(wait.Seconds()))))
		v.log.Info("web request over the rate limit", "source", key.source)
	}
	return wait == 0
}

// take uses up one request, or says how long it is until there is one.
func (v *visitors) take(key allowanceKey) time.Duration {
	perMinute, now := v.config().Web.RequestsPerMinute, v.now()
	if perMinute == 0 {
		return 0
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if perMinute != v.perMinute {
		v.perMinute, v.allowances = perMinute, make(map[allowanceKey]*rate.Limiter)
	}
	allowance := v.allowances[key]
	if allowance == nil {
		v.makeRoom(now)
		if key.keyed {
			perMinute *= keyedFactor
		}
		allowance = rate.NewLimiter(rate.Limit(perMinute)/60, perMinute)
		v.allowances[key] = allowance
	}
	if allowance.AllowN(now, 1) {
		return 0
	}
	seconds := (1 - allowance.TokensAt(now)) / float64(allowance.Limit())
	return max(time.Millisecond, time.Duration(seconds*float64(time.Second)))
}

// makeRoom forgets the allowances that have filled up again. If the table is
// still full it forgets one at random, which is better than refusing everybody
// who is new.
func (v *visitors) makeRoom(now time.Time) {
	if now.Sub(v.swept).Abs() >= 10*time.Second {
		v.swept = now
		for key, allowance := range v.allowances {
			if allowance.TokensAt(now) >= float64(allowance.Burst()) {
				delete(v.allowances, key)
			}
		}
	}
	for key := range v.allowances {
		if len(v.allowances) < maxAllowances {
			break
		}
		delete(v.allowances, key)
	}
}

// address returns who sent a request. Each proxy adds its own peer to the end
// of X-Forwarded-For, so that list is read backwards, for as long as the one
// who wrote the entry is trusted.
func (v *visitors) address(r *http.Request) netip.Addr {
	sender := parseAddress(r.RemoteAddr)
	proxies := v.config().TrustedProxies()
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		earlier := parseAddress(strings.TrimSpace(hop))
		if !contains(proxies, sender) || !earlier.IsValid() {
			break
		}
		sender = earlier
	}
	return sender
}

func (v *visitors) isProxy(addr netip.Addr) bool { return contains(v.config().TrustedProxies(), addr) }

func contains(networks []netip.Prefix, addr netip.Addr) bool {
	return slices.ContainsFunc(networks, func(network netip.Prefix) bool { return network.Contains(addr) })
}

// parseAddress reads an address with or without a port. It returns the zero
// address for anything else.
func parseAddress(text string) netip.Addr {
	addr, err := netip.ParseAddr(text)
	if err != nil {
		withPort, _ := netip.ParseAddrPort(text)
		addr = withPort.Addr()
	}
	return auth.Canonical(addr)
}
