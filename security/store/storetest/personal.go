package storetest

import (
	"errors"
	"net/netip"
	"testing"
	"time"

	"github.com/google/uuid"

	"bastion/security/store"
)

// joinFrom records some joins from an address in network 7, as the login and moderation would.
func joinFrom(t *testing.T, s *Subject, name, address string, at time.Time, joins int) (id store.PlayerID, source netip.Prefix) {
	t.Helper()
	login := store.Login{At: at, Address: netip.MustParseAddr(address), ASN: 7}
	source = netip.PrefixFrom(login.Address, 32)
	moderate(t, s, func(w store.ModerationWriter) {
		id = w.PutPlayer(store.Player{ID: w.PlayerNamed(name).ID, Name: name, Flagged: true, Last: login})
		for range joins {
			w.AddLogin(id, login)
		}
		w.PutLink(store.Link{Player: id, Source: source, Last: login, Joins: joins})
		w.PutVisit(store.Visit{Player: id, ASN: 7, Last: at, Joins: 1})
	})
	_, _, err := s.LinkAddress(source, name, at)
	must(t, errors.Join(err, s.UpdateAccount(name, func(a *store.Account) error {
		a.Name, a.UUID, a.Known = name, uuid.NewMD5(uuid.Nil, []byte(name)), append(a.Known, source)
		a.Session, a.Failures = store.Session{Address: login.Address, Left: at}, []store.Failure{{Source: source, Last: at}}
		return nil
	})))
	return id, source
}

func namesAt(t *testing.T, s *Subject, source netip.Prefix) []string {
	t.Helper()
	names, _, err := s.LinkAddress(source, "Asker", moment())
	must(t, err)
	return names[1:]
}

func testErase(t *testing.T, s *Subject) {
	kim, home := joinFrom(t, s, "Kim", "192.0.2.1", moment(), 2)
	_, school := joinFrom(t, s, "Kim", "192.0.2.2", moment(), 1)
	kimi, _ := joinFrom(t, s, "Kimi", "192.0.2.2", moment(), 1)
	own, others := store.Target{Kind: "player", Key: "1"}, store.Target{Kind: "player", Key: "12"}
	must(t, errors.Join(
		s.PutPass("map", "kim 192.0.2.1/32", moment()), s.PutPass("map", "kimi 192.0.2.2/32", moment()), s.SetWhitelisted("Kim", true),
		s.PutProfile(store.Profile{Name: "Kim"}), s.WriteHolders([]store.Holder{{Subject: store.Subject{Name: "Kim"}, Operator: true}}, nil),
		s.PutDocument(store.Document{Kind: "token", Key: "a", Body: []byte(`{"account":"Kim"}`)}),
		s.PutDocument(store.Document{Kind: "token", Key: "b", Body: []byte(`{"account":"Kimi","by":"Kim"}`)})))
	moderate(t, s, func(w store.ModerationWriter) {
		w.PutMark(own, store.Mark{Status: "banned"})
		w.PutMark(others, store.Mark{Status: "banned", By: "Kim", Reason: "hit KIM, é and Kimi"})
		w.AddEntry(own, store.Entry{At: moment(), Subject: "FormerName"})
		w.AddEntry(others, store.Entry{At: moment(), Subject: "Kim"})
		w.AddEntry(others, store.Entry{At: moment(), Subject: "Kimi", By: "Kim"})
		w.PutMark(store.Target{Kind: "player", Key: "13"}, store.Mark{Status: "suspicious", By: "Kim (kim)"})
		w.AddReport(store.Report{At: moment(), Name: "Kim", Text: "help"})
		w.AddReport(store.Report{At: moment(), Name: "Kimi", Text: "kim flies"})
	})
	moderate(t, s, func(w store.ModerationWriter) { w.Erase("KIM", own) })
	s.Restart()

	wantAbsent(t, s, "Kim")
	_, byUUID := s.AccountByUUID(uuid.NewMD5(uuid.Nil, []byte("Kim")))
	_, profile := s.Profile("Kim")
	equal(t, []error{byUUID, profile}, []error{store.ErrNotFound, store.ErrNotFound})
	holders, err1 := s.Holders()
	_, listed, err2 := s.Whitelist()
	gone, err3 := s.Pass("map", "kim 192.0.2.1/32")
	kept, err4 := s.Pass("map", "kimi 192.0.2.2/32")
	tokens, err5 := s.Documents("token")
	must(t, errors.Join(err1, err2, err3, err4, err5))
	equal(t, []any{len(holders), len(listed), gone.IsZero(), kept.IsZero()}, []any{0, 0, true, false})
	equal(t, tokens, []store.Document{{Kind: "token", Key: "b", Body: []byte(`{"account":"Kimi","by":"(erased)"}`)}})
	equal(t, [][]string{namesAt(t, s, home), namesAt(t, s, school)}, [][]string{{}, {"Kimi"}})
	inspect(t, s, func(r store.ModerationReader) {
		equal(t, r.FindPlayers("*", 9), []store.PlayerID{kimi})
		equal(t, len(r.Logins(kim, 9))+len(r.LinksOf(kim, 9))+len(r.LinksAt(home, time.Time{}, 9))+len(r.Log(own, 9)), 0)
		equal(t, r.Usage(7), store.Usage{Players: 1, Flagged: 1, Sources: 1, Joins: 1})
		equal(t, r.Marked("player", "banned", moment(), 9), []store.Target{others})
		equal(t, r.Mark(others), store.Mark{Status: "banned", By: store.Erased, Reason: "hit (erased), é and Kimi"})
		equal(t, r.Mark(store.Target{Kind: "player", Key: "13"}).By, "(erased) (kim)") // As "(console)" is no player.
		equal(t, r.Log(others, 9), []store.Entry{{At: moment(), Subject: "Kimi", By: store.Erased}})
		equal(t, r.Reports(time.Time{}, 9), []store.Report{{At: moment(), Name: "Kimi", Text: "(erased) flies"}})
	})
}

