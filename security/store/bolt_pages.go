package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"io"
	"math"
)

// bbolt trusts every page but its two headers. One flipped bit can hide
// records, send a search round in a circle until the process dies, or list a
// page in use as free, so that the next write destroys it. This file checks how
// the pages fit together before bbolt follows them. The layout is that of
// bbolt's format 2, in the machine's byte order.
const (
	pageHeaderSize   = 16 // id, kind, count of elements, count of further pages
	elementSize      = 16
	bucketHeaderSize = 16 // root page, sequence
	metaSize         = 64 // ends with its checksum

	branchPage   = 0x01
	leafPage     = 0x02
	freeListPage = 0x10
	holdsBucket  = 1 // a leaf element's flag

	maxTreeDepth = 64
)

func uint16At(b []byte, at int) uint64 { return uint64(binary.NativeEndian.Uint16(b[at:])) }
func uint32At(b []byte, at int) uint64 { return uint64(binary.NativeEndian.Uint32(b[at:])) }
func uint64At(b []byte, at int) uint64 { return binary.NativeEndian.Uint64(b[at:]) }

// boltHeader is one of the two copies at the start of the file, which commits write in turn.
type boltHeader struct{ root, freeList, pages, commit uint64 }

// readHeaders returns the headers that pass their checksum, the latest first.
func readHeaders(file io.ReaderAt, pageSize int64) (sound []boltHeader, err error) {
	for i := range int64(2) {
		meta := make([]byte, metaSize)
		if _, err := file.ReadAt(meta, i*pageSize+pageHeaderSize); err != nil {
			return nil, err
		}
		sum := fnv.New64a()
		if _, _ = sum.Write(meta[:metaSize-8]); sum.Sum64() == uint64At(meta, metaSize-8) {
			sound = append(sound, boltHeader{uint64At(meta, 16), uint64At(meta, 32), uint64At(meta, 40), uint64At(meta, 48)})
		}
	}
	if len(sound) == 2 && sound[1].commit > sound[0].commit {
		sound[0], sound[1] = sound[1], sound[0]
	}
	return sound, nil
}

// checkPages reads every page in use. It leaves records to their checksums.
// With one header lost, bbolt goes by the other, which may be a commit behind.
func checkPages(file io.ReaderAt, size, pageSize int64) (headerLost bool, err error) {
	if pageSize < pageHeaderSize+metaSize || size < 2*pageSize {
		return false, fmt.Errorf("%w: cut short at %d bytes", ErrDamaged, size)
	}
	headers, err := readHeaders(file, pageSize)
	if err != nil {
		return false, err
	}
	if len(headers) == 0 {
		return false, fmt.Errorf("%w: both its headers fail their checksums", ErrDamaged)
	}
	h := headers[0]
	if h.pages > uint64(size/pageSize) {
		return false, fmt.Errorf("%w: cut short at %d of %d bytes", ErrDamaged, size, h.pages*uint64(pageSize))
	}
	w := pageWalk{file: file, pageSize: uint64(pageSize), taken: make([]bool, h.pages), isNew: h.commit < 2}
	if err = w.tree(h.root, nil, 0); err == nil && h.freeList != math.MaxUint64 {
		err = w.freeList(h.freeList)
	}
	return len(headers) == 1, err
}

type pageWalk struct {
	file     io.ReaderAt
	pageSize uint64
	isNew    bool   // Nothing has been committed, so the root is empty.
	taken    []bool // by page
	buffers  [maxTreeDepth][]byte
}

func badPage(id uint64, fault string) error {
	return fmt.Errorf("%w: page %d %s", ErrDamaged, id, fault)
}

// take gives a page its one use.
func (w *pageWalk) take(id uint64) error {
	switch {
	case id < 2 || id >= uint64(len(w.taken)):
		return badPage(id, "is outside the file")
	case w.taken[id]:
		return badPage(id, "has two uses")
	}
	w.taken[id] = true
	return nil
}

