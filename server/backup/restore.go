package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"bastion/security/store"
	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/anvil/disk"
)

// Names in data-dir.
const (
	restoreLock = "restore.lock"
	// draftDir takes the archive's contents. Once they are whole it is renamed
	// readyDir, and from then on the restore counts and can only be finished.
	draftDir = "restore.tmp"
	readyDir = "restore.ready"
	planName = "plan.json"
	asideDir = "before-restore-"
)

var (
	errRunning    = errors.New("a server is running on this folder; stop it first")
	errRestoring  = errors.New("`bastion restore` is at work on this folder")
	errUnfinished = errors.New("a restore was interrupted; finish it with `bastion restore --finish`")
)

// Restored says what a restore did.
type Restored struct {
	Made time.Time `json:"made"`
	// World is the name of the world's folder, and Engine is empty if the store stays as it is.
	World  string `json:"world"`
	Engine string `json:"engine"`
	// Aside is the folder in data-dir with what was replaced, or empty if there was nothing.
	Aside string `json:"aside"`
}

// CheckNoRestore refuses a folder whose world and store may not belong together.
func CheckNoRestore(cfg *config.Config) error {
	data := disk.Dir(cfg.DataPath("."))
	if exists(data.Path(restoreLock)) {
		lock, err := data.Lock(restoreLock)
		if errors.Is(err, disk.ErrLocked) {
			return errRestoring
		} else if err == nil {
			_ = lock.Close() // Nothing was written.
		}
	}
	if exists(data.Path(readyDir)) {
		return errUnfinished
	}
	return nil
}

// Verify reads an archive against its checksums, and returns when it was made.
func Verify(ctx context.Context, path string) (time.Time, error) {
	r, err := openVerified(ctx, path)
	if err != nil {
		return time.Time{}, err
	}
	return r.manifest.Made, r.Close()
}

// Restore puts an archive's world, and unless worldOnly its store, in place of
// the present ones, which it sets aside unread.
func Restore(ctx context.Context, cfg *config.Config, path string, worldOnly bool) (Restored, error) {
	r, err := openVerified(ctx, path)
	if err != nil {
		return Restored{}, err
	}
	defer r.Close()
	data := disk.Dir(cfg.DataPath("."))
	lock, err := lockForRestore(data)
	if err != nil {
		return Restored{}, err
	}
	defer lock.Close()
	if exists(data.Path(readyDir)) {
		return Restored{}, errUnfinished
	}
	if err := stage(ctx, cfg, r, worldOnly); err != nil {
		return Restored{}, errors.Join(err, data.RemoveAll(draftDir))
	}
	return finish(ctx, cfg)
}

// Finish completes a restore that was interrupted.
func Finish(ctx context.Context, cfg *config.Config) (Restored, error) {
	if !exists(cfg.DataPath(readyDir)) {
		return Restored{}, errors.New("no restore is waiting to be finished; one that stopped earlier has changed nothing")
	}
	lock, err := lockForRestore(disk.Dir(cfg.DataPath(".")))
	if err != nil {
		return Restored{}, err
	}
	defer lock.Close()
	return finish(ctx, cfg)
}

func lockForRestore(data disk.Dir) (io.Closer, error) {
	if err := data.Make(); err != nil {
		return nil, err
	}
	lock, err := data.Lock(restoreLock)
	if errors.Is(err, disk.ErrLocked) {
		return nil, errRestoring
	}
	return lock, err
}

