package main

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"bastion/internal/load"
)

func TestBotsLeaveNoTraceAndPlayersGetIn(t *testing.T) {
	s := newSiege(t, buildBinary(t), 2, "antibot.attack.admit-per-second=1000")
	regular, traveller := s.members[0], s.members[1]
	_, err := s.Flood(t.Context(), load.Plan{Joins: 20, Addresses: 20, PerSecond: 1000, Kinds: []load.Kind{load.Guesser}})
	must(t, err)
	s.awaitLine("attack started")

	var players sync.WaitGroup
	players.Go(func() { s.logIn(s.away(traveller)) })
	report, err := s.Flood(t.Context(), load.Plan{
		Joins: 140, Addresses: 100, PerSecond: 1000, Kinds: load.AllKinds(), Victims: []string{regular.Name},
	})
	s.logIn(regular)
	players.Wait()
	must(t, err)

	log := s.lift(report)
	for _, kind := range []load.Kind{load.Guesser, load.PaidClaim, load.Impostor, load.Sitter} {
		if report.Reached[kind][load.AskedCaptcha] == 0 {
			t.Errorf("no %s was asked the CAPTCHA: %v", kind, report.Reached[kind])
		}
	}
	if len(log) > 50 {
		t.Errorf("the log has %d lines:\n%s", len(log), strings.Join(log, "\n"))
	}
}

// BenchmarkFlood sends the built binary 50,000 bot joins from 5,000 addresses, while players log in. At the slower
// pace every bot stays within the join limit, and so costs the most.
func BenchmarkFlood(b *testing.B) {
	binary := buildBinary(b)
	for _, perSecond := range []int{1000, 5000} {
		b.Run(fmt.Sprint(perSecond, " a second"), func(b *testing.B) {
			for b.Loop() {
				measureFlood(b, binary, perSecond)
			}
		})
	}
}

func measureFlood(b *testing.B, binary string, perSecond int) {
	const (
		maxMegabytes = 150
		maxLogin     = 2 * time.Second
	)
	// Players take turns, so that none of them runs into the join limit.
	s := newSiege(b, binary, 12)
	regulars, travellers := s.members[:4], s.members[4:]
	plan := load.Plan{Joins: 50_000, Addresses: 5000, PerSecond: perSecond, Kinds: load.AllKinds()}
	for _, victim := range regulars {
		plan.Victims = append(plan.Victims, victim.Name)
	}

	atHome := repeat(time.Second, func(i int) time.Duration { return s.logIn(regulars[i%len(regulars)]) })
	away := repeat(time.Second, func(i int) time.Duration { return s.logIn(s.away(travellers[i%len(travellers)])) })
	// These two have no promise: they are on a par with the bots until they have solved a CAPTCHA.
	served := func(p load.Player) string {
		stage, took, _ := s.join(s.away(p))
		return fmt.Sprintf("%v, %.1f s", stage, took.Seconds())
	}
	victims := repeat(4*time.Second, func(i int) string { return served(regulars[i%len(regulars)]) })
	newcomers := repeat(4*time.Second, func(i int) string { return served(load.Player{Name: fmt.Sprint("Newcomer_", i)}) })

	report, err := s.Flood(b.Context(), plan)
	logins := map[string][]time.Duration{"familiar": atHome(), "new-address": away()}
	// The queue takes a while to empty after the last bot has joined. That easier time is left out of the figures.
	seconds := int(report.Took.Round(time.Second) / time.Second)
	for who, tries := range map[string][]string{"owners of flooded names at new addresses": victims(), "newcomers": newcomers()} {
		b.Logf("%s, one every 4 s: %q", who, tries[:min(len(tries), seconds/4)])
	}
	must(b, err)
	megabytes := s.peakMegabytes()
	log := s.lift(report)

	b.Logf("bots: %v", report.Reached)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(plan.Joins)/report.Took.Seconds(), "joins/s")
	b.ReportMetric((s.cmd.ProcessState.UserTime() + s.cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
	b.ReportMetric(float64(len(log)), "log-lines")
	log = slices.DeleteFunc(log, func(line string) bool { return strings.Contains(line, memberPrefix) })
	b.Logf("the log, less the players' lines:\n%s", strings.Join(log, "\n"))
	b.ReportMetric(float64(len(log)), "other-log-lines")
	b.ReportMetric(megabytes, "peak-MB")
	if megabytes >= maxMegabytes {
		b.Errorf("memory peaked at %.0f MB", megabytes)
	}
	for from, times := range logins {
		slowest := slices.Max(times)
		times = slices.Sorted(slices.Values(times[:min(len(times), seconds)]))
		b.ReportMetric(float64(times[len(times)/2].Milliseconds()), from+"-median-ms")
		b.ReportMetric(float64(slowest.Milliseconds()), from+"-max-ms")
		b.ReportMetric(float64(len(times)), from+"-logins")
		if slowest >= maxLogin {
			b.Errorf("the slowest %s login took %v", from, slowest)
		}
	}
}

// repeat starts try after each interval, whether or not the last has ended. stop returns the results in order.
func repeat[T any](interval time.Duration, try func(i int) T) (stop func() []T) {
	var results []chan T
	done := make(chan struct{})
	go func() {
		ticks := time.Tick(interval)
		for i := 0; ; i++ {
			select {
			case done <- struct{}{}:
				return
			case <-ticks:
				result := make(chan T, 1)
				results = append(results, result)
				go func() { result <- try(i) }()
			}
		}
	}()
	return func() []T {
		<-done
		all := make([]T, len(results))
		for i, result := range results {
			all[i] = <-result
		}
		return all
	}
}
