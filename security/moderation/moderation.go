// Package moderation decides who may join, from the statuses of players,
// addresses and networks, and carries out punishments.
//
// Methods wait on the store unless they say that they never wait. A change is
// atomic, and durable by the time it returns nil.
package moderation

import (
	"cmp"
	"errors"
	"log/slog"
	"net/netip"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/world/text"
)

// Deps is what a Service works with. Only Store is required.
type Deps struct {
	Store store.Store
	// Networks gives an address's ASN, or 0 for none. It must never wait.
	Networks    interface{ Lookup(netip.Addr) uint32 }
	Permissions *permission.Service
	// Enforce is called once a change is durable, but never in debug mode.
	Enforce func(Effect)
	// Shared says that other servers write to the store, and that Follow is called when they have.
	Shared bool
	Log    *slog.Logger
	Now    func() time.Time
}

// Options are the owner's settings.
type Options struct {
	// UniversalVerification makes every new account unverified.
	UniversalVerification bool
	// Debug decides and logs, but enforces nothing.
	Debug bool
	// WhitelistedPermissions count as the whitelisted status for who holds them all.
	WhitelistedPermissions []string
	// SharedAddresses stand for many people, and so say nothing about any of them.
	SharedAddresses []netip.Prefix
	Thresholds      []Threshold
	// WarningLife is how long a warning counts. Zero is for ever.
	WarningLife time.Duration
}

func (o *Options) shared(addr netip.Addr) bool {
	return slices.ContainsFunc(o.SharedAddresses, func(p netip.Prefix) bool { return p.Contains(addr) })
}

// Effect is what a change means for players who are connected.
type Effect struct {
	// Matches picks the players. It never waits.
	Matches func(name string, from netip.Addr) bool
	// Kick says to disconnect them with Message, and not just to tell them.
	Kick    bool
	Message text.Component
}

// Service is the moderation of one server. It is safe for concurrent use.
type Service struct {
	deps    Deps
	options atomic.Pointer[Options]
	// editing makes the roster follow changes in the order that they were stored.
	editing  sync.Mutex
	online   roster
	attempts *attempts

	observer atomic.Pointer[func(Order)]
	// accounted is guarded by editing.
	accounted []receipt
}

// New returns a Service. It reads nothing from the store yet.
func New(deps Deps, opts Options) (*Service, error) {
	if deps.Store == nil {
		return nil, errors.New("moderation needs a store")
	}
	deps.Log = cmp.Or(deps.Log, slog.New(slog.DiscardHandler))
	if deps.Now == nil {
		deps.Now = time.Now
	}
	recent, err := newAttempts()
	if err != nil {
		return nil, err
	}
	s := &Service{deps: deps, attempts: recent}
	s.SetOptions(opts)
	return s, nil
}

// SetOptions replaces the settings. It waits only if it ends debug mode, to
// kick the joined players whom the rules refuse.
func (s *Service) SetOptions(opts Options) {
	if old := s.options.Swap(&opts); old == nil || !old.Debug || opts.Debug {
		return
	}
	if _, err := s.change(Act{By: system}, (*edit).kickRefused); err != nil {
		s.deps.Log.Error("debug mode is off, but the players online could not be judged again", "error", err)
	}
}

func (s *Service) networkOf(addr netip.Addr) uint32 {
	if s.deps.Networks == nil || !addr.IsValid() {
		return 0
	}
	return s.deps.Networks.Lookup(auth.Canonical(addr))
}

func (s *Service) holdsWhitelistedPermissions(name string, opts *Options) bool {
	nodes := opts.WhitelistedPermissions
	return len(nodes) > 0 && s.deps.Permissions != nil &&
		!slices.ContainsFunc(nodes, func(node string) bool { return !s.deps.Permissions.Has(name, node) })
}
