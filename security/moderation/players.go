package moderation

import (
	"slices"
	"strings"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

// suspicionAfterBan is how long a ban with no end makes an address suspicious.
const suspicionAfterBan = 7 * 24 * time.Hour

// open returns a player's record for changing. With create, a valid name
// that nobody has seen gets one too.
func (e *edit) open(name string, create bool) (record, error) {
	r, unknown := e.existing(name)
	switch {
	case unknown != nil && !auth.ValidName(name):
		return r, refuse("%.40q is not a player's name: expected 1 to 16 letters, digits or underscores.", name)
	case unknown != nil && !create:
		return r, unknown
	case r.ID == 0:
		e.save(&r)
	}
	e.settleRelease(&r)
	return r, nil
}

// settleRelease stores what view.complete has worked out for a freed name.
func (e *edit) settleRelease(r *record) {
	if !r.released {
		return
	}
	r.released = false
	e.save(r)
	*r = e.byID(r.ID)
	a := Act{By: system, Reason: "the name was unregistered"}
	e.detach(r, a) // Or a ban of its next holder would fall on the group.
	if r.stored.Status == Whitelisted {
		e.setStatus(r, "unwhitelist", e.markOf(Default, a))
	}
}

// changePlayer runs f on a player's record, and fills in the Result.
func (s *Service) changePlayer(name string, a Act, create bool, f func(*edit, *record) error) (Result, error) {
	return s.change(a, func(e *edit) error {
		r, err := e.open(name, create)
		if err != nil {
			return err
		}
		if err := f(e, &r); err != nil {
			return err
		}
		e.result.Subject, e.result.Status = r.Name, e.status(r)
		return nil
	})
}

// setStatus gives a mark to a player and all of their group.
func (e *edit) setStatus(r *record, action string, m Mark) {
	// A ban with no end has a successor too, in case it is replaced or lifted.
	if !m.Until.IsZero() || m.Status == Banned {
		m.Then = successor(m.Status, e.statusBehindBan(*r))
	}
	members := e.group(*r)
	for _, member := range members {
		logs := []store.Target{playerTarget(member.ID), historyTarget(member.ID)}
		if ended(r.stored, e.now) {
			e.log(entryOf(member.Name, "expire", inForce(r.stored, e.now)), logs...)
		}
		if member.ID == r.ID && action == ActionBan {
			logs = append(logs, serverLog("bans"))
		}
		e.log(entryOf(member.Name, action, m), logs...)
	}
	e.share(members, m)
	*r = e.byID(r.ID)
}

// share stores the mark of a group, flags its members and enforces a ban.
func (e *edit) share(members []record, m Mark) {
	e.w.PutMark(playerTarget(members[0].ID), m)
	status := inForce(m, e.now).Status
	for _, member := range members {
		// As stored, since a release is settled only together with its status.
		member.Player = e.db.Player(member.ID)
		member.Flagged = member.Flagged || flags(status)
		e.save(&member)
	}
	if status == Banned {
		e.affect(members, true, banNotice(m))
	}
}

// move changes a player's status, if it is one of those in from.
func (e *edit) move(r *record, action string, m Mark, from ...Status) error {
	if err := expectStatus(r.Name, e.status(*r), m.Status, from); err != nil {
		return err
	}
	members := e.group(*r)
	if lifts := action == "unban" || action == "verify"; flags(m.Status) && !lifts {
		if err := refuseImmune(members...); err != nil {
			return err
		}
	}
	e.setStatus(r, action, m)
	e.result.Until = m.Until
	if len(members) > 1 {
		e.note("The linked accounts %s share this status.", strings.Join(namesOf(members), ", "))
	}
	return nil
}

func expectStatus(subject string, is, wanted Status, from []Status) error {
	if slices.Contains(from, is) {
		return nil
	}
	if is == wanted && len(from) > 1 {
		return refuse("%s is already %s.", subject, is)
	}
	var words []string
	for _, status := range from {
		words = append(words, status.String())
	}
	return refuse("%s has the status %s: expected %s.", subject, is, strings.Join(words, " or "))
}

func namesOf(players []record) (names []string) {
	for _, r := range players {
		names = append(names, r.Name)
	}
	return names
}

// Ban bans a player, who need not have joined, and makes their last address
// suspicious. It bans nobody else but the accounts that staff have linked.
// It replaces any earlier ban.
func (s *Service) Ban(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, true, func(e *edit, r *record) error { return e.ban(r, e.act) })
}

