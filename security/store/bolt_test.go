package store

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"go.etcd.io/bbolt"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func playerName(i int) string { return fmt.Sprintf("player%03d", i) }

// filled returns the path of a closed store with the whitelist on and n accounts.
func filled(t testing.TB, n int) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "data", "bastion.db")
	s, err := OpenBolt(path)
	must(t, err)
	must(t, s.(*boltStore).update(func(tx *bbolt.Tx) (err error) {
		for i := range n {
			err = errors.Join(err, putRecord(tx, accountBucket, playerName(i), Account{Name: playerName(i), PasswordHash: "hash"}))
		}
		return err
	}))
	must(t, errors.Join(s.SetWhitelistEnabled(true), s.Close()))
	return path
}

func rawUpdate(t *testing.T, path string, change func(*bbolt.Tx) error) {
	t.Helper()
	db, err := bbolt.Open(path, 0o600, nil)
	must(t, err)
	must(t, errors.Join(db.Update(change), db.Close()))
}

// refused opens a store that must be refused and left as it was.
func refused(t *testing.T, path string, steps []migration) error {
	t.Helper()
	before := read(t, path)
	s, err := openBolt(path, steps)
	if err == nil {
		t.Fatal("the store opened", s.Close())
	}
	if !strings.Contains(err.Error(), path) {
		t.Errorf("%q does not name the file", err)
	}
	if !bytes.Equal(before, read(t, path)) {
		t.Error("the refused file was changed")
	}
	return err
}

