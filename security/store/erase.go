package store

import (
	"encoding/json"
	"net/netip"
	"slices"
	"strings"
	"time"
)

// Personal removes personal data, within a transaction.
type Personal interface {
	// Erase removes all that is kept under a name, the marks and logs of own, and
	// the name from others' records. The caller has seen to the player's alts.
	Erase(name string, own ...Target)
	// Expire takes a sweep one small step on, and returns what is left of it.
	Expire(s Sweep) Sweep
}

// Erased stands for an erased name in the records of others.
const Erased = "(erased)"

// A table is a kind of record that can mention a name.
type table int

const (
	entryRecords table = iota
	reportRecords
	markRecords
	rangeRecords
	playerRecords
	addressRecords
	documentRecords
)

// personalTx is what erasure and expiry need of an engine.
type personalTx interface {
	ModerationWriter
	fail(error)

	// These three page through a table in the order of its keys.
	playersAfter(id PlayerID, limit int) []Player
	accountsAfter(key string, limit int) []Account
	addressesAfter(source string, limit int) []addressRecord

	allLinks(id PlayerID) []Link
	allVisits(id PlayerID) []Visit
	// These two return how many they deleted.
	deleteLogins(id PlayerID, before time.Time, limit int) int
	deleteReports(before time.Time, limit int) int
	// deleteLink also takes the source out of those networks' counts in which no other link has it.
	deleteLink(l Link, networks []uint32)
	deleteVisit(v Visit)
	deletePlayer(p Player)
	deleteTarget(t Target)
	// deleteName removes a name's account, rights, place on the whitelist, profile and passes.
	deleteName(name string)
	// amendAccount is for a change that concerns no index and no other server.
	amendAccount(a Account)
	// setAddressLinks removes a source that has no links.
	setAddressLinks(source string, links []link)
	// rewrite replaces each record that holds key, in any letter case, with what
	// edit makes of it, and removes it if that is nil. No index changes.
	rewrite(in table, key string, edit func(body []byte) any)
}

func erase(t personalTx, name string, own []Target) {
	p, account := t.PlayerNamed(name), t.Account(name)
	t.deleteName(name)
	if p.ID != 0 {
		const all = 1 << 30
		never := time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)
		dropLogins(t, p, never, all)
		t.deletePlayer(p)
		for _, target := range own {
			t.deleteTarget(target)
		}
	}
	if p.ID != 0 || account.Exists() { // Any other name may be just a word.
		eraseMentions(t, Key(name))
	}
}

func eraseMentions(t personalTx, key string) {
	scrub := func(m *Mark) { m.By, m.Reason = authorWithout(m.By, key), without(m.Reason, key) }
	revise(t, entryRecords, key, func(e *Entry) bool {
		e.By, e.Reason = authorWithout(e.By, key), without(e.Reason, key)
		return Key(e.Subject) != key
	})
	revise(t, reportRecords, key, func(r *Report) bool {
		r.Text = without(r.Text, key)
		return Key(r.Name) != key
	})
	revise(t, markRecords, key, func(m *Mark) bool { scrub(m); return true })
	revise(t, rangeRecords, key, func(r *RangeBan) bool { scrub(&r.Mark); return true })
	revise(t, playerRecords, key, func(p *Player) bool {
		if p.Mute != nil {
			scrub(p.Mute)
		}
		for i := range p.Warnings {
			scrub(&p.Warnings[i])
		}
		return true
	})
	revise(t, addressRecords, key, func(links *[]link) bool {
		*links = slices.DeleteFunc(*links, linkTo(key))
		return len(*links) > 0
	})
	revise(t, documentRecords, key, func(d *Document) bool {
		var fields map[string]any
		if json.Unmarshal(d.Body, &fields) != nil {
			return true // It is no object, so it names nobody.
		}
		names := func(field string) bool { s, _ := fields[field].(string); return Key(s) == key }
		if names("account") {
			return false
		}
		if names("by") {
			fields["by"] = Erased
			d.Body, _ = json.Marshal(fields) // It came from JSON.
		}
		return true
	})
}

// revise lets edit change the records that may mention key, and removes those that it does not keep.
func revise[T any](t personalTx, in table, key string, edit func(*T) (keep bool)) {
	t.rewrite(in, key, func(body []byte) any {
		var record T
		if t.fail(json.Unmarshal(body, &record)); !edit(&record) {
			return nil
		}
		return record
	})
}

// authorWithout spares what stands in brackets: "(console)" is not the player Console.
func authorWithout(by, key string) string {
	name, _, _ := strings.Cut(by, "(")
	return without(name, key) + by[len(name):]
}

// without replaces a name wherever it stands as a whole word.
func without(text, key string) string {
	inName := func(r rune) bool {
		return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
	}
	var b strings.Builder
	for text != "" {
		word := text[:len(text)-len(strings.TrimLeftFunc(text, inName))]
		if word == "" {
			word = text[:1]
		}
		if text = text[len(word):]; Key(word) == key {
			word = Erased
		}
		b.WriteString(word)
	}
	return b.String()
}

// dropLogins removes a player's logins, links and visits from before a time. It
// returns how many logins went, which is limit if more may be left, and the sources that went.
func dropLogins(t personalTx, p Player, before time.Time, limit int) (logins int, sources []netip.Prefix) {
	if logins = t.deleteLogins(p.ID, before, limit); logins == limit {
		return logins, nil
	}
	networks := []uint32{0}
	for _, v := range t.allVisits(p.ID) {
		if networks = append(networks, v.ASN); v.Last.Before(before) {
			t.deleteVisit(v)
		}
	}
	for _, l := range t.allLinks(p.ID) {
		if l.Last.At.Before(before) {
			t.deleteLink(l, append(networks, l.Last.ASN))
			sources = append(sources, l.Source)
		}
	}
	return logins, sources
}

// passesOf is how the keys of a player's passes begin. The source follows.
func passesOf(name string) string { return Key(name) + " " }
