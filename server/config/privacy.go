package config

import (
	"errors"
	"io/fs"
	"os"
	"strings"
)

const maxKeptDays = 36500

// Privacy is the [privacy] section: for how many days personal data is kept. 0 is for ever.
type Privacy struct {
	LoginDays    int
	ReportDays   int
	EvidenceDays int
}

func (p *Privacy) settings() []setting {
	return []setting{
		integer("login-days", &p.LoginDays, 0, maxKeptDays),
		integer("report-days", &p.ReportDays, 0, maxKeptDays),
		integer("evidence-days", &p.EvidenceDays, 0, maxKeptDays),
	}
}

// WriteFirst is WriteDefault, but turns expiry and compression on for a server
// that has no store yet. As defaults, they would delete what an upgraded server holds.
func WriteFirst(dir string, overrides []string) error {
	c, err := Load(dir, overrides)
	if err != nil || c.Storage.Engine != "bolt" { // A database may hold other servers' records.
		return WriteDefault(dir)
	}
	if _, err := os.Lstat(c.StoreLocation().Path); !errors.Is(err, fs.ErrNotExist) {
		return WriteDefault(dir)
	}
	return writeSettings(dir, strings.NewReplacer(
		"\nlogin-days = 0", "\nlogin-days = 365",
		"\nreport-days = 0", "\nreport-days = 365",
		"\nevidence-days = 0", "\nevidence-days = 90",
		"packed with gzip. (restart)\ncompress = false", "packed with gzip. (restart)\ncompress = true",
	).Replace(strings.ReplaceAll(defaultFile, "\r\n", "\n")))
}