func TestNewFileIsPrivateAndAlone(t *testing.T) {
	path := filled(t, 0)
	info, err := os.Stat(path)
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("mode %v", info.Mode())
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

// The records are spelled out, so that renaming a field cannot go unnoticed.
func TestFormatOneStaysReadable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bastion.db")
	rawUpdate(t, path, func(tx *bbolt.Tx) (err error) {
		for _, r := range [][3]string{
			{"meta", "whitelist-enabled", `true`},
			{"account-index", "uuid/00000000-0000-3000-8000-000000000001", `"alex"`},
			{"account-index", "owner/00000000-0000-4000-8000-000000000003", `"alex"`},
			{"passes", `"map"alex`, `"2026-01-05T00:00:00Z"`},
			{"profiles", "alex", `{"name":"Alex","owner":"00000000-0000-4000-8000-000000000003","checked":"2026-01-06T00:00:00Z"}`},
			{"addresses", "192.0.2.1/32", `[{"name":"Alex","at":"2026-01-01T00:00:00Z"}]`},
			{"whitelist", "alex", `"Alex"`},
			{"permissions", "user/alex", `{"name":"Alex","operator":true,"grants":[{"node":"a","allow":true,"expires":"2030-01-01T00:00:00Z"}],"parents":[{"group":"g","expires":"2031-01-01T00:00:00Z"}]}`},
			{"permissions", "group/g", `{"name":"g","group":true}`},
			{"accounts", "alex", `{"name":"Alex","uuid":"00000000-0000-3000-8000-000000000001",` +
				`"owner":"00000000-0000-4000-8000-000000000003","paid_asked":"2026-01-04T00:00:00Z","password_hash":"h","created":"2026-01-01T00:00:00Z","releases":4,"known":["192.0.2.1/32"],` +
				`"failures":[{"source":"2001:db8::/64","count":2,"last":"2026-01-02T00:00:00Z"}],"session":{"connection":"00000000-0000-4000-8000-000000000002","address":"192.0.2.1","left":"2026-01-03T00:00:00Z"}}`},
		} {
			b, _ := tx.CreateBucketIfNotExists([]byte(r[0]))
			sum := crc32.ChecksumIEEE([]byte(r[1] + r[2]))
			err = errors.Join(err, b.Put([]byte(r[1]), append(binary.BigEndian.AppendUint32(nil, sum), r[2]...)))
		}
		return errors.Join(err, tx.Bucket([]byte("meta")).Put([]byte("format"), []byte("1")))
	})
	s, err := OpenBolt(path)
	must(t, err)
	defer s.Close()
	a, err1 := s.Account("ALEX")
	holders, err2 := s.Holders()
	enabled, names, err3 := s.Whitelist()
	byUUID, err4 := s.AccountByUUID(a.UUID)
	byOwner, err5 := s.AccountByOwner(a.Owner)
	granted, err6 := s.Pass("map", "alex")
	profile, err7 := s.Profile("alex")
	linked, _, err8 := s.LinkAddress(a.Known[0], "Sam", a.Created)
	must(t, errors.Join(err1, err2, err3, err4, err5, err6, err7, err8))
	must(t, s.PutDocument(Document{Kind: "new", Key: "in format 2", Body: []byte("2")}))
	got := strings.ReplaceAll(fmt.Sprint(a, holders, enabled, names, []string{byUUID.Name, byOwner.Name}, granted, profile, linked), " 00:00:00 +0000 UTC", "")
	const want = "{Alex 00000000-0000-3000-8000-000000000001 00000000-0000-4000-8000-000000000003 2026-01-04 h 2026-01-01 false 4 0 00000000-0000-0000-0000-000000000000 [192.0.2.1/32] [{2001:db8::/64 2 2026-01-02}] {00000000-0000-4000-8000-000000000002 192.0.2.1 2026-01-03} { [] {0 [] []}}}" +
		" [{{g true} false [] []} {{Alex false} true [{a true 2030-01-01}] [{g 2031-01-01}]}] true [Alex]" +
		" [Alex Alex] 2026-01-05 {Alex 00000000-0000-4000-8000-000000000003 2026-01-06} [Sam Alex]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestModerationRecordsStayReadable(t *testing.T) {
	const (
		one   = "\x00\x00\x00\x00\x00\x00\x00\x01"
		epoch = "\x80\x00\x00\x00\x00\x00\x00\x00"
		home  = "\x20\xc0\x00\x02\x01"
		when  = `"2026-01-01T00:00:00Z"`
		login = `{"at":` + when + `,"address":"192.0.2.1","asn":1}`
	)
	path, spelled := filled(t, 0), map[string]bool{}
	rawUpdate(t, path, func(tx *bbolt.Tx) (err error) {
		for key, body := range map[string]string{
			"nalex": `1`,
			"p" + one: `{"id":1,"name":"Alex","master":2,"releases":3,"known":true,"flagged":true,"immune":true,"vanished":true,"spying":true,` +
				`"imported":true,"mute":{},"warnings":[{}],"reported":[` + when + `],"first_join":` + when + `,"last":` + login + `,"joins":4}`,
			"mk\x00a\x00":               `{"status":"banned","by":"Mod","reason":"r","at":` + when + `,"until":` + when + `,"then":"suspicious"}`,
			"ek\x00a\x00" + epoch + one: `{"at":` + when + `,"subject":"a","action":"ban","by":"Mod","reason":"r","status":"banned","until":` + when + `}`,
			"r" + home:                  `{"first":"192.0.2.0","last":"192.0.2.1","status":"blocked"}`,
			"t" + epoch + one:           `{"at":` + when + `,"name":"Alex","text":"t"}`,
			"j" + one + epoch + one:     login,
			"l" + one + home + "\x20":   `{"player":1,"source":"192.0.2.1/32","first":` + when + `,"last":` + login + `,"joins":2,"releases":3}`,
			"v" + one + one:             `{"player":1,"asn":1,"last":` + when + `,"joins":2,"releases":3}`,
			"u" + one:                   `{"players":1,"flagged":2,"sources":3,"joins":4}`,
		} {
			record := append(binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE([]byte(key+body))), body...)
			err = errors.Join(err, tx.Bucket([]byte("moderation")).Put([]byte(key), record))
			spelled[body] = true
		}
		return err
	})
	s, err := OpenBolt(path)
	must(t, err)
	defer s.Close()
	must(t, s.ViewModeration(func(r ModerationReader) error {
		of, source := Target{Kind: "k", Key: "a"}, netip.MustParsePrefix("192.0.2.1/32")
		for _, record := range []any{
			r.PlayerNamed("Alex"), r.Mark(of), r.Log(of, 1)[0], r.Ranges(source.Addr(), 1)[0], r.Reports(time.Time{}, 1)[0],
			r.Logins(1, 1)[0], r.Link(1, source), r.Visit(1, 1), r.Usage(1),
		} {
			if body, err := json.Marshal(record); err != nil || !spelled[string(body)] {
				t.Errorf("read back as %s, %v", body, err)
			}
		}
		return nil
	}))
}

