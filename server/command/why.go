package command

import (
	"bastion/server/command/arg"
	"bastion/world/text"
)

func explainAttempts(q query) (*listing, error) {
	target := value[arg.Host](q.call, "target")
	subject := target.Name
	if subject == "" {
		subject = target.Address.String()
	}
	attempts, err := q.Moderation.Why(subject)
	if err != nil {
		return nil, err
	}
	attempts, err = q.visibleAttempts(attempts)
	l := newListing("Last attempts of %s, latest first", subject)
	l.empty = plain("No attempt of %s is remembered; only recent ones since the server started are", subject)
	for _, a := range attempts {
		outcome, color := "refused", text.Red
		if a.Admitted {
			outcome, color = "admitted", text.Green
		}
		l.addRow(row{
			text:  plain("%s %s from %s: %s", timestamp(a.At), a.Name, a.Address, text.Phrase(outcome)),
			color: color, suggest: "/ip_status " + typedAddress(a.Address),
		})
		for i, step := range a.Steps {
			l.add("", "  %d. %s: %s", i+1, step.Rule, step.Outcome)
		}
	}
	return l, err
}
