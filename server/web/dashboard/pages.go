package dashboard

import (
	"errors"
	"slices"
	"strings"

	"bastion/server/staff"
)

// maxReplays is how many pictures a player's page shows. Each is drawn on request.
const maxReplays = 6

type overviewData struct {
	staff.Overview
	charts
}

func (d *dashboard) overview(v visit) error {
	overview, err := d.staff.Overview(v.r.Context(), v.account)
	if err != nil {
		return err
	}
	return d.show(v, page{Kind: "overview", Title: "Overview", Data: overviewData{overview, newCharts(d.staff.History(v.account))}})
}

type playersData struct {
	Query, Fault string
	Rows         []staff.Row
}

func (d *dashboard) players(v visit) error {
	data := playersData{Query: strings.TrimSpace(v.r.URL.Query().Get("q"))}
	var err error
	if data.Query == "" {
		data.Rows, err = d.staff.Online(v.r.Context(), v.account)
	} else {
		data.Rows, err = d.staff.Search(v.r.Context(), v.account, data.Query)
	}
	if errors.Is(err, staff.ErrInvalid) {
		data.Fault = err.Error()
	} else if err != nil {
		return err
	}
	return d.show(v, page{Kind: "players", Title: "Players", Data: data})
}

type playerData struct {
	staff.Player
	Buttons []button
}

func (d *dashboard) player(v visit) error {
	p, err := d.staff.Player(v.r.Context(), v.account, v.r.PathValue("name"))
	if err != nil {
		return err
	}
	p.Evidence = p.Evidence[:min(len(p.Evidence), maxReplays)]
	return d.show(v, page{Kind: "player", Title: p.Name, Data: playerData{p, offer(v.account, p.Name, actionsOn(p, v.account)...)}})
}

func (d *dashboard) picture(v visit) error {
	png, err := d.staff.Picture(v.r.Context(), v.account, v.r.PathValue("name"), v.r.PathValue("id"))
	if err != nil {
		return err
	}
	v.w.Header().Set("Content-Type", "image/png")
	_, _ = v.w.Write(png) // It fails only if the visitor has gone.
	return nil
}

func (d *dashboard) queue(v visit) error {
	rows, err := d.staff.Queue(v.r.Context(), v.account)
	if err != nil {
		return err
	}
	return d.show(v, page{Kind: "queue", Title: "Verification queue", Data: rows})
}

type reportsData struct {
	Open   []openReport
	Closed []staff.Report
}

type openReport struct {
	staff.Report
	Parties []party
}

// A party is a player whom a report names, or its sender.
type party struct {
	Name, Role string
	Buttons    []button
}

func (d *dashboard) reports(v visit) error {
	reports, err := d.staff.Reports(v.r.Context(), v.account)
	if err != nil {
		return err
	}
	var waiting []staff.Row
	if v.account.Can(staff.SeeQueue) {
		if waiting, err = d.staff.Queue(v.r.Context(), v.account); err != nil {
			return err
		}
	}
	var data reportsData
	for _, report := range reports {
		if report.ClosedBy != "" {
			data.Closed = append(data.Closed, report)
		} else {
			data.Open = append(data.Open, openReport{report, partiesTo(report, waiting, v.account)})
		}
	}
	return d.show(v, page{Kind: "reports", Title: "Reports", Data: data})
}

func partiesTo(report staff.Report, waiting []staff.Row, account staff.Account) (parties []party) {
	add := func(name, role string, actions ...string) {
		p := party{Name: name, Role: role}
		if !strings.EqualFold(name, account.Name) {
			p.Buttons = offer(account, name, actions...)
		}
		parties = append(parties, p)
	}
	for _, name := range report.Named {
		if !strings.EqualFold(name, report.From) {
			add(name, "named in the report", "mute", "ban")
		}
	}
	actions := []string{"mute", "ban"}
	// A waiting player's report is often a plea to be let in.
	if slices.ContainsFunc(waiting, func(row staff.Row) bool { return strings.EqualFold(row.Name, report.From) }) {
		actions = slices.Insert(actions, 0, "verify")
	}
	add(report.From, "sent the report", actions...)
	return parties
}
