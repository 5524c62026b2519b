package dashboard

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"bastion/server/history"
	"bastion/server/staff"
)

var noon = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

// samplesOf makes n samples that end at noon.
func samplesOf(n int, fill func(i int, s *staff.Sample)) []staff.Sample {
	samples := make([]staff.Sample, n)
	for i := range samples {
		samples[i].Time = noon.Add(time.Duration(i-n+1) * history.Interval)
		fill(i, &samples[i])
	}
	return samples
}

func TestGraphsShowOnlyWhatTheSamplesHold(t *testing.T) {
	c := newCharts(samplesOf(13, func(i int, s *staff.Sample) {
		s.Refused = map[string]int{}
		if i%6 == 0 {
			s.Refused = map[string]int{"banned": 1, "rate": i}
		}
	}))
	if len(c.Graphs) != 1 || len(c.Graphs[0].Lines) != 1 {
		t.Fatalf("drew %+v", c.Graphs)
	}
	joins := c.Graphs[0]
	if want := []string{"13", "21", "13"}; !reflect.DeepEqual(joins.Lines[0].Figures, want) {
		t.Errorf("%v are %v, want %v", joins.Columns, joins.Lines[0].Figures, want)
	}
	// One minute of two is drawn, on an axis up to 20.
	if path := joins.Lines[0].Path; joins.Up[0].Text != "20" || !strings.HasPrefix(path, "M 500,950 ") || !strings.HasSuffix(path, " 1000,350h0") {
		t.Errorf("the axis ends at %s, and the path is %s", joins.Up[0].Text, path)
	}
	if want := []refusal{{"rate", 18}, {"banned", 3}}; !reflect.DeepEqual(c.Refusals, want) {
		t.Errorf("refusals are %v, want %v", c.Refusals, want)
	}
	if c := newCharts(nil); len(c.Graphs) != 0 {
		t.Errorf("drew %+v of nothing", c.Graphs)
	}
}

func TestGraphsSpanTheHistory(t *testing.T) {
	for n, want := range map[int]string{1: "2 minutes", 25: "2 minutes", 26: "10 minutes", 300: "30 minutes", history.Capacity: "60 minutes"} {
		if got := newCharts(samplesOf(n, func(int, *staff.Sample) {})).Span; got != want {
			t.Errorf("%d samples span %s, want %s", n, got, want)
		}
	}
}

func TestEveryTextStaysText(t *testing.T) {
	const markup = `"><q>`
	mark := staff.Mark{By: markup, Reason: markup, Until: noon}
	place := staff.Place{Address: markup, Status: markup, ASN: 1, Network: markup, NetworkStatus: markup}
	rows := []staff.Row{{Name: markup, Status: markup, LastJoin: noon, Place: &place}}
	report := staff.Report{ID: markup, From: markup, Text: markup, ClosedBy: markup}
	buttons := []button{{"ban", markup}}
	l := newLayout(func() time.Time { return noon })
	for kind, data := range map[string]any{
		"error":    markup,
		"sign-in":  nil,
		"queue":    rows,
		"players":  playersData{Query: markup, Rows: rows},
		"overview": overviewData{staff.Overview{Antibot: &staff.Antibot{Attack: true}}, charts{Refusals: []refusal{{markup, 1}}}},
		"reports":  reportsData{[]openReport{{report, []party{{markup, markup, buttons}}}}, []staff.Report{report}},
		"player": playerData{staff.Player{
			Name: markup, Standing: &staff.Standing{Status: markup, Mark: mark, Master: markup, Mute: &mark},
			Addresses: []staff.Address{{Place: place}}, Alts: []string{markup + "2"}, Cluster: rows,
			History:    []staff.Entry{{Subject: markup + "2", Action: markup, Mark: mark}},
			Violations: []staff.Violation{{Check: markup}}, Evidence: []staff.Evidence{{ID: markup, Check: markup, Reason: markup}},
		}, buttons},
	} {
		body, policy, err := l.render(page{
			Kind: kind, Title: markup, Data: data, Account: staff.Account{Name: markup, FormToken: markup},
			Outcome: &outcome{Lines: []string{markup}, Undo: buttons},
		})
		if err != nil || strings.Contains(string(body), "<q>") || !strings.Contains(string(body), "&lt;q&gt;") {
			t.Errorf("%s: %v\n%s", kind, err, body)
		}
		if strings.Contains(policy, "unsafe") || !strings.HasPrefix(policy, "default-src 'none'") {
			t.Errorf("%s has the policy %s", kind, policy)
		}
	}
}

func TestButtonsFitThePlayer(t *testing.T) {
	for want, p := range map[string]staff.Player{
		"verify warn tempmute kick tempban":      {Online: true, Standing: &staff.Standing{Status: "unverified"}},
		"unban unmute warn":                      {Standing: &staff.Standing{Status: "banned", Mute: &staff.Mark{}}},
		"warn tempmute suspect unverify tempban": {Standing: &staff.Standing{Status: "default"}},
		"unsuspect":                              {Standing: &staff.Standing{Status: "suspicious", Immune: true}},
	} {
		actions := actionsOn(p, staff.Account{})
		if got := strings.Join(actions, " "); got != want {
			t.Errorf("%+v is offered %q, want %q", p.Standing, got, want)
		}
		if buttons := offer(staff.Account{}, "Ann", actions...); buttons != nil {
			t.Errorf("an account without rights gets %v", buttons)
		}
	}
}
