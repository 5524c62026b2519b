package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.etcd.io/bbolt"
)

// A false alarm would lock an owner out of a sound store.
func TestEveryStoreThatBboltWritesPassesThePageCheck(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bastion.db")
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{NoSync: true, PageSize: 1024})
	must(t, err)
	defer db.Close()
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 150 {
		data := read(t, path)
		if lost, err := checkPages(bytes.NewReader(data), int64(len(data)), 1024); lost || err != nil {
			t.Fatalf("round %d: %v, %v", round, lost, err)
		}
		must(t, db.Update(func(tx *bbolt.Tx) error {
			b, err := tx.CreateBucketIfNotExists([]byte{byte(random.IntN(2))})
			must(t, err)
			from, deleting := random.IntN(900), random.IntN(2) == 0
			for i := range 1 << random.IntN(11) {
				if key := fmt.Appendf(nil, "%040d", (from+i)%900); deleting {
					must(t, b.Delete(key))
				} else {
					must(t, b.Put(key, make([]byte, random.IntN(1+1<<random.IntN(12)))))
				}
			}
			return nil
		}))
	}
}

const fuzzedAccounts = 60

// Whichever bits flip, each account is either there or reported as damaged,
// and stays so when more is written.
func FuzzDamagedFile(f *testing.F) {
	whole, page := read(f, filled(f, fuzzedAccounts)), os.Getpagesize()
	headers, err := readHeaders(bytes.NewReader(whole), int64(page))
	must(f, err)
	whole = whole[:int(headers[0].pages)*page]
	for at := 2 * page; at < len(whole); at += page {
		for _, field := range []int{10, 12, 16, 24} { // the count, further pages, a free page, a child
			f.Add(uint32(at+field), uint8(1))
		}
	}
	f.Fuzz(func(t *testing.T, at uint32, flipped uint8) {
		data := bytes.Clone(whole)
		data[2*page+int(at)%(len(data)-2*page)] ^= flipped
		path := filepath.Join(t.TempDir(), "bastion.db")
		must(t, os.WriteFile(path, data, 0o600))
		s, err := OpenBolt(path)
		if err != nil {
			if !bytes.Equal(read(t, path), data) {
				t.Fatalf("changed, and then refused: %v", err)
			}
			return
		}
		defer s.Close()
		s.(*boltStore).db.NoSync = true
		for _, name := range []string{"a", playerName(30) + "x", "z"} {
			_ = s.UpdateAccount(name, func(a *Account) error { a.Name = name; return nil })
		}
		for i := range fuzzedAccounts {
			if a, err := s.Account(playerName(i)); a.PasswordHash != "hash" && !errors.Is(err, ErrDamaged) {
				t.Fatalf("%s was lost without a word: %v", playerName(i), err)
			}
		}
	})
}

