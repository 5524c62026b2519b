package permission

import (
	"strconv"
	"strings"
	"time"

	"bastion/world/text"
)

const (
	day     = 24 * time.Hour
	year    = 365 * day
	maxSpan = 100 * year
)

// ParseSpan reads a timespan such as 30m or 1d12h, whose parts add up. The
// units are s, m or min, h, d, w, mo (30 days) and y (365 days), or their
// English words, in any letter case. A number without a unit is refused.
func ParseSpan(typed string) (time.Duration, error) {
	var total time.Duration
	for rest := strings.ToLower(typed); ; {
		var digits, word string
		digits, rest = cutRun(rest, "0123456789")
		word, rest = cutRun(rest, "abcdefghijklmnopqrstuvwxyz")
		unit := spanUnit(word)
		if digits == "" || unit == 0 {
			return 0, text.Errorf("%.40q is not a timespan: expected whole numbers with s, m, h, d, w, mo or y, such as 30m or 1d12h", typed)
		}
		count, err := strconv.ParseInt(digits, 10, 64)
		if err != nil || count > int64((maxSpan-total)/unit) {
			return 0, text.Errorf("a timespan can be at most 100 years")
		}
		if total += time.Duration(count) * unit; rest == "" {
			break
		}
	}
	if total == 0 {
		return 0, text.Errorf("a timespan must be longer than zero")
	}
	return total, nil
}

// cutRun splits off the start of s that consists of the characters in set.
func cutRun(s, set string) (run, rest string) {
	rest = strings.TrimLeft(s, set)
	return s[:len(s)-len(rest)], rest
}

// spanUnit returns 0 for a word that is no unit.
func spanUnit(word string) time.Duration {
	switch word {
	case "s", "sec", "secs", "second", "seconds":
		return time.Second
	case "m", "min", "mins", "minute", "minutes":
		return time.Minute
	case "h", "hour", "hours":
		return time.Hour
	case "d", "day", "days":
		return day
	case "w", "week", "weeks":
		return 7 * day
	case "mo", "month", "months":
		return 30 * day
	case "y", "year", "years":
		return year
	}
	return 0
}
