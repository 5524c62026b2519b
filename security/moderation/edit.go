package moderation

import (
	"net/netip"
	"slices"

	"bastion/security/store"
	"bastion/world/text"
)

// edit is one change in the making, with what is to follow once it is stored.
type edit struct {
	view
	w       store.ModerationWriter
	service *Service
	act     Act

	result  Result
	entries []Entry
	logs    []store.Target
	effects []Effect
	touched []store.PlayerID
	joining *seat
}

// change is the one way in which anything is written. When f has succeeded
// and its work is durable, it updates the standings, logs and enforces.
func (s *Service) change(a Act, f func(*edit) error) (Result, error) {
	a.Reason = oneLine(a.Reason)
	if err := checkLength("reason", a.Reason); err != nil {
		return Result{}, err
	}
	if a.For < 0 {
		return Result{}, refuse("A timespan must be longer than zero.")
	}
	if a.order != nil {
		f = onOrder(f)
	}
	e, err := s.commit(a, f)
	if err != nil {
		return Result{}, err
	}
	for _, entry := range e.entries {
		s.logEntry(entry)
	}
	for _, effect := range e.effects {
		s.enforce(effect, e.result.Subject, e.opts)
	}
	if e.opts.Debug && len(e.entries) > 0 {
		e.note("Debug mode is on: this is recorded, but no restriction is enforced.")
	}
	return e.result, nil
}

func (s *Service) enforce(effect Effect, subject string, opts *Options) {
	if opts.Debug {
		s.deps.Log.Info("debug mode: not enforced", "subject", subject, "kick", effect.Kick, "message", effect.Message.String())
	} else if s.deps.Enforce != nil {
		s.deps.Enforce(effect)
	}
}

func (s *Service) commit(a Act, f func(*edit) error) (*edit, error) {
	s.editing.Lock()
	defer s.editing.Unlock()
	var e *edit
	var fresh []record
	var progress []catchUp
	err := s.deps.Store.UpdateModeration(func(w store.ModerationWriter) error {
		e = &edit{view: view{db: w, now: s.deps.Now().UTC(), opts: s.options.Load()}, w: w, service: s, act: a}
		if err := f(e); err != nil {
			return err
		}
		if s.deps.Shared {
			progress = e.catchUpAfter()
		}
		for _, joined := range s.online.all() {
			if slices.Contains(e.touched, joined.record.ID) {
				fresh = append(fresh, e.byID(joined.record.ID))
			}
		}
		return nil
	})
	if err == nil {
		s.online.advance(progress)
		s.online.update(fresh, e.joining)
		s.publish(e)
	}
	return e, err
}

func (s *Service) logEntry(e Entry) {
	args := []any{"action", e.Action, "subject", e.Subject, "status", e.Status.String(), "by", e.By}
	if e.Reason != "" {
		args = append(args, "reason", e.Reason)
	}
	if !e.Until.IsZero() {
		args = append(args, "until", FormatTime(e.Until))
	}
	s.deps.Log.Info("moderation", args...)
}

func (e *edit) note(format string, args ...any) {
	e.result.Notes = append(e.result.Notes, text.Say(format, args...))
}

// markOf dates an act.
func (e *edit) markOf(status Status, a Act) Mark {
	m := Mark{Status: status, By: a.By, Reason: a.Reason, At: e.now}
	if a.For > 0 {
		m.Until = e.now.Add(a.For)
	}
	return m
}

// log adds an entry to some of the store's logs, and later to the server's.
func (e *edit) log(entry Entry, logs ...store.Target) {
	if o := e.act.order; o != nil && o.Action == entry.Action {
		entry.Made = o.At.UTC() // By which a second copy of the order is known.
	}
	for _, to := range logs {
		e.w.AddEntry(to, entry)
	}
	e.entries, e.logs = append(e.entries, entry), append(e.logs, logs...)
}

// save stores a player, and gives a new one its ID.
func (e *edit) save(r *record) {
	r.ID = e.w.PutPlayer(r.Player)
	e.touched = append(e.touched, r.ID)
}

// affect kicks or tells some players, under any name that they are online with.
func (e *edit) affect(players []record, kick bool, message text.Component) {
	var keys []string
	for _, r := range players {
		keys = append(keys, store.Key(r.Name))
	}
	for _, joined := range e.service.online.all() {
		if slices.ContainsFunc(players, func(r record) bool { return r.ID == joined.record.ID }) {
			keys = append(keys, joined.key)
		}
	}
	matches := func(name string, _ netip.Addr) bool { return slices.Contains(keys, store.Key(name)) }
	e.effects = append(e.effects, Effect{Matches: matches, Kick: kick, Message: message})
}
