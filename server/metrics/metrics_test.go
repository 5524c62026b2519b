package metrics

import (
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"bastion/security/antibot"
	"bastion/server/history"
)

type rig struct {
	*Monitor
	storeDown, stalled atomic.Bool
	banned, posted     atomic.Uint64
}

func newRig() *rig {
	r := &rig{}
	r.Monitor = New(Env{
		Players: func() int { return 3 },
		Guard:   func() antibot.Status { return antibot.Status{Attack: true, Queued: 7} },
		Joins:   func() (uint64, map[string]uint64) { return 5, map[string]uint64{"ban": r.banned.Load(), "name": 0} },
		StoreUp: func() bool { return !r.storeDown.Load() },
		Survey:  func() Survey { return Survey{Violations: map[string]uint64{"fight.reach": 2}} },
		Post: func(task func()) {
			if r.posted.Add(1); !r.stalled.Load() {
				task()
			}
		},
		Minecraft: func() string { return "1.0" }, Now: time.Now,
	})
	return r
}

func (r *rig) scrape(t *testing.T, lines ...string) {
	t.Helper()
	w := httptest.NewRecorder()
	r.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/metrics", nil))
	for _, line := range lines {
		if !strings.Contains("\n"+w.Body.String(), "\n"+line+"\n") {
			t.Errorf("no line %q in:\n%s", line, w.Body)
		}
	}
}

func TestScrape(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig()
		r.scrape(t, "the server is starting")
		for _, millis := range []int{1, 50, 51, 9000} {
			r.Ticked(time.Duration(millis)*time.Millisecond, time.Now())
		}
		r.Saved(time.Second, errors.New("full"))
		r.scrape(t, "# TYPE bastion_tick_seconds histogram", `bastion_tick_seconds_bucket{le="0.0005"} 0`,
			`bastion_tick_seconds_bucket{le="0.05"} 2`, `bastion_tick_seconds_bucket{le="5"} 3`, `bastion_tick_seconds_bucket{le="+Inf"} 4`,
			"bastion_tick_seconds_sum 9.102", "bastion_players 3", "bastion_attack_mode 1", "bastion_join_queue 7", "bastion_healthy 0",
			"bastion_checkpoint_seconds_count 1", "bastion_checkpoint_failures_total 1", "bastion_checkpoint_last_success_timestamp_seconds 0",
			`bastion_joins_refused_total{rule="name"} 0`)

		r.stalled.Store(true)
		for range 3 {
			r.scrape(t, `bastion_violations_total{check="fight.reach"} 2`)
		}
		if posted := r.posted.Load(); posted != 2 {
			t.Errorf("%d tasks were posted, want one for the first scrape and one for the stall", posted)
		}
	})
}

func TestHealth(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig()
		expect := func(want string) {
			t.Helper()
			if got := strings.Join(r.Faults(), "; "); got != want {
				t.Errorf("faults: %q, want %q", got, want)
			}
		}
		expect("the server is starting")
		r.Ticked(0, time.Now())
		time.Sleep(stallTime - 1)
		expect("")
		time.Sleep(time.Nanosecond)
		r.storeDown.Store(true)
		r.Saved(0, errors.New("full"))
		expect("the tick has stalled; the store is down; the world cannot be saved")
		r.Ticked(0, time.Now())
		r.storeDown.Store(false)
		r.Saved(0, nil)
		expect("")
	})
}

func TestEachSampleHoldsItsOwnInterval(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, samples := newRig(), &history.History{}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		r.banned.Store(10)
		go r.Run(ctx, samples)
		synctest.Wait()
		r.Ticked(2*time.Millisecond, time.Now())
		r.Ticked(6*time.Millisecond, time.Now())
		r.banned.Add(4)
		time.Sleep(2*history.Interval + 1)

		all := samples.Since(time.Time{})
		for i, want := range []history.Sample{
			{Admitted: 5, Refused: []history.Refusal{{Rule: "ban", Count: 10}}},
			{TickMillis: 4, TickMaxMillis: 6, Refused: []history.Refusal{{Rule: "ban", Count: 4}}},
			{},
		} {
			want.Time, want.MemoryBytes, want.Players, want.Attack = all[i].Time, max(1<<20, all[i].MemoryBytes), 3, true
			if !reflect.DeepEqual(all[i], want) {
				t.Errorf("sample %d is %+v, want %+v", i, all[i], want)
			}
		}
	})
}
