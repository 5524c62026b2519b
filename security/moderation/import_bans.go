package moderation

import "net/netip"

// errDecidedHere keeps an import from overruling this server's staff.
var errDecidedHere = Invalid("It has a status on this server already, which stands.")

// ImportBan takes over one entry of another server's ban list, with its author
// and dates. One that has ended goes only into the player's history.
func (s *Service) ImportBan(name string, b ImportedBan) error {
	_, err := s.change(Act{By: b.By}, func(e *edit) error {
		r, err := e.open(name, true)
		if err != nil {
			return err
		}
		r.Flagged = true
		e.save(&r)
		ban, members := e.importBans(r, []ImportedBan{b}), e.group(r)
		switch {
		case ban.Status != Banned:
			return nil
		case e.decidedHere(r), refuseImmune(members...) != nil:
			return errDecidedHere
		}
		ban.Then = successor(Banned, e.status(r))
		e.share(members, ban)
		return nil
	})
	return err
}

// ImportBlock is ImportBan for an address.
func (s *Service) ImportBlock(addr netip.Addr, b ImportedBan) error {
	if !addr.IsValid() {
		return errNoAddress
	}
	_, err := s.change(Act{By: b.By}, func(e *edit) error {
		of := addressTarget(addr)
		m := Mark{Status: Blocked, By: shorten(b.By, MaxReason), Reason: shorten(b.Reason, MaxReason), At: b.At, Until: b.Until}
		switch status := e.mark(of).Status; {
		case ended(m, e.now):
			e.w.AddEntry(of, entryOf(of.Key, "block", m))
		case status == Blocked, status == Trusted:
			return errDecidedHere
		default:
			e.setMark(of, "block", m)
		}
		return nil
	})
	return err
}

func (e *edit) decidedHere(r record) bool {
	return r.stored.By != "" && r.stored.By != system || e.status(r) == Banned
}
