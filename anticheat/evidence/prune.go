package evidence

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Remove deletes the files that unwanted picks by their player and time, and
// returns how many. Any goroutine may call it.
func (a *Archive) Remove(unwanted func(player string, at time.Time) bool) (removed int, err error) {
	entries, err := os.ReadDir(a.dir)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	for _, entry := range entries {
		// A name is time_player_check, and only a player has underscores.
		stamp, rest, _ := strings.Cut(entry.Name(), "_")
		at, notOurs := time.Parse("20060102-150405.000", stamp)
		end := strings.LastIndexByte(rest, '_')
		if notOurs != nil || end < 0 || !strings.HasSuffix(rest, Extension) || !unwanted(rest[:end], at) {
			continue
		}
		if failure := os.Remove(filepath.Join(a.dir, entry.Name())); failure == nil {
			removed++
		} else if !errors.Is(failure, fs.ErrNotExist) {
			err = errors.Join(err, failure)
		}
	}
	return removed, err
}
