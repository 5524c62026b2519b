package webhook

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// rig is a sender whose requests never leave memory, for use on synctest's clock.
type rig struct {
	*Sender
	list  atomic.Pointer[[]Hook]
	began time.Time

	guard sync.Mutex
	// answers are statuses to give before 204, with 0 for no answer.
	answers []int
	bodies  []string
	times   []time.Duration
}

func withRig(t *testing.T, hook Hook, answers []int, run func(*testing.T, *rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := &rig{began: time.Now(), answers: answers}
		hook.URL = "http://hook.invalid/secret"
		r.list.Store(&[]Hook{hook})
		r.Sender = New(func() []Hook { return *r.list.Load() }, slog.New(slog.DiscardHandler))
		r.client.Transport = r
		defer r.Close()
		run(t, r)
	})
}

func (r *rig) RoundTrip(request *http.Request) (*http.Response, error) {
	body, _ := io.ReadAll(request.Body)
	status := http.StatusNoContent
	r.guard.Lock()
	r.bodies, r.times = append(r.bodies, string(body)), append(r.times, time.Since(r.began))
	if len(r.answers) > 0 {
		status, r.answers = r.answers[0], r.answers[1:]
	}
	r.guard.Unlock()
	if status == 0 {
		<-request.Context().Done()
		return nil, request.Context().Err()
	}
	response := &http.Response{StatusCode: status, Header: http.Header{}, Body: http.NoBody}
	if status == http.StatusTooManyRequests {
		response.Header.Set("Retry-After", "90.5")
	}
	return response, nil
}

// settle lets all that is queued be sent.
func (r *rig) settle() ([]string, []time.Duration) {
	time.Sleep(time.Hour)
	r.guard.Lock()
	defer r.guard.Unlock()
	return r.bodies, r.times
}

func decode[T any](t *testing.T, body string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(body), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFloodIsBatchedAndCountedAndLosesNoReport(t *testing.T) {
	withRig(t, Hook{Format: JSON, Topics: []Topic{Flags, Reports}}, nil, func(t *testing.T, r *rig) {
		const flags = 3000
		for i := range flags { // For a minute.
			if i == flags/2 {
				r.Send(Event{Topic: Reports, Text: "help"})
				r.Send(Event{Topic: Waiting, Text: "not asked for"})
			}
			r.Send(Event{Topic: Flags, Text: fmt.Sprint(i / 2)})
			time.Sleep(20 * time.Millisecond)
		}
		bodies, _ := r.settle()
		equal(t, len(bodies), burst+6)
		counts := map[Topic]int{}
		for _, body := range bodies {
			b := decode[batch](t, body)
			equal(t, len(b.Events) <= maxQueued+1, true)
			counts[Flags] += b.Omitted
			for _, event := range b.Events {
				counts[event.Topic] += event.Count
			}
		}
		equal(t, counts, map[Topic]int{Flags: flags, Reports: 1})
	})
}

func TestRetries(t *testing.T) {
	const s = time.Second
	for name, c := range map[string]struct {
		answers []int
		times   []time.Duration
		omitted int
	}{
		"as Retry-After says":   {[]int{429}, []time.Duration{0, 90*s + s/2}, 0},
		"after a timeout":       {[]int{0}, []time.Duration{0, 11 * s}, 0},
		"only so often":         {[]int{500, 502, 503, 408, 500}, []time.Duration{0, s, 5 * s, 21 * s, 85 * s}, 1},
		"not of what is denied": {[]int{404}, []time.Duration{0}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			withRig(t, Hook{Format: JSON, Topics: Topics()}, c.answers, func(t *testing.T, r *rig) {
				r.Send(Event{Topic: Reports, Text: "first"})
				bodies, times := r.settle()
				equal(t, times, c.times)
				equal(t, bodies[len(bodies)-1], bodies[0])
				r.Send(Event{Topic: Reports, Text: "second"})
				bodies, _ = r.settle()
				equal(t, decode[batch](t, bodies[len(bodies)-1]).Omitted, c.omitted)
			})
		})
	}
}

func TestARemovedHookGetsNothingMore(t *testing.T) {
	withRig(t, Hook{Topics: Topics()}, []int{429}, func(t *testing.T, r *rig) {
		r.Send(Event{Topic: Reports, Text: "tried"})
		synctest.Wait()
		r.Send(Event{Topic: Reports, Text: "queued"})
		r.list.Store(&[]Hook{})
		bodies, _ := r.settle()
		equal(t, len(bodies), 1)
	})
}

func TestCloseDoesNotWaitForASilentHook(t *testing.T) {
	withRig(t, Hook{Topics: Topics()}, []int{0}, func(t *testing.T, r *rig) {
		r.Send(Event{Topic: Reports, Text: "help"})
		t.Cleanup(func() { equal(t, time.Since(r.began), closeTime) })
	})
}

func TestDiscordGetsTextAsText(t *testing.T) {
	withRig(t, Hook{Format: Discord, Topics: Topics()}, nil, func(t *testing.T, r *rig) {
		r.Send(Event{Topic: Reports, Text: "@everyone <@1> \\**a**\n# [b](http://c.d) `e`\u202e"})
		bodies, _ := r.settle()
		equal(t, decode[map[string]any](t, bodies[0]), map[string]any{
			"content":          `**report** \@everyone \<\@1\> \\\*\*a\*\* \# \[b\]\(http\:\/\/c\.d\) ` + "\\`e\\` ",
			"allowed_mentions": map[string]any{"parse": []any{}}, "flags": 4.0,
		})

		for i := range 20 {
			r.Send(Event{Topic: Reports, Text: fmt.Sprint(i, strings.Repeat([]string{"*", "😀"}[i%2], 5000))})
		}
		bodies, _ = r.settle()
		for _, body := range bodies {
			equal(t, len(decode[struct{ Content string }](t, body).Content) <= 2000, true)
		}
		equal(t, strings.Count(strings.Join(bodies, ""), "…"), 20)
	})
}

func TestFailuresNameTheirCauseAndNeverTheURL(t *testing.T) {
	var followed atomic.Bool
	standIn := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/secret/moved":
			http.Redirect(w, r, "/secret/elsewhere", http.StatusTemporaryRedirect)
		case "/secret/elsewhere":
			followed.Store(true)
		case "/secret/broken":
			panic(http.ErrAbortHandler)
		case "/secret/gone":
			http.Error(w, r.URL.Path, http.StatusNotFound)
		}
	}))
	defer standIn.Close()
	var hooks []Hook
	for _, path := range []string{"fine", "moved", "broken", "gone"} {
		hooks = append(hooks, Hook{URL: standIn.URL + "/secret/" + path, Topics: Topics()})
	}
	var log bytes.Buffer
	s := New(func() []Hook { return hooks }, slog.New(slog.NewTextHandler(&log, nil)))
	equal(t, fmt.Sprint(s.Test("test")), "[<nil> HTTP 307, a redirect, which is never followed; use the final URL "+
		"the connection broke, or the answer was not HTTP HTTP 404 Not Found]")
	s.Send(Event{Topic: Reports, Text: "help"})
	s.Close()
	equal(t, followed.Load(), false)
	equal(t, strings.Count(log.String(), "a webhook failed"), 3)
	equal(t, strings.Contains(log.String(), "secret") || strings.Contains(log.String(), "127.0.0.1"), false)
}
