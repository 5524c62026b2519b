package antibot

import (
	"net/netip"
	"time"
)

// strikeLife must outlast a large botnet's round through the gate, or each of its sources would come back clean.
const strikeLife = time.Hour

// strikes counts what each source has done that bots do and players seldom do. Strikes refuse nobody: they only
// order the queue.
type strikes struct {
	bySource table[netip.Prefix, record]
}

type record struct {
	count    int
	lastName string
}

func (s *strikes) of(source netip.Prefix) int {
	if r := s.bySource.find(source); r != nil {
		return r.count
	}
	return 0
}

func (s *strikes) add(source netip.Prefix, now time.Time) { s.bySource.use(source, now).count++ }

// noteName gives a strike for a change of name. That tells bots from players long before each has had its turn to
// fail in the gate.
func (s *strikes) noteName(who visitor, now time.Time) {
	r := s.bySource.use(who.source, now)
	r.count, r.lastName = s.withName(who), who.name
}

// withName returns the strikes that a source would have after noteName.
func (s *strikes) withName(who visitor) int {
	r := s.bySource.find(who.source)
	switch {
	case r == nil:
		return 0
	case r.lastName != "" && r.lastName != who.name:
		return r.count + 1
	}
	return r.count
}

func (s *strikes) forgive(source netip.Prefix) {
	if r := s.bySource.find(source); r != nil {
		*r = record{}
	}
}
