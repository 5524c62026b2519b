package command

import (
	"errors"
	"net/netip"
	"slices"

	"bastion/security/auth"
	"bastion/security/moderation"
)

// usedPlaces is where a player has joined from, shared addresses apart. It
// tells which joins make a vanished player their neighbour.
type usedPlaces struct {
	sources  map[netip.Prefix]bool
	networks map[uint32]bool
}

// placesOf reads nothing unless one of the neighbours is hidden from the sender.
func (q query) placesOf(name string, neighbours []moderation.Sighting) (usedPlaces, error) {
	if !slices.ContainsFunc(neighbours, func(p moderation.Sighting) bool { return q.hides(p.Name) }) {
		return usedPlaces{}, nil
	}
	used := usedPlaces{sources: map[netip.Prefix]bool{}, networks: map[uint32]bool{}}
	links, err := q.Moderation.Inspect(name)
	for _, link := range links {
		if !link.Shared {
			used.sources[auth.SourceOf(link.Address)], used.networks[link.ASN] = true, link.ASN != 0
		}
	}
	return used, err
}

func (u usedPlaces) hasSource(l moderation.Login) bool  { return u.sources[auth.SourceOf(l.Address)] }
func (u usedPlaces) hasNetwork(l moderation.Login) bool { return u.networks[l.ASN] }

func (q query) visibleCluster(name string) ([]moderation.Sighting, error) {
	found, err := q.Moderation.Cluster(name)
	if err != nil {
		return nil, err
	}
	used, err := q.placesOf(name, found)
	if err != nil {
		return nil, err
	}
	return q.visibleSightings(found, used.hasSource)
}

func (q query) visibleRecord(name string) (moderation.BanRecord, error) {
	record, err := q.Moderation.BanRecord(name)
	if err != nil {
		return record, err
	}
	used, err := q.placesOf(name, slices.Concat(record.Cluster, record.FlaggedOnNetworks))
	if err != nil {
		return record, err
	}
	var errs [3]error
	record.Player, errs[0] = q.visiblePlayer(name)
	record.Cluster, errs[1] = q.visibleSightings(record.Cluster, used.hasSource)
	record.FlaggedOnNetworks, errs[2] = q.visibleSightings(record.FlaggedOnNetworks, used.hasNetwork)
	return record, errors.Join(errs[:]...)
}
