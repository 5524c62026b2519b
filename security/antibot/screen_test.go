package antibot

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"
)

// Two guards get the same arrivals, one of them through Screen first.
func TestScreenChangesNoOutcome(t *testing.T) {
	now := time.Unix(1e9, 0)
	options := defaults(t)
	options.Attack.MaxQueue, options.Attack.MaxInGate = 8, 20
	newGuard := func() *Guard { return New(options, func() time.Time { return now }, slog.New(slog.DiscardHandler)) }
	plain, screened := newGuard(), newGuard()
	arrive := func(g *Guard, a Arrival) (outcome string, seated *Ticket) {
		ticket, place, refusal := g.arrive(a)
		if place != nil {
			select {
			case refusal = <-place.outcome:
				ticket = place.ticket
			default:
				return "waiting", place.ticket
			}
		}
		if refusal != nil {
			return refusal.Rule, nil
		}
		return fmt.Sprint("newcomer ", ticket.Newcomer), ticket
	}

	random := rand.New(rand.NewPCG(1, 2))
	caught := map[string]int{}
	var tickets [][2]*Ticket
	for i := range 20_000 {
		now = now.Add(time.Duration(random.IntN(10)) * time.Millisecond)
		name := random.IntN(30)
		a := Arrival{Name: fmt.Sprint("Name_", name), Address: address(random.IntN(400)), Account: name < 10, Passed: name == 29}
		a.Familiar = a.Account && random.IntN(4) == 0
		if i%200 == 0 {
			plain.Step()
			screened.Step()
			for _, pair := range tickets[max(0, len(tickets)-2000):] {
				pair[0].Close()
				pair[1].Close()
			}
		}
		plain.advance(now) // Screen may move the queue a moment sooner.
		screened.advance(now)
		want, ticket := arrive(plain, a)
		var got string
		if refusal := screened.Screen(a); refusal != nil {
			got = refusal.Rule
			caught[got]++
		} else {
			var twin *Ticket
			if got, twin = arrive(screened, a); twin == nil {
				t.Fatalf("arrival %d: Screen missed a refusal by %s", i, got)
			}
			tickets = append(tickets, [2]*Ticket{ticket, twin})
		}
		if got != want {
			t.Fatalf("arrival %d: got %s, want %s", i, got, want)
		}
	}
	if got, want := screened.Status(), plain.Status(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if caught[RuleJoinLimit] == 0 || caught[RuleQueueFull] == 0 || caught[RuleQueuePlace] == 0 {
		t.Errorf("Screen refused only %v", caught)
	}
}