func TestPagesThatWouldLoseRecordsOrLoopAreRefused(t *testing.T) {
	size := os.Getpagesize()
	whole := read(t, filled(t, 200))
	headers, err := readHeaders(bytes.NewReader(whole), int64(size))
	must(t, err)
	var branch uint64
	for uint16At(whole, int(branch)*size+8) != branchPage {
		branch++
	}
	leaf := uint64At(whole, int(branch)*size+pageHeaderSize+8)
	for name, tt := range map[string]struct {
		page, value uint64
		at          int
		want        string
	}{
		"a circle":             {branch, branch, pageHeaderSize + 8, "two uses"},
		"a used page as free":  {headers[0].freeList, leaf, pageHeaderSize, "two uses"},
		"fewer records":        {leaf, leafPage | 1<<16, 8, "list of records"},
		"no records":           {leaf, leafPage, 8, "is empty"},
		"an endless free list": {headers[0].freeList, freeListPage | 0xfffe<<16, 8, "free pages"},
	} {
		path, data := filepath.Join(t.TempDir(), "bastion.db"), bytes.Clone(whole)
		binary.LittleEndian.PutUint64(data[int(tt.page)*size+tt.at:], tt.value)
		must(t, os.WriteFile(path, data, 0o600))
		if err := refused(t, path, boltMigrations()); !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestLostHeaderIsReportedAndMended(t *testing.T) {
	for header := range 2 {
		path := filled(t, 1)
		data := read(t, path)
		data[header*os.Getpagesize()+pageHeaderSize+20] ^= 1
		must(t, os.WriteFile(path, data, 0o600))
		for _, want := range []bool{true, false} {
			s, err := OpenBolt(path)
			must(t, err)
			if doubt := Doubt(s); (doubt != nil) != want {
				t.Errorf("header %d: %v", header, doubt)
			}
			_, err = s.Account(playerName(0))
			must(t, errors.Join(err, s.SetWhitelistEnabled(true), s.Close()))
		}
	}
}

func TestFileCutShortInUseFailsEveryCallAndHangsNone(t *testing.T) {
	for _, pages := range []int{0, 2} {
		path := filled(t, 200)
		s, err := OpenBolt(path)
		must(t, err)
		must(t, os.Truncate(path, int64(pages*os.Getpagesize())))
		for range 2 {
			_, err := s.Account(playerName(0))
			if writeErr := s.SetWhitelistEnabled(false); !errors.Is(err, ErrDamaged) || !errors.Is(writeErr, ErrDamaged) {
				t.Errorf("%d pages left: %v, %v", pages, err, writeErr)
			}
		}
		_ = s.Close()
	}
}

func TestNoWriteIsConfirmedToAFileThatHasBeenMoved(t *testing.T) {
	path := filled(t, 1)
	s, err := OpenBolt(path)
	must(t, err)
	defer s.Close()
	must(t, os.Rename(path, path+".moved"))
	for range 2 { // The second time, a copy has taken its place.
		if err := s.SetWhitelistEnabled(false); err == nil || !strings.Contains(err.Error(), "move it back") {
			t.Errorf("got %v", err)
		}
		must(t, os.WriteFile(path, read(t, path+".moved"), 0o600))
	}
	must(t, errors.Join(os.Rename(path+".moved", path), s.SetWhitelistEnabled(false)))
}

// A record that passes its checksum may still hold anything.
func FuzzRecord(f *testing.F) {
	f.Add([]byte(`{"name":"Alex","uuid":"069a79f4-44e9-4726-a5be-fca90e38aaf5","password_hash":"h","created":"2026-01-02T03:04:05Z"}`))
	f.Add([]byte(`{"id":1,"master":2,"mute":{},"warnings":[{}],"first":"192.0.2.0","last":"192.0.2.1","status":"blocked"}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		record := append(binary.BigEndian.AppendUint32(nil, checksum("key", body)), body...)
		for _, into := range []any{new(Account), new(Holder), new(Profile), new(Player), new(Mark), new(RangeBan), new(Link), new([]link)} {
			if err := decodeRecord("key", record, into); err != nil && !errors.Is(err, ErrDamaged) {
				t.Fatalf("%T: %v", into, err)
			}
			if decodeRecord("kez", record, into) == nil {
				t.Fatalf("%T passes under another key", into)
			}
		}
	})
}

// BenchmarkOpen is mostly the check of the pages.
func BenchmarkOpen(b *testing.B) {
	path := filled(b, 0)
	s, err := openBolt(path, boltMigrations())
	must(b, err)
	must(b, s.update(func(tx *bbolt.Tx) (err error) {
		for i := range 200_000 {
			err = errors.Join(err, putRecord(tx, passBucket, fmt.Sprintf("%09d", i), strings.Repeat("x", 200)))
		}
		return err
	}))
	must(b, s.view(func(tx *bbolt.Tx) error { b.SetBytes(tx.Size()); return nil }))
	must(b, s.Close())
	for b.Loop() {
		s, err := OpenBolt(path)
		must(b, err)
		must(b, s.Close())
	}
}
