package config

import "time"

// Backup is the [backup] section.
type Backup struct {
	// Dir is relative to data-dir.
	Dir           string
	IntervalHours float64
	Keep          int
}

func (b *Backup) settings() []setting {
	return []setting{
		str("dir", &b.Dir, notEmpty, checkPath).needsRestart(),
		number("interval-hours", &b.IntervalHours, 0, 8760),
		integer("keep", &b.Keep, 0, 10_000),
	}
}

// Interval is the time between scheduled backups, or zero for none.
func (b *Backup) Interval() time.Duration { return span(b.IntervalHours, time.Hour) }
