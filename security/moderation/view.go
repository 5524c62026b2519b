package moderation

import (
	"cmp"
	"net/netip"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
)

// view reads the store as it stands at one moment.
type view struct {
	db   store.ModerationReader
	now  time.Time
	opts *Options
}

func read[T any](s *Service, f func(view) (T, error)) (T, error) {
	var found, none T
	err := s.deps.Store.ViewModeration(func(db store.ModerationReader) (err error) {
		found, err = f(view{db: db, now: s.deps.Now(), opts: s.options.Load()})
		return err
	})
	if err != nil {
		return none, err
	}
	return found, nil
}

// record is a player with the status that they share with their master.
type record struct {
	store.Player
	// stored may have expired: see inForce.
	stored Mark
	// released says that the name was freed since the record was written.
	released bool
}

// head is the player under whom a group's status is kept.
func (r record) head() store.PlayerID { return cmp.Or(r.Master, r.ID) }

func (v view) status(r record) Status { return inForce(r.stored, v.now).Status }

// statusBehindBan is a player's status or, if they are banned, the one that follows.
func (v view) statusBehindBan(r record) Status {
	if status := v.status(r); status != Banned {
		return status
	}
	return r.stored.Then
}

func (v view) mark(of store.Target) Mark { return inForce(v.db.Mark(of), v.now) }

// named returns a record without an ID for a name that has none yet.
func (v view) named(name string) record {
	p := v.db.PlayerNamed(name)
	if p.ID != 0 {
		return v.complete(p)
	}
	account := v.db.Account(name)
	return record{Player: store.Player{Name: cmp.Or(account.Name, name), Releases: account.Releases}}
}

func (v view) byID(id store.PlayerID) record { return v.complete(v.db.Player(id)) }

// complete adds the status to a player. Whoever registers a freed name is a
// stranger: they inherit its punishments, but none of the trust in it.
func (v view) complete(p store.Player) record {
	r := record{Player: p}
	r.stored = v.db.Mark(playerTarget(r.head()))
	if account := v.db.Account(p.Name); account.Releases > p.Releases {
		r.Releases, r.released = account.Releases, true
		r.Known, r.Immune, r.Vanished, r.Spying = false, false, false, false
		if r.stored.Status == Whitelisted {
			r.stored = Mark{}
		}
	}
	return r
}

// existing refuses a name of which there is neither a record nor an account.
func (v view) existing(name string) (record, error) {
	r := v.named(name)
	if r.ID == 0 && v.db.Account(name).Name == "" {
		return r, refuse("No player named %.40q is known: expected a name that has joined or has a record.", name)
	}
	return r, nil
}

// group returns a player's master and all of its alts, the master first.
func (v view) group(r record) []record {
	if r.ID == 0 {
		return []record{r}
	}
	members := []record{v.byID(r.head())}
	for _, id := range v.db.Alts(r.head()) {
		members = append(members, v.byID(id))
	}
	return members
}

// Place is all that is held against an address.
type Place struct {
	// Source is the address, or its /64.
	Source           string
	ASN              uint32
	Address, Network Mark
	// Range is the range ban that covers the address, if any.
	Range  *Ban
	Shared bool
}

func (v view) place(addr netip.Addr, asn uint32) Place {
	if addr = auth.Canonical(addr); !addr.IsValid() {
		return Place{Source: "unknown"}
	}
	target := addressTarget(addr)
	p := Place{Source: target.Key, ASN: asn, Address: v.mark(target), Shared: v.opts.shared(addr)}
	if asn != 0 {
		p.Network = v.mark(networkTarget(asn))
	}
	for _, ban := range v.db.Ranges(addr, 1) {
		if r := rangeOf(ban); r.contains(addr) && !ended(ban.Mark, v.now) {
			p.Range = &Ban{Subject: r.String(), Mark: ban.Mark}
		}
	}
	return p
}

// clean reports whether nothing is held against the place, or it is trusted.
func (p Place) clean() bool {
	return p.Address.Status == Trusted || p.Address.Status == Default && p.Network.Status == Default && p.Range == nil
}
