package antibot

import (
	"context"
	"log/slog"
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// passLife is how long a newcomer who has passed the checks may come back without taking them again.
const passLife = 5 * time.Minute

// Arrival is what is known of a connection that has only given its name.
type Arrival struct {
	Name    string
	Address netip.Addr
	// Account says that the name is registered or paid, and Familiar that it has logged in from this source.
	Account, Familiar bool
	// Passed says that this name holds a CAPTCHA pass for this source.
	Passed bool
}

// Guard decides which joins go on, and when. It is safe for concurrent use, and starts no goroutine.
type Guard struct {
	now func() time.Time
	log *slog.Logger

	mu      sync.Mutex // guards all that follows, and the state of every Ticket
	options Options
	joins   joinLimit
	// Sources with strikes have an allowance apart, so they cannot spend that of a player at a clean address.
	cleanTravel, suspectTravel travelAllowance
	strikes                    strikes
	passes                     table[visitor, time.Time]
	attack                     attack
	queue                      queue
	pace                       *rate.Limiter
	seated                     int
	tally                      tally
}

// New returns a guard whose Step the caller must run once a second.
func New(options Options, now func() time.Time, log *slog.Logger) *Guard {
	g := &Guard{now: now, log: log, tally: newTally(now()), attack: attack{alarm: make(chan struct{})}}
	g.SetOptions(options)
	return g
}

// SetOptions applies new settings at once, also to those who are waiting.
func (g *Guard) SetOptions(options Options) {
	g.mu.Lock()
	defer g.mu.Unlock()
	now := g.now()
	if perSecond := options.Attack.AdmitPerSecond; g.pace == nil || g.pace.Burst() != perSecond {
		g.pace = rate.NewLimiter(rate.Limit(perSecond), perSecond)
	}
	g.options = options
	if g.attack.on && !g.watching() {
		g.endAttack(now)
	}
	g.advance(now)
}

// Admit lets a join go on, perhaps after up to 20 seconds in the queue. The error is a *Refusal or that of ctx.
// The caller must close the ticket.
func (g *Guard) Admit(ctx context.Context, a Arrival) (*Ticket, error) {
	ticket, place, refusal := g.arrive(a)
	switch {
	case refusal != nil:
		return nil, refusal
	case place != nil:
		return g.await(ctx, place)
	}
	return ticket, nil
}

// arrive returns one of three: a ticket to use now, a place in the queue, or a refusal.
func (g *Guard) arrive(a Arrival) (*Ticket, *place, *Refusal) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.options.Enabled {
		return &Ticket{}, nil, nil
	}
	return g.arriveAt(a, visitorOf(a.Name, a.Address), g.now())
}

func (g *Guard) arriveAt(a Arrival, who visitor, now time.Time) (*Ticket, *place, *Refusal) {
	g.tally.joins++
	if refusal := g.joins.check(who, a.Familiar, now, &g.options); refusal != nil {
		g.tally.refused[refusal.Rule]++
		return nil, nil, refusal
	}
	ticket := &Ticket{BadName: !a.Account && g.options.BadNames.Match(a.Name), guard: g, who: who}
	if a.Familiar || a.Passed || g.passedLately(who, now) {
		return ticket, nil, nil
	}
	if g.attack.on {
		g.strikes.noteName(who, now)
	}
	if a.Account && g.travelAllowance(g.strikes.of(who.source)).allow(who.name, now) {
		return ticket, nil, nil
	}
	g.noteNewcomer(who.source, now)
	if a.Account && !g.attack.on {
		return ticket, nil, nil
	}
	ticket.Newcomer = true
	return nil, g.enqueue(ticket, now), nil
}

func (g *Guard) passedLately(who visitor, now time.Time) bool {
	at := g.passes.find(who)
	return at != nil && now.Sub(*at) < passLife
}

func (g *Guard) travelAllowance(strikes int) *travelAllowance {
	if strikes > 0 {
		return &g.suspectTravel
	}
	return &g.cleanTravel
}

// Step moves the queue, ends an attack that is over, and sums up one that is not. It never waits.
func (g *Guard) Step() Status {
	g.mu.Lock()
	defer g.mu.Unlock()
	now := g.now()
	g.tally.measure(now)
	g.reviewAttack(now)
	g.advance(now)

	g.joins.age(now, &g.options)
	g.cleanTravel.byAccount.age(now, travelSpan)
	g.suspectTravel.byAccount.age(now, travelSpan)
	g.strikes.bySource.age(now, strikeLife)
	g.passes.age(now, passLife)
	return g.status()
}
