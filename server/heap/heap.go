// Package heap paces the garbage collector for a game server, and gives unused memory back to the system.
//
// Go lets a heap grow to twice what is live. Most of this one is chunks, which
// live long and hold few pointers, so collecting sooner is cheap and saves much.
package heap

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// The heap may grow by what is allocated in cycleSeconds, but by at least minRoom, and
	// by at most smallRoom or a fifth of what is live. It never more than doubles.
	cycleSeconds = 2
	minRoom      = 6 << 20
	smallRoom    = 64 << 20

	// Memory is given back after calmSeconds in which less than calmRate was allocated in
	// each, if staleBytes have been allocated since it was last done.
	calmSeconds = 3
	calmRate    = 256 << 10
	staleBytes  = 4 << 20
)

// Tend looks after the process's heap until ctx ends. It leaves it to an owner who has set GOGC or GOMEMLIMIT.
func Tend(ctx context.Context) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	var p pacer
	for inForce := 100; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		metrics.Read(samples)
		percent, release := p.second(samples[0].Value.Uint64(), samples[1].Value.Uint64())
		if percent != inForce {
			debug.SetGCPercent(percent)
			inForce = percent
		}
		if release {
			runtime.GC() // It takes two collections to empty a sync.Pool.
			debug.FreeOSMemory()
		}
	}
}

// pacer decides once a second.
type pacer struct {
	allocated, atRelease uint64
	calm                 int
}

// second takes the live heap and all that was ever allocated. It returns the value for GOGC, and whether to give memory back.
func (p *pacer) second(live, allocated uint64) (percent int, release bool) {
	rate := allocated - p.allocated
	p.allocated = allocated
	if p.calm++; rate >= calmRate {
		p.calm = 0
	}
	if release = p.calm >= calmSeconds && allocated-p.atRelease >= staleBytes; release {
		p.atRelease = allocated
	}
	room := min(max(rate*cycleSeconds, minRoom), max(smallRoom, live/5))
	// A change stops the world for a moment, so it goes in tens.
	return int(min(max((room*10+live/2)/max(live, 1), 1), 10)) * 10, release
}
