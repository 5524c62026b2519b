// Package pace sends chunks as fast as a client says that it can take them.
package pace

import "math"

// The game's own figures for sending chunks.
const (
	FirstPerTick   = 9
	minPerTick     = 0.01
	MaxPerTick     = 64
	maxOpenBatches = 10
)

// A Pace counts the batches of one client in one level.
type Pace struct {
	perTick, quota float64
	open, maxOpen  int
}

// New allows one batch, until the client has timed it.
func New() Pace { return Pace{perTick: FirstPerTick, maxOpen: 1} }

// Allowance returns how many chunks may be sent. Call it once a tick.
func (p *Pace) Allowance() int {
	if p.open >= p.maxOpen {
		return 0
	}
	p.quota = min(p.quota+p.perTick, max(1, p.perTick))
	return int(p.quota)
}

// Waiting reports whether a batch has yet to be confirmed.
func (p *Pace) Waiting() bool { return p.open > 0 }

// Unused reports whether no batch has been sent.
func (p *Pace) Unused() bool { return p.open == 0 && p.maxOpen == 1 }

// Spend notes a batch that was sent.
func (p *Pace) Spend(chunks int) {
	p.open++
	p.quota -= float64(chunks)
}

// Confirm takes the client's answer to a batch, with the rate that it asks for.
func (p *Pace) Confirm(perTick float32) {
	if p.open == 0 { // The answer to a batch in the level before.
		return
	}
	p.open--
	p.maxOpen = maxOpenBatches
	p.perTick = minPerTick
	if !math.IsNaN(float64(perTick)) {
		p.perTick = min(max(float64(perTick), minPerTick), MaxPerTick)
	}
	if p.open == 0 {
		p.quota = 1
	}
}
