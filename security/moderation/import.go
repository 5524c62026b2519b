package moderation

import (
	"net/netip"
	"slices"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
)

// importBatch is about how many names, addresses and bans one write takes,
// so that joins get a turn.
const importBatch = 500

// Import is the history that another program has kept.
type Import struct {
	Players []ImportedPlayer
	Trusted []netip.Addr
}

// ImportedPlayer is one name of an Import. LastJoin is zero if it never joined.
type ImportedPlayer struct {
	Name                string
	FirstJoin, LastJoin time.Time
	Addresses           []ImportedAddress
	Bans                []ImportedBan
	Whitelisted         bool
}

// ImportedAddress sums up a player's joins from an address.
type ImportedAddress struct {
	Address     netip.Addr
	First, Last time.Time
	Joins       int
}

// ImportedBan is a ban, with a zero Until if it has no end and a zero
// LiftedAt if nobody lifted it.
type ImportedBan struct {
	By, Reason             string
	At, Until, LiftedAt    time.Time
	LiftedBy, LiftedReason string
}

// ImportResult counts what an import has added. Active is the bans in force.
type ImportResult struct {
	Players, Addresses, Bans, Active, Trusted int
	// Skipped lists the names that no player can have here.
	Skipped []string
	// NotWhitelisted lists the names whose whitelisting was left out because
	// they have no account, so that anybody could register them.
	NotWhitelisted []string
}

// Import takes over another program's history. Each player is imported whole
// and only once, so an import that was cut short can be run again. A status
// that was given here stands.
func (s *Service) Import(data Import, by string) (ImportResult, error) {
	var total ImportResult
	for rest := data.Players; len(rest) > 0; {
		batch := firstBatch(rest)
		rest = rest[len(batch):]
		counted := total
		_, err := s.change(Act{By: by}, func(e *edit) error {
			for _, p := range batch {
				if !auth.ValidName(p.Name) {
					counted.Skipped = append(counted.Skipped, shorten(p.Name, MaxReason))
				} else if err := e.importPlayer(p, &counted); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return total, err
		}
		total = counted
	}
	for batch := range slices.Chunk(data.Trusted, importBatch) {
		trusted := 0
		_, err := s.change(Act{By: by, Reason: "imported"}, func(e *edit) error {
			for _, addr := range batch {
				if of := addressTarget(addr); addr.IsValid() && e.db.Mark(of).At.IsZero() {
					e.setMark(of, "trust", e.markOf(Trusted, e.act))
					trusted++
				}
			}
			return nil
		})
		if err != nil {
			return total, err
		}
		total.Trusted += trusted
	}
	for _, name := range total.NotWhitelisted {
		s.deps.Log.Info("imported whitelisting left out: the name has no account", "name", name)
	}
	s.deps.Log.Info("moderation history imported", "by", by, "players", total.Players, "bans", total.Bans, "active", total.Active)
	return total, nil
}

func firstBatch(players []ImportedPlayer) []ImportedPlayer {
	size := 0
	for i, p := range players {
		if size += 1 + len(p.Addresses) + len(p.Bans); size >= importBatch {
			return players[:i+1]
		}
	}
	return players
}

func (e *edit) importPlayer(p ImportedPlayer, count *ImportResult) error {
	r, err := e.open(p.Name, true)
	if err != nil || r.Imported {
		return err
	}
	count.Players++
	r.Imported, r.Flagged = true, r.Flagged || len(p.Bans) > 0
	count.Addresses += e.importJoins(&r, p)
	e.save(&r)

	count.Bans += len(p.Bans)
	ban := e.importBans(r, p.Bans)
	members, account := e.group(r), e.db.Account(r.Name)
	switch {
	case e.decidedHere(r):
	case ban.Status == Banned && refuseImmune(members...) == nil:
		ban.Then = successor(Banned, e.status(r))
		e.share(members, ban)
		count.Active++
	case p.Whitelisted && !account.Taken():
		count.NotWhitelisted = append(count.NotWhitelisted, r.Name)
	case p.Whitelisted:
		e.setStatus(&r, "whitelist", e.markOf(Whitelisted, Act{By: e.act.By, Reason: "imported"}))
	}
	return nil
}

// importJoins returns how many addresses it has linked. It leaves a new name
// new, since whoever registers it here may be somebody else.
func (e *edit) importJoins(r *record, p ImportedPlayer) (linked int) {
	last := Login{At: p.LastJoin}
	var latest time.Time
	for _, a := range p.Addresses {
		if !a.Address.IsValid() {
			continue
		}
		login := Login{At: a.Last, Address: auth.Canonical(a.Address), ASN: e.service.networkOf(a.Address)}
		e.link(*r, store.Link{First: a.First, Last: login, Joins: max(a.Joins, 1)})
		e.w.AddLogin(r.ID, login)
		if linked++; !a.Last.Before(latest) {
			latest, last.Address, last.ASN = a.Last, login.Address, login.ASN
		}
	}
	if last.At.IsZero() {
		last.At = latest
	}
	if last.At.After(r.Last.At) {
		r.Last = last
	}
	if !p.FirstJoin.IsZero() && (r.FirstJoin.IsZero() || p.FirstJoin.Before(r.FirstJoin)) {
		r.FirstJoin = p.FirstJoin
	}
	r.Joins += linked
	return linked
}

// importBans logs bans, and returns the longest that is in force, if any.
func (e *edit) importBans(r record, bans []ImportedBan) (active Mark) {
	log := func(action string, m Mark) {
		e.w.AddEntry(playerTarget(r.ID), entryOf(r.Name, action, m))
		e.w.AddEntry(historyTarget(r.ID), entryOf(r.Name, action, m))
	}
	for _, b := range bans {
		m := Mark{Status: Banned, By: shorten(b.By, MaxReason), Reason: shorten(b.Reason, MaxReason), At: b.At, Until: b.Until}
		log(ActionBan, m)
		e.w.AddEntry(serverLog("bans"), entryOf(r.Name, ActionBan, m))
		switch {
		case !b.LiftedAt.IsZero():
			log("unban", Mark{By: shorten(b.LiftedBy, MaxReason), Reason: shorten(b.LiftedReason, MaxReason), At: b.LiftedAt})
		case ended(m, e.now):
			log("expire", inForce(m, e.now))
		case active.Status != Banned, m.Until.IsZero(), !active.Until.IsZero() && m.Until.After(active.Until):
			active = m
		}
	}
	return active
}
