package load

import (
	"log/slog"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"bastion/security/store"
	"bastion/world/anvil"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/terrain"
)

func TestLayouts(t *testing.T) {
	const sight = 33 * 16
	// Of each layout: how many players are within sight of the first.
	for layout, want := range map[Layout]int{{Players: 300, Groups: 1}: 300, {Players: 100, Groups: 20}: 5, {Players: 100, Side: 2000}: 9} {
		near := 0
		x0, z0 := layout.Place(0)
		for n := range layout.Players {
			x, z := layout.Place(n)
			if max(x-x0, x0-x, z-z0, z0-z) < sight {
				near++
			}
			if layout.Groups == 0 && max(x, -x, z, -z) > layout.Side/2 {
				t.Errorf("%+v: player %d is at %d, %d", layout, n, x, z)
			}
		}
		if near != want {
			t.Errorf("%+v: %d are near the first", layout, near)
		}
	}
}

func TestPrepare(t *testing.T) {
	f := Fixture{Dir: t.TempDir(), Layout: Layout{Players: 2, Groups: 1}, HashCost: bcrypt.MinCost}
	if err := Prepare(f); err == nil {
		t.Fatal("a folder with no world was prepared")
	}
	withWorld := func(use func(*anvil.Store)) {
		world, err := anvil.Open(filepath.Join(f.Dir, "data", "world"), slog.New(slog.DiscardHandler))
		must(t, err)
		use(world)
		must(t, world.Close())
	}
	withWorld(func(world *anvil.Store) {
		must(t, world.Commit(anvil.Checkpoint{Level: &anvil.Level{HasSeed: true, Generator: terrain.Flat, Spawn: geom.Location{Dimension: "minecraft:overworld"}}}))
	})
	must(t, Prepare(f))
	f.Layout.Groups = 2
	must(t, Prepare(f))
	withWorld(func(world *anvil.Store) {
		saved, err := world.LoadPlayer(offlineID("Walker_1"))
		must(t, err)
		if pos := saved.List("Pos"); len(pos) != 3 || pos[0] != nbt.Double(1000.5) || pos[1] != nbt.Double(-60) {
			t.Errorf("the second group is at %v", pos)
		}
	})

	accounts, err := store.OpenBolt(filepath.Join(f.Dir, "data", "bastion.db"))
	must(t, err)
	account, err := accounts.Account("Walker_1")
	must(t, err)
	password, err := ReadPassword(f.Dir)
	must(t, err)
	must(t, bcrypt.CompareHashAndPassword([]byte(account.PasswordHash), []byte(password)))
	must(t, accounts.UpdateAccount("Walker_2", func(a *store.Account) error {
		a.Name, a.UUID, a.PasswordHash = "Walker_2", offlineID("Walker_2"), "another"
		return nil
	}))
	must(t, accounts.Close())
	f.Layout.Players = 3
	if err := Prepare(f); err == nil || !strings.Contains(err.Error(), "somebody else has the account Walker_2") {
		t.Error(err)
	}
}
