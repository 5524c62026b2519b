package load

import (
	"context"
	"errors"
	"net/netip"
	"slices"
	"sync"
	"time"
)

const (
	// BotNetwork starts the address of every bot.
	BotNetwork = "127.64."

	maxJoins     = 100_000
	maxAddresses = 250 * 250
	// maxOpen is how many connections a flood has at once. Further joins wait.
	maxOpen = 6000
)

// Plan describes a flood. Its joins take the addresses in turn, and the kinds too.
type Plan struct {
	Joins, Addresses, PerSecond int
	Kinds                       []Kind
	// Victims are the names that impostors give.
	Victims []string
}

func (p Plan) check() error {
	switch {
	case p.Joins < 1 || p.Joins > maxJoins || p.Addresses < 1 || p.Addresses > maxAddresses || p.PerSecond < 1:
		return errors.New("the plan's size is out of range")
	case len(p.Kinds) == 0 || slices.Contains(p.Kinds, Impostor) && len(p.Victims) == 0:
		return errors.New("the plan lacks kinds or victims")
	}
	return nil
}

func (p Plan) address(join int) netip.Addr { return botAddress(join % p.Addresses) }

func botAddress(n int) netip.Addr {
	return netip.AddrFrom4([4]byte{127, 64, byte(n / 250), byte(1 + n%250)})
}

// Report says what came of a flood.
type Report struct {
	// Took is the time from the first join to the last.
	Took time.Duration
	// Reached counts the bots of each kind by how far they got.
	Reached map[Kind]map[Stage]int
}

// Count returns how many bots got as far as stage, and no further.
func (r Report) Count(stage Stage) int {
	total := 0
	for _, stages := range r.Reached {
		total += stages[stage]
	}
	return total
}

// Flood carries out a plan. It waits until each bot is out or has nothing left to try, and hangs up on the rest.
func (t *Target) Flood(ctx context.Context, plan Plan) (Report, error) {
	if err := plan.check(); err != nil {
		return Report{}, err
	}
	report := Report{Reached: map[Kind]map[Stage]int{}}
	for _, kind := range plan.Kinds {
		report.Reached[kind] = map[Stage]int{}
	}
	var counting sync.Mutex
	var busy, open sync.WaitGroup
	slots := make(chan struct{}, maxOpen)
	botCtx, hangUp := context.WithCancel(ctx)

	began := time.Now()
	for n := 0; n < plan.Joins && ctx.Err() == nil; n++ {
		time.Sleep(time.Until(began.Add(time.Duration(n) * time.Second / time.Duration(plan.PerSecond))))
		slots <- struct{}{}
		bot := newBot(plan, n)
		busy.Add(1)
		bot.idle = sync.OnceFunc(busy.Done)
		open.Go(func() {
			_ = t.run(botCtx, bot) // Being thrown out is what a bot is for.
			bot.idle()
			<-slots
			counting.Lock()
			defer counting.Unlock()
			report.Reached[bot.kind][bot.stage]++
		})
	}
	report.Took = time.Since(began)
	busy.Wait()
	hangUp()
	open.Wait()
	return report, ctx.Err()
}
