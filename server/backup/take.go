package backup

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"bastion/security/store"
	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/anvil/disk"
)

// scratchDir, in data-dir, holds the store's snapshot until it is in the archive.
const scratchDir = "backup.tmp"

// Take makes a backup from outside the server. If one is running, it asks that one.
func Take(ctx context.Context, cfg *config.Config, log *slog.Logger) (Archive, error) {
	if err := CheckNoRestore(cfg); err != nil {
		return Archive{}, err
	}
	dir := cfg.DataPath(cfg.World.Name)
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return Archive{}, fmt.Errorf("there is no world at %s to back up; --dir names the server's folder", dir)
	}
	world, err := anvil.SnapshotFolder(dir)
	if errors.Is(err, disk.ErrLocked) {
		return ask(ctx, cfg)
	} else if err != nil {
		return Archive{}, err
	}
	return take(ctx, cfg, world, nil, time.Now(), log)
}

// take archives a world, which it closes, with the store as it is now. The
// store is the later of the two, so every player in the world has an account.
func take(ctx context.Context, cfg *config.Config, world *anvil.Snapshot, open store.Store, now time.Time, log *slog.Logger) (Archive, error) {
	defer func() {
		if err := errors.Join(tidy(cfg), world.Close()); err != nil {
			log.Warn("cannot delete a backup's temporary files", "error", err)
		}
	}()
	f, err := makeFolder(cfg)
	if err != nil {
		return Archive{}, err
	}
	scratch := cfg.DataPath(scratchDir)
	if err := errors.Join(tidy(cfg), os.Mkdir(scratch, 0o700)); err != nil {
		return Archive{}, err
	}
	storePath := filepath.Join(scratch, storeName)
	if err := store.Snapshot(ctx, open, cfg.StoreLocation(), storePath); err != nil {
		return Archive{}, err
	}
	about := manifest{Format: format, Made: now.UTC().Truncate(time.Second), World: cfg.World.Name, Engine: cfg.Storage.Engine}
	if err := writeArchive(ctx, f.draft(), about, world, storePath); err != nil {
		return Archive{}, err
	}
	archive, err := f.publish(ctx, about.Made)
	if err != nil {
		return Archive{}, err
	}
	if err := f.prune(archive, cfg.Backup.Keep); err != nil {
		log.Warn("cannot delete old backups", "error", err)
	}
	return archive, nil
}

// publish names the draft, once it has read back as a restore would read it.
func (f folder) publish(ctx context.Context, made time.Time) (Archive, error) {
	r, err := openVerified(ctx, f.draft())
	if err != nil {
		return Archive{}, err
	}
	info, err := os.Stat(f.draft())
	if err := errors.Join(err, r.Close()); err != nil {
		return Archive{}, err
	}
	// Backups within one second take the seconds that follow, in their order.
	earlier, err := f.list()
	if len(earlier) > 0 && !earlier[0].Made.Before(made) && earlier[0].Made.Sub(made) < time.Minute {
		made = earlier[0].Made
	}
	for exists(f.path(made)) {
		made = made.Add(time.Second)
	}
	if err := errors.Join(err, os.Rename(f.draft(), f.path(made))); err != nil {
		return Archive{}, err
	}
	return Archive{f.path(made), info.Size(), made}, disk.Dir(f.dir).SyncDir(".")
}

// tidy deletes what an unfinished backup has left. The caller holds the world's lock.
func tidy(cfg *config.Config) error {
	f, err := findFolder(cfg)
	if f.id != "" && exists(f.draft()) {
		err = os.Remove(f.draft())
	}
	return errors.Join(err, os.RemoveAll(cfg.DataPath(scratchDir)))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
