package moderation

import (
	"errors"
	"net/netip"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// maxLogins is how many logins are kept for one player.
const maxLogins = 10_000

// Refusal is Join's error for a player who was banned or blocked after Admit.
//
//nolint:errname // it is an answer for the player more than a fault
type Refusal struct {
	// Message is for the player.
	Message text.Component
}

// Error implements error.
func (r *Refusal) Error() string { return r.Message.String() }

// Join records that a player who has proven their name enters, and makes a
// new account unverified where the rules say so. Their Standing is kept until
// leave is called, which never waits.
func (s *Service) Join(name string, from netip.Addr) (leave func(), err error) {
	joined := &seat{key: store.Key(name), from: auth.Canonical(from)}
	_, err = s.change(Act{By: system}, func(e *edit) error {
		r, err := e.open(name, true)
		if err != nil {
			return err
		}
		who := s.visitor(e.view, r, from)
		if verdict := e.decide(who); verdict.Refused && !e.opts.Debug {
			return &Refusal{Message: verdict.Message}
		}
		if cause := e.needsVerifying(who); cause != "" {
			// Anybody can register a free name, and must not jail its namesake's group.
			e.detach(&r, Act{By: system, Reason: "a new account awaits verification by itself"})
			e.setStatus(&r, "unverify", e.markOf(Unverified, Act{By: system, Reason: "a new account, and " + cause}))
		}
		r.Name = name
		e.addLogin(&r, Login{At: e.now, Address: who.from, ASN: who.place.ASN})
		joined.record, e.joining = r, joined
		return nil
	})
	if errors.Is(err, store.ErrReadOnly) {
		err = s.joinUnrecorded(name, joined)
	}
	if err != nil {
		return nil, err
	}
	s.attempts.recognise(name)
	return func() { s.online.remove(joined) }, nil
}

// kickRefused judges every joined player again.
func (e *edit) kickRefused() error {
	for _, joined := range e.service.online.all() {
		if verdict := e.decide(e.service.visitor(e.view, e.byID(joined.record.ID), joined.from)); verdict.Refused {
			e.effects = append(e.effects, joined.effect(true, verdict.Message))
		}
	}
	return nil
}

func (e *edit) addLogin(r *record, login Login) {
	if r.FirstJoin.IsZero() {
		r.FirstJoin = login.At
	}
	r.Known, r.Last = true, login
	r.Joins++
	e.save(r)
	e.w.AddLogin(r.ID, login)
	if r.Joins > maxLogins {
		e.w.DeleteOldestLogin(r.ID)
	}
	e.link(*r, store.Link{First: login.At, Last: login, Joins: 1})
}

// link adds some joins to what ties a player to their source and network.
func (e *edit) link(r record, joins store.Link) {
	if !joins.Last.Address.IsValid() {
		return
	}
	source := auth.SourceOf(joins.Last.Address)
	link := e.db.Link(r.ID, source)
	if link.Joins == 0 || joins.First.Before(link.First) {
		link.First = joins.First
	}
	if !joins.Last.At.Before(link.Last.At) {
		link.Last = joins.Last
	}
	link.Player, link.Source, link.Releases = r.ID, source, r.Releases
	link.Joins += joins.Joins
	e.w.PutLink(link)

	if asn := joins.Last.ASN; asn != 0 {
		visit := e.db.Visit(r.ID, asn)
		if joins.Last.At.After(visit.Last) {
			visit.Last = joins.Last.At
		}
		visit.Player, visit.ASN, visit.Releases = r.ID, asn, r.Releases
		visit.Joins += joins.Joins
		e.w.PutVisit(visit)
	}
}
