package command

import (
	"bytes"
	"context"
	"errors"
	"image/png"
	"slices"

	"bastion/anticheat"
	"bastion/anticheat/evidence"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/store"
	"bastion/server/staff"
)

const (
	maxPlayerRows = 100
	maxEvidence   = 12
)

func errNoSuchName() error { return staff.Failure(staff.ErrNotFound, "That is no player's name.") }

func (k desk) Player(ctx context.Context, a staff.Account, name string) (staff.Player, error) {
	if !auth.ValidName(name) {
		return staff.Player{}, errNoSuchName()
	}
	var violations anticheat.History
	look := func(c *call) { violations = c.visibleViolations(name) }
	return view(ctx, k, a, staff.Permission, look, func(v viewer) (staff.Player, error) {
		record, err := v.visiblePlayer(name)
		if err != nil {
			return staff.Player{}, err
		}
		p := staff.Player{Name: record.Name, Online: v.isOnline(name), Vanished: v.Can(staff.SeePlaces) && v.present[store.Key(name)].standing.Vanished}
		var errs [5]error
		if v.Can(staff.SeeFirstJoin) {
			p.FirstJoin = record.FirstJoin
		}
		if v.Can(staff.SeeLastJoin) {
			p.LastJoin = record.LastJoin
		}
		if v.Can(staff.SeeStatus) {
			p.Standing = standingView(record)
		}
		if v.Can(staff.SeeAddresses) {
			p.Addresses, errs[0] = v.addresses(name)
		}
		if v.Can(staff.SeeAlts) {
			p.Alts, errs[1] = v.Moderation.Alts(name)
			p.Alts = append([]string{}, p.Alts...)
		}
		if v.Can(staff.SeeCluster) {
			var found []moderation.Sighting
			found, errs[2] = v.visibleCluster(name)
			p.Cluster = v.sightingRows(found[:min(len(found), maxPlayerRows)])
		}
		if v.Can(staff.SeeHistory) {
			p.History, errs[3] = v.history(name)
		}
		if v.Can(staff.SeeViolations) {
			p.Violations = violationViews(violations)
			p.Evidence, errs[4] = v.evidenceViews(name)
		}
		return p, errors.Join(errs[:]...)
	})
}

func standingView(p moderation.Player) *staff.Standing {
	s := &staff.Standing{Status: p.Status.String(), Master: p.Master, Flagged: p.Flagged, Immune: p.Immune, Warnings: len(p.Warnings)}
	if p.Status != moderation.Default {
		s.Mark = staff.Mark{By: p.By, Reason: oneLine(p.Reason), Until: p.Until}
	}
	if p.Mute != nil {
		s.Mute = &staff.Mark{By: p.Mute.By, Reason: oneLine(p.Mute.Reason), Until: p.Mute.Until}
	}
	return s
}

func (v viewer) addresses(name string) ([]staff.Address, error) {
	links, err := v.visibleLinks(name)
	addresses := []staff.Address{}
	for _, l := range links[:min(len(links), maxPlayerRows)] {
		place := moderation.Place{ASN: l.ASN, Shared: l.Shared}
		place.Address.Status, place.Network.Status = l.AddressStatus, l.NetworkStatus
		addresses = append(addresses, staff.Address{Place: v.place(l.Address, place), First: l.First, Last: l.Last, Joins: l.Joins})
	}
	return addresses, err
}

func (v viewer) history(name string) ([]staff.Entry, error) {
	log, err := v.visibleHistory(name, maxPlayerRows)
	entries := []staff.Entry{}
	for _, e := range log {
		mark := staff.Mark{By: e.By, Reason: oneLine(e.Reason), Until: e.Until}
		entries = append(entries, staff.Entry{At: e.At, Subject: e.Subject, Action: e.Action, Status: e.Status.String(), Mark: mark})
	}
	return entries, err
}

func violationViews(history anticheat.History) []staff.Violation {
	violations := []staff.Violation{}
	for check := range anticheat.Checks() {
		if t := history.Tally(check); t.Failures > 0 {
			violations = append(violations, staff.Violation{Check: check.String(), Failures: t.Failures, Total: t.Total, Level: t.Level})
		}
	}
	return violations
}

// visibleEvidence leaves out what was saved during the visit of a player who is hidden from the account.
func (v viewer) visibleEvidence(name string) ([]evidence.Saved, error) {
	saved, err := evidence.Find(v.Control.Config().DataPath("evidence"), name, maxEvidence)
	if err != nil || !v.hides(name) {
		return saved, err
	}
	p, err := v.Moderation.Player(name)
	return slices.DeleteFunc(saved, func(s evidence.Saved) bool { return !s.Time.Before(p.LastJoin) }), err
}

func (v viewer) evidenceViews(name string) ([]staff.Evidence, error) {
	saved, err := v.visibleEvidence(name)
	views := []staff.Evidence{}
	for _, s := range saved {
		views = append(views, staff.Evidence{ID: s.ID, At: s.Time, Check: s.Check, Reason: s.Reason, Level: s.Level})
	}
	return views, err
}

// Picture looks the id up among the player's files, so it is never part of a path.
func (k desk) Picture(ctx context.Context, a staff.Account, name, id string) ([]byte, error) {
	if !auth.ValidName(name) {
		return nil, errNoSuchName()
	}
	return view(ctx, k, a, staff.SeeViolations, nil, func(v viewer) ([]byte, error) {
		saved, err := v.visibleEvidence(name)
		if err != nil {
			return nil, err
		}
		i := slices.IndexFunc(saved, func(s evidence.Saved) bool { return s.ID == id })
		if i < 0 {
			return nil, moderation.Invalid("There is no such evidence.")
		}
		steps, err := evidence.Replay(saved[i].File)
		if err != nil {
			return nil, err
		}
		var picture bytes.Buffer
		err = png.Encode(&picture, evidence.Picture(saved[i].File, steps))
		return picture.Bytes(), err
	})
}
