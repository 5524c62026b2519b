package moderation

import (
	"net/netip"
	"slices"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// setMark gives a mark to an address or a network.
func (e *edit) setMark(of store.Target, action string, m Mark) {
	if old := e.db.Mark(of); ended(old, e.now) {
		e.log(entryOf(of.Key, "expire", inForce(old, e.now)), of)
	}
	if !m.Until.IsZero() {
		m.Then = successor(m.Status, Default)
	}
	e.w.PutMark(of, m)
	e.log(entryOf(of.Key, action, m), of)
}

// movePlace changes the status of an address or a network, if it is one of those in from.
func (e *edit) movePlace(of store.Target, action string, to Status, from []Status) error {
	// A lasting suspicion may take over from one that a ban left for a while.
	old := e.mark(of)
	if extends := old.Status == Suspicious && to == Suspicious && !old.Until.IsZero(); !extends {
		if err := expectStatus(of.Key, old.Status, to, from); err != nil {
			return err
		}
	}
	m := e.markOf(to, e.act)
	e.setMark(of, action, m)
	e.result = Result{Subject: of.Key, Status: to, Until: m.Until}
	return nil
}

// evict kicks those at the addresses that covers picks, except for joined
// players whom the rules still admit.
func (e *edit) evict(covers func(netip.Addr) bool, message text.Component) {
	e.kickAt(covers, message, func(joined seat) bool {
		return !e.decide(e.service.visitor(e.view, e.byID(joined.record.ID), joined.from)).Refused
	})
}

func (e *edit) kickAt(covers func(netip.Addr) bool, message text.Component, spare func(seat) bool) {
	var spared []string
	for _, joined := range e.service.online.all() {
		if covers(joined.from) && spare(joined) {
			spared = append(spared, joined.key)
		}
	}
	matches := func(name string, from netip.Addr) bool {
		return covers(auth.Canonical(from)) && !slices.Contains(spared, store.Key(name))
	}
	e.effects = append(e.effects, Effect{Matches: matches, Kick: true, Message: message})
}

func (s *Service) moveAddress(addr netip.Addr, a Act, action string, to Status, from ...Status) (Result, error) {
	if !addr.IsValid() {
		return Result{}, errNoAddress
	}
	return s.change(a, func(e *edit) error {
		if err := e.movePlace(addressTarget(addr), action, to, from); err != nil {
			return err
		}
		if to == Blocked {
			e.evict(auth.SourceOf(addr).Contains, addressNotice(e.markOf(to, e.act)))
		}
		place := e.place(addr, s.networkOf(addr))
		if place.Shared && to != Default {
			e.note("This is a shared address: the status applies to everybody behind it.")
		}
		if place.Range != nil && to == Default {
			e.note("It is still within the banned range %s.", place.Range.Subject)
		}
		return nil
	})
}

// BlockAddress refuses connections from an address, or its /64, and kicks those there.
func (s *Service) BlockAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "block", Blocked, Default, Suspicious)
}

// UnblockAddress undoes BlockAddress.
func (s *Service) UnblockAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "unblock", Default, Blocked)
}

// SuspectAddress makes new accounts from an address unverified.
func (s *Service) SuspectAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "suspect", Suspicious, Default)
}

// UnsuspectAddress undoes SuspectAddress.
func (s *Service) UnsuspectAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "unsuspect", Default, Suspicious)
}

// TrustAddress exempts an address from range bans and its network's status.
func (s *Service) TrustAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "trust", Trusted, Default, Suspicious)
}

// UntrustAddress undoes TrustAddress.
func (s *Service) UntrustAddress(addr netip.Addr, a Act) (Result, error) {
	return s.moveAddress(addr, a, "untrust", Default, Trusted)
}

// KickAddress kicks everybody at an address, or its /64, who is not immune.
func (s *Service) KickAddress(addr netip.Addr, a Act) (Result, error) {
	if !addr.IsValid() {
		return Result{}, errNoAddress
	}
	return s.change(a, func(e *edit) error {
		target := addressTarget(addr)
		e.result = Result{Subject: target.Key, Status: e.mark(target).Status}
		e.log(entryOf(target.Key, ActionKick, e.markOf(e.result.Status, e.act)), target)
		if s.deps.Shared { // Other servers hear of a mark that is written, but not of an entry.
			e.w.PutMark(target, e.db.Mark(target))
		}
		e.kickAt(auth.SourceOf(addr).Contains, kickNotice(e.act), func(joined seat) bool {
			r := e.byID(joined.record.ID)
			if r.Immune {
				e.note("%s is immune, and stays.", r.Name)
				return true
			}
			e.settleRelease(&r)
			e.logKick(&r, e.act)
			return false
		})
		return nil
	})
}

func (s *Service) moveNetwork(asn uint32, a Act, action string, to Status, from ...Status) (Result, error) {
	if asn == 0 {
		return Result{}, errNoNetwork
	}
	return s.change(a, func(e *edit) error {
		if err := e.movePlace(networkTarget(asn), action, to, from); err != nil {
			return err
		}
		if to == Blocked {
			e.evict(func(addr netip.Addr) bool { return s.networkOf(addr) == asn }, networkNotice(e.markOf(to, e.act)))
		}
		return nil
	})
}

// BlockNetwork refuses connections from a network, and kicks those on it.
func (s *Service) BlockNetwork(asn uint32, a Act) (Result, error) {
	return s.moveNetwork(asn, a, "block", Blocked, Default, Suspicious)
}

// UnblockNetwork undoes BlockNetwork.
func (s *Service) UnblockNetwork(asn uint32, a Act) (Result, error) {
	return s.moveNetwork(asn, a, "unblock", Default, Blocked)
}

// SuspectNetwork makes new accounts from a network unverified, and refuses
// known ones that have never used it.
func (s *Service) SuspectNetwork(asn uint32, a Act) (Result, error) {
	return s.moveNetwork(asn, a, "suspect", Suspicious, Default)
}

// UnsuspectNetwork undoes SuspectNetwork.
func (s *Service) UnsuspectNetwork(asn uint32, a Act) (Result, error) {
	return s.moveNetwork(asn, a, "unsuspect", Default, Suspicious)
}

// ResolveAddress returns the address that was typed, or a named player's last
// one. It refuses a player's shared address, which would hit everybody.
func (s *Service) ResolveAddress(nameOrAddress string) (netip.Addr, error) {
	if !auth.ValidName(nameOrAddress) {
		return ParseAddress(nameOrAddress)
	}
	return read(s, func(v view) (netip.Addr, error) {
		r := v.named(nameOrAddress)
		last := r.Last.Address
		switch {
		case !last.IsValid():
			return last, refuse("%s has never joined: expected an address, or a player who has.", r.Name)
		case v.opts.shared(last):
			return last, refuse("%s last joined from %s, a shared address: type the address if you mean everybody behind it.", r.Name, last)
		}
		return last, nil
	})
}
