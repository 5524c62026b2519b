package command

import (
	"fmt"
	"maps"
	"net/netip"
	"slices"

	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/world/text"
)

func lookUpNetwork(q query) (*listing, error) {
	target := value[arg.Host](q.call, "target")
	address, whose := target.Address, text.Component{}
	if target.Name != "" {
		p, err := q.visiblePlayer(target.Name)
		if err != nil || !p.LastAddress.IsValid() {
			return sentence("No address of %s is known", p.Name), err
		}
		address, whose = p.LastAddress, plain("%s last joined from ", p.Name)
	}
	place, err := q.Moderation.Place(address)
	l := sentence("%s%s", whose, q.placeWords(address, place))
	if !q.Networks.Loaded() {
		l.empty = plain(`%s. The server has no network tables: "bastion asn update" downloads them`, l.empty)
	}
	return l, err
}

func addressPlayers(q query) (*listing, error) {
	address, within := value[netip.Addr](q.call, "address"), valueOr(q.call, "timespan", aWeek)
	place, err := q.Moderation.Place(address)
	if err != nil {
		return nil, err
	}
	found, err := q.Moderation.AddressPlayers(address, within)
	if err != nil {
		return nil, err
	}
	since, source := q.Now().Add(-within), auth.SourceOf(address)
	found, err = q.visibleSightings(found, func(l moderation.Login) bool { return source.Contains(l.Address) && !l.At.Before(since) })
	l := newListing("Players at %s%s since %s", place.Source, bracketed(place.Address.Status), timestamp(since))
	l.addSightings(found)
	return l, err
}

func addressStatus(q query) (*listing, error) {
	address := value[netip.Addr](q.call, "address")
	place, err := q.Moderation.Place(address)
	if err != nil {
		return nil, err
	}
	entries, err := q.Moderation.AddressLog(address, q.count())
	l := newListing("Status of %s", place.Source)
	l.add("", "Now: %s", markWords(place.Address))
	if place.Shared {
		l.add("", "Shared: it stands for many people, and links no accounts")
	}
	if place.Range != nil {
		l.add("", "Range: %s is %s", place.Range.Subject, markWords(place.Range.Mark))
	}
	if place.ASN != 0 {
		l.add(fmt.Sprint("/asn_status ", place.ASN), "Network: %s is %s", q.networkName(place.ASN), markWords(place.Network))
	}
	l.addEntries(place.Source, entries)
	return l, err
}

func networkPlayers(q query) (*listing, error) {
	number, within := value[uint32](q.call, "network"), valueOr(q.call, "timespan", aYear)
	found, err := q.Moderation.NetworkPlayers(number, within)
	if err != nil {
		return nil, err
	}
	since := q.Now().Add(-within)
	found, err = q.visibleSightings(found, func(l moderation.Login) bool { return l.ASN == number && !l.At.Before(since) })
	l := newListing("Flagged players on %s since %s", q.networkName(number), timestamp(since))
	l.addSightings(found)
	return l, err
}

func networkStatus(q query) (*listing, error) {
	number := value[uint32](q.call, "network")
	mark, err := q.Moderation.Network(number)
	if err != nil {
		return nil, err
	}
	entries, err := q.Moderation.NetworkLog(number, q.count())
	l := newListing("Status of %s", q.networkName(number))
	l.add("", "Now: %s", markWords(mark))
	l.addEntries(fmt.Sprint("AS", number), entries)
	return l, err
}

func networkStats(q query) (*listing, error) {
	number := value[uint32](q.call, "network")
	mark, err := q.Moderation.Network(number)
	if err != nil {
		return nil, err
	}
	stats, err := q.Moderation.NetworkStats(number)
	l := newListing("Use of %s%s", q.networkName(number), bracketed(mark.Status))
	l.add("", "%s, %s, %s", text.Count(stats.Players, "1 player", "%d players"), text.Count(stats.Addresses, "1 address", "%d addresses"), text.Count(stats.Joins, "1 join", "%d joins"))
	l.add(fmt.Sprint("/asn_inspect ", number), "Flagged players: %d", stats.Flagged)
	if stats.Flagged > maxRows {
		l.heading("Of the latest %d:", maxRows)
	}
	for _, status := range slices.Sorted(maps.Keys(stats.Statuses)) {
		l.add("", "  now %s: %d", status, stats.Statuses[status])
	}
	return l, err
}
