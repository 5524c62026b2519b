package backup

import (
	"archive/zip"
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"
	"unicode"

	"bastion/world/anvil/disk"
)

// Limits on what an archive may hold.
const (
	maxEntries  = 1<<22 + 3
	maxName     = 1024
	maxManifest = 64 << 10
	// An archive may unpack to maxGrowth times its size, and freeGrowth more.
	maxGrowth  = 200
	freeGrowth = 256 << 20
)

// archiveReader is an archive whose names, kinds and sizes have passed.
type archiveReader struct {
	*zip.ReadCloser
	manifest manifest
	sums     map[string]string
}

func safeName(name string) bool {
	_, err := filepath.Localize(name)
	return err == nil && len(name) <= maxName && !strings.ContainsFunc(name, func(r rune) bool { return r == '\\' || unicode.IsControl(r) })
}

// openVerified opens an archive, and reads all of it against its checksums.
func openVerified(ctx context.Context, path string) (*archiveReader, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a file; name a backup's .zip", path)
	}
	archive, err := zip.OpenReader(path)
	if errors.Is(err, zip.ErrFormat) {
		err = errors.New("it is cut short, or no zip file")
	}
	if err == nil {
		r := &archiveReader{ReadCloser: archive, sums: map[string]string{}}
		if err = r.verify(ctx, uint64(info.Size())); err == nil {
			return r, nil
		}
		_ = archive.Close() // It was only read.
	}
	return nil, fmt.Errorf("%s is not a sound backup: %w", path, err)
}

func (r *archiveReader) verify(ctx context.Context, size uint64) error {
	entries, err := r.checkEntries(maxGrowth*size + freeGrowth)
	if err != nil {
		return err
	}
	if err := r.readManifest(entries[manifestName]); err != nil {
		return err
	}
	if err := r.readSums(entries); err != nil {
		return err
	}
	var held manifest
	for _, f := range r.File {
		if f.Name == sumsName {
			continue
		}
		if err := r.copy(stoppable(ctx, io.Discard), f); err != nil {
			return err
		}
		if f.Name != manifestName {
			held.Files++
			held.Bytes += f.UncompressedSize64
		}
	}
	if held.Files != r.manifest.Files || held.Bytes != r.manifest.Bytes {
		return fmt.Errorf("it has %d files of %d bytes, and its manifest says %d of %d", held.Files, held.Bytes, r.manifest.Files, r.manifest.Bytes)
	}
	return nil
}

// checkEntries can trust the stated sizes, as package zip reads no byte beyond them.
func (r *archiveReader) checkEntries(room uint64) (map[string]*zip.File, error) {
	if len(r.File) > maxEntries {
		return nil, fmt.Errorf("it has over %d files", maxEntries)
	}
	entries := map[string]*zip.File{}
	for _, f := range r.File {
		known := f.Name == manifestName || f.Name == sumsName || f.Name == storeName || strings.HasPrefix(f.Name, worldName+"/")
		switch {
		case !known || !safeName(f.Name):
			return nil, fmt.Errorf("%.100q has no place in a backup", f.Name)
		case !f.Mode().IsRegular():
			return nil, fmt.Errorf("%s is a link, or otherwise no plain file", f.Name)
		case entries[f.Name] != nil:
			return nil, fmt.Errorf("it has %s twice", f.Name)
		case f.UncompressedSize64 > room:
			return nil, fmt.Errorf("it would unpack to over %d times its size", maxGrowth)
		}
		room -= f.UncompressedSize64
		entries[f.Name] = f
	}
	for _, name := range []string{manifestName, sumsName, storeName} {
		if entries[name] == nil {
			return nil, fmt.Errorf("it has no %s", name)
		}
	}
	return entries, nil
}

func (r *archiveReader) readManifest(f *zip.File) error {
	in, err := f.Open()
	if err != nil {
		return err
	}
	defer in.Close()
	if err := json.NewDecoder(io.LimitReader(in, maxManifest)).Decode(&r.manifest); err != nil {
		return fmt.Errorf("%s: %w", manifestName, err)
	}
	if r.manifest.Format != format {
		return fmt.Errorf("it has format %d, and this version of Bastion reads %d", r.manifest.Format, format)
	}
	return nil
}

func (r *archiveReader) readSums(entries map[string]*zip.File) error {
	in, err := entries[sumsName].Open()
	if err != nil {
		return err
	}
	defer in.Close()
	lines := bufio.NewScanner(in)
	for lines.Scan() {
		sum, name, _ := strings.Cut(lines.Text(), "  ")
		if entries[name] == nil || len(sum) != 2*sha256.Size {
			return fmt.Errorf("%.100q is in %s, but is missing or has no checksum", name, sumsName)
		}
		r.sums[name] = sum
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("%s: %w", sumsName, err)
	}
	return nil
}

func (r *archiveReader) copy(to io.Writer, f *zip.File) error {
	in, err := f.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	defer in.Close()
	hash := sha256.New()
	if err := copyOf(in)(io.MultiWriter(to, hash)); err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	if hex.EncodeToString(hash.Sum(nil)) != r.sums[f.Name] {
		return fmt.Errorf("%s fails its checksum", f.Name)
	}
	return nil
}

// unpack writes the world and the store into an empty folder, and flushes them.
func (r *archiveReader) unpack(ctx context.Context, into disk.Dir) error {
	if err := into.MakeDir(worldName); err != nil {
		return err
	}
	dirs := []string{worldName}
	for _, f := range r.File {
		if f.Name == manifestName || f.Name == sumsName {
			continue
		}
		if err := r.unpackFile(ctx, into, f); err != nil {
			return err
		}
		dirs = append(dirs, path.Dir(f.Name))
	}
	return disk.SyncParents(into, dirs)
}

func (r *archiveReader) unpackFile(ctx context.Context, into disk.Dir, f *zip.File) error {
	if err := into.MakeDir(path.Dir(f.Name)); err != nil {
		return err
	}
	mode := os.FileMode(0o640)
	if f.Name == storeName {
		mode = 0o600
	}
	file, err := os.OpenFile(into.Path(f.Name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	return errors.Join(r.copy(stoppable(ctx, file), f), file.Sync(), file.Close())
}
