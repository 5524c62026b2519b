package region

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sync"

	"bastion/world/anvil/disk"
	"bastion/world/geom"
)

// maxOpenFiles bounds the region files that a Reader keeps open.
const maxOpenFiles = 64

// Record is a chunk as it is stored.
type Record struct {
	// Stored is the bytes on disk, for keeping a copy if they prove damaged:
	// the chunk's sectors, or the whole of its .mcc file.
	Stored []byte

	compression Compression
	payload     []byte
	fault       error
	inflaters   *sync.Pool
}

// ZlibRecord returns the record of a payload that is not yet in a region file.
func ZlibRecord(payload []byte) *Record {
	return &Record{Stored: payload, compression: Zlib, payload: payload}
}

// Plain returns the chunk's NBT. An error means that the record is damaged.
func (r *Record) Plain() ([]byte, error) {
	if r.fault != nil {
		return nil, r.fault
	}
	return Decompress(r.compression, r.payload)
}

// Reader reads chunks, and keeps the files that it used last open. It caches
// none of their contents, so Write may meanwhile store other chunks in them.
// It is not safe for concurrent use.
type Reader struct {
	folder disk.Folder
	open   []openFile // least recently used first

	inflaters *sync.Pool
}

type openFile struct {
	name string
	file disk.File
}

// NewReader returns a Reader of the region files in a folder.
func NewReader(folder disk.Folder) *Reader { return &Reader{folder: folder, inflaters: newInflaters()} }

// Read returns the record of a chunk in the region directory dir, or nil if
// there is none. An error is a failure to read; damage shows in Record.Plain.
func (r *Reader) Read(dir string, pos geom.ChunkPos) (*Record, error) {
	f, err := r.file(FileName(dir, pos))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	locations, err := readUpTo(f, make([]byte, sectorSize), 0)
	switch {
	case err != nil || len(locations) == 0:
		return nil, err
	case len(locations) < sectorSize:
		return &Record{Stored: locations, fault: errors.New("the region's header is cut short")}, nil
	}
	place := spanOf(binary.BigEndian.Uint32(locations[slotOffset(pos):]))
	if place == (span{}) {
		return nil, nil
	}
	sectors, err := readUpTo(f, make([]byte, place.count*sectorSize), place.offset())
	if err != nil {
		return nil, err
	}
	record := &Record{Stored: sectors, inflaters: r.inflaters}
	record.compression, record.payload, record.fault = parseRecord(place, sectors)
	if record.compression&externalFlag == 0 {
		return record, nil
	}
	return r.readExternal(externalName(dir, pos), record)
}

// Positions lists the chunks that are stored in the same region as corner,
// which is the region's lowest position.
func (r *Reader) Positions(dir string, corner geom.ChunkPos) ([]geom.ChunkPos, error) {
	f, err := r.file(FileName(dir, corner))
	if err != nil {
		return nil, err
	}
	locations, err := readUpTo(f, make([]byte, sectorSize), 0)
	if err != nil {
		return nil, err
	}
	var stored []geom.ChunkPos
	for slot := range int32(len(locations) / 4) {
		if binary.BigEndian.Uint32(locations[4*slot:]) != 0 {
			stored = append(stored, corner.Add(geom.ChunkPos{X: slot % Width, Z: slot / Width}))
		}
	}
	return stored, nil
}

func parseRecord(place span, sectors []byte) (Compression, []byte, error) {
	switch {
	case place.start < headerSectors:
		return 0, nil, fmt.Errorf("its sector %d is in the region's header", place.start)
	case place.count == 0:
		return 0, nil, errors.New("it has no sectors")
	case len(sectors) < recordHeader:
		return 0, nil, fmt.Errorf("its sector %d is past the end of the file", place.start)
	}
	length := int64(binary.BigEndian.Uint32(sectors))
	if length > int64(len(sectors)-4) && len(sectors) < place.count*sectorSize {
		return 0, nil, fmt.Errorf("the file is cut short: its length is %d, and %d bytes are left", length, len(sectors)-4)
	}
	if length == 0 || length > int64(len(sectors)-4) {
		return 0, nil, fmt.Errorf("its length is %d, and its sectors hold %d bytes", length, len(sectors)-4)
	}
	return Compression(sectors[4]), sectors[recordHeader : 4+length], nil
}

func (r *Reader) readExternal(name string, stub *Record) (*Record, error) {
	payload, err := disk.ReadFile(r.folder, name, MaxPlainSize)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, disk.ErrTooLarge) {
		stub.fault = fmt.Errorf("its .mcc file: %w", err)
		return stub, nil
	}
	if err != nil {
		return nil, err
	}
	return &Record{Stored: payload, compression: stub.compression &^ externalFlag, payload: payload}, nil
}

// readUpTo fills as much of buf as the file has, since the game leaves files
// empty and their last sector unpadded.
func readUpTo(f io.ReaderAt, buf []byte, offset int64) ([]byte, error) {
	n, err := f.ReadAt(buf, offset)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return buf[:n], err
}

func (r *Reader) file(name string) (disk.File, error) {
	if i := slices.IndexFunc(r.open, func(o openFile) bool { return o.name == name }); i >= 0 {
		found := r.open[i]
		r.open = append(slices.Delete(r.open, i, i+1), found)
		return found.file, nil
	}
	f, err := r.folder.Open(name)
	if err != nil {
		return nil, err
	}
	if len(r.open) == maxOpenFiles {
		_ = r.open[0].file.Close() // It was only read, so nothing can be lost.
		r.open = slices.Delete(r.open, 0, 1)
	}
	r.open = append(r.open, openFile{name, f})
	return f, nil
}

// Close closes the open files. A later Read opens them again.
func (r *Reader) Close() error {
	var err error
	for _, o := range r.open {
		err = errors.Join(err, o.file.Close())
	}
	r.open = nil
	return err
}
