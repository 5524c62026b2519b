package play

import "math"

// The game's own figures for sending chunks.
const (
	firstChunksPerTick = 9
	minChunksPerTick   = 0.01
	maxChunksPerTick   = 64
	maxOpenBatches     = 10
)

// pace sends chunks as fast as the client says that it can take them.
type pace struct {
	perTick, quota float64
	open, maxOpen  int
}

// newPace allows one batch, until the client has timed it.
func newPace() pace { return pace{perTick: firstChunksPerTick, maxOpen: 1} }

// allowance returns how many chunks may be sent. Call it once a tick.
func (p *pace) allowance() int {
	if p.open >= p.maxOpen {
		return 0
	}
	p.quota = min(p.quota+p.perTick, max(1, p.perTick))
	return int(p.quota)
}

func (p *pace) isUnused() bool { return p.open == 0 && p.maxOpen == 1 }

func (p *pace) spend(chunks int) {
	p.open++
	p.quota -= float64(chunks)
}

func (p *pace) confirm(perTick float32) {
	if p.open == 0 { // The answer to a batch in the level before.
		return
	}
	p.open--
	p.maxOpen = maxOpenBatches
	p.perTick = minChunksPerTick
	if !math.IsNaN(float64(perTick)) {
		p.perTick = min(max(float64(perTick), minChunksPerTick), maxChunksPerTick)
	}
	if p.open == 0 {
		p.quota = 1
	}
}
