// Package backup copies a server's world and store into one archive, while it
// runs or not, and brings such an archive back. docs/backups.md describes both.
package backup

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"bastion/server/config"
	"bastion/world/anvil/disk"
)

const (
	// idFile, in data-dir, tells this server's archives from those of others in a shared folder.
	idFile   = "backup.id"
	idLength = 6

	namePrefix = "bastion-"
	timeLayout = "20060102-150405"
)

// Archive is a backup on the disk.
type Archive struct {
	Path string
	Size int64
	Made time.Time
}

// String gives the file's name and size.
func (a Archive) String() string {
	return fmt.Sprintf("%s (%.1f MB)", filepath.Base(a.Path), float64(a.Size)/1e6)
}

// folder is the place of one server's archives.
type folder struct{ dir, id string }

// findFolder leaves id empty if the server has never made a backup.
func findFolder(cfg *config.Config) (folder, error) {
	f := folder{dir: cfg.DataPath(cfg.Backup.Dir)}
	text, err := disk.ReadFile(disk.Dir(cfg.DataPath(".")), idFile, 1024)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return f, err
	}
	if id := strings.TrimSpace(string(text)); len(id) == idLength && strings.Trim(id, "abcdefghijklmnopqrstuvwxyz234567") == "" {
		f.id = id
	}
	return f, nil
}

func makeFolder(cfg *config.Config) (folder, error) {
	f, err := findFolder(cfg)
	if err != nil {
		return f, err
	}
	if rel, err := filepath.Rel(absolute(cfg.DataPath(cfg.World.Name)), absolute(f.dir)); err == nil && filepath.IsLocal(rel) {
		return f, errors.New("backup.dir is in the world's folder, so each backup would hold the earlier ones; choose another")
	}
	if f.id == "" {
		f.id = strings.ToLower(rand.Text()[:idLength])
		if err := disk.WriteFile(disk.Dir(cfg.DataPath(".")), idFile, []byte(f.id+"\n")); err != nil {
			return f, err
		}
	}
	return f, os.MkdirAll(f.dir, 0o700)
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

func (f folder) path(made time.Time) string {
	return filepath.Join(f.dir, namePrefix+made.UTC().Format(timeLayout)+"-"+f.id+".zip")
}

// draft is where an archive is written until it is whole.
func (f folder) draft() string { return filepath.Join(f.dir, "."+namePrefix+f.id+".partial") }

// List returns this server's archives, newest first.
func List(cfg *config.Config) ([]Archive, error) {
	f, err := findFolder(cfg)
	if err != nil {
		return nil, err
	}
	return f.list()
}

func (f folder) list() (found []Archive, err error) {
	entries, err := os.ReadDir(f.dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range slices.Backward(entries) {
		path := filepath.Join(f.dir, entry.Name())
		made, err := time.Parse(namePrefix+timeLayout, strings.TrimSuffix(entry.Name(), "-"+f.id+".zip"))
		if err != nil || path != f.path(made) {
			continue
		}
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
			found = append(found, Archive{path, info.Size(), made})
		}
	}
	return found, err
}

// prune leaves the latest archive, whatever the clock said, and the newest keep-1 others.
func (f folder) prune(latest Archive, keep int) error {
	if keep == 0 {
		return nil
	}
	others, err := f.list()
	others = slices.DeleteFunc(others, func(a Archive) bool { return a.Path == latest.Path })
	for _, old := range others[min(keep-1, len(others)):] {
		err = errors.Join(err, os.Remove(old.Path))
	}
	return err
}
