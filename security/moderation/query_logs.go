package moderation

import (
	"net/netip"
	"slices"
	"strconv"

	"bastion/security/auth"
	"bastion/security/store"
)

// Ban is a ban or block that is in force.
type Ban struct {
	Subject string
	Mark
}

// log returns a log, with the expiry of its present mark, which is stored
// only by the next change of status.
func (v view) log(of store.Target, subject string, stored Mark, limit int) []Entry {
	entries := v.db.Log(of, bounded(limit))
	if ended(stored, v.now) {
		entries = append(entries, entryOf(subject, "expire", inForce(stored, v.now)))
	}
	return latest(entries, limit)
}

func latest(entries []Entry, limit int) []Entry {
	slices.SortStableFunc(entries, func(a, b Entry) int { return b.At.Compare(a.At) })
	return entries[:min(len(entries), bounded(limit))]
}

// History returns everything that was done to a player.
func (s *Service) History(name string, limit int) ([]Entry, error) {
	return readPlayer(s, name, func(v view, r record) []Entry { return v.log(historyTarget(r.ID), r.Name, r.stored, limit) })
}

// StatusLog returns a player's changes of status, and their kicks.
func (s *Service) StatusLog(name string, limit int) ([]Entry, error) {
	return readPlayer(s, name, func(v view, r record) []Entry { return v.log(playerTarget(r.ID), r.Name, r.stored, limit) })
}

// AddressLog returns the log of an address, with that of the ranges around it.
func (s *Service) AddressLog(addr netip.Addr, limit int) ([]Entry, error) {
	return read(s, func(v view) ([]Entry, error) {
		of := addressTarget(addr)
		entries := v.log(of, of.Key, v.db.Mark(of), limit)
		for _, entry := range v.db.Log(serverLog("ranges"), MaxResults) {
			if r, err := ParseRange(entry.Subject); err == nil && r.contains(auth.Canonical(addr)) {
				entries = append(entries, entry)
			}
		}
		return latest(entries, limit), nil
	})
}

// NetworkLog returns the log of a network.
func (s *Service) NetworkLog(asn uint32, limit int) ([]Entry, error) {
	of := networkTarget(asn)
	return read(s, func(v view) ([]Entry, error) { return v.log(of, of.Key, v.db.Mark(of), limit), nil })
}

// RecentBans returns the bans of players, whether or not they still hold.
func (s *Service) RecentBans(limit int) ([]Entry, error) {
	return read(s, func(v view) ([]Entry, error) { return v.db.Log(serverLog("bans"), bounded(limit)), nil })
}

// BannedPlayers returns the players who are banned, alts included, the longest bans first.
func (s *Service) BannedPlayers(limit int) ([]Ban, error) { return s.PlayersWith(Banned, limit) }

// PlayersWith returns the players who have a status other than the default one, alts included.
func (s *Service) PlayersWith(status Status, limit int) ([]Ban, error) {
	limit = bounded(limit)
	return read(s, func(v view) (bans []Ban, _ error) {
		for _, group := range v.marked(playerKind, status, limit) {
			head, err := strconv.ParseUint(group.Subject, 10, 64)
			if err != nil {
				return nil, err
			}
			for _, id := range append([]store.PlayerID{store.PlayerID(head)}, v.db.Alts(store.PlayerID(head))...) {
				if bans = append(bans, Ban{Subject: v.db.Player(id).Name, Mark: group.Mark}); len(bans) == limit {
					return bans, nil
				}
			}
		}
		return bans, nil
	})
}

// BannedAddresses returns the banned ranges, and then the blocked addresses.
func (s *Service) BannedAddresses(limit int) ([]Ban, error) {
	limit = bounded(limit)
	return read(s, func(v view) (bans []Ban, _ error) {
		for _, ban := range v.db.Ranges(netip.Addr{}, MaxResults) {
			if !ended(ban.Mark, v.now) && len(bans) < limit {
				bans = append(bans, Ban{Subject: rangeOf(ban).String(), Mark: ban.Mark})
			}
		}
		return append(bans, v.marked(addressKind, Blocked, limit-len(bans))...), nil
	})
}

// BlockedNetworks returns the networks that are blocked, the longest blocks first.
func (s *Service) BlockedNetworks(limit int) ([]Ban, error) {
	return read(s, func(v view) ([]Ban, error) { return v.marked(networkKind, Blocked, bounded(limit)), nil })
}

func (v view) marked(kind store.TargetKind, status Status, limit int) (bans []Ban) {
	for _, of := range v.db.Marked(kind, status, v.now, limit) {
		bans = append(bans, Ban{Subject: of.Key, Mark: v.db.Mark(of)})
	}
	return bans
}
