package command

import (
	"fmt"
	"net/netip"
	"strings"
	"time"

	"bastion/security/moderation"
	"bastion/world/text"
)

// This file words the records, so that all listings read alike.

// typedAddress quotes an IPv6 address, whose colons the client would mark as an error.
func typedAddress(address netip.Addr) string {
	if address.Is6() {
		return `"` + address.String() + `"`
	}
	return address.String()
}

func (q query) networkName(number uint32) text.Component {
	if number == 0 {
		return plain("no known network")
	}
	return text.Plain(strings.TrimSpace(fmt.Sprintf("AS%d %s", number, q.Networks.Describe(number))))
}

// bracketed is a status after a name, or nothing for the default one.
func bracketed(status moderation.Status) string {
	if status == moderation.Default {
		return ""
	}
	return " [" + status.String() + "]"
}

// circumstances is " until ... by ...: reason", without the parts that are empty.
func circumstances(end time.Time, by, reason string) text.Component {
	var words text.Component
	if !end.IsZero() {
		words = words.Append(plain(" until %s", timestamp(end)))
	}
	if by != "" {
		words = words.Append(plain(" by %s", by))
	}
	if reason != "" {
		words = words.Append(plain(": %s", reason))
	}
	return words
}

func markWords(m moderation.Mark) text.Component {
	if m.Status == moderation.Default {
		return text.Plain(m.Status.String())
	}
	return plain("%s%s", m.Status, circumstances(m.Until, m.By, m.Reason))
}

func statusAndFlag(status moderation.Status, flagged bool) text.Component {
	if flagged {
		return plain("%s, flagged", status)
	}
	return text.Plain(status.String())
}

// addEntries adds a log. An entry names its subject if that is not the log's own.
func (l *listing) addEntries(subject string, entries []moderation.Entry) {
	for _, e := range entries {
		action := e.Action
		if !strings.EqualFold(e.Subject, subject) {
			action += " " + e.Subject
		}
		l.add("", "%s %s [%s]%s", timestamp(e.At), action, e.Status, circumstances(e.Until, e.By, e.Reason))
	}
}

func (l *listing) addSightings(players []moderation.Sighting) {
	for _, p := range players {
		seen := plain("never joined")
		if !p.Last.IsZero() {
			seen = plain("last %s", timestamp(p.Last))
		}
		l.add("/ban_record "+p.Name, "%s [%s] %s", p.Name, statusAndFlag(p.Status, p.Flagged), seen)
	}
}

// addStanding adds what is in force for a player.
func (l *listing) addStanding(p moderation.Player) {
	l.add("", "Now: %s", markWords(p.Mark))
	var notes []text.Component
	if p.Master != "" {
		notes = append(notes, plain("alt of %s", p.Master))
	}
	if p.Flagged {
		notes = append(notes, plain("flagged"))
	}
	if p.Immune {
		notes = append(notes, plain("immune"))
	}
	if len(p.Warnings) > 0 {
		notes = append(notes, text.Count(len(p.Warnings), "1 warning", "%d warnings"))
	}
	if p.Mute != nil {
		notes = append(notes, plain("muted%s", circumstances(p.Mute.Until, p.Mute.By, p.Mute.Reason)))
	}
	if len(notes) > 0 {
		l.add("/history "+p.Name, "Also: %s", text.List(notes))
	}
}

// placeWords is an address and its network, each with its status.
func (q query) placeWords(address netip.Addr, place moderation.Place) text.Component {
	words := text.Plain(address.String() + bracketed(place.Address.Status))
	if place.Range != nil {
		words = plain("%s [in a banned range]", words)
	}
	if place.Shared {
		words = plain("%s [shared]", words)
	}
	return plain("%s, %s%s", words, q.networkName(place.ASN), bracketed(place.Network.Status))
}