func TestMigrationRunsOnceAndShutsOutOlderVersions(t *testing.T) {
	path := filled(t, 1)
	for range 2 { // A second run of the step would fail.
		s, err := openBolt(path, append(boltMigrations(), createBuckets("bans")))
		must(t, err)
		_, err = s.Account(playerName(0))
		must(t, errors.Join(err, s.Close()))
	}
	if err := refused(t, path, boltMigrations()); !errors.Is(err, ErrNewerFormat) {
		t.Errorf("got %v", err)
	}
}

func TestFailedMigrationChangesNothing(t *testing.T) {
	failure := errors.New("no room")
	steps := append(boltMigrations(), createBuckets("bans"), func(*bbolt.Tx) error { return failure })
	if err := refused(t, filled(t, 1), steps); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestOtherProgramsDatabaseIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bastion.db")
	rawUpdate(t, path, createBuckets("theirs"))
	if err := refused(t, path, boltMigrations()); !strings.Contains(err.Error(), "another program") {
		t.Errorf("got %v", err)
	}
}

func TestFolderAndBrokenLinkAreRefused(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "bastion.db")
	must(t, os.Symlink(filepath.Join(dir, "gone.db"), link))
	for path, want := range map[string]string{dir: "is a folder", link: "is a link"} {
		if _, err := OpenBolt(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDamagedFileIsRefused(t *testing.T) {
	page := os.Getpagesize()
	for name, damage := range map[string]func([]byte) []byte{
		"empty":         func([]byte) []byte { return nil },
		"text":          func([]byte) []byte { return []byte("not a database") },
		"zeroed":        func(b []byte) []byte { clear(b); return b },
		"cut short":     func(b []byte) []byte { return b[:5*page] },
		"only a header": func(b []byte) []byte { clear(b[2*page:]); return b },
		"no version":    func(b []byte) []byte { return bytes.ReplaceAll(b, []byte("format2"), []byte("formatx")) },
	} {
		t.Run(name, func(t *testing.T) {
			path := filled(t, 100)
			must(t, os.WriteFile(path, damage(read(t, path)), 0o600))
			if err := refused(t, path, boltMigrations()); !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "backup") {
				t.Errorf("got %v", err)
			}
		})
	}
}

// checkNothingLost accepts the right answer and ErrDamaged, and reports
// whether it met the latter.
func checkNothingLost(t *testing.T, data []byte, accounts ...int) (noticed bool) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "bastion.db")
	must(t, os.WriteFile(path, data, 0o600))
	judge := func(what string, right bool, err error) {
		t.Helper()
		if errors.Is(err, ErrDamaged) {
			noticed = true
		} else if err != nil || !right {
			t.Fatalf("%s was lost without a word: %v", what, err)
		}
	}
	s, err := OpenBolt(path)
	if judge("the store", true, err); noticed {
		return true
	}
	defer s.Close()
	enabled, _, err := s.Whitelist()
	judge("the whitelist", enabled, err)
	for _, i := range accounts {
		a, err := s.Account(playerName(i))
		judge(playerName(i), a.PasswordHash == "hash", err)
		refusal := errors.New("look only")
		if err = s.UpdateAccount(playerName(i), func(seen *Account) error { a = *seen; return refusal }); errors.Is(err, refusal) {
			err = nil
		}
		judge(playerName(i), a.PasswordHash == "hash", err)
	}
	return noticed
}

