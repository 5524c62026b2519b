package antibot

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// namesInAlert keeps an alert to a line or two of chat.
const namesInAlert = 8

// Alts notices many accounts on one source. It is safe for concurrent use.
type Alts struct {
	links store.Addresses
	now   func() time.Time

	mu       sync.Mutex
	atShared table[netip.Prefix, []string] // accounts seen at shared addresses, until the one warning
	warned   bool
}

// NewAlts returns an Alts that keeps its links in the store.
func NewAlts(links store.Addresses, now func() time.Time) *Alts { return &Alts{links: links, now: now} }

// Note links an account to the source that it has just logged in from. Call it only after proof, or an impostor
// could frame a player. It returns an alert for the staff if the account is new there and is at least the
// limit-th. A limit of 0 turns it off.
//
// An address in shared says nothing about who is behind it, so it links nobody.
func (a *Alts) Note(name string, from netip.Addr, limit int, shared []netip.Prefix) (alert text.Component, err error) {
	if limit <= 0 {
		return alert, nil
	}
	from = auth.Canonical(from)
	if slices.ContainsFunc(shared, func(p netip.Prefix) bool { return p.Contains(from) }) {
		return a.noteShared(visitorOf(name, from), limit), nil
	}
	source := auth.SourceOf(from)
	names, isNew, err := a.links.LinkAddress(source, name, a.now())
	if err != nil {
		return alert, fmt.Errorf("linking %s to an address: %w", name, err)
	}
	if !isNew || len(names) < limit {
		return alert, nil
	}
	list := text.Plain(strings.Join(names[:min(len(names), namesInAlert)], ", "))
	if len(names) > namesInAlert {
		list = text.Say("%s and more", list)
	}
	return text.Say("%d accounts have logged in from %s: %s", len(names), describe(source), list), nil
}

func (a *Alts) noteShared(who visitor, limit int) (warning text.Component) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.warned {
		return warning
	}
	names := a.atShared.use(who.source, a.now())
	if !slices.Contains(*names, who.name) {
		*names = append(*names, who.name)
	}
	if len(*names) < limit {
		return warning
	}
	a.warned, a.atShared = true, table[netip.Prefix, []string]{}
	return text.Say("Several players have logged in from %s, which is in auth.shared-addresses. "+
		"It hides their own addresses, so their accounts are not compared.", describe(who.source))
}

func describe(source netip.Prefix) string {
	if source.IsSingleIP() {
		return source.Addr().String()
	}
	return source.String()
}
