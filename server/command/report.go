package command

import (
	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/server/webhook"
	"bastion/world/text"
)

func reportCommand() *command {
	return everyday("report", "Sends a message to the staff, who read it now or later.").Form(fileReport, arg.Message("message"))
}

// fileReport asks for no right to chat: a muted or unverified player may need
// the staff most. Moderation limits the rate.
func fileReport(c *call) error {
	message := value[string](c, "message")
	notice := c.tagged(plain("Report from %s: %s", c.logName(), oneLine(message)).Colored(text.Yellow))
	return c.offTick(func() error {
		if err := c.Moderation.Report(c.logName(), message); err != nil {
			return c.withoutStoreDetail(err)
		}
		c.Hooks.Send(webhook.Event{Topic: webhook.Reports, Player: c.logName(), Text: "Report from " + c.logName() + ": " + message})
		// The answer is the same whoever is online, or it would give away vanished staff.
		c.reply(plain("Your report has been saved for the staff.").Colored(text.Green))
		c.onTick(func() {
			for _, p := range c.Roster.Players() {
				if p != c.player && c.Roster.May(p, staffPermission) {
					p.Message(notice)
				}
			}
		})
		return nil
	})
}

func recentReports(q query) (*listing, error) {
	within := valueOr(q.call, "timespan", aWeek)
	reports, err := q.Moderation.Reports(within)
	if err != nil {
		return nil, err
	}
	closers, err := q.Moderation.ClosedReports()
	l := newListing("Reports since %s", timestamp(q.Now().Add(-within)))
	for _, r := range reports {
		if id := moderation.ReportID(r); closers[id] == "" {
			l.add("/reports close "+id, "[%s] %s %s: %s", id, timestamp(r.At), r.Name, r.Text)
		} else {
			l.add("", "[closed by %s] %s %s: %s", closers[id], timestamp(r.At), r.Name, r.Text)
		}
	}
	return l, err
}

func parseReportID(typed string) (string, error) {
	if !moderation.ValidReportID(typed) {
		return "", text.Errorf("expected the id of a report, as /reports shows it")
	}
	return typed, nil
}

func closeReport(c *call) error {
	id := value[string](c, "id")
	return c.sanction("Closed the report %s", func(act moderation.Act) (moderation.Result, error) {
		return c.Moderation.CloseReport(id, act)
	})
}
