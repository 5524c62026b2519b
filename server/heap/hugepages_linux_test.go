package heap

import (
	"os"
	"slices"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

func TestOnlyWholeAnonymousPagesAreGathered(t *testing.T) {
	const maps = `00400000-00c00000 rw-p 00000000 fe:00 1234 /usr/bin/bastion
10100000-10700000 rw-p 00000000 00:00 0 [anon: Go: heap]
10800000-14000000 ---p 00000000 00:00 0
20000000-20200000 rw-p 00000000 00:00 0
`
	if got := anonymousPages(maps); !slices.Equal(got, []uintptr{0x10200000, 0x10400000, 0x20000000}) {
		t.Errorf("%x", got)
	}
}

func TestAPageWithAGapIsNotResident(t *testing.T) {
	memory, err := unix.Mmap(-1, 0, hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = unix.Munmap(memory) }()
	for i := range memory {
		memory[i] = 1
	}
	start, pages := uintptr(unsafe.Pointer(&memory[0])), make([]byte, hugePage/os.Getpagesize())
	if !resident(start, pages) {
		t.Error("written memory is not resident")
	}
	if err := unix.Madvise(memory[:os.Getpagesize()], unix.MADV_DONTNEED); err != nil || resident(start, pages) {
		t.Error("memory that was given back would be taken again:", err)
	}
}
