package store_test

import (
	"path/filepath"
	"testing"

	"bastion/internal/pgtest"
	"bastion/security/store"
	"bastion/security/store/storetest"
)

func TestBolt(t *testing.T) {
	storetest.Run(t, func(t *testing.T) storetest.Opener {
		at := file(t)
		checkAfterwards(t, at)
		return func() (store.Store, error) { return store.OpenBolt(at.Path) }
	})
	t.Run("read-only", func(t *testing.T) { testReadOnly(t, file(t)) })
}

func TestPostgres(t *testing.T) {
	t.Parallel()
	cluster := pgtest.Start(t)
	storetest.Run(t, func(t *testing.T) storetest.Opener {
		url := cluster.Fresh(t)
		checkAfterwards(t, store.Location{URL: url})
		return func() (store.Store, error) { return store.OpenPostgres(url) }
	})
	for name, test := range map[string]func(*testing.T, store.Location){
		"read-only":                         testReadOnly,
		"one of two servers gets a name":    testRace,
		"reads with the right to select":    testSelectIsEnough,
		"locks across servers":              testExclusively,
		"announces commits to others":       testWatch,
		"migrates once, all or nothing":     testMigrations,
		"gives up on a silent database":     testSilence,
		"keeps the password out of errors":  testWrongPassword,
		"is checked and backed up":          testCheckAndSnapshot,
		"copies there and back":             testRoundTrip,
		"leaves nothing of a broken copy":   testBrokenCopy,
		"reports damage, not a free name":   testDamagedRow,
		"a move without a copy":             testMoveWithoutACopy,
		"catches up after a database crash": func(t *testing.T, at store.Location) { testOutage(t, cluster, at) },
	} {
		t.Run(name, func(t *testing.T) { test(t, store.Location{URL: cluster.Fresh(t)}) })
	}
}

func file(t *testing.T) store.Location {
	return store.Location{Path: filepath.Join(t.TempDir(), "bastion.db")}
}
