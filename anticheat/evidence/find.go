package evidence

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Saved is a file of an archive. Its ID is its name without the extension.
type Saved struct {
	ID string
	*File
}

// Find returns a player's latest files in an archive's folder, latest first.
// It passes over those that cannot be read, or have just been deleted.
func Find(dir, player string, limit int) (found []Saved, _ error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, err
	}
	for _, entry := range slices.Backward(entries) {
		id, ours := strings.CutSuffix(entry.Name(), Extension)
		_, rest, _ := strings.Cut(id, "_")
		if !ours || !entry.Type().IsRegular() || !strings.EqualFold(rest[:max(0, strings.LastIndexByte(rest, '_'))], player) {
			continue
		}
		if file, err := Load(filepath.Join(dir, entry.Name())); err == nil {
			if found = append(found, Saved{id, file}); len(found) == limit {
				break
			}
		}
	}
	return found, nil
}
