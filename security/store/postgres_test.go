package store_test

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"bastion/internal/pgtest"
	"bastion/security/store"
	"bastion/security/store/storetest"
)

func is(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got %v, want %v", err, want)
	}
}

func says(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Fatalf("got %v, want an error with %q", err, words)
	}
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

func faultOf[T any](_ T, err error) error { return err }

func open(t *testing.T, at store.Location) store.Store {
	t.Helper()
	return storetest.Open(t, func() (store.Store, error) { return store.Open(at) }).Store
}

var errTaken = errors.New("taken")

func register(s store.Store, name string) error {
	return s.UpdateAccount(name, func(a *store.Account) error {
		if a.Taken() {
			return errTaken
		}
		a.Name, a.PasswordHash = name, "hash"
		return nil
	})
}

func moderate(s store.Store, change func(store.ModerationWriter)) error {
	return s.UpdateModeration(func(w store.ModerationWriter) error { change(w); return nil })
}

// testRace also has the servers create the tables at the same moment.
func testRace(t *testing.T, at store.Location) {
	const servers, names = 4, 10
	var registered atomic.Int32
	var wg sync.WaitGroup
	for server := range servers {
		wg.Go(func() {
			s, err := store.Open(at)
			if err != nil {
				t.Error(err)
				return
			}
			defer s.Close()
			for i := range names {
				if err := register(s, fmt.Sprint("name", i)); err == nil {
					registered.Add(1)
				} else if !errors.Is(err, errTaken) {
					t.Error(err)
				}
				if err := moderate(s, func(w store.ModerationWriter) { w.PutPlayer(store.Player{Name: fmt.Sprint(server, "-", i)}) }); err != nil {
					t.Error(err)
				}
			}
		})
	}
	wg.Wait()
	same(t, int(registered.Load()), names)
	is(t, open(t, at).ViewModeration(func(r store.ModerationReader) error {
		same(t, len(r.FindPlayers("*", 99)), servers*names)
		return nil
	}), nil)
}

