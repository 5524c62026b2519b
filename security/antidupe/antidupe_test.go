package antidupe

import (
	"bytes"
	"log/slog"
	"strings"
	"testing"
	"time"
)

var forged = Finding{Who: "Eve", What: "a click on slot 900", Item: "minecraft:diamond", Place: "world 1 2 3"}

func TestEachSwitchGovernsItsOutput(t *testing.T) {
	for _, o := range []Options{{true, true, true}, {true, false, true}, {true, true, false}, {false, true, true}} {
		var logged bytes.Buffer
		line := New(slog.New(slog.NewTextHandler(&logged, nil)), time.Now).Report(forged, o).String()
		for _, fact := range []string{forged.Who, forged.What, forged.Item, forged.Place} {
			if strings.Contains(line, fact) != (o.Enabled && o.AlertAdmins) || strings.Contains(logged.String(), fact) != (o.Enabled && o.LogAttempts) {
				t.Errorf("%+v: staff get %q and the log %q", o, line, &logged)
			}
		}
	}
}

func TestRepeatsAreCountedAndHideNothingElse(t *testing.T) {
	now, all := time.Unix(0, 0), Options{true, true, true}
	r := New(slog.New(slog.DiscardHandler), func() time.Time { return now })
	r.Report(forged, all)
	for range 3 {
		if line := r.Report(forged, all).String(); line != "" {
			t.Error("a repeat gives", line)
		}
	}
	if r.Report(Finding{Who: "Ann"}, all).Empty() || r.Report(Finding{Who: "Eve", Imbalance: true}, all).Empty() {
		t.Error("another finding was held back")
	}
	now = now.Add(quietTime)
	if line := r.Report(forged, all).String(); !strings.Contains(line, "3 more") {
		t.Error("the next report is", line)
	}
}

// e2e/harness/findings.js fails every end-to-end test that logs one of these unasked.
func TestFindingsHaveTheWordsThatTheHarnessLooksFor(t *testing.T) {
	for want, f := range map[string]Finding{`WARN msg="forged action refused"`: {}, `ERROR msg="items do not add up"`: {Imbalance: true}} {
		var logged bytes.Buffer
		New(slog.New(slog.NewTextHandler(&logged, nil)), time.Now).Report(f, Options{true, true, true})
		if !strings.Contains(logged.String(), want) {
			t.Errorf("the log has %q, want %q", &logged, want)
		}
	}
}
