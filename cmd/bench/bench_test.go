package main

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"bastion/internal/load"
)

func TestTheTableGivesEachRowItsVerdict(t *testing.T) {
	var out strings.Builder
	printTable(&out, []result{
		{scenario: "a", rows: []row{figure("x", "%d", 1), figure("y", "2").against("3", true), figure("z", "4").against("3", false)}},
		{scenario: "b", rows: []row{figure("y", "2").against("3", true)}, void: true},
		{scenario: "c", void: true},
	})
	want := `| Scenario | Measure      | Figure | Target | Result |
| ---      | ---          | ---    | ---    | ---    |
| a        | x            | 1      |        |        |
|          | y            | 2      | 3      | met    |
|          | z            | 4      | 3      | missed |
| b        | y            | 2      | 3      | void   |
| c        | Not measured |        |        | void   |
`
	if out.String() != want {
		t.Errorf("got:\n%s", &out)
	}
}

func TestAWindowWithLessWorkIsVoid(t *testing.T) {
	good := load.Tally{InWorld: 5, TicksPerSecond: 20, NeighbourUpdates: 10}
	if err := whyVoid(good, 5, leastUpdates); err != nil {
		t.Error(err)
	}
	for cause, spoil := range map[string]func(*load.Tally){
		"kicked":      func(t *load.Tally) { t.Kicks = 1 },
		"only 4 of 5": func(t *load.Tally) { t.InWorld = 4 },
		"ticked":      func(t *load.Tally) { t.TicksPerSecond = 15 },
		"updated":     func(t *load.Tally) { t.NeighbourUpdates = 9 },
	} {
		tally := good
		spoil(&tally)
		if err := whyVoid(tally, 5, leastUpdates); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

func TestParseStat(t *testing.T) {
	got, err := parseStat("7 (a) b) S 1 7 7 0 -1 4194304 90 0 0 0 150 25 3 4 20 0 9 0 1000 123456 500 999", 4000)
	if want := (usage{cpu: 1750 * time.Millisecond, megabytes: 2}); got != want || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := parseStat("7 (a) S 1", 4000); err == nil {
		t.Error("a short line was read")
	}
}

func TestParseGoBench(t *testing.T) {
	got := parseGoBench("goos: linux\nBenchmarkA/new_folder-2 \t 7\t 32.5 median-ms\t 4 max-MB\nBenchmarkB/flat/2000 \t 1\t 5 mean-ms\nPASS\n")
	want := []goResult{{"new folder", map[string]float64{"median-ms": 32.5, "max-MB": 4}}, {"flat/2000", map[string]float64{"mean-ms": 5}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