func testExclusively(t *testing.T, at store.Location) {
	servers := []store.Store{open(t, at), open(t, at)}
	is(t, servers[0].WriteHolders([]store.Holder{{Subject: store.Subject{Name: "Alex"}}}, nil), nil)
	var wg sync.WaitGroup
	for i := range 10 {
		s := servers[i%2]
		wg.Go(func() {
			if err := s.(store.Locker).Exclusively(func() error {
				holders, err := s.Holders()
				if err != nil {
					return err
				}
				holders[0].Grants = append(holders[0].Grants, store.Grant{})
				return s.WriteHolders(holders, nil)
			}); err != nil {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	holders, err := servers[0].Holders()
	is(t, err, nil)
	same(t, len(holders[0].Grants), 10)
}

// watch returns a function that expects the next notices.
func watch(t *testing.T, s store.Store) func(...store.Change) {
	changes := s.(store.Watcher).Watch(t.Context())
	expect := func(want ...store.Change) {
		t.Helper()
		for _, c := range want {
			select {
			case got := <-changes:
				same(t, got, c)
			case <-time.After(time.Minute):
				t.Fatalf("no notice of %+v", c)
			}
		}
	}
	expect(store.Change{Kind: store.Resync})
	return expect
}

func testWatch(t *testing.T, at store.Location) {
	here, there := open(t, at), open(t, at)
	expect := watch(t, here)
	is(t, register(here, "Own"), nil)
	is(t, there.UpdateModeration(func(w store.ModerationWriter) error {
		w.PutPlayer(store.Player{Name: "Lost"})
		w.PlayerNamed("Lost")
		return errTaken
	}), errTaken)
	target := store.Target{Kind: "k", Key: "a\x00'"}
	is(t, errors.Join(register(there, "Alex"), there.SetWhitelisted("Alex", true), there.WriteHolders(nil, []store.Subject{{Name: "a"}}),
		moderate(there, func(w store.ModerationWriter) {
			w.PutPlayer(store.Player{Name: "Alex"})
			w.PutMark(target, store.Mark{})
			w.PutMark(target, store.Mark{Status: "x"})
			w.DeleteRange(store.RangeBan{})
			w.PutSwitch("s", nil)
			w.AddReport(store.Report{Name: "Sam"})
		})), nil)
	expect([]store.Change{
		{Kind: store.AccountChanged, Name: "alex"}, {Kind: store.WhitelistChanged}, {Kind: store.HoldersChanged},
		{Kind: store.PlayerChanged, Player: 1, Name: "Alex"}, {Kind: store.MarkChanged, Target: target},
		{Kind: store.RangesChanged}, {Kind: store.SwitchChanged, Name: "s"}, {Kind: store.ReportAdded, Name: "Sam"},
	}...)

	is(t, moderate(there, func(w store.ModerationWriter) { w.AddReport(store.Report{Name: strings.Repeat("x", 8000)}) }), nil)
	is(t, moderate(there, func(w store.ModerationWriter) {
		for i := range 200 {
			w.PutSwitch(fmt.Sprint(i), nil)
		}
	}), nil)
	expect(store.Change{Kind: store.Resync}, store.Change{Kind: store.Resync})
	is(t, here.Close(), nil)
	expect(store.Change{}) // The channel is closed.
}

func testOutage(t *testing.T, cluster *pgtest.Cluster, at store.Location) {
	here, there := open(t, at), open(t, at)
	is(t, register(there, "Alex"), nil)
	expect := watch(t, here)
	cluster.Crash(t)
	expect(store.Change{Kind: store.Lost})
	is(t, faultOf(here.Account("Sam")), store.ErrUnavailable)
	is(t, register(here, "Sam"), store.ErrUnavailable)
	is(t, faultOf(store.Open(at)), store.ErrUnavailable)
	select {
	case first := <-here.(store.Watcher).Watch(t.Context()):
		same(t, first, store.Change{Kind: store.Lost})
	case <-time.After(20 * time.Second):
		t.Error("a watch that cannot begin does not say so")
	}
	cluster.Resume(t)
	expect(store.Change{Kind: store.Resync})
	is(t, register(there, "Sam"), nil) // Its pool holds a dead connection.
	expect(store.Change{Kind: store.AccountChanged, Name: "sam"})
	is(t, register(here, "Alex"), errTaken)
}

func testMigrations(t *testing.T, at store.Location) {
	const step = "CREATE TABLE later ()"
	released, err := store.OpenFormatOne(at.URL)
	is(t, err, nil)
	is(t, errors.Join(register(released, "Alex"), released.Close()), nil)
	old := open(t, at)
	is(t, old.PutDocument(store.Document{Kind: "new", Key: "in format 2", Body: []byte("2")}), nil)
	says(t, faultOf(store.OpenWithStep(at.URL, step, true)), "reading alone cannot bring it to 3")
	says(t, faultOf(store.OpenWithStep(at.URL, step+"; SELECT 1/0", false)), "moving to format 3")
	is(t, register(old, "Sam"), nil)
	for range 2 {
		later, err := store.OpenWithStep(at.URL, step, false)
		is(t, err, nil)
		is(t, errors.Join(faultOf(later.Account("Alex")), later.Close()), nil)
	}
	is(t, register(old, "Kim"), store.ErrNewerFormat)
	is(t, faultOf(store.Open(at)), store.ErrNewerFormat)
}

// testSilence reaches the database through a relay that stops passing its answers on.
func testSilence(t *testing.T, at store.Location) {
	u, err := url.Parse(at.URL)
	is(t, err, nil)
	relay, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	is(t, err, nil)
	defer relay.Close()
	var frozen sync.RWMutex
	database := u.Host
	go func() {
		for near, err := relay.Accept(); err == nil; near, err = relay.Accept() {
			far, err := new(net.Dialer).DialContext(t.Context(), "tcp", database)
			if err != nil {
				return
			}
			go func() { _, _ = io.Copy(far, near); _ = far.Close() }()
			go func() { _, _ = io.Copy(heldWriter{near, &frozen}, far); _ = near.Close() }()
		}
	}()
	u.Host = relay.Addr().String()
	s := open(t, store.Location{URL: u.String()})

	store.SetWait(s, 20*time.Millisecond)
	frozen.Lock()
	read, write := faultOf(s.Account("Alex")), register(s, "Alex")
	frozen.Unlock()
	is(t, read, store.ErrUnavailable)
	is(t, write, store.ErrUnavailable)
	store.SetWait(s, time.Minute)
	is(t, register(s, "Alex"), nil)
}

type heldWriter struct {
	to   io.Writer
	hold *sync.RWMutex
}

func (w heldWriter) Write(p []byte) (int, error) {
	w.hold.RLock()
	defer w.hold.RUnlock()
	return w.to.Write(p)
}

func testWrongPassword(t *testing.T, at store.Location) {
	_, err := store.OpenPostgres(at.URL + "&password=hunter")
	says(t, err, "password authentication failed")
	if strings.Contains(err.Error(), "hunter") || errors.Is(err, store.ErrUnavailable) {
		t.Error(err)
	}
	says(t, faultOf(store.OpenPostgres(at.URL+"_absent")), "no schema")
}

func testMoveWithoutACopy(t *testing.T, at store.Location) {
	file := store.Location{Path: filepath.Join(t.TempDir(), "bastion.db")}
	old, err := store.Open(file)
	is(t, err, nil)
	is(t, errors.Join(register(old, "Alex"), old.Close()), nil)
	at.Path = file.Path
	says(t, faultOf(store.Open(at)), "bastion store copy --to postgres")
	is(t, store.Copy(t.Context(), file, at, func(int) {}), nil)
	is(t, register(open(t, at), "Alex"), errTaken)
}

func testDamagedRow(t *testing.T, at store.Location) {
	s := open(t, at)
	is(t, register(s, "Alex"), nil)
	for _, damage := range []string{`UPDATE bastion_accounts SET record = '[]'`, `DROP TABLE bastion_accounts`} {
		pgtest.Exec(t, at.URL, damage)
		is(t, faultOf(s.Account("Alex")), store.ErrDamaged)
		is(t, register(s, "Alex"), store.ErrDamaged)
	}
}
