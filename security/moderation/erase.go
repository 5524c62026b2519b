package moderation

import (
	"context"
	"slices"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"bastion/security/store"
)

// Kept is what outlasts an erasure, so that it is no way out of a punishment.
type Kept struct{ Ban, Mute bool }

// Erase removes all that the store holds of a name, the account and its rights
// included. A ban or a mute that is in force stays, with the name and nothing else.
func (s *Service) Erase(name string) (kept Kept, err error) {
	_, err = s.change(Act{By: system}, func(e *edit) error {
		r := e.named(name)
		kept = Kept{Ban: e.status(r) == Banned, Mute: r.mute(e.now) != nil}
		if r.ID != 0 {
			e.passOnAlts(r)
		}
		e.w.Erase(name, playerTarget(r.ID), historyTarget(r.ID))
		stub := record{Player: store.Player{Name: r.Name, Flagged: kept.Ban}}
		if kept.Mute {
			stub.Mute = r.Mute
		}
		if kept.Ban || kept.Mute {
			e.save(&stub)
		}
		if kept.Ban {
			e.w.PutMark(playerTarget(stub.ID), r.stored)
		}
		return nil
	})
	if err == nil {
		s.ForgetAttempts(name)
	}
	return kept, err
}

// passOnAlts makes the oldest of a player's alts the master of the rest, with the status that they share.
func (e *edit) passOnAlts(r record) {
	alts := e.db.Alts(r.ID)
	for i, id := range alts {
		alt := e.byID(id)
		if alt.Master = alts[0]; i == 0 {
			alt.Master = 0
			e.w.PutMark(playerTarget(id), e.db.Mark(playerTarget(r.ID)))
		}
		e.save(&alt)
	}
}

// ForgetAttempts drops what Why knows of a name. It never waits.
func (s *Service) ForgetAttempts(name string) {
	a := s.attempts
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, kept := range []*simplelru.LRU[string, []Attempt]{a.accounts, a.strangers} {
		kept.Remove(nameKey(name))
		for _, subject := range kept.Keys() {
			list, _ := kept.Peek(subject)
			others := slices.DeleteFunc(slices.Clone(list), func(at Attempt) bool { return store.Key(at.Name) == store.Key(name) })
			if len(others) < len(list) {
				kept.Add(subject, others)
			}
		}
	}
}

// Expire deletes the logins and reports from before two times, of which the
// zero time keeps all. It calls rest between its steps, and returns how many went.
func (s *Service) Expire(ctx context.Context, logins, reports time.Time, rest func()) (int, error) {
	sweep := store.Sweep{Logins: logins, Reports: reports}
	for ; !sweep.Done() && ctx.Err() == nil; rest() {
		next := sweep
		err := s.deps.Store.UpdateModeration(func(w store.ModerationWriter) error {
			// A banned player's addresses are how their next account is noticed.
			next.Spare = func(p store.Player) bool {
				return p.Flagged && inForce(w.Mark(playerTarget(record{Player: p}.head())), s.deps.Now()).Status == Banned
			}
			next = w.Expire(next)
			return nil
		})
		if err != nil {
			return sweep.Deleted, err
		}
		sweep = next
	}
	return sweep.Deleted, nil
}
