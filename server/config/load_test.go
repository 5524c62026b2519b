package config

import (
	"fmt"
	"net/netip"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"bastion/security/auth"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func folderWith(t *testing.T, name, content string) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	return dir
}

// load returns a file's settings without their folder, so that they compare.
func load(t *testing.T, source string, overrides ...string) *Config {
	t.Helper()
	c, err := Load(folderWith(t, fileName, source), overrides)
	must(t, err)
	c.dir = ""
	return c
}

// faults returns the message for a file that must be refused, without its folder.
func faults(t *testing.T, source string, overrides ...string) string {
	t.Helper()
	dir := folderWith(t, fileName, source)
	c, err := Load(dir, overrides)
	if err == nil || c != nil {
		t.Errorf("accepted %.200q %q", source, overrides)
		return ""
	}
	return strings.ReplaceAll(err.Error(), dir+string(filepath.Separator), "")
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func contains(t *testing.T, got any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(got), part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

func TestMissingAndEmptyFilesGiveTheDefaults(t *testing.T) {
	c, err := Load(t.TempDir(), nil)
	must(t, err)
	c.dir = ""
	equal(t, c, Default())
	equal(t, load(t, ""), Default())
}

func TestEveryWayToWriteATable(t *testing.T) {
	for _, source := range []string{
		"[auth]\nlogin-spawn = { enabled = true, x = 3 }",
		"[auth]\nlogin-spawn.enabled = true\nlogin-spawn.x = 3.0",
		"[auth.login-spawn]\nenabled = true\nx = 3",
		"auth = { login-spawn = { enabled = true, x = 3 } }",
		"[AUTH]\nLogin-Spawn = { Enabled = true, X = 3 }",
	} {
		equal(t, load(t, source).Auth.LoginSpawn, LoginSpawn{Enabled: true, World: "world", X: 3, Y: 64})
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	for source, want := range map[string]string{
		"[server]\n\nmax_players = 1":                       "3: server.max_players: unknown key; the nearest valid one is server.max-players",
		"[world]\nview-distance = 5":                        "2: world.view-distance: unknown key; the nearest valid one is server.view-distance",
		"[server]\nhardcore = true":                         "2: server.hardcore: unknown key; the nearest valid one is server.",
		"motd = 'x'":                                        "1: motd: unknown key; the nearest valid one is server.motd",
		"[sever]\n\nmotd = 1":                               "1: sever: unknown section",
		"[server]\n\n[server]":                              "3: a key or section may be written only once, so edit the one further up",
		"[tab]\nnme = 'x'":                                  "2: tab.nme: unknown key; the nearest valid one is tab.name",
		"#\n[sever]\nmotd = ''":                             "2: sever: unknown section; the nearest valid one is server",
		"#\n\nsever.motd = ''":                              "3: sever: unknown section; the nearest valid one is server",
		"[auth]\n#\nlogin-spawn = { x = 1, wrld = 'a' }":    "3: auth.login-spawn.wrld: unknown key; the nearest valid one is auth.login-spawn.world",
		"[auth]\nlogin-spawn = {\nx = 1,\nenabld = true\n}": "4: auth.login-spawn.enabld: unknown key; the nearest valid one is auth.login-spawn.enabled",
		"[auth]\nlogin-spawn = { x = 'far' }":               `2: auth.login-spawn.x: must be a number from -29999984 to 29999984, not the text "far"`,
		"[auth]\nlogin-spawn = true":                        "2: auth.login-spawn: must be a section with keys such as auth.login-spawn.enabled, not true",
		"#\n[[server]]\nmotd = ''":                          "2: server: must be a section",
		"[server]\nmotd = { a = 1 }":                        "2: server.motd: must be text in quotes, not a table",
		"[server]\nmotd = 2026-01-01":                       "2: server.motd: must be text in quotes, not a date",
		"[server]\nmax-players = 20.0":                      "2: server.max-players: must be a whole number from 0 to 100000, not 20.0",
		"[server]\ngame-mode = 1":                           `2: server.game-mode: must be "survival", "creative", "adventure" or "spectator", not 1`,
		"[server]\nmotd = 'a'\nMOTD = 'b'":                  "2: server.motd: is also set at config.toml:3",
		"[server]\nmotd = 'a'\nmotd = 'b'":                  "3: a key or section may be written only once",
		"[auth]\nenabled = 'false'":                         `2: auth.enabled: must be true or false, not the text "false"`,
		"[auth]\nlockout-minutes = nan":                     "2: auth.lockout-minutes: must be a number",
		"[auth]\nshared-addresses = [\n'::1',\n'proxy']":    `2: auth.shared-addresses: item 2: "proxy" is neither`,
		"[auth]\nshared-addresses = '::1'":                  "2: auth.shared-addresses: must be a list",
		"[server]\naddress = '25565'":                       "2: server.address: must be a host and a port",
		"[server]\naddress = ':65536'":                      "2: server.address: the port",
		"[server]\naddress = '10.0.0.256:1'":                "2: server.address: \"10.0.0.256\" is neither",
		"[server]\ndata-dir = ''":                           "2: server.data-dir: must not be empty",
		"[server]\ndata-dir = '~/data'":                     "2: server.data-dir: ~ does not",
		"[world]\nname = '../other'":                        "2: world.name: must be the name of a folder",
		"[world]\nname = 'Logs'":                            "2: world.name: the server keeps",
		"[chat]\nformat = '%player_name%'":                  "2: chat.format: must hold %message%",
		"[tab]\nheader = '''\na\n%player_nmae%\n'''":        "2: tab.header: %player_nmae% is not a placeholder of this setting; the nearest is %player_name%",
		"[tab]\nname = '%player-name%'":                     "2: tab.name: %player-name% is not a placeholder",
		"[tab]\nname = '%message%'":                         "2: tab.name: %message% is not a placeholder",
		"[server]\nmotd = '%player_name%'":                  "2: server.motd: %player_name% is not a placeholder",
		"[server]\nmotd = \"a\\tb\"":                        "2: server.motd: holds the control character",

		"[server]\nmotd = '" + strings.Repeat("&1a", 500) + "'":           "2: server.motd: takes",
		"[tab]\nfooter = '" + strings.Repeat("a", 4097) + "'":             "2: tab.footer: is 4097 bytes long",
		"[world]\nname = 'hub'\n[auth]\nlogin-spawn = { enabled = true }": `4: auth.login-spawn.world: must be "hub", "hub_nether" or "hub_the_end"`,
	} {
		if got := faults(t, source); !strings.HasPrefix(got, "config.toml:"+want) || strings.Contains(got, "\n") {
			t.Errorf("%.80q\ngot  %s\nwant config.toml:%s", source, got, want)
		}
	}
}

func TestAllFaultsComeAtOnceInOrder(t *testing.T) {
	var lines []string
	for fault := range strings.Lines(faults(t, "[world]\nx = 1\n[auth]\nencrypt = 1\n[chat]\nformat = ''", "y=1")) {
		lines = append(lines, strings.Fields(fault)[0])
	}
	equal(t, lines, []string{"--set:", "config.toml:2:", "config.toml:4:", "config.toml:6:"})

	var many strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&many, "key%d = 1\n", i)
	}
	got := faults(t, many.String())
	equal(t, strings.Count(got, "\n"), maxFaults)
	contains(t, got, "more faults")
}

func TestValuesThatAreFine(t *testing.T) {
	c := load(t, "[server]\ngame-mode = 'Creative'\n[world]\nseed = -42\nname = 'hub'")
	equal(t, []string{c.Server.GameMode, c.World.Seed}, []string{"creative", "-42"})
	for _, address := range []string{"[::]:0", "localhost:25565", "mc-1.example.org:1", "[fe80::1%eth0]:1"} {
		equal(t, load(t, "", "server.address="+address).Server.Address, address)
	}
	for _, template := range []string{"50% off, 60%-70%", "%PLAYER_NAME%%player_ping%", "100%&esure%", "https://example.org/%C3%A9"} {
		equal(t, load(t, "", "tab.header="+template).Tab.Header, template)
	}
}

func TestOverrides(t *testing.T) {
	c := load(t, "[server]\nmax-players = 5\n[auth]\nlogin-spawn = { x = 1 }",
		"server.max-players=6", "Server.Max-Players = 7", "server.address=127.0.0.1:0", "world.seed=007",
		"messages.join=[+] a=b # c", `server.motd="a\nb"`, "messages.leave=", "tab.footer=true", "auth.encrypt=False",
		"auth.login-spawn={enabled = true, y = 80}", "auth.login-spawn.z=-1.5", "auth.shared-addresses=[]")
	want := Default()
	want.Server.MaxPlayers, want.Server.Address, want.Server.MOTD, want.World.Seed = 7, "127.0.0.1:0", "a\nb", "007"
	want.Messages.Join, want.Messages.Leave, want.Tab.Footer = "[+] a=b # c", "", "true"
	want.Auth.Encrypt, want.Auth.SharedAddresses = false, []string{}
	want.Auth.LoginSpawn = LoginSpawn{Enabled: true, World: "world", X: 1, Y: 80, Z: -1.5}
	equal(t, c, want)
}

func TestFaultyOverrides(t *testing.T) {
	for override, want := range map[string]string{
		"server.max-players":          "KEY=VALUE",
		"=1":                          "KEY=VALUE",
		"max-players=1":               "nearest valid one is server.max-players",
		"server.max-players=many":     `not the text "many"`,
		"server.max-players=1\nx=2":   "must be a whole number",
		"auth.login-spawn={wrld='a'}": "nearest valid one is auth.login-spawn.world",
		"auth.shared-addresses=[::1]": "the shell",
		`server.motd="open`:           "server.motd",
		"server.motd=caf\xe9":         "UTF-8",
		"server=1":                    "must be a section",
	} {
		contains(t, faults(t, "", override), "--set: ", want)
	}
}

func TestKeepFixed(t *testing.T) {
	next := load(t, "", "server.address=:1", "server.data-dir=other", "server.compression-threshold=-1",
		"world.name=hub", "world.generator=void", "world.seed=1",
		"auth.enabled=false", "server.max-players=3", "auth.login-spawn={enabled=true, world='hub_nether'}")
	equal(t, next.KeepFixed(Default()), []string{"server.address", "server.data-dir", "server.compression-threshold",
		"world.name", "world.generator", "world.seed", "auth.enabled"})
	equal(t, next, load(t, "", "server.max-players=3", "auth.login-spawn={enabled=true, world='world_nether'}"))
	equal(t, len(next.KeepFixed(Default())), 0)
}

func TestPathsAndDimensions(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	c, err := Load(dir, []string{"world.name=Hub"})
	must(t, err)
	equal(t, []string{c.DataPath("logs"), c.Path(elsewhere)}, []string{filepath.Join(dir, "data", "logs"), elsewhere})
	c.Server.DataDir = elsewhere
	equal(t, c.DataPath("logs"), filepath.Join(elsewhere, "logs"))

	for name, id := range map[string]string{"Hub": "minecraft:overworld", "Hub_nether": "minecraft:the_nether", "Hub_the_end": "minecraft:the_end"} {
		got, ok := c.DimensionID(strings.ToLower(name))
		equal(t, []any{got, ok, c.DimensionName(id)}, []any{id, true, name})
	}
	_, ok := c.DimensionID("world")
	equal(t, ok, false)
}

func TestAuthOptions(t *testing.T) {
	got := load(t, "", "auth.lockout-minutes=0.5", `auth.shared-addresses=["::1", "10.1.2.3/8", "::ffff:192.0.2.1", "::ffff:192.0.2.0/120"]`).AuthOptions()
	want := auth.Options{MaxFailedAttempts: 5, Lockout: 30 * time.Second, AutoLogin: 2 * time.Hour, MinPasswordLength: 6, BcryptCost: 10}
	for _, s := range []string{"::1/128", "10.0.0.0/8", "192.0.2.1/32", "192.0.2.0/24"} {
		want.SharedAddresses = append(want.SharedAddresses, netip.MustParsePrefix(s))
	}
	equal(t, got, want)
	for _, loopback := range []string{"127.0.0.1", "127.9.9.9", "::1"} {
		equal(t, slices.ContainsFunc(Default().AuthOptions().SharedAddresses, func(p netip.Prefix) bool {
			return p.Contains(netip.MustParseAddr(loopback))
		}), true)
	}
}

func FuzzSettings(f *testing.F) {
	f.Add([]byte("[auth]\nlogin-spawn = { x = 1 }\nshared-addresses = ['::1']\n[tab]\nname = \"&a%player_name%\""), "server.motd='a'")
	f.Add([]byte("\xff\xfea\x00=\x001\x00"), "auth={a.b=[{c=1}]}")
	f.Fuzz(func(t *testing.T, data []byte, override string) {
		source, err := decodeText(fileName, data)
		if err != nil {
			return
		}
		c := Default()
		l := newLoader(c)
		l.readText(fileName, source)
		for _, fault := range l.faults {
			if fault.line < 1 || fault.line > 1+strings.Count(source, "\n") {
				t.Errorf("no such line: %+v", fault)
			}
		}
		l.readOverride(override)
		l.applyWorlds(c)
	})
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, err := Load("../..", nil); err != nil {
			b.Fatal(err)
		}
	}
}
