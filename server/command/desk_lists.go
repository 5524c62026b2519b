package command

import (
	"context"
	"errors"
	"maps"
	"net/netip"
	"slices"
	"strings"
	"time"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/store"
	"bastion/server/staff"
)

const (
	maxSearchRows = 100
	// maxAbsentRows bounds the part of the queue that is not online.
	maxAbsentRows = 200
	reportsWithin = 30 * 24 * time.Hour
	// maxNameLookups bounds the words of one list of reports that are tried as names.
	maxNameLookups = 500
)

func (c *call) connections() map[string]connection {
	present := map[string]connection{}
	for _, p := range c.players() {
		present[store.Key(p.Name)] = connection{name: p.Name, address: p.Address(), standing: c.Roster.Standing(p)}
	}
	return present
}

func (v viewer) isOnline(name string) bool {
	_, here := v.present[store.Key(name)]
	return here && v.Can(staff.SeeOnline)
}

func (k desk) Overview(ctx context.Context, a staff.Account) (staff.Overview, error) {
	var o staff.Overview
	look := func(c *call) {
		if c.Can(staff.SeeTick) {
			stats := c.Control.TickStats()
			o.Tick = &staff.Tick{PerSecond: stats.TPS[1], MeanMillis: 1000 * stats.Lengths.Mean.Seconds(), MaxMillis: 1000 * stats.Lengths.Max.Seconds()}
		}
	}
	return view(ctx, k, a, staff.Permission, look, func(v viewer) (staff.Overview, error) {
		o.MaxPlayers = v.Control.Config().Server.MaxPlayers
		if v.Can(staff.SeeOnline) {
			o.Online = new(len(v.present))
		}
		if v.Can(staff.SeeQueue) {
			o.Waiting = new(len(v.sorted(isWaiting)))
		}
		if v.Can(staff.SeeAntibot) {
			s := v.Guard.Status()
			o.Antibot = &staff.Antibot{Attack: s.Attack, Since: s.Since, JoinsPerSecond: s.JoinsPerSecond, Queued: s.Queued, InGate: s.InGate, Refused: s.Refused}
		}
		if !v.Can(staff.SeeReports) {
			return o, nil
		}
		reports, err := v.reports()
		o.OpenReports = new(len(slices.DeleteFunc(reports, func(r staff.Report) bool { return r.ClosedBy != "" })))
		return o, err
	})
}

func isWaiting(p connection) bool { return p.standing.Status == moderation.Unverified }

// sorted returns some of those present, by name.
func (v viewer) sorted(keep func(connection) bool) (kept []connection) {
	for _, key := range slices.Sorted(maps.Keys(v.present)) {
		if keep(v.present[key]) {
			kept = append(kept, v.present[key])
		}
	}
	return kept
}

func (k desk) Online(ctx context.Context, a staff.Account) ([]staff.Row, error) {
	return view(ctx, k, a, staff.SeeOnline, nil, func(v viewer) ([]staff.Row, error) {
		return v.onlineRows(func(connection) bool { return true })
	})
}

