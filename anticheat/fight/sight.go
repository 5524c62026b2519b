package fight

const (
	// replayTicks is how many client ticks of easing are replayed. What came before has faded to a thousandth.
	replayTicks = 20
	// libraryLag is how many ticks old the position may be that a script acts on.
	libraryLag = 3
	// usualTicks is for how long a client's best delay is remembered, at least.
	usualTicks = 200
	// widestSpan is the most blocks that a run or a glide can put between where an entity is drawn and where it is.
	widestSpan = 8
)

// Sight is how far one client lags behind the entities that it is shown.
type Sight struct {
	// applied holds, for each of the last client ticks, the last server tick whose output the client had.
	applied [replayTicks]int64
	// best is the least delay in this period of usualTicks, and in the one before.
	best   [2]int
	period int64
	begun  bool
}

// Tick notes the end of a client tick in the server tick now, with the client so many ticks behind.
func (s *Sight) Tick(now int64, behind int) {
	if !s.begun {
		s.begun, s.best, s.period = true, [2]int{usualTicks, usualTicks}, now/usualTicks
		for i := range s.applied {
			s.applied[i] = now - int64(behind)
		}
	}
	if s.period != now/usualTicks {
		s.period, s.best = now/usualTicks, [2]int{usualTicks, s.best[0]}
	}
	if now-int64(behind) > s.applied[replayTicks-1] { // Only an answer measures the delay.
		s.best[0] = min(s.best[0], behind)
	}
	copy(s.applied[:], s.applied[1:])
	s.applied[replayTicks-1] = now - int64(behind)
}

// View is a Sight at the moment of a click.
type View struct {
	sight *Sight
	eases bool
	// applied is the last server tick that the client has confirmed, and earliest the oldest that a hit may use.
	applied, earliest int64
}

// View bounds the rewind twice: by most, and by spike beyond the client's best
// recent delay, so that holding packets back for one hit gains little. All are in ticks.
func (s *Sight) View(now int64, behind int, eases bool, most, spike int) View {
	if s.begun {
		most = min(most, min(s.best[0], s.best[1])+spike)
	}
	return View{sight: s, eases: eases && s.begun, applied: now - int64(behind), earliest: now - int64(most)}
}

// Applied returns the server tick whose world the client's hits are judged in.
func (v View) Applied() int64 { return max(v.applied, v.earliest) }

// Easing is how a client moves an entity to where it was told that it is.
type Easing struct {
	// Steps is how many ticks an update takes.
	Steps int
	// Interval is 0 for a client that heads for the newest update. One that plays each in turn expects them so many ticks apart.
	Interval int
}

// Seen returns where the client has an entity, as far as the rewind allows.
func (v View) Seen(t *Trail, e Easing) Place {
	p := v.span(t, e)
	// The space between the two ends of a teleport is no target.
	if size := p.Feet.Max.Sub(p.Feet.Min); max(size[0], size[2]) > widestSpan || size[1] > 2*widestSpan {
		return t.between(v.Applied(), v.Applied())
	}
	return p
}

func (v View) span(t *Trail, e Easing) Place {
	// The next tick's updates come before the ping that would prove them.
	applied := v.Applied()
	if !v.eases {
		return t.between(max(applied-libraryLag, v.earliest), applied+1)
	}
	ticks := v.sight.applied
	// The easing is moved forward with the rewind, so that one who stops ticking cannot hold an entity still.
	shift := max(v.earliest-ticks[replayTicks-1], 0)
	for i := range ticks {
		ticks[i] = max(ticks[i]+shift, v.earliest-int64(replayTicks-1-i))
	}
	p := t.between(min(ticks[replayTicks-1], applied), applied+1)
	for range 2 {
		if p.include(t.eased(ticks[:], e.Steps)); e.Interval > 0 {
			p.include(t.queued(ticks[:], e))
		}
		// A tick can begin between the updates and their ping.
		for i := range ticks {
			ticks[i]++
		}
	}
	return p
}

// Doubted returns everywhere that a client in trouble may have an entity. A hit there does not land, but is no offence.
func (v View) Doubted(t *Trail) Place { return t.between(v.oldest(), v.applied+libraryLag) }

// oldest returns the first server tick that may still show on the client. A script may act on what it saw before it turned.
func (v View) oldest() int64 { return min(v.applied-libraryLag, v.sight.applied[replayTicks/2]) }

// Forgotten reports whether the client sees an entity as it was before its Trail begins.
func (v View) Forgotten(t *Trail) bool {
	return len(t.updates) == trailLength && t.at(0).tick > v.oldest()
}
