package config

import "bastion/server/logging"

// Log is the [log] section: the form of the log, and how long its files are kept.
type Log struct {
	// Format is "text" or "json".
	Format        string
	FileMegabytes int
	KeepMegabytes int
	KeepDays      int
	KeepFiles     int
	Compress      bool
}

func (l *Log) settings() []setting {
	return []setting{
		choice("format", &l.Format, "text", "json").needsRestart(),
		integer("file-megabytes", &l.FileMegabytes, 1, 1024).needsRestart(),
		integer("keep-megabytes", &l.KeepMegabytes, 1, 1000000).needsRestart(),
		integer("keep-days", &l.KeepDays, 0, maxKeptDays).needsRestart(),
		integer("keep-files", &l.KeepFiles, 0, 100000).needsRestart(),
		boolean("compress", &l.Compress).needsRestart(),
	}
}

// Options returns the section as the log takes it.
func (l *Log) Options() logging.Options {
	return logging.Options{JSON: l.Format == "json", Rotation: logging.Rotation{
		FileBytes: int64(l.FileMegabytes) << 20, TotalBytes: int64(l.KeepMegabytes) << 20,
		Days: l.KeepDays, Files: l.KeepFiles, Compress: l.Compress,
	}}
}
