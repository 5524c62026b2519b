package moderation

import (
	"net/netip"
	"slices"
	"sync"
	"time"

	"bastion/security/store"
	"bastion/world/text"
)

// Standing is what the game needs to know of a player who has joined.
type Standing struct {
	Status Status
	// Unverified says to restrict the player. It is false in debug mode.
	Unverified bool
	// Mute is nil if there is none in force, and in debug mode.
	Mute             *Mute
	Vanished, Spying bool
}

// Mute keeps a player from writing to others. A zero Until means no end.
type Mute struct {
	By, Reason string
	Until      time.Time
}

// Message tells the player of the mute.
func (m *Mute) Message() text.Component {
	return notice("You are muted %s.", Mark{Reason: m.Reason, Until: m.Until})
}

func (r record) mute(now time.Time) *Mute {
	if r.Mute == nil || ended(*r.Mute, now) {
		return nil
	}
	return &Mute{By: r.Mute.By, Reason: r.Mute.Reason, Until: r.Mute.Until}
}

// Standing returns the zero Standing for a player who has not joined. It never waits.
func (s *Service) Standing(name string) Standing {
	r, now := s.online.record(name), s.deps.Now()
	standing := Standing{Status: inForce(r.stored, now).Status, Vanished: r.Vanished, Spying: r.Spying}
	if !s.options.Load().Debug {
		standing.Unverified, standing.Mute = standing.Status == Unverified, r.mute(now)
	}
	return standing
}

// FirstJoin returns when a player who has joined did so for the first time. It never waits.
func (s *Service) FirstJoin(name string) time.Time { return s.online.record(name).FirstJoin }

// seat is one connection that has joined.
type seat struct {
	key    string
	from   netip.Addr
	record record
	// serial tells the seat from others of its name.
	serial uint64
	seen   bookmark
}

// roster holds the records of joined players. A name has two seats while a
// new connection replaces an old one. Its lock is never held over the store.
type roster struct {
	mu     sync.RWMutex
	seats  map[string][]*seat
	seated uint64
}

func (o *roster) record(name string) record {
	o.mu.RLock()
	defer o.mu.RUnlock()
	if seats := o.seats[store.Key(name)]; len(seats) > 0 {
		return seats[len(seats)-1].record
	}
	return record{}
}

func (o *roster) all() (all []seat) {
	o.mu.RLock()
	defer o.mu.RUnlock()
	for _, seats := range o.seats {
		for _, s := range seats {
			all = append(all, *s)
		}
	}
	return all
}

// update replaces some records, and seats a player if joining is not nil.
func (o *roster) update(fresh []record, joining *seat) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, r := range fresh {
		for _, seats := range o.seats {
			for _, s := range seats {
				if s.record.ID == r.ID {
					s.record = r
				}
			}
		}
	}
	if joining != nil {
		if o.seats == nil {
			o.seats = map[string][]*seat{}
		}
		o.seated++
		joining.serial = o.seated
		o.seats[joining.key] = append(o.seats[joining.key], joining)
	}
}

func (o *roster) remove(gone *seat) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.seats[gone.key] = slices.DeleteFunc(o.seats[gone.key], func(s *seat) bool { return s == gone })
	if len(o.seats[gone.key]) == 0 {
		delete(o.seats, gone.key)
	}
}
