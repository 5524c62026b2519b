// Package permission decides which permission nodes a player holds.
//
// A node is a dotted path, and a grant on a node covers everything below it.
// Of the grants that cover a node, the one on the longest path decides. On
// the same path the player's own grant beats a group's, a nearer group beats
// an inherited one, the default group comes last, and denial wins a tie. With
// no grant at all, operators hold everything and others hold bastion.player.
// As exceptions, the grant of a staff tool does not cover the greater rights
// below it, such as bastion.staff.invsee.edit, and nothing covers a check's .silent node
// or TwoFactorRequired.
//
// It answers by name: asking only about proven players is the caller's job.
package permission

import (
	"sync"
	"sync/atomic"
	"time"

	"bastion/security/store"
)

// DefaultGroup always exists, and everybody is in it.
const DefaultGroup = "default"

// Subject names a user or a group.
type Subject = store.Subject

// User names a player, who need not have joined yet.
func User(name string) Subject { return Subject{Name: name} }

// Group names a group.
func Group(name string) Subject { return Subject{Name: store.Key(name), IsGroup: true} }

func keyOf(s Subject) Subject { return Subject{Name: store.Key(s.Name), IsGroup: s.IsGroup} }

// Service holds all users and groups in memory. Questions never wait, and are
// fit for the tick. Edits wait on the store, and take effect once durable.
type Service struct {
	store   store.Permissions
	now     func() time.Time
	editing sync.Mutex
	current atomic.Pointer[snapshot]
}

// New reads all users and groups from the store.
func New(st store.Permissions, now func() time.Time) (*Service, error) {
	s := &Service{store: st, now: now}
	s.current.Store(&snapshot{})
	if err := s.load(); err != nil {
		return nil, err
	}
	return s, nil
}

// snapshot returns the present state, moving on first if something expired.
func (s *Service) snapshot() *snapshot {
	for {
		snap := s.current.Load()
		if snap.nextExpiry.IsZero() {
			return snap
		}
		now := s.now()
		if now.Before(snap.nextExpiry) {
			return snap
		}
		s.current.CompareAndSwap(snap, newSnapshot(snap.holders, now, snap.generation+1))
	}
}

// Generation rises with every edit and expiry, so that whatever was built
// from earlier answers can be built again.
func (s *Service) Generation() uint64 { return s.snapshot().generation }

// Has reports whether a player holds a node.
func (s *Service) Has(name, node string) bool { return s.Explain(name, node).Allowed }

// Explain answers as Has does, and says why.
func (s *Service) Explain(name, node string) Decision {
	return s.snapshot().rights(name).decide(canonical(node))
}

// RequiresTwoFactor reports whether a player may do nothing without two-factor codes.
func (s *Service) RequiresTwoFactor(name string) bool { return s.Has(name, TwoFactorRequired) }

// IsOp reports whether a player is an operator.
func (s *Service) IsOp(name string) bool { return s.snapshot().holders[keyOf(User(name))].Operator }

// IsStaff reports whether a player is an operator, or is granted anything
// outside bastion.player that the default group is not.
func (s *Service) IsStaff(name string) bool { return s.snapshot().rights(name).staff }
