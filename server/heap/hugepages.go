package heap

import (
	"context"
	"runtime/metrics"
	"time"
)

const (
	// A heap below largeHeap gains little from huge pages.
	largeHeap   = 128 << 20
	gatherEvery = 5 * time.Second
)

// KeepPagesHuge speeds up reads from a large heap, where the system allows it, until ctx ends.
func KeepPagesHuge(ctx context.Context) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(gatherEvery):
		}
		if metrics.Read(live); live[0].Value.Uint64() >= largeHeap {
			gatherPages(ctx)
		}
	}
}
