package store_test

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"testing"
	"time"

	"github.com/google/uuid"

	"bastion/security/store"
)

const odd = "a\x00\xff'%\\é"

func day(n int) time.Time { return time.Date(2026, 5, n, 3, 2, 1, 123_456_789, time.UTC) }

func source(n int) netip.Prefix { return netip.MustParsePrefix(fmt.Sprintf("192.0.2.%d/32", n)) }

// fill writes records of every kind, with ties in every order.
func fill(t *testing.T, at store.Location) {
	s := open(t, at)
	is(t, errors.Join(
		s.UpdateAccount("Alex", func(a *store.Account) error {
			*a = store.Account{Name: "Alex", UUID: uuid.UUID{1}, Owner: uuid.UUID{2}, Created: day(1)}
			return nil
		}),
		register(s, "Sam"), s.SetWhitelistEnabled(true), s.SetWhitelisted("Sam", true), s.PutPass(odd, odd, day(1)),
		s.WriteHolders([]store.Holder{{Subject: store.Subject{Name: "Mod", IsGroup: true}, Grants: []store.Grant{{Node: odd}}}}, nil),
		s.PutProfile(store.Profile{Name: "Alex", Checked: day(2)}),
		s.PutDocument(store.Document{Kind: "token", Key: "a\x00é", Body: []byte(`{"n":1}`)}),
		moderate(s, func(w store.ModerationWriter) {
			for i := range 6 {
				id := w.PutPlayer(store.Player{Name: fmt.Sprint("P", i), Master: store.PlayerID(min(i, 1)), Flagged: i%2 == 0, Mute: &store.Mark{Reason: odd}})
				for n := range 3 {
					login := store.Login{At: day(1 + n/2), Address: source(n).Addr(), ASN: uint32(n + i)}
					w.AddLogin(id, login)
					w.PutLink(store.Link{Player: id, Source: source(n % 2), Last: login})
					w.PutVisit(store.Visit{Player: id, ASN: login.ASN, Last: login.At, Joins: n})
				}
				w.PutMark(store.Target{Kind: "k", Key: fmt.Sprint(i, "\x00")}, store.Mark{Status: "x", Until: day(2 + i%2), Reason: odd})
				w.AddEntry(store.Target{Kind: "k", Key: odd}, store.Entry{At: day(1 + i%2), Action: fmt.Sprint(i)})
				w.AddReport(store.Report{At: day(1 + i%2), Text: fmt.Sprint(i)})
				w.PutRange(store.RangeBan{First: source(i).Addr(), Last: source(i).Addr()})
			}
			w.PutSwitch("on", new(true))
			w.PutSwitch("unset", nil)
		})), nil)
	_, _, err := s.LinkAddress(source(1), "Alex", day(1))
	is(t, errors.Join(err, s.Close()), nil)
}

// answers asks everything of a filled store, by the methods that servers use, and then adds a player.
func answers(t *testing.T, at store.Location) (all []any) {
	s := open(t, at)
	note := func(answers ...any) { all = append(all, answers...) }
	note(s.Account("sam"))
	note(s.AccountByUUID(uuid.UUID{1}))
	note(s.AccountByOwner(uuid.UUID{2}))
	note(s.Whitelist())
	note(s.Holders())
	note(s.Pass(odd, odd))
	note(s.Profile("alex"))
	note(s.Documents("token"))
	note(s.LinkAddress(source(1), "Sam", day(2)))
	is(t, moderate(s, func(w store.ModerationWriter) {
		for i, id := range w.FindPlayers("p*", 99) {
			asn := uint32(i)
			note(w.Player(id), w.Alts(id), w.Logins(id, 9), w.LinksOf(id, 9), w.LinksAt(source(i), day(1), 9),
				w.Visit(id, asn), w.Usage(asn), w.FlaggedVisits(asn, day(1), 9), w.Mark(store.Target{Kind: "k", Key: fmt.Sprint(i, "\x00")}))
		}
		note(w.Marked("k", "x", day(1), 9), w.Log(store.Target{Kind: "k", Key: odd}, 9), w.Reports(time.Time{}, 9),
			w.Ranges(netip.Addr{}, 9), w.Switch("on"), w.Switch("unset"))
		w.PutPlayer(store.Player{Name: "New"})
		note(len(w.FindPlayers("*", 99)), w.PlayerNamed("P0").Name, w.PlayerNamed("P5").Name)
	}), nil)
	return all
}

func contents(t *testing.T, at store.Location) []string {
	t.Helper()
	lines, err := store.Contents(at)
	is(t, err, nil)
	return lines
}

func testRoundTrip(t *testing.T, database store.Location) {
	original, back := file(t), file(t)
	fill(t, original)
	want := contents(t, original)
	for _, way := range [][2]store.Location{{original, database}, {database, back}} {
		total := 0
		is(t, store.Copy(t.Context(), way[0], way[1], func(copied int) { total = copied }), nil)
		same(t, total, len(want))
		is(t, store.Copy(t.Context(), way[0], way[1], func(int) {}), store.ErrNotEmpty)
		same(t, contents(t, way[1]), want)
	}
	wanted := answers(t, original)
	same(t, answers(t, database), wanted)
	same(t, answers(t, back), wanted)
}

func testBrokenCopy(t *testing.T, database store.Location) {
	original, back := file(t), file(t)
	says(t, store.Copy(t.Context(), original, database, nil), "there is none yet")
	fill(t, original)
	is(t, store.Copy(t.Context(), original, store.Location{URL: database.URL, ReadOnly: true}, nil), store.ErrReadOnly)
	for _, way := range [][2]store.Location{{original, database}, {database, back}} {
		ctx, cancel := context.WithCancel(t.Context())
		is(t, store.Copy(ctx, way[0], way[1], func(copied int) {
			if copied == 50 {
				cancel()
			}
		}), context.Canceled)
		cancel()
		same(t, len(contents(t, way[1])), 0)
		is(t, store.Copy(t.Context(), way[0], way[1], func(int) {}), nil)
	}
	open(t, back)
	is(t, store.Copy(t.Context(), back, database, nil), store.ErrInUse)
}
