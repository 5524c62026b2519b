package command

import (
	"cmp"
	"net/netip"
	"slices"
	"strings"

	"bastion/security/moderation"
	"bastion/world/text"
)

// connection is what the tick knows of a player in the world.
type connection struct {
	name     string
	address  netip.Addr
	standing moderation.Standing
}

func (p *pager) listOnline(c *call) error {
	var online []connection
	for _, seen := range c.players() {
		online = append(online, connection{name: seen.Name, address: seen.Address(), standing: c.Roster.Standing(seen)})
	}
	return p.answer(func(q query) (*listing, error) { return describeOnline(q, online) })(c)
}

func describeOnline(q query, online []connection) (*listing, error) {
	slices.SortFunc(online, func(a, b connection) int { return cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)) })
	l := newListing("Players online (%d)", len(online))
	for _, p := range online {
		place, err := q.Moderation.Place(p.address)
		if err != nil {
			return nil, err
		}
		state := text.Plain(p.standing.Status.String())
		if p.standing.Mute != nil {
			state = plain("%s, muted", state)
		}
		if p.standing.Vanished {
			state = plain("%s, vanished", state)
		}
		l.add("/ban_record "+p.name, "%s [%s] %s", p.name, state, q.placeWords(p.address, place))
	}
	return l, nil
}

func recentBans(q query) (*listing, error) {
	entries, err := q.Moderation.RecentBans(q.count())
	l := newListing("Recent bans")
	for _, e := range entries {
		l.add("/status "+e.Subject, "%s %s%s", timestamp(e.At), e.Subject, circumstances(e.Until, e.By, e.Reason))
	}
	return l, err
}

// bansInForce answers in the game's words, and adds the end of a ban that has one.
func bansInForce(q query) (*listing, error) {
	var lists []func(limit int) ([]moderation.Ban, error)
	if q.line.Chose("ips") == "" {
		lists = append(lists, q.Moderation.BannedPlayers)
	}
	if q.line.Chose("players") == "" {
		lists = append(lists, q.Moderation.BannedAddresses, q.Moderation.BlockedNetworks)
	}
	var bans []moderation.Ban
	for _, read := range lists {
		if len(bans) == maxRows {
			break
		}
		more, err := read(maxRows - len(bans))
		if err != nil {
			return nil, err
		}
		bans = append(bans, more...)
	}
	l := newListing("There are %d ban(s)", len(bans))
	if len(bans) == maxRows {
		l = newListing("There are at least %d bans", maxRows)
	}
	l.empty = plain("There are no bans")
	for _, ban := range bans {
		l.add("", "%s was banned%s", ban.Subject, circumstances(ban.Until, ban.By, ban.Reason))
	}
	return l, nil
}
