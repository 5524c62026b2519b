package load

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/uuid"
	"golang.org/x/crypto/bcrypt"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/terrain"
)

const passwordFile = "loadbot.password"

// Fixture is players who have been on a server before. Only somebody who may write its files can make one.
type Fixture struct {
	// Dir is the folder of a stopped server whose world exists.
	Dir    string
	Layout Layout
	// HashCost is the bcrypt cost of these accounts alone, or 0 for the server's setting.
	HashCost int
}

// Prepare writes the accounts and the player files. They share one random password, which ReadPassword returns.
func Prepare(f Fixture) error {
	if err := f.Layout.check(); err != nil {
		return err
	}
	cfg, err := config.Load(f.Dir, nil)
	if err != nil {
		return err
	}
	cost := cmp.Or(f.HashCost, cfg.Auth.BcryptCost)
	if cost < bcrypt.MinCost || cost > auth.MaxBcryptCost {
		return fmt.Errorf("the hash cost must be from %d to %d", bcrypt.MinCost, auth.MaxBcryptCost)
	}
	if cfg.StoreLocation().URL != "" {
		return errors.New("the accounts are in PostgreSQL, which other servers may share: use a folder with its own store")
	}
	worldDir := cfg.DataPath(cfg.World.Name)
	if _, err := os.Stat(filepath.Join(worldDir, "level.dat")); err != nil {
		return fmt.Errorf("start and stop the server once, so that it has a world: %w", err)
	}
	world, err := anvil.Open(worldDir, slog.New(slog.DiscardHandler))
	if err != nil {
		return err
	}
	if err = f.register(cfg.StoreLocation(), cost); err == nil {
		err = f.settle(world)
	}
	return errors.Join(err, world.Close())
}

// ReadPassword returns the password of the players that were prepared in a folder.
func ReadPassword(dir string) (string, error) {
	password, err := os.ReadFile(filepath.Join(dir, passwordFile))
	return strings.TrimSpace(string(password)), err
}

func (f Fixture) register(at store.Location, cost int) (err error) {
	password, err := ReadPassword(f.Dir)
	if errors.Is(err, fs.ErrNotExist) {
		password = rand.Text()
		err = os.WriteFile(filepath.Join(f.Dir, passwordFile), []byte(password+"\n"), 0o600)
	}
	if err != nil {
		return err
	}
	hash, err := bcrypt.GenerateFromPassword([]byte(password), cost)
	if err != nil {
		return err
	}
	accounts, err := store.Open(at)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, accounts.Close()) }()
	ours := map[string]bool{} // The hashes that are known to be of this password.
	for n := range f.Layout.Players {
		name := PlayerName(n)
		err := accounts.UpdateAccount(name, func(a *store.Account) error {
			if a.Exists() && !ours[a.PasswordHash] {
				if bcrypt.CompareHashAndPassword([]byte(a.PasswordHash), []byte(password)) != nil {
					return fmt.Errorf("somebody else has the account %s", name)
				}
				ours[a.PasswordHash] = true
			}
			*a = store.Account{
				Name: name, UUID: offlineID(name), PasswordHash: string(hash), Created: time.Now(),
				Known: []netip.Prefix{auth.SourceOf(playerAddress(n))},
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// settle stands each player on the ground at its home.
func (f Fixture) settle(world *anvil.Store) error {
	level, err := world.Level()
	if err != nil {
		return err
	}
	generator := terrain.NewDefault(chunk.Overworld(), level.Seed, nil)
	switch level.Generator {
	case terrain.Flat:
		generator = terrain.NewFlat(chunk.Overworld())
	case terrain.Void:
		return errors.New("a void world has no ground to stand on")
	}
	players := map[uuid.UUID]nbt.Compound{}
	var c *chunk.Chunk
	for n := range f.Layout.Players {
		x, z := f.Layout.Place(n)
		if pos := (geom.Pos{X: x, Z: z}).Chunk(); c == nil || c.Pos != pos {
			if c, err = world.LoadChunk(chunk.Overworld(), pos); err != nil {
				return err
			} else if c == nil {
				c = generator.Chunk(pos)
			}
		}
		players[offlineID(PlayerName(n))] = playerFile(footing(c, x, z))
	}
	return world.Commit(anvil.Checkpoint{Players: players})
}

// footing returns where feet go in a column. If a tree or a hazard tops it, the chunk's next columns are tried.
func footing(c *chunk.Chunk, x, z int) geom.Pos {
	var feet geom.Pos
	for i := range 256 {
		feet = geom.Pos{X: x&^15 | (x+i)&15, Y: minY + 16*sectionCount - 1, Z: z&^15 | (z+i/16)&15}
		var under registry.State
		for ; feet.Y > minY; feet.Y-- {
			if under = c.Block(feet.X&15, feet.Y-1, feet.Z&15); under.HasFluid() || len(under.Collision()) > 0 || hazardous(under) {
				break
			}
		}
		if !under.IsLeaves() && !hazardous(under) {
			break
		}
	}
	return feet
}

// playerFile has a hotbar of dirt, and a respawn point at home, so that deaths keep the layout.
func playerFile(home geom.Pos) nbt.Compound {
	overworld := nbt.String(chunk.Overworld().Name)
	var hotbar nbt.List
	for slot := range hotbarSlots {
		hotbar = append(hotbar, nbt.Compound{"Slot": nbt.Byte(slot), "id": nbt.String("minecraft:dirt"), "count": nbt.Int(64)})
	}
	return nbt.Compound{
		"DataVersion": nbt.Int(registry.DataVersion),
		"Dimension":   overworld,
		"Pos":         nbt.List{nbt.Double(home.X) + 0.5, nbt.Double(home.Y), nbt.Double(home.Z) + 0.5},
		"Inventory":   hotbar,
		"respawn": nbt.Compound{
			"pos": nbt.IntArray{int32(home.X), int32(home.Y), int32(home.Z)}, "dimension": overworld, "forced": nbt.Bool(true),
		},
	}
}
