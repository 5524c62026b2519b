package heap

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	hugePage = 2 << 20
	// gatherPause leaves the tick alone between two huge pages, as making one holds up page faults for a moment.
	gatherPause = 5 * time.Millisecond
)

// gatherPages has the system put huge pages under the parts of the heap that are wholly in memory, which
// takes no more memory. A large world's tick mostly waits for reads, and much of each is finding the page.
// It does nothing before Linux 6.1, or where huge pages are switched off.
func gatherPages(ctx context.Context) {
	const switches = "/sys/kernel/mm/transparent_hugepage/enabled"
	if setting, _ := os.ReadFile(switches); !strings.Contains(string(setting), "[madvise]") {
		return // The system makes them unasked, or its owner wants none.
	}
	maps, _ := os.ReadFile("/proc/self/maps")
	pages := make([]byte, max(hugePage/os.Getpagesize(), 1))
	for _, page := range anonymousPages(string(maps)) {
		if !resident(page, pages) {
			continue
		}
		if _, _, failure := unix.Syscall(unix.SYS_MADVISE, page, hugePage, unix.MADV_COLLAPSE); failure == unix.ENOMEM {
			return
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(gatherPause):
		}
	}
}

// anonymousPages returns where whole huge pages fit in the writable memory of a list of mappings, but for files.
func anonymousPages(maps string) (pages []uintptr) {
	for line := range strings.Lines(maps) {
		var start, end uintptr
		var access, offset, device, inode string
		if _, err := fmt.Sscanf(line, "%x-%x %s %s %s %s", &start, &end, &access, &offset, &device, &inode); err != nil || access != "rw-p" || inode != "0" {
			continue
		}
		for page := (start + hugePage - 1) &^ (hugePage - 1); page+hugePage <= end; page += hugePage {
			pages = append(pages, page)
		}
	}
	return pages
}

func resident(page uintptr, pages []byte) bool {
	_, _, failure := unix.Syscall(unix.SYS_MINCORE, page, hugePage, uintptr(unsafe.Pointer(&pages[0]))) //nolint:gosec // the call has no wrapper
	return failure == 0 && !slices.ContainsFunc(pages, func(state byte) bool { return state&1 == 0 })
}
