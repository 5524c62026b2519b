package server

import (
	"log/slog"
	"runtime/debug"
	"sync/atomic"
	"time"

	"bastion/server/config"
	"bastion/server/lobby"
	"bastion/server/metrics"
	"bastion/server/play"
	"bastion/world"
)

const (
	tickLength = 50 * time.Millisecond
	// maxTasks is how many functions may wait for the tick before those who post them wait too.
	maxTasks = 1024
)

// loop is the one goroutine that owns the world and the players.
type loop struct {
	world   *world.World
	game    *play.Game
	lobby   *lobby.Lobby
	config  func() *config.Config
	log     *slog.Logger
	meter   meter
	monitor *metrics.Monitor

	// ticking tells the porch when to stand aside.
	ticking atomic.Bool

	tasks chan func()
	ended chan struct{}

	applied   *config.Config
	sinceSave time.Duration
	saves     saveWatch
}

func newLoop(w *world.World, l *lobby.Lobby, cfg func() *config.Config, log *slog.Logger) *loop {
	result := &loop{
		world: w, lobby: l, config: cfg, log: log,
		tasks: make(chan func(), maxTasks), ended: make(chan struct{}),
	}
	result.followSettings()
	return result
}

// post has the loop run a function between two ticks, unless it has ended. The loop itself must not call it.
func (l *loop) post(task func()) {
	select {
	case l.tasks <- task:
	case <-l.ended:
	}
}

func (l *loop) run(until <-chan struct{}) {
	defer close(l.ended)
	l.meter.started = time.Now()
	ticker := time.NewTicker(tickLength)
	defer ticker.Stop()
	for {
		select {
		case <-until:
			return
		case <-l.world.Ready():
			l.world.Collect()
			l.game.SendFirstChunks()
			l.meter.worked(time.Now())
		case task := <-l.tasks:
			l.runTask(task)
			l.meter.worked(time.Now())
		case due := <-ticker.C:
			start := time.Now()
			l.ticking.Store(true)
			l.tick()
			l.ticking.Store(false)
			end := time.Now()
			l.monitor.Ticked(l.meter.record(due, start, end), end)
		}
	}
}

// runTask keeps a fault in one command from costing everyone their game.
func (l *loop) runTask(task func()) {
	defer func() {
		if failure := recover(); failure != nil {
			l.log.Error("panic in a task", "cause", failure, "stack", string(debug.Stack()))
		}
	}()
	task()
	l.followSettings()
}

func (l *loop) tick() {
	l.followSettings()
	l.world.Collect()
	l.game.ApplyInput()
	l.game.Simulate()
	l.world.Tick()
	l.lobby.Tick()
	l.game.SendOutput()
	if l.sinceSave += tickLength; l.sinceSave >= time.Duration(l.applied.World.AutosaveSeconds)*time.Second {
		l.sinceSave = 0
		l.world.Save(l.saves.saved)
	}
}

func (l *loop) followSettings() {
	if cfg := l.config(); cfg != l.applied {
		l.applied = cfg
		l.lobby.Configure(cfg)
	}
}
