// Package storetest holds the tests that every storage engine must pass, and
// what other packages' tests need of a store.
package storetest

import (
	"errors"
	"net/netip"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"

	"bastion/security/store"
)

// An Opener opens one and the same store each time that it is called.
type Opener func() (store.Store, error)

// Run tests an engine. fresh returns the Opener of a new, empty store.
func Run(t *testing.T, fresh func(*testing.T) Opener) {
	for name, test := range map[string]func(*testing.T, *Subject){
		"starts empty":                     testEmpty,
		"keeps a whole account":            testAccount,
		"writes nothing on a refusal":      testRefusal,
		"survives a caller's panic":        testPanic,
		"runs updates one at a time":       testParallelUpdates,
		"keeps users and groups":           testHolders,
		"writes all holders or none":       testHoldersAtomic,
		"keeps the whitelist":              testWhitelist,
		"finds accounts by UUID and owner": testIndex,
		"renames all or nothing":           testRename,
		"keeps passes by kind":             testPasses,
		"links names to sources":           testAddresses,
		"keeps and prunes profiles":        testProfiles,
		"keeps documents by kind":          testDocuments,
		"keeps and renames players":        testPlayers,
		"keeps marks and logs":             testMarks,
		"keeps logins and their sums":      testLogins,
		"erases a player":                  testErase,
		"expires old logins":               testExpire,
		"keeps text of any bytes":          testOddText,
		"fails once closed":                testClosed,
	} {
		t.Run(name, func(t *testing.T) { test(t, Open(t, fresh(t))) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

// moment has no digits finer than a SQL timestamp keeps.
func moment() time.Time { return time.Date(2026, 5, 4, 3, 2, 1, 500_000_000, time.UTC) }

func put(s store.Accounts, a store.Account) error {
	return s.UpdateAccount(a.Name, func(old *store.Account) error {
		*old = a
		return nil
	})
}

func wantAbsent(t *testing.T, s store.Accounts, name string) {
	t.Helper()
	if a, err := s.Account(name); !errors.Is(err, store.ErrNotFound) {
		t.Fatalf("Account(%q) = %+v, %v; want ErrNotFound", name, a, err)
	}
}

func testEmpty(t *testing.T, s *Subject) {
	wantAbsent(t, s, "Alex")
	wantAbsent(t, s, "")
	holders, err := s.Holders()
	must(t, err)
	enabled, names, err := s.Whitelist()
	must(t, err)
	equal(t, []any{len(holders), enabled, len(names)}, []any{0, false, 0})
}

func testAccount(t *testing.T, s *Subject) {
	v4, v6 := netip.MustParsePrefix("192.0.2.1/32"), netip.MustParsePrefix("2001:db8::/64")
	want := store.Account{
		Name: "Kim", UUID: uuid.New(), PasswordHash: "hash", Created: moment(),
		Owner: uuid.New(), PaidAsked: moment(),
		Known:    []netip.Prefix{v6, v4},
		Failures: []store.Failure{{Source: v4, Count: 2, Last: moment()}, {Source: v6, Count: 1, Last: moment()}},
		Session:  store.Session{Connection: uuid.New(), Address: v4.Addr(), Left: moment()},
	}
	must(t, put(s, want))
	s.Restart()
	for _, name := range []string{"Kim", "kim", "KIM"} {
		got, err := s.Account(name)
		must(t, err)
		equal(t, got, want)
	}
	for _, name := range []string{"Ki", "Kim_", "\u212aim", "Zed"} {
		wantAbsent(t, s, name)
	}
}

func testRefusal(t *testing.T, s *Subject) {
	refusal := errors.New("no")
	equal(t, s.UpdateAccount("Alex", func(a *store.Account) error {
		a.Name = "Alex"
		return refusal
	}), refusal)
	if s.UpdateAccount("Alex", func(a *store.Account) error { a.Name = "Sam"; return nil }) == nil {
		t.Error("an account was stored under another's name")
	}
	wantAbsent(t, s, "Alex")
	wantAbsent(t, s, "Sam")
}

func testPanic(t *testing.T, s *Subject) {
	func() {
		defer func() { equal(t, recover(), "bug") }()
		t.Errorf("the panic became %v", s.UpdateAccount("Alex", func(a *store.Account) error {
			a.Name = "Alex"
			panic("bug")
		}))
	}()
	wantAbsent(t, s, "Alex")
	must(t, put(s, store.Account{Name: "Alex"}))
}

func testParallelUpdates(t *testing.T, s *Subject) {
	var wg sync.WaitGroup
	for _, name := range slices.Repeat([]string{"Alex", "ALEX"}, 8) {
		wg.Go(func() {
			if err := s.UpdateAccount(name, func(a *store.Account) error {
				a.Name, a.PasswordHash = name, a.PasswordHash+"x"
				return nil
			}); err != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	a, err := s.Account("alex")
	must(t, err)
	equal(t, a.PasswordHash, strings.Repeat("x", 16))
}

func sortedHolders(t *testing.T, s store.Permissions) []store.Holder {
	t.Helper()
	holders, err := s.Holders()
	must(t, err)
	slices.SortFunc(holders, func(a, b store.Holder) int { return strings.Compare(a.Name, b.Name) })
	return holders
}

func testHolders(t *testing.T, s *Subject) {
	user := store.Holder{
		Subject: store.Subject{Name: "Mod"}, Operator: true,
		Grants:  []store.Grant{{Node: "b", Allow: true, Expires: moment()}, {Node: "a"}},
		Parents: []store.Membership{{Group: "mod", Expires: moment()}},
	}
	namesake := store.Holder{Subject: store.Subject{Name: "mod", IsGroup: true}}
	must(t, s.WriteHolders([]store.Holder{user, namesake}, nil))
	s.Restart()
	equal(t, sortedHolders(t, s), []store.Holder{user, namesake})

	namesake.Grants = []store.Grant{{Node: "c"}}
	must(t, s.WriteHolders([]store.Holder{namesake}, []store.Subject{{Name: "MOD"}, {Name: "absent"}}))
	equal(t, sortedHolders(t, s), []store.Holder{namesake})
}

func testHoldersAtomic(t *testing.T, s *Subject) {
	fine := store.Holder{Subject: store.Subject{Name: "Alex"}, Operator: true}
	unstorable := store.Holder{
		Subject: store.Subject{Name: "Sam"},
		Grants:  []store.Grant{{Node: "a", Expires: moment().AddDate(1_000_000, 0, 0)}},
	}
	if s.WriteHolders([]store.Holder{fine, unstorable}, nil) == nil {
		t.Fatal("a date in the year one million was stored")
	}
	equal(t, len(sortedHolders(t, s)), 0)
}

func testWhitelist(t *testing.T, s *Subject) {
	must(t, errors.Join(
		s.SetWhitelistEnabled(true), s.SetWhitelisted("Alex", true), s.SetWhitelisted("Alex", true),
		s.SetWhitelisted("Sam", true), s.SetWhitelisted("SAM", false), s.SetWhitelisted("SAM", false)))
	s.Restart()
	enabled, names, err := s.Whitelist()
	must(t, err)
	equal(t, []any{enabled, names}, []any{true, []string{"Alex"}})
}

func testClosed(t *testing.T, s *Subject) {
	must(t, s.Close())
	if _, err := s.Account("Alex"); err == nil || errors.Is(err, store.ErrNotFound) {
		t.Errorf("a closed store answered %v, as if the name were free", err)
	}
	if put(s, store.Account{Name: "Alex"}) == nil {
		t.Error("a closed store confirmed a write")
	}
}
