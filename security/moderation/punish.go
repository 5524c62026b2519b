package moderation

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"bastion/security/store"
	"bastion/world/text"
)

// The actions of a Threshold, which are also those of their log entries.
const (
	ActionKick = "kick"
	ActionMute = "mute"
	ActionBan  = "ban"
)

// maxWarnings is how many warnings can count against one player.
const maxWarnings = 100

// Threshold is what happens when a player reaches a number of warnings. The
// highest one applies to every further warning too.
type Threshold struct {
	Warnings int
	Action   string
	// For is the length of a mute or ban. Zero means no end.
	For time.Duration
}

func refuseImmune(players ...record) error {
	for _, r := range players {
		if r.Immune {
			return refuse("%s is immune to punishments: remove the immunity first.", r.Name)
		}
	}
	return nil
}

// remember saves a player and logs something that left their status as it was.
func (e *edit) remember(r *record, action string, a Act, alsoIn ...store.Target) {
	e.save(r)
	e.log(entryOf(r.Name, action, e.markOf(e.status(*r), a)), append(alsoIn, historyTarget(r.ID))...)
}

// Kick disconnects a player and flags them.
func (s *Service) Kick(name string, a Act) (Result, error) {
	result, err := s.changePlayer(name, a, false, func(e *edit, r *record) error { return e.kick(r, e.act) })
	if r := s.online.record(name); (errors.Is(err, store.ErrUnavailable) || errors.Is(err, store.ErrReadOnly)) && r.Name != "" {
		return s.kickUnrecorded(r, name, a)
	}
	return result, err
}

// kickUnrecorded lets staff and the anti-cheat remove a player from this server while the store cannot be written.
func (s *Service) kickUnrecorded(r record, name string, a Act) (Result, error) {
	if err := refuseImmune(r); err != nil {
		return Result{}, err
	}
	a.Reason = oneLine(a.Reason)
	status := inForce(r.stored, s.deps.Now()).Status
	s.logEntry(Entry{Subject: r.Name, Action: ActionKick, By: a.By, Reason: a.Reason, Status: status})
	matches := func(other string, _ netip.Addr) bool { return store.Key(other) == store.Key(name) }
	s.enforce(Effect{Matches: matches, Kick: true, Message: kickNotice(a)}, r.Name, s.options.Load())
	return Result{Subject: r.Name, Status: status, Notes: []text.Component{text.Say("The database cannot be written to, so this kick is not on record.")}}, nil
}

func (e *edit) kick(r *record, a Act) error {
	if err := refuseImmune(*r); err != nil {
		return err
	}
	e.logKick(r, a)
	e.affect([]record{*r}, true, kickNotice(a))
	return nil
}

func (e *edit) logKick(r *record, a Act) {
	r.Flagged = true
	e.remember(r, ActionKick, Act{By: a.By, Reason: a.Reason}, playerTarget(r.ID))
}

func kickNotice(a Act) text.Component {
	if a.order != nil && a.Reason != "" {
		return text.Plain(a.order.Reason)
	}
	return withReason(text.Say("You were kicked from this server."), a.Reason)
}

// Mute mutes a player, in place of any earlier mute.
func (s *Service) Mute(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, true, func(e *edit, r *record) error { return e.mute(r, e.act) })
}

func (e *edit) mute(r *record, a Act) error {
	if err := refuseImmune(*r); err != nil {
		return err
	}
	if old := r.mute(e.now); old != nil {
		e.note("This replaces a mute %s.", SayEnd(old.Until))
	}
	m := e.markOf(Default, a)
	r.Mute, e.result.Until = &m, m.Until
	e.remember(r, ActionMute, a)
	e.affect([]record{*r}, false, r.mute(e.now).Message())
	return nil
}