// stage makes readyDir, and touches nothing that a server uses.
func stage(ctx context.Context, cfg *config.Config, r *archiveReader, worldOnly bool) error {
	switch lock, err := anvil.Lock(cfg.DataPath(cfg.World.Name)); {
	case err == nil:
		defer lock.Close()
	case errors.Is(err, disk.ErrLocked):
		return errRunning
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	if store.FileInUse(cfg.StoreLocation().Path) {
		return errRunning
	}
	plan := Restored{Made: r.manifest.Made, World: cfg.World.Name, Aside: asideDir + time.Now().UTC().Format(timeLayout)}
	for exists(cfg.DataPath(plan.Aside)) {
		plan.Aside += "+"
	}
	if !worldOnly {
		plan.Engine = cfg.Storage.Engine
		if err := checkStoreReplaceable(cfg.StoreLocation()); err != nil {
			return err
		}
	}
	data, draft := disk.Dir(cfg.DataPath(".")), disk.Dir(cfg.DataPath(draftDir))
	if err := errors.Join(data.RemoveAll(draftDir), draft.Make()); err != nil {
		return err
	}
	if err := checkMovable(draft, cfg.DataPath(plan.World)); err != nil {
		return err
	}
	if err := r.unpack(ctx, draft); err != nil {
		return err
	}
	if !worldOnly {
		if err := store.Prepare(ctx, draft.Path(storeName)); err != nil {
			return fmt.Errorf("the archive's store cannot be used: %w", err)
		}
	}
	body, err := json.Marshal(plan)
	if err := errors.Join(err, disk.WriteFile(draft, planName, body), draft.SyncDir(".")); err != nil {
		return err
	}
	return errors.Join(data.Rename(draftDir, readyDir), data.SyncDir("."))
}

// checkStoreReplaceable never lets a database be overwritten, as other servers may share it.
func checkStoreReplaceable(at store.Location) error {
	const remedy = "restore with --world-only, or first point storage.url at an empty database or schema"
	if at.ReadOnly {
		return errors.New("storage.read-only is on; restore with --world-only")
	}
	if at.URL == "" {
		return nil
	}
	if err := store.CheckVacant(at.URL); err != nil {
		return fmt.Errorf("%s: %w; %s", at, err, remedy)
	}
	return nil
}

// checkMovable finds a world that is a mount point before it is too late to refuse.
func checkMovable(draft disk.Dir, world string) error {
	if info, err := os.Lstat(world); err != nil || !info.IsDir() {
		return nil //nolint:nilerr // No world needs no move, and a link moves like a file.
	}
	const probe = "bastion.probe"
	if err := disk.WriteFile(draft, probe, nil); err != nil {
		return err
	}
	if err := os.Rename(draft.Path(probe), filepath.Join(world, probe)); err != nil {
		return fmt.Errorf("%s cannot be set aside; if it is a disk of its own, unzip the archive by hand: %w", world, err)
	}
	return os.Remove(filepath.Join(world, probe))
}

// finish can be repeated wherever it stopped.
func finish(ctx context.Context, cfg *config.Config) (plan Restored, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%w; mend that, then run `bastion restore --finish`", err)
		}
	}()
	data, at := disk.Dir(cfg.DataPath(".")), cfg.StoreLocation()
	body, err := disk.ReadFile(data, readyDir+"/"+planName, maxManifest)
	if err != nil {
		return plan, err
	}
	if err := json.Unmarshal(body, &plan); err != nil {
		return plan, fmt.Errorf("%s: %w", planName, err)
	}
	switch {
	case plan.Engine == "":
	case plan.Engine != cfg.Storage.Engine:
		err = fmt.Errorf("the restore began with storage.engine = %q", plan.Engine)
	case at.URL == "":
		err = replace(data, storeName, filepath.Base(at.Path), plan.Aside)
	default:
		// The database was empty, so records in it are those of an earlier try.
		err = store.Copy(ctx, store.Location{Path: data.Path(readyDir + "/" + storeName)}, at, func(int) {})
		if errors.Is(err, store.ErrNotEmpty) {
			err = nil
		}
	}
	if err != nil {
		return plan, err
	}
	if err := replace(data, worldName, plan.World, plan.Aside); err != nil {
		return plan, err
	}
	if !exists(data.Path(plan.Aside)) {
		plan.Aside = ""
	}
	if err := errors.Join(data.Rename(readyDir, draftDir), data.SyncDir(".")); err != nil {
		return plan, err
	}
	_ = data.RemoveAll(draftDir) // The next restore deletes a leftover.
	return plan, nil
}

// replace moves what is staged to its name in data-dir, unless that is done.
func replace(data disk.Dir, staged, name, aside string) error {
	if staged = readyDir + "/" + staged; !exists(data.Path(staged)) {
		return nil
	}
	if exists(data.Path(name)) {
		kept := aside + "/" + name
		for exists(data.Path(kept)) { // Something has made it anew since an earlier try.
			kept += "+"
		}
		if err := data.MakeDir(aside); err != nil {
			return err
		}
		if err := errors.Join(data.SyncDir("."), data.Rename(name, kept), data.SyncDir(aside)); err != nil {
			return err
		}
	}
	return errors.Join(data.Rename(staged, name), data.SyncDir("."), data.SyncDir(readyDir))
}
