package dashboard

import (
	"fmt"
	"time"
)

// spanInWords gives a span in its largest whole unit.
func spanInWords(span time.Duration) string {
	switch {
	case span >= 48*time.Hour:
		return count(int(span.Hours()/24), "day")
	case span >= 2*time.Hour:
		return count(int(span.Hours()), "hour")
	default:
		return count(int(span.Minutes()), "minute")
	}
}

func ago(now, then time.Time) string {
	if now.Sub(then) < time.Minute {
		return "just now"
	}
	return spanInWords(now.Sub(then)) + " ago"
}

func date(t time.Time) string { return t.UTC().Format("2006-01-02 15:04 UTC") }

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// tone returns the style sheet's class for a status.
func tone(status string) string {
	switch status {
	case "banned", "blocked":
		return "bad"
	case "unverified", "suspicious":
		return "warn"
	case "whitelisted", "trusted":
		return "info"
	}
	return ""
}