// Unmute lifts a mute.
func (s *Service) Unmute(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, false, func(e *edit, r *record) error {
		if r.mute(e.now) == nil {
			return refuse("%s is not muted.", r.Name)
		}
		r.Mute = nil
		e.remember(r, "unmute", e.act)
		e.affect([]record{*r}, false, text.Say(unmutedNotice))
		return nil
	})
}

// warnings returns those that still count, oldest first.
func (r record) warnings(now time.Time) []Mark {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(m Mark) bool { return ended(m, now) })
}

// Warn warns a player, and applies the thresholds that this reaches.
func (s *Service) Warn(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, true, func(e *edit, r *record) error {
		if err := refuseImmune(*r); err != nil {
			return err
		}
		if r.Warnings = r.warnings(e.now); len(r.Warnings) >= maxWarnings {
			return refuse("%s already has %d warnings, which is the most: clear some first.", r.Name, maxWarnings)
		}
		e.act.For = e.opts.WarningLife
		warning := e.markOf(Default, e.act)
		r.Warnings = append(r.Warnings, warning)
		e.remember(r, "warn", e.act)
		e.note("This is warning %d for %s.", len(r.Warnings), r.Name)
		e.affect([]record{*r}, false, warningNotice(len(r.Warnings), e.act.Reason))
		for _, t := range reached(e.opts.Thresholds, len(r.Warnings)) {
			if err := e.applyThreshold(r, t); err != nil {
				e.note("The %s for %d warnings was left out. %v", t.Action, t.Warnings, err)
			}
		}
		e.result.Until = warning.Until
		return nil
	})
}

func reached(thresholds []Threshold, warnings int) []Threshold {
	highest := 0
	for _, t := range thresholds {
		highest = max(highest, t.Warnings)
	}
	return slices.DeleteFunc(slices.Clone(thresholds), func(t Threshold) bool { return t.Warnings != min(warnings, highest) })
}

// applyThreshold changes nothing if it fails, and never shortens a punishment.
func (e *edit) applyThreshold(r *record, t Threshold) (err error) {
	a := Act{By: e.act.By, Reason: fmt.Sprintf("reached %d warnings", len(r.Warnings)), For: t.For}
	until := e.markOf(Default, a).Until
	var outcome text.Component
	switch t.Action {
	case ActionKick:
		outcome, err = text.Say("kicked"), e.kick(r, a)
	case ActionBan:
		if e.status(*r) == Banned && !endsBefore(r.stored.Until, until) {
			return refuse("%s is already banned for at least as long.", r.Name)
		}
		outcome, err = text.Say("banned %s", SayEnd(until)), e.ban(r, a)
	case ActionMute:
		if old := r.mute(e.now); old != nil && (old.Until.IsZero() || !until.IsZero() && old.Until.After(until)) {
			return refuse("%s is already muted for longer.", r.Name)
		}
		outcome, err = text.Say("muted %s", SayEnd(until)), e.mute(r, a)
	default:
		err = errors.New("expected kick, mute or ban")
	}
	if err == nil {
		e.note("%s has reached %d warnings, and is %s.", r.Name, len(r.Warnings), outcome)
	}
	return err
}

// Unwarn removes a player's latest warning.
func (s *Service) Unwarn(name string, a Act) (Result, error) {
	return s.dropWarnings(name, a, "unwarn", 1)
}

// ClearWarnings removes all of a player's warnings.
func (s *Service) ClearWarnings(name string, a Act) (Result, error) {
	return s.dropWarnings(name, a, "clearwarnings", maxWarnings)
}

func (s *Service) dropWarnings(name string, a Act, action string, count int) (Result, error) {
	return s.changePlayer(name, a, false, func(e *edit, r *record) error {
		live := r.warnings(e.now)
		if len(live) == 0 {
			return refuse("%s has no warnings.", r.Name)
		}
		r.Warnings = live[:max(len(live)-count, 0)]
		e.remember(r, action, e.act)
		e.note("Warnings left: %d.", len(r.Warnings))
		return nil
	})
}
