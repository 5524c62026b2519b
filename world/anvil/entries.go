package anvil

import (
	"bytes"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zlib"

	"bastion/world/anvil/journal"
	"bastion/world/anvil/region"
	"bastion/world/nbt"
)

// alwaysDecodable is a size of NBT that cannot exceed maxTagMemory, whatever it holds.
const alwaysDecodable = maxTagMemory / 128

// compressor is what gzip and zlib writers have in common.
type compressor interface {
	io.WriteCloser
	Reset(io.Writer)
}

// entryWriter compresses tags into a journal. It lives for one checkpoint, so
// an idle server holds no compressor's tables.
type entryWriter struct {
	journal    *journal.Writer
	gzip, zlib compressor
	plain      []byte
	buffer     bytes.Buffer
}

func newEntryWriter(w *journal.Writer) *entryWriter {
	// Data files are too small to gain from a megabyte of tables. Only a bad level is an error.
	small, _ := gzip.NewWriterLevel(nil, gzip.StatelessCompression)
	return &entryWriter{journal: w, gzip: small, zlib: zlib.NewWriter(nil)}
}

func (w *entryWriter) addChunk(key journal.Key, root nbt.Compound) error {
	return w.add(key, root, w.zlib)
}

func (w *entryWriter) addFile(name string, root nbt.Compound) error {
	if err := w.add(fileKey(name), root, w.gzip); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// addFileWithBackup also makes the previous contents the file's backup, unless
// they came from there.
func (w *entryWriter) addFileWithBackup(name string, root nbt.Compound, previous dataFile) error {
	if previous.name == name && previous.root != nil {
		if err := w.journal.Add(fileKey(name+backupSuffix), previous.stored); err != nil {
			return err
		}
	}
	return w.addFile(name, root)
}

// add refuses tags that could not be loaded again.
func (w *entryWriter) add(key journal.Key, root nbt.Compound, compress compressor) error {
	plain, err := nbt.Append(w.plain[:0], root)
	if err != nil {
		return err
	}
	w.plain = plain
	if len(plain) > alwaysDecodable {
		if _, err := decodeTags(plain); err != nil {
			return err
		}
	}
	w.buffer.Reset()
	compress.Reset(&w.buffer)
	if _, err := compress.Write(plain); err != nil {
		return err
	}
	if err := compress.Close(); err != nil {
		return err
	}
	if size := max(len(plain), w.buffer.Len()); size > region.MaxPlainSize {
		return fmt.Errorf("it takes %d bytes, and the limit is %d", size, region.MaxPlainSize)
	}
	return w.journal.Add(key, w.buffer.Bytes())
}