// onlineRows says what /list does, or /who2 if the account may use that.
func (v viewer) onlineRows(keep func(connection) bool) ([]staff.Row, error) {
	rows := []staff.Row{}
	for _, p := range v.sorted(keep) {
		row := staff.Row{Name: p.name, Online: true}
		if v.Can(staff.SeePlaces) {
			place, err := v.Moderation.Place(p.address)
			if err != nil {
				return nil, err
			}
			row.Status, row.Muted, row.Vanished = p.standing.Status.String(), p.standing.Mute != nil, p.standing.Vanished
			row.Place = new(v.place(p.address, place))
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (v viewer) place(address netip.Addr, p moderation.Place) staff.Place {
	if p.Range != nil && p.Address.Status != moderation.Trusted {
		p.Address = p.Range.Mark
	}
	return staff.Place{
		Address: address.String(), Status: p.Address.Status.String(), Shared: p.Shared,
		ASN: p.ASN, Network: v.networkName(p.ASN).String(), NetworkStatus: p.Network.Status.String(),
	}
}

func (k desk) Search(ctx context.Context, a staff.Account, pattern string) ([]staff.Row, error) {
	rows, err := view(ctx, k, a, staff.SeeSearch, nil, func(v viewer) ([]staff.Row, error) {
		found, err := v.Moderation.Search(pattern, maxSearchRows)
		err = errors.Join(err, v.backdate(found, anyLogin))
		return v.sightingRows(found), err
	})
	if errors.Is(err, staff.ErrNotFound) { // Finding nobody is no error, so the pattern was refused.
		err = staff.Failure(staff.ErrInvalid, err.Error())
	}
	return rows, err
}

func (v viewer) sightingRows(players []moderation.Sighting) []staff.Row {
	rows := []staff.Row{}
	for _, p := range players {
		rows = append(rows, staff.Row{Name: p.Name, Status: p.Status.String(), Flagged: p.Flagged, LastJoin: p.Last, Online: v.isOnline(p.Name)})
	}
	return rows
}

func (k desk) Queue(ctx context.Context, a staff.Account) ([]staff.Row, error) {
	return view(ctx, k, a, staff.SeeQueue, nil, func(v viewer) ([]staff.Row, error) {
		rows, err := v.onlineRows(isWaiting)
		if err != nil {
			return nil, err
		}
		for i := range rows {
			rows[i].Status = moderation.Unverified.String()
		}
		absent, err := v.absentUnverified()
		return append(rows, absent...), err
	})
}

// absentUnverified lists the rest of the queue, the latest to join first.
func (v viewer) absentUnverified() (rows []staff.Row, _ error) {
	marked, err := v.Moderation.PlayersWith(moderation.Unverified, maxAbsentRows)
	if err != nil {
		return nil, err
	}
	for _, one := range marked {
		if _, here := v.present[store.Key(one.Subject)]; here {
			continue
		}
		p, err := v.visiblePlayer(one.Subject)
		if err != nil {
			return nil, err
		}
		row := staff.Row{Name: p.Name, Status: p.Status.String()}
		if v.Can(staff.SeeLastJoin) {
			row.LastJoin = p.LastJoin
		}
		if v.Can(staff.SeeAddresses) && p.LastAddress.IsValid() {
			place, err := v.Moderation.Place(p.LastAddress)
			if err != nil {
				return nil, err
			}
			row.Place = new(v.place(p.LastAddress, place))
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, func(a, b staff.Row) int { return b.LastJoin.Compare(a.LastJoin) })
	return rows, nil
}

func (k desk) Reports(ctx context.Context, a staff.Account) ([]staff.Report, error) {
	return view(ctx, k, a, staff.SeeReports, nil, func(v viewer) ([]staff.Report, error) {
		reports, err := v.reports()
		tried := map[string]string{}
		for i, r := range reports {
			if r.ClosedBy == "" {
				reports[i].Named = v.namedIn(r, tried)
			}
		}
		return reports, err
	})
}

func (v viewer) reports() ([]staff.Report, error) {
	filed, err := v.Moderation.Reports(reportsWithin)
	if err != nil {
		return nil, err
	}
	closers, err := v.Moderation.ClosedReports()
	reports := []staff.Report{}
	for _, r := range filed {
		id := moderation.ReportID(r)
		reports = append(reports, staff.Report{ID: id, At: r.At, From: r.Name, Text: oneLine(r.Text), Named: []string{}, ClosedBy: closers[id]})
	}
	return reports, err
}

// namedIn returns the known players, other than its sender, in a report's text. tried holds the name, or "", of each word so far.
func (v viewer) namedIn(r staff.Report, tried map[string]string) []string {
	names := []string{}
	for word := range strings.FieldsFuncSeq(store.Key(r.Text), func(c rune) bool { return !auth.ValidName(string(c)) }) {
		if _, done := tried[word]; !done && len(tried) < maxNameLookups && auth.ValidName(word) {
			p, _ := v.Moderation.Player(word) // Most words are nobody's name.
			tried[word] = p.Name
		}
		if name := tried[word]; name != "" && !strings.EqualFold(name, r.From) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
