// Package config reads and checks the owner's settings.
//
// To add a setting, give it a field and a line in its section's settings
// method, its default and a comment in default.toml, and a row in
// docs/settings.md. A new section also takes a field of Config and a line in
// Config.settings. Tests fail until all of these agree, and until the
// repository's config.toml is a copy of default.toml.
package config

import (
	"path/filepath"
	"reflect"
	"slices"

	"bastion/anticheat"
	"bastion/security/antidupe"
	"bastion/security/mods"
	"bastion/server/messages"
)

// Config holds every setting. It must not be changed once it is shared.
type Config struct {
	Server      Server
	World       World
	Storage     Storage
	Backup      Backup
	Log         Log
	Privacy     Privacy
	Auth        Auth
	Premium     Premium
	Antibot     Antibot
	Verify      Verify
	Web         Web
	Proxy       Proxy
	RCON        RCON
	Query       Query
	Mods        Mods
	Moderation  Moderation
	Sync        Sync
	Webhooks    Webhooks
	Antidupe    antidupe.Options
	Anticheat   anticheat.Settings
	Stacker     Stacker
	LeveledMobs LeveledMobs
	BloodMoon   BloodMoon
	Cleaner     Cleaner
	Chat        Chat
	Tab         Tab
	Messages    Messages

	dir      string
	favicon  string
	modRules *mods.Rules // Built once, since every plugin message needs them.
	// anticheatWorlds has the settings of the dimensions that override some.
	anticheatWorlds map[string]*anticheat.Settings

	languages     messages.Languages
	messageFaults error
}

// settings lists every key, bound to its field of c.
func (c *Config) settings() []setting {
	return slices.Concat(
		section("server", c.Server.settings()),
		section("world", c.World.settings()),
		section("storage", c.Storage.settings()),
		section("log", c.Log.settings()),
		section("privacy", c.Privacy.settings()),
		section("backup", c.Backup.settings()),
		section("auth", c.Auth.settings()),
		section("premium", c.Premium.settings()),
		section("antibot", c.Antibot.settings()),
		section("verify", c.Verify.settings()),
		section("web", c.Web.settings()),
		section("proxy", c.Proxy.settings()),
		section("rcon", c.RCON.settings()),
		section("query", c.Query.settings()),
		section("mods", c.Mods.settings()),
		section("moderation", c.Moderation.settings()),
		section("sync", c.Sync.settings()),
		section("webhooks", c.Webhooks.settings()),
		section("antidupe", antidupeSettings(&c.Antidupe)),
		section("anticheat", anticheatSwitches(&c.Anticheat)),
		section("stacker", c.Stacker.settings()),
		section("leveled-mobs", c.LeveledMobs.settings()),
		section("blood-moon", c.BloodMoon.settings()),
		section("cleaner", c.Cleaner.settings()),
		section("chat", c.Chat.settings()),
		section("tab", c.Tab.settings()),
		section("messages", c.Messages.settings()),
	)
}

// A conflict is a fault of key that comes of the value of another key.
type conflict struct {
	key, other string
	err        error
}

func (c *Config) conflicts() []conflict {
	return slices.Concat(c.Storage.conflicts(), c.Premium.conflicts(), c.Antibot.conflicts(), c.Verify.conflicts(), c.webConflicts(), c.proxyConflicts(), c.RCON.conflicts(), c.moderationConflicts(), c.Sync.conflicts(), c.cleanerConflicts())
}

// Path resolves a path against the server's folder. An absolute one stays.
func (c *Config) Path(rel string) string { return resolve(c.dir, rel) }

// DataPath resolves a path against data-dir. An absolute one stays.
func (c *Config) DataPath(rel string) string { return resolve(c.Path(c.Server.DataDir), rel) }

func resolve(base, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}

// Favicon returns the server's icon as a data URL, or "" if it has none.
func (c *Config) Favicon() string { return c.favicon }

// KeepFixed copies the settings that need a restart from the running
// configuration into c, and returns the keys of those that differed.
func (c *Config) KeepFixed(running *Config) (keys []string) {
	lobby, known := c.DimensionID(c.Auth.LoginSpawn.World)
	defer c.keepCleaned(c.CleanedDimensions())
	old := running.settings()
	for i, s := range c.settings() {
		if s.fixed && !reflect.DeepEqual(s.field, old[i].field) {
			reflect.ValueOf(s.field).Elem().Set(reflect.ValueOf(old[i].field).Elem())
			keys = append(keys, s.key)
		}
	}
	if len(c.webConflicts()) > 0 { // The new links would need the new web server.
		c.Verify, c.Web.PublicURL = running.Verify, running.Web.PublicURL
		keys = append(keys, "[verify]", "web.public-url")
	}
	if known { // The dimension goes by the running world's name until the restart.
		c.Auth.LoginSpawn.World = c.DimensionName(lobby)
	}
	return keys
}