func TestDamagedRecordNeverFreesAName(t *testing.T) {
	const n = 200
	whole := read(t, filled(t, n))
	for _, swap := range [][2]string{{"password_hash", "passwore_hash"}, {"whitelist-enabled", "whitelist-enablee"}} {
		if !checkNothingLost(t, bytes.ReplaceAll(whole, []byte(swap[0]), []byte(swap[1])), 7) {
			t.Errorf("%s went unnoticed", swap[1])
		}
	}
	// Each place where a name is written: the index, the record's key, its body.
	for i := range n {
		name := []byte(playerName(i))
		if i != n-1 && i%50 != 7 && bytes.Count(whole, name) == 2 {
			continue
		}
		for at := range whole {
			if !bytes.HasPrefix(whole[at:], name) {
				continue
			}
			for _, letter := range []byte("az") {
				data := bytes.Clone(whole)
				data[at] = letter
				checkNothingLost(t, data, max(i-1, 0), i, min(i+1, n-1))
			}
		}
	}
}

func TestZeroedPageNeverFreesAName(t *testing.T) {
	whole, page, noticed := read(t, filled(t, 200)), os.Getpagesize(), 0
	for at := 2 * page; at < len(whole); at += page {
		data := bytes.Clone(whole)
		clear(data[at : at+page])
		if checkNothingLost(t, data, 0, 40, 80, 120, 160, 199) {
			noticed++
		}
	}
	if noticed == 0 {
		t.Error("no damage was noticed")
	}
}

func TestServersStartingTogetherLeaveOneWholeStore(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bastion.db")
	var wg sync.WaitGroup
	opened := make(chan Store, 4)
	for range cap(opened) {
		wg.Go(func() {
			if s, err := OpenBolt(path); err == nil {
				opened <- s
			} else if !errors.Is(err, ErrInUse) {
				t.Error(err)
			}
		})
	}
	wg.Wait()
	if len(opened) > 1 {
		t.Errorf("%d servers hold the store", len(opened))
	}
	for len(opened) > 0 {
		must(t, (<-opened).Close())
	}
	s, err := OpenBolt(path)
	must(t, err)
	must(t, s.Close())
}

func TestSecondProcessIsRefusedAndKillLosesNothing(t *testing.T) {
	const variable, confirmed = "BASTION_TEST_STORE", 5
	if path := os.Getenv(variable); path != "" { // The other process.
		s, err := OpenBolt(path)
		must(t, err)
		for i := range 1000 {
			must(t, s.UpdateAccount(playerName(i), func(a *Account) error { a.Name = playerName(i); return nil }))
			fmt.Println(playerName(i))
		}
		_, _ = io.Copy(io.Discard, os.Stdin)
		return
	}
	path := filepath.Join(t.TempDir(), "bastion.db")
	other := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	other.Env = append(os.Environ(), variable+"="+path)
	_, err1 := other.StdinPipe()
	out, err2 := other.StdoutPipe()
	must(t, errors.Join(err1, err2, other.Start()))
	var names []string
	lines := bufio.NewScanner(out)
	for len(names) < confirmed && lines.Scan() {
		names = append(names, lines.Text())
	}
	if _, err := OpenBolt(path); !errors.Is(err, ErrInUse) || !strings.Contains(err.Error(), "another server") {
		t.Errorf("got %v", err)
	}
	must(t, other.Process.Kill())
	for lines.Scan() {
		names = append(names, lines.Text())
	}
	_ = other.Wait()

	s, err := OpenBolt(path)
	must(t, err)
	defer s.Close()
	for _, name := range names {
		if _, err := s.Account(name); err != nil {
			t.Errorf("%s was confirmed, then lost: %v", name, err)
		}
	}
}

func TestFreeNameIsNeverTakenForDamage(t *testing.T) {
	const n = 200
	s, err := OpenBolt(filled(t, n))
	must(t, err)
	defer s.Close()
	names := []string{"a", "z"}
	for i := range n {
		names = append(names, playerName(i)+"x")
	}
	for _, name := range names {
		if _, err := s.Account(name); !errors.Is(err, ErrNotFound) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
