package command

import (
	"bastion/security/moderation"
	"bastion/world/text"
)

// firstLogin and lastLogin are for everybody, so they show a date and nothing else.
func firstLogin(q query) (*listing, error) {
	p, err := q.visiblePlayer(q.subjectName())
	if p.FirstJoin.IsZero() {
		return sentence("%s has never joined", p.Name), err
	}
	return sentence("%s first joined at %s", p.Name, timestamp(p.FirstJoin)), err
}

func lastLogin(q query) (*listing, error) {
	p, err := q.visiblePlayer(q.subjectName())
	if p.LastJoin.IsZero() {
		return sentence("%s has never joined", p.Name), err
	}
	return sentence("%s last joined at %s", p.Name, timestamp(p.LastJoin)), err
}

func searchPlayers(q query) (*listing, error) {
	pattern, limit := value[string](q.call, "pattern"), valueOr(q.call, "limit", defaultCount)
	found, err := q.Moderation.Search(pattern, limit+1)
	if err != nil {
		return nil, err
	}
	err = q.backdate(found, anyLogin)
	l := newListing("Players that match %s", pattern)
	l.addSightings(found[:min(limit, len(found))])
	if len(found) > limit {
		l.heading("More match: give a limit above %d, or a narrower pattern", limit)
	}
	return l, err
}

func playerStatus(q query) (*listing, error) {
	return playerLog(q, "Status of %s", q.Moderation.StatusLog)
}

func playerHistory(q query) (*listing, error) { return playerLog(q, "History of %s", q.visibleHistory) }

func playerLog(q query, title string, log func(name string, limit int) ([]moderation.Entry, error)) (*listing, error) {
	p, err := q.Moderation.Player(q.subjectName())
	if err != nil {
		return nil, err
	}
	entries, err := log(p.Name, q.count())
	l := newListing(title, p.Name)
	l.addStanding(p)
	l.addEntries(p.Name, entries)
	return l, err
}

func playerLogins(q query) (*listing, error) {
	p, err := q.Moderation.Player(q.subjectName())
	if err != nil {
		return nil, err
	}
	logins, err := q.visibleLogins(p.Name, q.count())
	l := newListing("Logins of %s", p.Name)
	for _, login := range logins {
		l.add("/ip_inspect "+typedAddress(login.Address), "%s %s, %s", timestamp(login.At), login.Address, q.networkName(login.ASN))
	}
	return l, err
}

func playerAddresses(q query) (*listing, error) {
	p, err := q.Moderation.Player(q.subjectName())
	if err != nil {
		return nil, err
	}
	links, err := q.visibleLinks(p.Name)
	l := newListing("Addresses of %s", p.Name)
	for _, link := range links {
		place := moderation.Place{ASN: link.ASN, Shared: link.Shared}
		place.Address.Status, place.Network.Status = link.AddressStatus, link.NetworkStatus
		l.add("/ip_inspect "+typedAddress(link.Address), "%s: %s, first %s, last %s",
			q.placeWords(link.Address, place), text.Count(link.Joins, "1 join", "%d joins"), timestamp(link.First), timestamp(link.Last))
	}
	return l, err
}

func playerAlts(q query) (*listing, error) {
	p, err := q.Moderation.Player(q.subjectName())
	if err != nil {
		return nil, err
	}
	group, err := q.Moderation.Alts(p.Name)
	l := newListing("Accounts linked with %s", p.Name)
	for i, name := range group {
		role := "alt"
		if i == 0 {
			role = "master"
		}
		l.add("/ban_record "+name, "%s (%s)", name, text.Phrase(role))
	}
	return l, err
}

func playerCluster(q query) (*listing, error) {
	p, err := q.Moderation.Player(q.subjectName())
	if err != nil {
		return nil, err
	}
	found, err := q.visibleCluster(p.Name)
	l := newListing("Accounts that have used the addresses of %s", p.Name)
	l.addSightings(found)
	return l, err
}

// maxRecordPart keeps one long part of a record from crowding out the others.
const maxRecordPart = 300

func playerRecord(q query) (*listing, error) {
	record, err := q.visibleRecord(q.subjectName())
	if err != nil {
		return nil, err
	}
	p := record.Player
	l := newListing("Record of %s", p.Name)
	l.addStanding(p)
	if !p.LastJoin.IsZero() {
		l.add("/logins "+p.Name, "%s, first %s, last %s", text.Count(p.Joins, "1 join", "%d joins"), timestamp(p.FirstJoin), timestamp(p.LastJoin))
	}
	if len(record.Alts) > 0 {
		l.add("/alts "+p.Name, "Linked accounts: %s", listAtMost(defaultCount, record.Alts))
	}
	l.addSightings(recordPart(l, "Accounts on the same addresses", record.Cluster))
	l.addSightings(recordPart(l, "Flagged accounts on the same networks", record.FlaggedOnNetworks))
	l.addEntries(p.Name, recordPart(l, "Status log", record.Log))
	return l, nil
}

// recordPart adds a part's heading, and returns the rows to show under it.
func recordPart[T any](l *listing, heading string, rows []T) []T {
	switch {
	case len(rows) == 0:
		l.heading("%s: none", text.Phrase(heading))
	case len(rows) > maxRecordPart:
		l.heading("%s, the latest %d:", text.Phrase(heading), maxRecordPart)
	default:
		l.heading("%s:", text.Phrase(heading))
	}
	return rows[:min(len(rows), maxRecordPart)]
}
