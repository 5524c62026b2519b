package world

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"time"

	"bastion/world/anvil"
)

const (
	// maxUnsavedIdle is how many changed chunks may wait in memory, with
	// nobody near them, before the world asks for a checkpoint itself.
	maxUnsavedIdle = 256
	// retryTicks is how long it leaves the disk alone after a failure.
	retryTicks = 30 * 20
)

// ErrClosed is what a Save gets after the world's last checkpoint.
var ErrClosed = errors.New("the world is closed")

// saver runs one checkpoint at a time and gathers the requests for the next.
type saver struct {
	hooks    []func()
	watchers []func(took time.Duration, err error)
	wanted   bool
	waiting  []func(error)
	inFlight *checkpoint
	retryAt  int64 // an Age
	// postponed says that the wanted checkpoint has waited for a chunk since the Age postponedAt.
	postponed   bool
	postponedAt int64
}

// checkpoint is a snapshot on its way to the disk.
type checkpoint struct {
	columns []*column
	players uint64 // the mark of the staged players that it holds
	waiting []func(error)
	began   time.Time
	result  chan error
}

// OnCheckpoint adds a function that is called just before each checkpoint's
// snapshot, to stage the players who are online.
func (w *World) OnCheckpoint(hook func()) { w.saver.hooks = append(w.saver.hooks, hook) }

// AfterCheckpoint adds a function that hears how each checkpoint has ended, whoever asked for it.
func (w *World) AfterCheckpoint(watcher func(took time.Duration, err error)) {
	w.saver.watchers = append(w.saver.watchers, watcher)
}

// Save asks for a checkpoint that holds every change so far. It begins in
// Collect or Tick, once any earlier one is over, and done, if not nil, is
// called from there too. After a failure the next checkpoint holds it all again.
func (w *World) Save(done func(error)) {
	if done == nil {
		done = func(error) {}
	}
	if w.closed {
		done(ErrClosed)
		return
	}
	w.saver.wanted = true
	w.saver.waiting = append(w.saver.waiting, done)
	w.workers.signal()
}

// Snapshot holds the files of the last checkpoint, for a backup. It waits on
// the disk, and any goroutine but the tick may call it.
func (w *World) Snapshot() (*anvil.Snapshot, error) { return w.store.Snapshot() }

func (w *World) saveIfCrowded(unsavedIdle int) {
	if unsavedIdle > maxUnsavedIdle && w.saver.inFlight == nil && w.level.Age >= w.saver.retryAt {
		w.saver.wanted = true
	}
}

func (w *World) startCheckpoint() {
	s := &w.saver
	if !s.wanted || s.inFlight != nil || w.postponesCheckpoint() {
		return
	}
	for _, hook := range s.hooks {
		hook()
	}
	cp := &checkpoint{waiting: s.waiting, began: time.Now(), result: make(chan error, 1)}
	s.inFlight, s.wanted, s.waiting = cp, false, nil

	level := w.level
	level.Clocks, level.Borders = maps.Clone(level.Clocks), maps.Clone(level.Borders)
	level.Rules = w.rules.Tags()
	data := anvil.Checkpoint{Level: &level}
	data.Players, cp.players = w.players.snapshot()
	for _, d := range w.dimensions {
		for _, o := range d.observers {
			o.Saving()
		}
		cp.columns = append(cp.columns, d.takeDirty(&data)...)
	}
	go func() {
		cp.result <- w.store.Commit(data)
		w.workers.signal()
	}()
}

func (w *World) collectCheckpoint() {
	if cp := w.saver.inFlight; cp != nil && len(cp.result) > 0 {
		w.finishCheckpoint(<-cp.result)
	}
}

func (w *World) finishCheckpoint(err error) {
	cp := w.saver.inFlight
	w.saver.inFlight = nil
	for _, c := range cp.columns {
		c.dim.finishSaving(c, err == nil)
	}
	if err != nil {
		w.saver.retryAt = w.level.Age + retryTicks
		w.log.Error("cannot save the world", "error", err)
		w.endPregeneration(fmt.Errorf("the world cannot be saved: %w", err))
	} else {
		w.players.forget(cp.players)
		level := slog.LevelInfo
		if len(cp.waiting) == 0 && !w.closed { // Exploring causes one every few seconds.
			level = slog.LevelDebug
		}
		w.log.Log(context.Background(), level, "saved", "chunks", len(cp.columns), "took", time.Since(cp.began).Round(time.Millisecond))
	}
	for _, watcher := range w.saver.watchers {
		watcher(time.Since(cp.began), err)
	}
	for _, done := range cp.waiting {
		done(err)
	}
}

func (w *World) lastCheckpoint() error {
	if cp := w.saver.inFlight; cp != nil {
		w.finishCheckpoint(<-cp.result)
	}
	w.saver.wanted = true
	w.startCheckpoint()
	err := <-w.saver.inFlight.result
	w.finishCheckpoint(err)
	return err
}