// read takes a page and those that continue it. They last until the next read at that depth.
func (w *pageWalk) read(id uint64, depth int) ([]byte, error) {
	if depth >= maxTreeDepth {
		return nil, badPage(id, "is nested too deeply")
	}
	page := w.buffers[depth][:0]
	for i := uint64(0); i == 0 || i <= uint32At(page, 12); i++ {
		if err := w.take(id + i); err != nil {
			return nil, err
		}
		page = append(page, make([]byte, w.pageSize)...)
		if _, err := w.file.ReadAt(page[i*w.pageSize:], int64((id+i)*w.pageSize)); err != nil {
			return nil, err
		}
		if uint64At(page, 0) != id {
			return nil, badPage(id, "has another page's number")
		}
	}
	w.buffers[depth] = page
	return page, nil
}

// tree checks a page and all below it. Its parent knows it by firstKey, unless that is nil.
func (w *pageWalk) tree(id uint64, firstKey []byte, depth int) error {
	page, err := w.read(id, depth)
	if err != nil {
		return err
	}
	if uint16At(page, 10) == 0 && !w.isNew {
		return badPage(id, "is empty")
	}
	return w.elements(id, page, firstKey, depth)
}

// elements relies on keys and values following the list of elements without a
// gap, so that a wrong count, place or length shows.
func (w *pageWalk) elements(id uint64, page, firstKey []byte, depth int) error {
	kind, count := uint16At(page, 8), int(uint16At(page, 10))
	next := uint64(pageHeaderSize + count*elementSize)
	if kind != branchPage && kind != leafPage || next > uint64(len(page)) {
		return badPage(id, "has a broken header")
	}
	for i := range count {
		at := pageHeaderSize + i*elementSize
		flags, place, keySize, valueSize := uint32At(page, at), uint32At(page, at+4), uint32At(page, at+8), uint32At(page, at+12)
		if kind == branchPage {
			flags, place, keySize, valueSize = 0, uint32At(page, at), uint32At(page, at+4), 0
		}
		end := next + keySize + valueSize
		if uint64(at)+place != next || keySize == 0 || end > uint64(len(page)) || flags > holdsBucket {
			return badPage(id, "has a broken list of records")
		}
		key, value := page[next:next+keySize], page[next+keySize:end]
		next = end

		var err error
		switch {
		case i == 0 && firstKey != nil && !bytes.Equal(key, firstKey):
			err = badPage(id, "disagrees with its index")
		case kind == branchPage:
			err = w.tree(uint64At(page, at+8), key, depth+1)
		case flags == holdsBucket:
			err = w.bucket(id, value, depth+1)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// bucket checks the tree that a value leads to. A small one is a leaf inside the value.
func (w *pageWalk) bucket(id uint64, value []byte, depth int) error {
	if len(value) == bucketHeaderSize {
		return w.tree(uint64At(value, 0), nil, depth)
	}
	if len(value) < bucketHeaderSize+pageHeaderSize || uint64At(value, 0) != 0 || depth >= maxTreeDepth {
		return badPage(id, "has a broken bucket")
	}
	leaf := value[bucketHeaderSize:]
	if uint16At(leaf, 8) != leafPage || uint16At(leaf, 10) == 0 && len(leaf) > pageHeaderSize {
		return badPage(id, "has a broken bucket")
	}
	return w.elements(id, leaf, nil, depth)
}

func (w *pageWalk) freeList(id uint64) error {
	page, err := w.read(id, 0)
	if err != nil {
		return err
	}
	count, list := uint16At(page, 10), page[pageHeaderSize:]
	if count == math.MaxUint16 { // The count is then the first entry.
		count, list = uint64At(list, 0), list[8:]
	}
	if uint16At(page, 8) != freeListPage || count > uint64(len(list)/8) {
		return badPage(id, "is not a list of free pages")
	}
	for i := range int(count) {
		if err := w.take(uint64At(list, 8*i)); err != nil {
			return err
		}
	}
	return nil
}
