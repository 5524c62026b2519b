// Package command holds the commands that players and the console type, one
// file for each family, and the dispatcher that runs them on the tick.
package command

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"time"

	"bastion/anticheat"
	"bastion/entity/player"
	"bastion/security/antibot"
	"bastion/security/asn"
	"bastion/security/auth"
	"bastion/security/bansync"
	"bastion/security/moderation"
	"bastion/security/mods"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/whitelist"
	"bastion/server/backup"
	"bastion/server/config"
	"bastion/server/sim"
	"bastion/server/staff"
	"bastion/server/webhook"
	"bastion/world"
	"bastion/world/item"
	"bastion/world/text"
)

// Env is what commands act on.
type Env struct {
	Sim         *sim.Sim
	World       *world.World
	Roster      Roster
	Control     Control
	Auth        *auth.Service
	Premium     *premium.Service
	Permissions *permission.Service
	Whitelist   *whitelist.List
	Guard       *antibot.Guard
	Moderation  *moderation.Service
	Networks    *asn.Directory
	Hooks       *webhook.Sender
	// Backup makes one. It is called off the tick.
	Backup func(context.Context) (backup.Archive, error)
	// Erase removes a player's personal data. It is called off the tick.
	Erase func(ctx context.Context, name string) (moderation.Kept, error)
	Staff *staff.Service
	// Reveal shows the console's user a secret that no log may hold. If it has to use the named file, it returns its path.
	Reveal func(file, secret string) (path string, err error)
	// CheckItem says why a stack cannot be sent to clients, or returns nil.
	CheckItem func(item.Stack) error
	Log       *slog.Logger
	// Now is called from any goroutine.
	Now  func() time.Time
	Rand *rand.Rand
	// Post is called from other goroutines, to run a function on the tick.
	Post func(func())
}

// Roster is the players in the world. Its methods are called on the tick.
type Roster interface {
	Players() []*player.Player
	// Broadcast shows a line to every player, and logs it.
	Broadcast(text.Component)
	// RequireLogin sends whoever has proven a name back to the gate, even if they have yet to enter the world.
	RequireLogin(name string, reason text.Component)
	// SetUpTwoFactor sends a player to the gate, to be shown a new two-factor key.
	SetUpTwoFactor(*player.Player)
	// Identity returns who the player's connection proved to be.
	Identity(*player.Player) auth.Identity
	// Mods returns what the player's client has said about itself.
	Mods(*player.Player) *mods.Record
	GameVersion(*player.Player) string
	// Violations returns how a player who is here, or left lately, has done in the anti-cheat's checks.
	Violations(name string) anticheat.History
	// May reports whether a player holds a node. An unverified player holds only a few.
	May(p *player.Player, node string) bool
	// Sees reports whether viewer may know that target is online. A nil viewer is the console.
	Sees(viewer, target *player.Player) bool
	// Standing returns what moderation has decided about a player.
	Standing(*player.Player) moderation.Standing
	// Inspect opens a window on the inventory of a player, online or not, or tells the viewer why it cannot.
	Inspect(viewer *player.Player, target player.Profile, edit bool)
}

// Control is the running server.
type Control interface {
	// Stop begins a shutdown, and does not wait for it.
	Stop()
	// Reload reads the settings again, and names the changed ones that need a
	// restart. It waits on the disk, so it alone is called off the tick.
	Reload() (needRestart []string, err error)
	Config() *config.Config
	TickStats() TickStats
	StartProfile(sampleCPU bool) error
	StopProfile() (SaveProfile, error)
	// Syncer returns nil if ban syncing is off.
	Syncer() *bansync.Syncer
}

// TickStats says how well the tick keeps up.
type TickStats struct {
	// TPS is ticks a second over the last 5 seconds, minute and 5 minutes.
	TPS [3]float64
	// Lengths is the work of one tick, over the last minute.
	Lengths Lengths
}
