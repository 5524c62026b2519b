// Package cleaner removes old ground items and excess entities, on a schedule
// or on request, a little in each tick.
package cleaner

import (
	"slices"

	"bastion/entity"
	"bastion/world/registry"
	"bastion/world/text"
)

const ticksPerSecond = 20

// ErrBusy is the answer to a request while a clean is under way.
var ErrBusy = text.Errorf("a clean is under way already")

// Options say when to clean, where and what.
type Options struct {
	// Scheduled has a clean begin every IntervalSeconds, with a warning WarnSeconds before unless that is 0.
	Scheduled                    bool
	IntervalSeconds, WarnSeconds int
	// Dimensions are ids such as "minecraft:the_nether".
	Dimensions []string
	// ItemAge is from how many ticks on a ground item is removed.
	ItemAge int
	// Of each Limited type, a chunk keeps MaxPerChunk besides those that are spared.
	Limited     []registry.EntityType
	MaxPerChunk int
	Whitelist   []registry.EntityType
}

// Herald is told of the scheduled cleans.
type Herald interface {
	CleanComing(seconds int)
	Cleaned(Report)
}

// Cleaner cleans the realms of one world.
type Cleaner struct {
	realms  []*entity.Realm
	options Options
	herald  Herald
	// waited counts the ticks since the last scheduled clean began.
	waited int
	warned bool
	sweep  *sweep
}

// New returns a cleaner that removes nothing until it is configured.
func New(realms ...*entity.Realm) *Cleaner { return &Cleaner{realms: realms} }

// Configure sets the options, also for a clean that is under way.
func (c *Cleaner) Configure(o Options, herald Herald) {
	if !o.Scheduled {
		c.waited, c.warned = 0, false
	} else if o.IntervalSeconds != c.options.IntervalSeconds || o.WarnSeconds != c.options.WarnSeconds {
		// A shorter interval still leaves time for the whole warning.
		c.waited, c.warned = min(c.waited, max(o.IntervalSeconds-o.WarnSeconds, 0)*ticksPerSecond), false
	}
	c.options, c.herald = o, herald
}

// Start begins a clean with one tick's share. Done is called at its end, which for a small clean is now.
func (c *Cleaner) Start(done func(Report)) error {
	if c.sweep != nil {
		return ErrBusy
	}
	c.sweep = &sweep{Options: &c.options, realms: slices.Clone(c.realms), done: done}
	c.advance()
	return nil
}

// Tick follows the schedule, and does one tick's share of a clean.
func (c *Cleaner) Tick() {
	underWay := c.sweep != nil
	if c.options.Scheduled {
		c.followSchedule()
	}
	if underWay {
		c.advance()
	}
}

func (c *Cleaner) advance() {
	if s := c.sweep; s.step() {
		c.sweep = nil
		s.done(s.report)
	}
}

func (c *Cleaner) followSchedule() {
	left := c.options.IntervalSeconds*ticksPerSecond - c.waited
	if c.waited++; !c.warned && left > 0 && left <= c.options.WarnSeconds*ticksPerSecond {
		c.warned = true
		c.herald.CleanComing((left + ticksPerSecond - 1) / ticksPerSecond)
	}
	if left <= 0 && c.Start(c.herald.Cleaned) == nil {
		c.waited, c.warned = 1, false
	}
}
