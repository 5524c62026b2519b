// Package whitelist keeps the list of names that may join.
package whitelist

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// Errors for an edit that would change nothing.
var (
	ErrListed    = text.Errorf("that name is already on the whitelist")
	ErrNotListed = text.Errorf("that name is not on the whitelist")
)

// List is the whitelist. Reading it never waits. An edit waits on the store,
// and takes effect only once it is durable.
type List struct {
	store   store.Whitelist
	editing sync.Mutex
	enabled atomic.Bool
	names   atomic.Pointer[map[string]string] // Spellings by key; replaced, never changed.
}

// New reads the whitelist from the store.
func New(st store.Whitelist) (*List, error) {
	l := &List{store: st}
	if err := l.load(); err != nil {
		return nil, err
	}
	return l, nil
}

// Reload takes over what other servers have changed in the store.
func (l *List) Reload() error {
	l.editing.Lock()
	defer l.editing.Unlock()
	return l.load()
}

// refresh lets an edit start from what is stored, if another server may have changed that.
func (l *List) refresh() error {
	if _, shared := l.store.(store.Watcher); !shared {
		return nil
	}
	return l.load()
}

func (l *List) load() error {
	enabled, stored, err := l.store.Whitelist()
	if err != nil {
		return err
	}
	names := make(map[string]string, len(stored))
	for _, name := range stored {
		names[store.Key(name)] = name
	}
	l.names.Store(&names)
	l.enabled.Store(enabled)
	return nil
}

// Enabled reports whether the list is enforced.
func (l *List) Enabled() bool { return l.enabled.Load() }

// Allows reports whether the list is off, or holds name in any letter case.
func (l *List) Allows(name string) bool { return !l.Enabled() || l.holds(name) }

func (l *List) holds(name string) bool {
	_, ok := (*l.names.Load())[store.Key(name)]
	return ok
}

// Names returns the listed names in alphabetical order.
func (l *List) Names() []string {
	names := *l.names.Load()
	sorted := slices.Sorted(maps.Keys(names))
	for i, key := range sorted {
		sorted[i] = names[key]
	}
	return sorted
}

// SetEnabled switches enforcement on or off.
func (l *List) SetEnabled(enabled bool) error {
	l.editing.Lock()
	defer l.editing.Unlock()
	if err := l.store.SetWhitelistEnabled(enabled); err != nil {
		return err
	}
	l.enabled.Store(enabled)
	return nil
}

// Add lists a name, which need not have joined yet, or gives ErrListed.
func (l *List) Add(name string) error { return l.set(name, true, ErrListed) }

// Remove takes a name off the list, or gives ErrNotListed.
func (l *List) Remove(name string) error { return l.set(name, false, ErrNotListed) }

func (l *List) set(name string, listed bool, unchanged error) error {
	if !auth.ValidName(name) {
		return auth.ErrInvalidName
	}
	l.editing.Lock()
	defer l.editing.Unlock()
	if err := l.refresh(); err != nil {
		return err
	}
	if l.holds(name) == listed {
		return unchanged
	}
	if err := l.store.SetWhitelisted(name, listed); err != nil {
		return err
	}
	names := maps.Clone(*l.names.Load())
	if listed {
		names[store.Key(name)] = name
	} else {
		delete(names, store.Key(name))
	}
	l.names.Store(&names)
	return nil
}

// Rename moves a player's entry, if there is one, to a new name.
//
// write must store the change, together with whatever else follows the name.
// No other edit runs meanwhile, and nothing changes unless write returns nil.
func (l *List) Rename(from, to string, write func(listed bool) error) error {
	l.editing.Lock()
	defer l.editing.Unlock()
	if err := l.refresh(); err != nil {
		return err
	}
	listed := l.holds(from)
	if err := write(listed); err != nil || !listed {
		return err
	}
	names := maps.Clone(*l.names.Load())
	delete(names, store.Key(from))
	names[store.Key(to)] = to
	l.names.Store(&names)
	return nil
}
