package staff

import (
	"slices"
	"strings"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/permission"
)

// CloseReport is the one action that is not named after its command.
const CloseReport = "close-report"

// Actions names all that staff can do from outside the game.
func Actions() []string {
	return []string{"verify", "unverify", "ban", "tempban", "unban", "mute", "tempmute", "unmute", "kick", "warn", "suspect", "unsuspect", CloseReport}
}

// Action is one command, in parts.
type Action struct {
	Name   string `json:"action"`
	Player string `json:"player"`
	// Report is the ID of a report, for CloseReport.
	Report string `json:"report"`
	// Duration is a timespan such as "1d12h". Without one, a ban, mute or suspicion has no end.
	Duration string `json:"duration"`
	Reason   string `json:"reason"`
}

// Line returns the action as a moderator would type it. Each part but the
// reason is one checked word. Only the parser can tell whether the reason
// stays a reason, so whoever runs the line compares the two.
func (a Action) Line() (string, error) {
	invalid := func(sentence string) (string, error) { return "", Failure(ErrInvalid, sentence) }
	needsEnd := strings.HasPrefix(a.Name, "temp")
	switch {
	case !slices.Contains(Actions(), a.Name):
		return invalid("The action must be one of " + strings.Join(Actions(), ", ") + ".")
	case a.Name == CloseReport && (!moderation.ValidReportID(a.Report) || a.Player+a.Duration+a.Reason != ""):
		return invalid("Closing a report takes its id, and nothing else.")
	case a.Name == CloseReport:
		return "reports close " + a.Report, nil
	case a.Report != "":
		return invalid("Only " + CloseReport + " takes a report.")
	case !auth.ValidName(a.Player):
		return invalid("A player's name is 1 to 16 letters, digits or underscores.")
	case a.Duration == "" && needsEnd:
		return invalid("This action needs a duration, such as 30m or 1d12h.")
	case a.Duration == "":
		return strings.TrimSpace(a.Name + " " + a.Player + " " + a.Reason), nil
	case !needsEnd && a.Name != "ban" && a.Name != "mute" && a.Name != "suspect":
		return invalid("This action takes no duration.")
	}
	if _, err := permission.ParseSpan(a.Duration); err != nil || strings.Contains(a.Duration, " ") {
		return invalid("A duration is one word, such as 30m or 1d12h.")
	}
	return strings.TrimSpace(a.Name + " " + a.Player + " " + a.Duration + " " + a.Reason), nil
}
