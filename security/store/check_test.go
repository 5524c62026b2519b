package store_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"go.etcd.io/bbolt"

	"bastion/internal/pgtest"
	"bastion/security/store"
)

// wantFaults demands one fault for each phrase, and no other.
func wantFaults(t *testing.T, at store.Location, phrases ...string) {
	t.Helper()
	var faults []string
	records, err := store.Check(t.Context(), at, func(fault string) { faults = append(faults, fault) })
	is(t, err, nil)
	missing := slices.ContainsFunc(phrases, func(phrase string) bool { return !strings.Contains(strings.Join(faults, "\n"), phrase) })
	if missing || len(faults) != len(phrases) {
		t.Errorf("the faults are %q, not %q", faults, phrases)
	}
	if len(phrases) == 0 {
		same(t, records, len(contents(t, at)))
	}
}

// checkAfterwards holds whatever a test does to leaving a sound store, and Check to finding it so.
func checkAfterwards(t *testing.T, at store.Location) {
	t.Cleanup(func() {
		_, err := store.Check(context.Background(), at, func(fault string) { t.Error(fault) })
		is(t, err, nil)
	})
}

func TestCheckNamesEachFaultOfAFile(t *testing.T) {
	at := file(t)
	fill(t, at)
	wantFaults(t, at)
	db, err := bbolt.Open(at.Path, 0o600, nil)
	is(t, err, nil)
	err = db.Update(func(tx *bbolt.Tx) error {
		moderation, documents := tx.Bucket([]byte("moderation")), tx.Bucket([]byte("documents"))
		return errors.Join(
			tx.Bucket([]byte("whitelist")).Put([]byte("sam"), []byte("rot")),
			documents.Put([]byte("token"), []byte("rot")),
			tx.Bucket([]byte("accounts")).Delete([]byte("alex")),
			moderation.Delete([]byte("np3")),
			moderation.SetSequence(5),
		)
	})
	is(t, errors.Join(err, db.Close()), nil)
	wantFaults(t, at, `whitelist: damaged: the record "sam"`, `documents: damaged: the record "token"`, `has "uuid/01`, `has "owner/02`,
		`players by name lacks "np3"`, `behind the player "P1"`, "P2", "P3", "P4", "P5")
	is(t, store.Snapshot(t.Context(), nil, at, file(t).Path), store.ErrDamaged)
}

func TestASnapshotOfAnOpenFileHasItsRecordsAndNothingDeleted(t *testing.T) {
	at, snapshot := file(t), file(t)
	fill(t, at)
	want := contents(t, at)
	s := open(t, at)
	is(t, errors.Join(s.SetWhitelisted("Forgotten", true), s.SetWhitelisted("Forgotten", false)), nil)
	is(t, store.Snapshot(t.Context(), s, at, snapshot.Path), nil)
	same(t, contents(t, snapshot), want)
	wantFaults(t, snapshot)
	body, err := os.ReadFile(snapshot.Path)
	is(t, err, nil)
	same(t, bytes.Contains(body, []byte("Forgotten")), false)
	same(t, [2]bool{store.FileInUse(at.Path), store.FileInUse(snapshot.Path)}, [2]bool{true, false})
}

func testCheckAndSnapshot(t *testing.T, at store.Location) {
	is(t, store.CheckVacant(at.URL), nil)
	fill(t, at)
	is(t, store.CheckVacant(at.URL), store.ErrNotEmpty)
	wantFaults(t, at)
	snapshot := file(t)
	is(t, store.Snapshot(t.Context(), nil, at, snapshot.Path), nil)
	same(t, contents(t, snapshot), contents(t, at))

	pgtest.Exec(t, at.URL, `UPDATE bastion_accounts SET uuid = NULL WHERE name = 'alex';
		UPDATE bastion_whitelist SET record = '7';
		UPDATE bastion_documents SET record = '7';
		UPDATE bastion_marks SET until = 'infinity' WHERE key = '\x3000';
		UPDATE bastion_visits SET flagged = false WHERE player = 1`)
	wantFaults(t, at, "column uuid", "bastion_whitelist, ctid", "bastion_documents, ctid", "column until", "flagged disagrees with player 1")
}