func testExpire(t *testing.T, s *Subject) {
	old := moment().Add(-time.Hour)
	away, left := joinFrom(t, s, "Away", "192.0.2.1", old, 600)
	moved, _ := joinFrom(t, s, "Moved", "192.0.2.1", old, 1)
	_, present := joinFrom(t, s, "Moved", "192.0.2.2", moment(), 1)
	spared, hideout := joinFrom(t, s, "Spared", "192.0.2.3", old, 1)
	moderate(t, s, func(w store.ModerationWriter) {
		w.AddReport(store.Report{At: old})
		w.AddReport(store.Report{At: moment()})
	})
	run := func(sweep store.Sweep) int {
		for sweep.Spare = func(p store.Player) bool { return p.ID == spared }; !sweep.Done(); {
			before := sweep.Deleted
			moderate(t, s, func(w store.ModerationWriter) { sweep = w.Expire(sweep) })
			equal(t, sweep.Deleted-before <= 500, true)
		}
		return sweep.Deleted
	}
	equal(t, []int{run(store.Sweep{}), run(store.Sweep{Logins: moment()}), run(store.Sweep{Reports: moment()})}, []int{0, 601, 1})

	inspect(t, s, func(r store.ModerationReader) {
		equal(t, []int{len(r.Logins(away, 9)), len(r.Logins(moved, 9)), len(r.Logins(spared, 9))}, []int{0, 1, 1})
		equal(t, []int{len(r.LinksAt(left, time.Time{}, 9)), len(r.LinksOf(moved, 9)), len(r.LinksOf(spared, 9))}, []int{0, 1, 1})
		equal(t, r.Usage(7), store.Usage{Players: 2, Flagged: 2, Sources: 2, Joins: 2})
		equal(t, r.Player(away).Last, store.Login{At: old})
		equal(t, r.Account("Away"), store.Account{Name: "Away", UUID: uuid.NewMD5(uuid.Nil, []byte("Away"))})
		a := r.Account("Moved")
		equal(t, []any{a.Known, a.Session.Address, len(a.Failures)}, []any{[]netip.Prefix{present}, present.Addr(), 1})
		equal(t, r.Reports(time.Time{}, 9), []store.Report{{At: moment()}})
	})
	equal(t, [][]string{namesAt(t, s, left), namesAt(t, s, present), namesAt(t, s, hideout)}, [][]string{{}, {"Moved"}, {"Spared"}})
}
