package command

import (
	"time"

	"bastion/server/command/syntax"
	"bastion/world/text"
)

// Profile is what happened between /profile start and /profile stop. It is saved as summary.json.
type Profile struct {
	// Span is the time that the tick figures cover: the profile's last five minutes at most.
	Span  time.Duration
	Ticks int
	// Tick is a tick's work, and its wait for work between ticks that ran over.
	Tick Lengths
	// SinceDue runs from when a tick was due to its end, so it includes waiting for a core.
	SinceDue   Lengths
	Goroutines int
	// LiveHeap is the bytes in use after a collection at the end.
	LiveHeap uint64
}

// Lengths sums up a series of times.
type Lengths struct{ Mean, P99, Max time.Duration }

func (l Lengths) String() string { return l.Said().String() }

// Said implements text.Speaker.
func (l Lengths) Said() text.Component {
	ms := func(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
	return plain("mean %.2f ms, 99th percentile %.2f ms, longest %.2f ms", ms(l.Mean), ms(l.P99), ms(l.Max))
}

// SaveProfile writes a profile that has ended. It waits on the disk, so it is called off the tick.
type SaveProfile func() (summary Profile, folder string, err error)

func profileCommands() []*command {
	return []*command{
		admin("profile", "Records where the server's time and memory go.").
			Form(func(c *call) error { return startProfile(c, true) }, syntax.Word("start")).
			Form(func(c *call) error { return startProfile(c, false) }, syntax.Word("ticks")).
			Form(stopProfile, syntax.Word("stop")),
	}
}

func startProfile(c *call, sampleCPU bool) error {
	if err := c.Control.StartProfile(sampleCPU); err != nil {
		return err
	}
	c.announce(plain("Profiling until /profile stop"))
	return nil
}

func stopProfile(c *call) error {
	save, err := c.Control.StopProfile()
	if err != nil {
		return err
	}
	return c.offTick(func() error {
		p, folder, err := save()
		if err != nil {
			return err
		}
		c.reply(plain("%d ticks in %.1f s: %s", p.Ticks, p.Span.Seconds(), p.Tick.Said()))
		c.reply(plain("%d goroutines, %.0f MB of live heap", p.Goroutines, float64(p.LiveHeap)/1e6))
		c.announce(plain("Saved the profile in the data folder, as %s", folder))
		return nil
	})
}