func (e *edit) ban(r *record, a Act) error {
	m := e.markOf(Banned, a)
	if e.status(*r) == Banned {
		e.note("This replaces a ban %s.", SayEnd(r.stored.Until))
	}
	if err := e.move(r, ActionBan, m, Default, Unverified, Suspicious, Banned); err != nil {
		return err
	}
	switch last := r.Last.Address; {
	case !last.IsValid():
		e.note("%s has never joined.", r.Name)
	case e.opts.shared(last):
		e.note("Their last address is a shared one, and is left as it is.")
	default:
		e.suspectLastAddress(*r, m)
	}
	return nil
}

// suspectLastAddress starts or extends the suspicion that follows from a ban.
func (e *edit) suspectLastAddress(r record, ban Mark) {
	m, address := ban, addressTarget(r.Last.Address)
	m.Status, m.Reason = Suspicious, "the last address of "+r.Name+", who was banned"
	if m.Until.IsZero() {
		m.Until = e.now.Add(suspicionAfterBan)
	}
	if old := e.mark(address); old.Status == Default || old.Status == Suspicious && endsBefore(old.Until, m.Until) {
		e.setMark(address, "suspect", m)
		e.note("Their last address, %s, is suspicious %s.", address.Key, SayEnd(m.Until))
	}
}

// cleared is the mark of a player who is let back in: suspicious if anything
// is held against where they last joined from.
func (e *edit) cleared(r record) Mark {
	m := e.markOf(Default, Act{By: e.act.By, Reason: e.act.Reason})
	if !e.place(r.Last.Address, e.service.networkOf(r.Last.Address)).clean() {
		m.Status = Suspicious
		e.note("%s is now suspicious, because of their last address or network.", r.Name)
	}
	return m
}

// Unban lifts a ban. A player who was unverified is so again.
func (s *Service) Unban(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, false, func(e *edit, r *record) error {
		if e.statusBehindBan(*r) != Unverified {
			return e.move(r, "unban", e.cleared(*r), Banned)
		}
		e.note("%s still awaits verification.", r.Name)
		return e.move(r, "unban", e.markOf(Unverified, Act{By: e.act.By, Reason: e.act.Reason}), Banned)
	})
}

// Verify lets an unverified player play.
func (s *Service) Verify(name string, a Act) (Result, error) {
	return s.changePlayer(name, a, false, func(e *edit, r *record) error {
		e.affect(e.group(*r), false, text.Say(verifiedNotice))
		return e.move(r, "verify", e.cleared(*r), Unverified)
	})
}

// Unverify makes a player wait for verification again.
func (s *Service) Unverify(name string, a Act) (Result, error) {
	return s.transition(name, a, false, "unverify", Unverified, Default, Suspicious)
}

// Suspect marks a player for the attention of staff.
func (s *Service) Suspect(name string, a Act) (Result, error) {
	return s.transition(name, a, true, "suspect", Suspicious, Default)
}

// Unsuspect undoes Suspect.
func (s *Service) Unsuspect(name string, a Act) (Result, error) {
	return s.transition(name, a, false, "unsuspect", Default, Suspicious)
}

// Whitelist exempts a player from the rules on addresses and networks.
func (s *Service) Whitelist(name string, a Act) (Result, error) {
	return s.transition(name, a, true, "whitelist", Whitelisted, Default, Suspicious, Unverified)
}

// Unwhitelist undoes Whitelist.
func (s *Service) Unwhitelist(name string, a Act) (Result, error) {
	return s.transition(name, a, false, "unwhitelist", Default, Whitelisted)
}

func (s *Service) transition(name string, a Act, create bool, action string, to Status, from ...Status) (Result, error) {
	return s.changePlayer(name, a, create, func(e *edit, r *record) error {
		return e.move(r, action, e.markOf(to, e.act), from...)
	})
}
