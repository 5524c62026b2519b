package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

// StormKind is what the connections of a storm do.
type StormKind string

// The kinds of storm.
const (
	// Pings ask for the server list's status.
	Pings StormKind = "pings"
	// Joins give a random name, and go no further.
	Joins StormKind = "joins"
	// Slow connections send a join one byte a second.
	Slow StormKind = "slow"
)

const (
	// answerTime is how long a ping or a join waits.
	answerTime = 2 * time.Second
	dripEvery  = time.Second
	// retryTime keeps a storm from spinning on a closed port.
	retryTime = 10 * time.Millisecond
)

// Storm is a flood of connections that cost their sender as little as can be. A Plan's bots go much further.
type Storm struct {
	Kind     StormKind
	Duration time.Duration
	// Addresses is how many sources take turns, 5,000 if left out. Connections are open at once, 512 if left out.
	Addresses, Connections int
	// PerSecond is 0 for as many as can be sent.
	PerSecond int
}

func (s Storm) check() error {
	switch {
	case s.Kind != Pings && s.Kind != Joins && s.Kind != Slow:
		return fmt.Errorf("there is no storm of %q", s.Kind)
	case s.Duration <= 0 || s.Duration > MaxDuration:
		return fmt.Errorf("the duration must be above 0 and at most %s", MaxDuration)
	case s.Addresses < 1 || s.Addresses > maxAddresses:
		return fmt.Errorf("there must be from 1 to %d addresses", maxAddresses)
	case s.Connections < 1 || s.Connections > maxOpen:
		return fmt.Errorf("there must be from 1 to %d connections", maxOpen)
	case s.PerSecond < 0:
		return errors.New("the rate must not be negative")
	}
	return nil
}

// StormReport counts a storm's connections by their outcome.
type StormReport struct {
	Seconds float64 `json:"seconds"`
	// Opened is the sum of the next three.
	Opened int `json:"opened"`
	// Answered got the status, or the next step of a login.
	Answered int `json:"answered"`
	// TurnedAway were closed by the server, with a reason or without.
	TurnedAway int `json:"turned_away"`
	// Held had heard nothing when their sender gave up, or the storm ended.
	Held int `json:"held"`
	// Failed did not connect.
	Failed int `json:"failed"`
}

type outcome int

const (
	answered outcome = iota
	turnedAway
	held
	failed
	// unsent was cut short by the storm's end.
	unsent
	outcomes
)

// Storm sends a storm, and returns when it is over.
func (t *Target) Storm(ctx context.Context, s Storm) (StormReport, error) {
	s.Addresses, s.Connections = cmp.Or(s.Addresses, 5000), cmp.Or(s.Connections, 512)
	if err := s.check(); err != nil {
		return StormReport{}, err
	}
	began := time.Now()
	end := began.Add(s.Duration)
	ctx, cancel := context.WithDeadline(ctx, end)
	defer cancel()
	var next atomic.Int64
	var counts [outcomes]atomic.Int64
	var senders sync.WaitGroup
	for range s.Connections {
		senders.Go(func() {
			for ctx.Err() == nil && time.Now().Before(end) {
				n := int(next.Add(1) - 1)
				if s.PerSecond > 0 {
					sleep(ctx, time.Until(began.Add(time.Duration(n)*time.Second/time.Duration(s.PerSecond))))
				}
				counts[t.knock(ctx, s, n, end)].Add(1)
			}
		})
	}
	senders.Wait()
	r := StormReport{
		Seconds: time.Since(began).Seconds(), Answered: int(counts[answered].Load()),
		TurnedAway: int(counts[turnedAway].Load()), Held: int(counts[held].Load()), Failed: int(counts[failed].Load()),
	}
	r.Opened = r.Answered + r.TurnedAway + r.Held
	return r, nil
}

// knock makes a storm's nth connection.
func (t *Target) knock(ctx context.Context, s Storm, n int, end time.Time) outcome {
	socket, err := t.dial(ctx, botAddress(n%s.Addresses))
	switch {
	case err == nil:
	case errors.Is(err, syscall.ECONNRESET):
		return turnedAway
	case ctx.Err() != nil || !time.Now().Before(end):
		return unsent
	default:
		sleep(ctx, retryTime)
		return failed
	}
	defer socket.Close()
	_ = socket.SetLinger(0) // A reset leaves no port waiting.
	c := &client{conn: newConn(socket, t)}
	if s.Kind == Pings {
		c.handshake(t.address, intendStatus)
		c.enter("status")
		c.send("status_request", nil)
	} else {
		c.Name = randomLetters(12)
		c.id = offlineID(c.Name)
		c.greet(t.address)
	}
	wait, toDrip := answerTime, []byte(nil)
	if s.Kind == Slow {
		wait, toDrip, c.out = dripEvery, c.out, nil
	}
	for {
		if len(toDrip) > 0 {
			c.out, toDrip = append(c.out, toDrip[0]), toDrip[1:]
		}
		_ = socket.SetReadDeadline(time.Now().Add(min(wait, time.Until(end))))
		name, _, err := c.receive()
		switch timedOut := errors.Is(err, os.ErrDeadlineExceeded); {
		case timedOut && (len(toDrip) == 0 || ctx.Err() != nil || !time.Now().Before(end)):
			return held
		case timedOut:
		case err != nil || name == "login_disconnect":
			return turnedAway
		default:
			return answered
		}
	}
}
