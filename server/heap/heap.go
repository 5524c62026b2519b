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
	// It is also given back, at most once in trimSeconds, when a burst has left the heap a quarter larger than it may grow.
	trimSeconds = 5
)

// Tend looks after the process's heap until ctx ends. It leaves it to an owner who has set GOGC or GOMEMLIMIT.
func Tend(ctx context.Context) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	samples := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/free:bytes"},
	}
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
		percent, release := p.second(reading{
			live: samples[0].Value.Uint64(), allocated: samples[1].Value.Uint64(),
			held: samples[2].Value.Uint64() + samples[3].Value.Uint64(),
		})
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

// reading is the heap in bytes: what the last collection left, all that was ever allocated, and what is held from the system.
type reading struct{ live, allocated, held uint64 }

// pacer decides once a second.
type pacer struct {
	allocated, atRelease uint64
	calm, sinceRelease   int
}

// second returns the value for GOGC, and whether to give memory back.
func (p *pacer) second(r reading) (percent int, release bool) {
	rate := r.allocated - p.allocated
	p.allocated = r.allocated
	if p.calm++; rate >= calmRate {
		p.calm = 0
	}
	room := min(max(rate*cycleSeconds, minRoom), max(smallRoom, r.live/5))
	p.sinceRelease++
	bloated := p.sinceRelease >= trimSeconds && r.held > (r.live+room)*5/4
	if release = bloated || p.calm >= calmSeconds && r.allocated-p.atRelease >= staleBytes; release {
		p.atRelease, p.sinceRelease = r.allocated, 0
	}
	// A change stops the world for a moment, so it goes in tens.
	tenths := (room*10 + r.live/2) / max(r.live, 1)
	return int(min(max(tenths, 1), 10)) * 10, release
}
