package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

const (
	// MaxPlayers is the most that a swarm or a fixture has.
	MaxPlayers = 10_000
	// maxJoining is how many log in at once, so that none waits long for its password's hash.
	maxJoining = 32
	// shifts divide a tick, so that the players do not all speak at once.
	shifts = 10
	// maxLag is how far a late swarm catches up, as the game does.
	maxLag = 10 * tickLength
	// timeAway keeps a player who comes back within the server's join limit.
	timeAway = 4 * time.Second
)

// Cast says who plays, and how. The players are those of a Fixture.
type Cast struct {
	// Players is how many there are, numbered from First.
	Players, First int
	Password       string
	// JoinsPerSecond is 50 if left out.
	JoinsPerSecond int
	// WalkOnly leaves out building, digging and chat.
	WalkOnly bool
	// Pace is the mean time between a player's blocks, 30 s if left out. Chat is four times rarer.
	Pace time.Duration
	// Stay, unless 0, makes each player explore for about that long, leave, and come again.
	Stay time.Duration
}

func (c Cast) check() error {
	switch {
	case c.Players < 1 || c.First < 0 || c.Players > MaxPlayers || c.First > MaxPlayers-c.Players:
		return fmt.Errorf("there must be at least one player, and their numbers must be from 0 to %d", MaxPlayers-1)
	case c.JoinsPerSecond < 1:
		return errors.New("the rate of joins must be positive")
	case c.Pace < time.Second || c.Pace > MaxDuration:
		return fmt.Errorf("the pace must be from 1s to %s", MaxDuration)
	case c.Stay != 0 && c.Stay < time.Second || c.Stay > MaxDuration:
		return fmt.Errorf("a stay must be from 1s to %s", MaxDuration)
	}
	return nil
}

// Swarm is players at play. One goroutine ticks them all, and each has another that only joins and waits.
type Swarm struct {
	target *Target
	cast   Cast
	// handlers are those of most players, and watching those of the watchers.
	handlers, watching []handler
	// roster has the *walker of each entity id.
	roster  sync.Map
	pacer   *rate.Limiter
	joining chan struct{}
	// ready is closed when each player has tried to join once.
	ready   chan struct{}
	stop    context.CancelFunc
	running sync.WaitGroup

	mu      sync.Mutex
	shifts  [shifts][]*walker
	stopped bool
	record  record
}

// Play starts a swarm. It plays until Stop, the context's end or MaxDuration.
func (t *Target) Play(ctx context.Context, cast Cast) (*Swarm, error) {
	cast.JoinsPerSecond, cast.Pace = cmp.Or(cast.JoinsPerSecond, 50), cmp.Or(cast.Pace, 30*time.Second)
	if err := cast.check(); err != nil {
		return nil, err
	}
	s := &Swarm{
		target: t, cast: cast, handlers: newHandlers(t.tables, false), watching: newHandlers(t.tables, true),
		pacer: rate.NewLimiter(rate.Limit(cast.JoinsPerSecond), 1), joining: make(chan struct{}, maxJoining),
		ready: make(chan struct{}), record: record{since: time.Now(), reasons: map[string]int{}},
	}
	ctx, s.stop = context.WithTimeout(ctx, MaxDuration)
	var trying sync.WaitGroup
	trying.Add(cast.Players)
	for i := range cast.Players {
		s.running.Go(func() { s.attend(ctx, cast.First+i, sync.OnceFunc(trying.Done)) })
	}
	s.running.Go(func() {
		trying.Wait()
		close(s.ready)
	})
	s.running.Go(func() { s.tickAll(ctx) })
	return s, nil
}

// Ready waits until each player has joined, or has failed to.
func (s *Swarm) Ready(ctx context.Context) error {
	select {
	case <-s.ready:
	case <-ctx.Done():
		return ctx.Err()
	}
	if tally := s.Report(); tally.Joins < s.cast.Players || tally.FailedJoins > 0 {
		return fmt.Errorf("not all of %d players joined: %v", s.cast.Players, tally.Reasons)
	}
	return nil
}

// Stop makes all players leave, and waits for that.
func (s *Swarm) Stop() {
	s.stop()
	s.running.Wait()
}

// attend is the life of player n. One who is thrown out stays out, unless coming again is the plan.
func (s *Swarm) attend(ctx context.Context, n int, tried func()) {
	defer tried()
	for ctx.Err() == nil {
		w := s.newWalker(n)
		joined := s.admit(ctx, w, n%shifts)
		if tried(); s.cast.Stay == 0 {
			return
		}
		if joined {
			<-w.gone
		}
		sleep(ctx, timeAway)
	}
}

func (s *Swarm) newWalker(n int) *walker {
	name := PlayerName(n)
	w := &walker{
		client: &client{Player: Player{name, s.cast.Password, playerAddress(n)}, kind: person, id: offlineID(name)},
		swarm:  s, handlers: s.handlers, ground: newGround(s.target), gone: make(chan struct{}),
		route: route{random: rand.New(rand.NewPCG(rand.Uint64(), 0)), explores: s.cast.Stay > 0},
	}
	// Each starts at a random point of its wait, so that the first seconds are like any others.
	w.work.wait, w.chatWait = w.route.random.IntN(w.around(1)), max(firstSilence, w.route.random.IntN(w.around(chatsToJobs)))
	if stay := int(s.cast.Stay / tickLength); stay > 0 {
		w.ticksLeft = stay/2 + w.route.random.IntN(stay)
	}
	if (n-s.cast.First)%watcherEvery == 0 {
		w.handlers, w.watched = s.watching, map[int32]*neighbour{}
	}
	return w
}

// admit joins a player in its turn, and hands it to a shift.
func (s *Swarm) admit(ctx context.Context, w *walker, shift int) bool {
	s.joining <- struct{}{}
	defer func() { <-s.joining }()
	if s.pacer.Wait(ctx) != nil {
		return false
	}
	began := time.Now()
	err := w.join(ctx, s.target)
	took := time.Since(began)

	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case err != nil && ctx.Err() == nil:
		s.record.failedJoins++
		s.record.blame(err)
	case err != nil:
	case s.stopped:
		s.release(w)
	default:
		s.record.joinTimes = append(s.record.joinTimes, took)
		s.shifts[shift] = append(s.shifts[shift], w)
		return true
	}
	return false
}

func (s *Swarm) tickAll(ctx context.Context) {
	due := time.Now()
	for shift := 0; ctx.Err() == nil; shift = (shift + 1) % shifts {
		s.tickShift(shift)
		if due = due.Add(tickLength / shifts); time.Since(due) > maxLag {
			due = time.Now().Add(-maxLag)
		}
		time.Sleep(time.Until(due))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for w := range s.walkers {
		s.release(w)
	}
	s.shifts, s.stopped = [shifts][]*walker{}, true
}

func (s *Swarm) tickShift(shift int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.record.shiftsTicked++
	s.shifts[shift] = slices.DeleteFunc(s.shifts[shift], func(w *walker) bool {
		err := w.tick()
		if err == nil {
			return false
		}
		if !errors.Is(err, errDone) {
			s.record.kicks++
			s.record.blame(err)
		}
		s.release(w)
		return true
	})
}

// release hangs up, and keeps the player's counts.
func (s *Swarm) release(w *walker) {
	_ = w.socket.Close()
	s.roster.CompareAndDelete(w.entity, w)
	s.record.departed.add(w.total())
	close(w.gone)
}

// walkers yields the players in the world.
func (s *Swarm) walkers(yield func(*walker) bool) {
	for _, shift := range s.shifts {
		for _, w := range shift {
			if !yield(w) {
				return
			}
		}
	}
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
