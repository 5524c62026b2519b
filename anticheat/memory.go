package anticheat

import (
	"maps"
	"strings"
	"time"
)

const (
	// MemoryTime is how long a player must stay away to start afresh.
	MemoryTime = 10 * time.Minute
	// maxRemembered bounds a Memory. Beyond it, whoever left first is forgotten.
	maxRemembered = 4096
)

// Memory keeps something about the players who left lately, so that leaving wipes no slate. The zero Memory is ready.
type Memory[T any] struct {
	byName map[string]*remembered[T]
}

type remembered[T any] struct {
	value T
	left  time.Time
}

// Keep remembers a player who leaves now.
func (m *Memory[T]) Keep(name string, value T, now time.Time) {
	if m.byName == nil {
		m.byName = map[string]*remembered[T]{}
	}
	m.byName[strings.ToLower(name)] = &remembered[T]{value, now}
	if len(m.byName) <= maxRemembered {
		return
	}
	oldest, since := "", now
	for name, r := range m.byName {
		if !r.left.After(since) {
			oldest, since = name, r.left
		}
	}
	delete(m.byName, oldest)
}

// Sweep lets go of those who have stayed away.
func (m *Memory[T]) Sweep(now time.Time) {
	maps.DeleteFunc(m.byName, func(_ string, r *remembered[T]) bool { return now.Sub(r.left) >= MemoryTime })
}

// Recall returns what was kept of a player, or the zero value.
func (m *Memory[T]) Recall(name string, now time.Time) (value T) {
	if r := m.byName[strings.ToLower(name)]; r != nil && now.Sub(r.left) < MemoryTime {
		return r.value
	}
	return value
}
