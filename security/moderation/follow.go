package moderation

import (
	"maps"
	"net/netip"
	"slices"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// This file keeps joined players in step with a store that other servers write
// to. It goes by what is stored, not by what was announced, so the same code
// serves a change of a moment ago and all that was missed in an outage.

// maxNews is how many entries of one log a player can be caught up on.
const maxNews = 32

// maxSkew is how long before a join an entry may be dated and still be news. An older one was imported.
const maxSkew = 24 * time.Hour

// bookmark is how far a seat has followed the store. It holds the latest entries
// of two logs, and not a time, since the servers' clocks may differ.
type bookmark struct {
	history, address []Entry
	block            Mark
}

// Scope picks the joined players to follow up. Each costs several reads, so
// looking at all for every ban would be slow on a full server.
type Scope struct {
	Everybody bool
	// Names are keys.
	Names []string
	// Places picks those at some addresses and networks, and Ranges those in any banned range.
	Places []store.Target
	Ranges bool
}

// Follow applies what other servers have done to the joined players: it
// updates their standings, and enforces bans, blocks and kicks.
func (s *Service) Follow(scope Scope) error {
	effects, err := s.follow(scope)
	if err != nil {
		return err
	}
	for _, effect := range effects {
		s.enforce(effect, "", s.options.Load())
	}
	return nil
}

// Joined returns the keys of the names that have joined this server. It never waits.
func (s *Service) Joined() []string {
	s.online.mu.RLock()
	defer s.online.mu.RUnlock()
	return slices.Collect(maps.Keys(s.online.seats))
}

// Shared reports whether players may be on other servers that follow this one's changes.
func (s *Service) Shared() bool { return s.deps.Shared }

// IsPlace reports whether a target is an address or a network.
func IsPlace(t store.Target) bool { return t.Kind == addressKind || t.Kind == networkKind }

func (s *Service) follow(scope Scope) ([]Effect, error) {
	s.editing.Lock()
	defer s.editing.Unlock()
	all := s.online.all()
	picked := func(joined seat) bool {
		return scope.Everybody || slices.Contains(scope.Names, joined.key) || slices.Contains(scope.Names, store.Key(joined.record.Name)) ||
			slices.Contains(scope.Places, addressTarget(joined.from)) || slices.Contains(scope.Places, networkTarget(s.networkOf(joined.from)))
	}
	if !scope.Ranges && !slices.ContainsFunc(all, picked) {
		return nil, nil
	}
	var progress []catchUp
	effects, err := read(s, func(v view) (effects []Effect, _ error) {
		var ranges []store.RangeBan
		if scope.Ranges {
			ranges = v.db.Ranges(netip.Addr{}, MaxResults)
		}
		for _, joined := range all {
			covers := func(ban store.RangeBan) bool { return rangeOf(ban).contains(joined.from) }
			if !picked(joined) && !slices.ContainsFunc(ranges, covers) {
				continue
			}
			c := s.catchUp(v, joined, nil)
			progress, effects = append(progress, c), append(append(effects, c.refusal...), c.news...)
		}
		return effects, nil
	})
	if err == nil {
		s.online.advance(progress)
	}
	return effects, err
}

// catchUp is a seat brought up to date, and what its player has missed.
type catchUp struct {
	seat
	// refusal is the kick for a ban or a new block, if any. news is what the logs tell of.
	refusal, news []Effect
}

// catchUp passes over the entries in own, whose effects are known already.
func (s *Service) catchUp(v view, joined seat, own []Entry) catchUp {
	r := v.byID(joined.record.ID)
	if joined.record.ID == 0 { // A read-only server gave the player no record.
		r = v.named(joined.key)
	}
	who := s.visitor(v, r, joined.from)
	history := v.db.Log(historyTarget(r.ID), maxNews)
	atAddress := v.db.Log(addressTarget(joined.from), maxNews)

	c := catchUp{seat: joined}
	c.record, c.seen = r, bookmark{history: history, address: atAddress, block: who.place.block()}
	// As on one server, a suspicion or a lifted exemption kicks nobody who is already in.
	newBlock := c.seen.block.Status == Blocked && !c.seen.block.At.Equal(joined.seen.block.At)
	if v.status(r) == Banned || newBlock {
		if verdict := v.decide(who); verdict.Refused {
			c.refusal = []Effect{joined.effect(true, verdict.Message)}
		}
	}
	for _, entry := range joined.unseen(history, slices.Concat(joined.seen.history, own)) {
		if message := noticeOf(entry, r, v.now); !message.Empty() {
			c.news = append(c.news, joined.effect(entry.Action == ActionKick, message))
		}
	}
	for _, entry := range joined.unseen(atAddress, slices.Concat(joined.seen.address, own)) {
		if entry.Action == ActionKick && !r.Immune {
			c.news = append(c.news, joined.effect(true, kickNotice(Act{Reason: entry.Reason})))
		}
	}
	return c
}

// catchUpAfter moves the seats that an edit concerns past its own entries,
// without losing any that another server wrote just before.
func (e *edit) catchUpAfter() (progress []catchUp) {
	for _, joined := range e.service.online.all() {
		if slices.Contains(e.logs, historyTarget(joined.record.ID)) || slices.Contains(e.logs, addressTarget(joined.from)) {
			c := e.service.catchUp(e.view, joined, e.entries)
			c.seen.block = joined.seen.block // Blocks are left to Follow.
			progress, e.effects = append(progress, c), append(e.effects, c.news...)
		}
	}
	if e.joining != nil {
		e.joining.seen = e.service.catchUp(e.view, *e.joining, nil).seen
	}
	return progress
}

// noticeOf is what a player is told of an entry in their history, if anything.
func noticeOf(entry Entry, r record, now time.Time) text.Component {
	mute := r.mute(now)
	switch {
	case entry.Action == ActionKick:
		return kickNotice(Act{Reason: entry.Reason})
	case entry.Action == ActionMute && mute != nil:
		return mute.Message()
	case entry.Action == "unmute" && mute == nil:
		return text.Say(unmutedNotice)
	case entry.Action == "verify":
		return text.Say(verifiedNotice)
	case entry.Action == "warn":
		if i := slices.IndexFunc(r.Warnings, func(m Mark) bool { return m.At.Equal(entry.At) }); i >= 0 {
			return warningNotice(i+1, entry.Reason)
		}
	}
	return text.Component{}
}

const (
	unmutedNotice  = "You are no longer muted."
	verifiedNotice = "You have been verified."
)

func warningNotice(count int, reason string) text.Component {
	return withReason(text.Say("You have been warned (warning %d).", count), reason)
}

// unseen returns, oldest first, the entries of a log that are not among known.
func (joined seat) unseen(log, known []Entry) (news []Entry) {
	for _, entry := range slices.Backward(log) {
		same := func(other Entry) bool {
			return entry.At.Equal(other.At) && entry.Action == other.Action && entry.By == other.By && entry.Reason == other.Reason
		}
		if joined.record.Last.At.Sub(entry.At) < maxSkew && !slices.ContainsFunc(known, same) {
			news = append(news, entry)
		}
	}
	return news
}

// block returns the mark that shuts a place, or the zero Mark.
func (p Place) block() Mark {
	switch {
	case p.Address.Status == Blocked:
		return p.Address
	case p.Range != nil:
		return p.Range.Mark
	case p.Network.Status == Blocked:
		return p.Network
	}
	return Mark{}
}

// effect is for this seat's player alone.
func (joined seat) effect(kick bool, message text.Component) Effect {
	matches := func(name string, from netip.Addr) bool {
		return store.Key(name) == joined.key && auth.Canonical(from) == joined.from
	}
	return Effect{Matches: matches, Kick: kick, Message: message}
}

// advance replaces the seats that were caught up, unless they have been left since.
func (o *roster) advance(progress []catchUp) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, c := range progress {
		for _, s := range o.seats[c.key] {
			if s.serial == c.serial {
				s.record, s.seen = c.record, c.seen
			}
		}
	}
}
