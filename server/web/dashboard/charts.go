package dashboard

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"bastion/server/history"
	"bastion/server/staff"
)

// charts is what the overview shows of the history.
type charts struct {
	Span   string
	Graphs []graph
	// Refusals has the commonest rule first.
	Refusals []refusal
}

type refusal struct {
	Rule  string
	Count int
}

// newCharts draws the figures that the samples hold, which are those that the reader may see.
func newCharts(samples []staff.Sample) charts {
	f := frameOf(samples)
	var tick, slowest, players, memory, admitted, refused []float64
	byRule := make(map[string]int)
	for _, s := range samples {
		tick, slowest = gather(tick, s.TickMillis, 1), gather(slowest, s.TickMaxMillis, 1)
		players, admitted = gather(players, s.Players, 1), gather(admitted, s.Admitted, 1)
		memory = gather(memory, s.MemoryBytes, 1e6)
		if s.Refused != nil {
			total := 0
			for rule, n := range s.Refused {
				total += n
				byRule[rule] += n
			}
			refused = append(refused, float64(total))
		}
	}

	c := charts{Span: spanInWords(f.span)}
	c.Graphs = slices.DeleteFunc([]graph{
		f.plot(scale{title: "Tick time", unit: "milliseconds, of 50 allowed", floor: 2}, series{"Mean tick", tick}, series{"Slowest tick", slowest}),
		f.plot(scale{title: "Joins", unit: fmt.Sprintf("per %g seconds", history.Interval.Seconds()), floor: 4, counts: true},
			series{"Admitted", admitted}, series{"Refused", refused}),
		f.plot(scale{title: "Players", unit: "online", floor: 4}, series{"Players", players}),
		f.plot(scale{title: "Memory", unit: "megabytes", floor: 20}, series{"In use", memory}),
	}, func(g graph) bool { return len(g.Lines) == 0 })
	for rule, n := range byRule {
		c.Refusals = append(c.Refusals, refusal{rule, n})
	}
	slices.SortFunc(c.Refusals, func(a, b refusal) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Rule, b.Rule))
	})
	return c
}

// frameOf takes the shortest round span that holds the samples, so that a
// server that has just started does not show an empty hour.
func frameOf(samples []staff.Sample) frame {
	var f frame
	for _, s := range samples {
		f.times, f.end = append(f.times, s.Time), s.Time
	}
	for _, f.span = range []time.Duration{2 * time.Minute, 10 * time.Minute, 30 * time.Minute, time.Hour} {
		if len(samples) == 0 || f.end.Sub(f.times[0]) <= f.span {
			break
		}
	}
	return f
}

func gather[N int | uint64 | float64](values []float64, value *N, unit float64) []float64 {
	if value == nil {
		return values
	}
	return append(values, float64(*value)/unit)
}
