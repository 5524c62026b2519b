package logging

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAJournalTurnsBySizeAndDay(t *testing.T) {
	dir := t.TempDir()
	path, now := filepath.Join(dir, "own.log"), time.Date(2026, 3, 1, 12, 0, 0, 0, time.Local)
	file := journalFile{func() string { return path }, Rotation{FileBytes: 4, TotalBytes: 1000, Files: 2, Compress: true}, func() time.Time { return now }}
	for _, line := range []string{"a\n", "b\n", "c\n", "d\n", "e\n", "f\n"} {
		if line == "f\n" {
			now = now.AddDate(0, 0, 1)
		}
		_, err := file.Write([]byte(line))
		must(t, err)
		must(t, os.Chtimes(path, now, now))
	}
	wantFolder(t, dir, map[string]string{"own.log": "f\n", "own-2026-03-01.3.log.gz": "e\n", "own-2026-03-01.2.log.gz": "c\nd\n"})
}
