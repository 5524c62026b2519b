package backup

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/klauspost/compress/flate"

	"bastion/world/anvil"
)

// The entries of an archive.
const (
	manifestName = "manifest.json"
	sumsName     = "SHA256SUMS"
	storeName    = "bastion.db"
	worldName    = "world"

	format = 1
)

// manifest says what an archive is. Files and Bytes count the world and the store.
type manifest struct {
	Format int       `json:"format"`
	Made   time.Time `json:"made"`
	World  string    `json:"world"`
	Engine string    `json:"engine"`
	Files  int       `json:"files"`
	Bytes  uint64    `json:"bytes"`
}

type archiveWriter struct {
	zip      *zip.Writer
	manifest manifest
	sums     bytes.Buffer
}

func writeArchive(ctx context.Context, path string, about manifest, world *anvil.Snapshot, storePath string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(stoppable(ctx, file), 64<<10)
	w := &archiveWriter{zip: zip.NewWriter(out), manifest: about}
	// Chunks are compressed already, so more effort would gain little.
	deflater, _ := flate.NewWriter(nil, flate.BestSpeed) // It fails only for an unknown level.
	w.zip.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		deflater.Reset(to)
		return deflater, nil
	})
	if err = w.addAll(world, storePath); err == nil {
		err = errors.Join(out.Flush(), file.Sync())
	}
	return errors.Join(err, file.Close())
}

func (w *archiveWriter) addAll(world *anvil.Snapshot, storePath string) error {
	for _, file := range world.Files {
		if err := w.addData(worldName+"/"+file.Name, file.Modified, func(to io.Writer) error { return world.Copy(to, file) }); err != nil {
			return err
		}
	}
	store, err := os.Open(storePath)
	if err != nil {
		return err
	}
	defer store.Close()
	if err := w.addData(storeName, w.manifest.Made, copyOf(store)); err != nil {
		return err
	}
	about, err := json.MarshalIndent(w.manifest, "", "  ")
	if err != nil {
		return err
	}
	if _, err := w.add(manifestName, w.manifest.Made, copyOf(bytes.NewReader(append(about, '\n')))); err != nil {
		return err
	}
	if _, err := w.add(sumsName, w.manifest.Made, copyOf(bytes.NewReader(w.sums.Bytes()))); err != nil {
		return err
	}
	return w.zip.Close()
}

func copyOf(from io.Reader) func(io.Writer) error {
	return func(to io.Writer) error {
		_, err := io.Copy(to, from)
		return err
	}
}

func (w *archiveWriter) addData(name string, modified time.Time, write func(io.Writer) error) error {
	size, err := w.add(name, modified, write)
	w.manifest.Files++
	w.manifest.Bytes += size
	return err
}

func (w *archiveWriter) add(name string, modified time.Time, write func(io.Writer) error) (size uint64, err error) {
	if !safeName(name) {
		return 0, fmt.Errorf("an archive cannot hold a file named %q; rename it", name)
	}
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: modified}
	header.SetMode(0o600)
	entry, err := w.zip.CreateHeader(header)
	if err != nil {
		return 0, err
	}
	hash := sha256.New()
	count := writerFunc(func(p []byte) (int, error) { size += uint64(len(p)); return len(p), nil })
	if err := write(io.MultiWriter(entry, hash, count)); err != nil {
		return 0, err
	}
	fmt.Fprintf(&w.sums, "%x  %s\n", hash.Sum(nil), name)
	return size, nil
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// stoppable fails once ctx has ended.
func stoppable(ctx context.Context, w io.Writer) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		if err := context.Cause(ctx); err != nil {
			return 0, err
		}
		return w.Write(p)
	})
}
