package config

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryKeyHasAVariableOfItsOwn(t *testing.T) {
	keys, owners := newLoader(Default()).keys, map[string]string{}
	for _, key := range keys {
		for _, name := range []string{variableOf(key), variableOf(key) + fileSuffix} {
			if other, taken := owners[name]; taken || strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") != "" {
				t.Errorf("%s cannot stand for %s (%q has it)", name, key, other)
			}
			owners[name] = key
		}
		t.Setenv(variableOf(key), "x")
	}
	l := newLoader(Default())
	l.readEnvironment()
	for _, key := range keys {
		if origin := l.origins[key]; origin == nil || origin().name != variableOf(key) {
			t.Errorf("%s does not reach %s", variableOf(key), key)
		}
	}
	equal(t, StrayVariables(), []string(nil))
}

func TestVariablesComeBetweenTheFileAndTheCommandLine(t *testing.T) {
	for name, value := range map[string]string{
		"SERVER_MAX_PLAYERS": "7", "SERVER_VIEW_DISTANCE": "7", "SERVER_PVP": "False", "WORLD_SEED": `"007`, "SERVER_VERSIONS": "776",
		"AUTH_SHARED_ADDRESSES": "10.0.0.0/8, ::1,", "MODS_BLACKLISTED_CHANNELS": `["a:b"]`, "AUTH_LOGIN_SPAWN_Y": "80.5",
		"ANTICHEAT_EVIDENCE_MAX_MEGABYTES": "5", "ANTICHEAT_STRINGS": `{own = "say hi"}`,
		"ANTICHEAT_WORLDS":   `{world_nether = {logging.active = false}}`,
		"RCON_PASSWORD_FILE": filepath.Join(folderWith(t, "secret", "\ufefflong-enough-secret\r\n"), "secret"),
	} {
		t.Setenv(variablePrefix+name, value)
	}
	c := load(t, "[server]\nmax-players = 5\nview-distance = 5\nsimulation-distance = 5", "server.view-distance=9")
	equal(t, []int{c.Server.SimulationDistance, c.Server.MaxPlayers, c.Server.ViewDistance}, []int{5, 7, 9})
	for name := range environment() {
		must(t, os.Unsetenv(name))
	}
	equal(t, c, load(t, `
server = {max-players = 7, view-distance = 9, simulation-distance = 5, pvp = false, versions = ["776"]}
world.seed = '"007'
auth = {shared-addresses = ["10.0.0.0/8", "::1"], login-spawn.y = 80.5}
mods.blacklisted-channels = ["a:b"]
rcon.password = "long-enough-secret"
anticheat = {evidence.max-megabytes = 5, strings.own = "say hi", worlds.world_nether.logging.active = false}`))
}

func TestFaultsNameTheVariableButNoSecret(t *testing.T) {
	empty := filepath.Join(folderWith(t, "empty", "\n"), "empty")
	for name, value := range map[string]string{
		"SERVER_MAX_PLAYERS": "many", "STORAGE_URL": "mysql://me:hunter22@db", "PROXY_SECRET_FILE": "hunter22", "RCON_PASSWORD_FILE": empty,
		"WORLD_SEED": "1", "WORLD_SEED_FILE": filepath.Join(folderWith(t, "seed", "2"), "seed"),
		"SERVER_MAXPLAYERS": "hunter22", "BIN": "x", "GAME": "x",
	} {
		t.Setenv(variablePrefix+name, value)
	}
	got := faults(t, "")
	contains(t, got, "BASTION_SERVER_MAX_PLAYERS: server.max-players: must be a whole number", "BASTION_STORAGE_URL: storage.url: ",
		"BASTION_PROXY_SECRET_FILE: proxy.secret: its file cannot be read", "its file is empty", "is also set by BASTION_WORLD_SEED;")
	equal(t, strings.Contains(got, "hunter22") || strings.Contains(got, "MAXPLAYERS"), false)
	equal(t, StrayVariables(), []string{`the variable "BASTION_SERVER_MAXPLAYERS" sets nothing; the nearest valid one is BASTION_SERVER_MAX_PLAYERS`})
}

func TestOnlyANewServerBeginsWithExpiry(t *testing.T) {
	first := func(dir string, overrides ...string) (Privacy, bool) {
		must(t, WriteFirst(dir, overrides))
		c, err := Load(dir, nil)
		must(t, err)
		return c.Privacy, c.Log.Compress
	}
	got, packs := first(t.TempDir())
	equal(t, []any{got, packs}, []any{Privacy{LoginDays: 365, ReportDays: 365, EvidenceDays: 90}, true})
	for dir, overrides := range map[string][]string{
		folderWith(t, fileName, "[server]\n"): nil,
		folderWith(t, "bastion.db", "x"):      {"server.data-dir=."},
		t.TempDir():                           {"storage.engine=postgres", "storage.url=postgres://127.0.0.1/db"},
	} {
		got, packs := first(dir, overrides...)
		equal(t, []any{got, packs}, []any{Privacy{}, false})
	}
}
