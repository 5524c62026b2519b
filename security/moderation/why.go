package moderation

import (
	"errors"
	"net/netip"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"bastion/security/auth"
	"bastion/security/store"
)

const (
	// attemptsKept is how many admitted attempts, and how many refused ones,
	// are kept for one name or source.
	attemptsKept = 5
	// subjectsKept is how many names and sources are kept, for accounts and
	// for strangers each.
	subjectsKept = 1024
)

// Attempt is one connection, with the rules that decided it.
type Attempt struct {
	At       time.Time
	Name     string
	Address  netip.Addr
	Steps    []Step
	Admitted bool
}

// attempts keeps those of accounts that have joined apart from those of
// strangers, so that a flood of made-up names pushes out only its own kind.
type attempts struct {
	mu                  sync.Mutex
	accounts, strangers *simplelru.LRU[string, []Attempt]
}

func newAttempts() (*attempts, error) {
	accounts, err1 := simplelru.NewLRU[string, []Attempt](subjectsKept, nil)
	strangers, err2 := simplelru.NewLRU[string, []Attempt](subjectsKept, nil)
	return &attempts{accounts: accounts, strangers: strangers}, errors.Join(err1, err2)
}

func nameKey(name string) string { return "name " + store.Key(name) }

// recognise notes that a name belongs to an account that has joined.
func (a *attempts) recognise(name string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if _, known := a.accounts.Get(nameKey(name)); !known {
		a.accounts.Add(nameKey(name), nil)
	}
}

// Record keeps an attempt for Why, in memory. It never waits.
func (s *Service) Record(attempt Attempt) {
	const longestName = 32
	attempt.Name = shorten(attempt.Name, longestName)
	attempt.Address, attempt.Steps = auth.Canonical(attempt.Address), slices.Clone(attempt.Steps)
	a, name, source := s.attempts, nameKey(attempt.Name), addressTarget(attempt.Address).Key
	a.mu.Lock()
	defer a.mu.Unlock()
	switch {
	case attempt.Admitted:
		keep(a.accounts, name, attempt)
		keep(a.accounts, source, attempt)
	case a.accounts.Contains(name):
		// Anybody can claim the name, from any number of sources.
		keep(a.accounts, name, attempt)
		keep(a.strangers, source, attempt)
	default:
		keep(a.strangers, name, attempt)
		keep(a.strangers, source, attempt)
	}
}

// keep adds an attempt in place of the oldest with the same outcome.
func keep(table *simplelru.LRU[string, []Attempt], key string, attempt Attempt) {
	old, _ := table.Peek(key)
	kept, alike := []Attempt{attempt}, 1
	for _, other := range old {
		if other.Admitted == attempt.Admitted {
			if alike++; alike > attemptsKept {
				continue
			}
		}
		kept = append(kept, other)
	}
	table.Add(key, kept)
}

func shorten(text string, most int) string {
	runes := []rune(oneLine(text))
	return string(runes[:min(len(runes), most)])
}

// Why returns the last attempts of a name, or from an address, latest first.
// It never waits.
func (s *Service) Why(nameOrAddress string) ([]Attempt, error) {
	key := nameKey(nameOrAddress)
	if !auth.ValidName(nameOrAddress) {
		addr, err := ParseAddress(nameOrAddress)
		if err != nil {
			return nil, refuse("%.60q is neither a name nor an address: expected one such as Alex or 192.0.2.7.", nameOrAddress)
		}
		key = addressTarget(addr).Key
	}
	s.attempts.mu.Lock()
	defer s.attempts.mu.Unlock()
	ofAccounts, _ := s.attempts.accounts.Peek(key)
	ofStrangers, _ := s.attempts.strangers.Peek(key)
	found := slices.Concat(ofAccounts, ofStrangers)
	slices.SortStableFunc(found, func(a, b Attempt) int { return b.At.Compare(a.At) })
	return found, nil
}
