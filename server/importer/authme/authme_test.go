package authme

import (
	"database/sql"
	"fmt"
	"maps"
	"net/netip"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/server/importer/plan"
	"bastion/server/importer/plan/plantest"
)

const (
	dir    = "plugins/AuthMe/"
	hash   = "$SHA$11aa0706173d7272$dbba96681c2ae4e0bfdf226d70fbbc5e4ee3d8071faa613bc533fe8a64817d10"
	mojang = "5f0c7c1e-8a52-4c0b-9f5e-0d6f3c1b2a47"
	table  = `CREATE TABLE authme (id INTEGER, username, realname DEFAULT 'Player', password DEFAULT '` + hash + `', ip, lastlogin, regdate,
		regip, x DEFAULT 0.0, y DEFAULT 0.0, z DEFAULT 0.0, world DEFAULT 'world', yaw, pitch, email, totp, premiumUUID);`
)

// folder leaves the database open, as a running server would.
func folder(t *testing.T, database, script string, files plantest.Files) string {
	inFolder := plantest.Files{dir + "authme.log": ""}
	for name, content := range files {
		inFolder[dir+name] = content
	}
	root := plantest.Folder(t, inFolder)
	db, err := sql.Open("sqlite", filepath.Join(root, dir, database)+"?_pragma=synchronous(0)")
	if err == nil {
		t.Cleanup(func() { _ = db.Close() })
		_, err = db.ExecContext(t.Context(), script)
	}
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func read(t *testing.T, script string, files plantest.Files) *plan.Plan {
	return plantest.Read(t, Read, folder(t, "authme.db", script, files))
}

func TestAccounts(t *testing.T) {
	p := read(t, table+`
		INSERT INTO authme (username, realname, ip, lastlogin, regdate) VALUES ('mira', 'MiRa', '192.0.2.9', 1700000000000, 1600000000000);
		INSERT INTO authme (username, ip, lastlogin, email) VALUES ('tove', '127.0.0.1', 0, 'your@email.com'), ('player', 'x', 'x', NULL);
		INSERT INTO authme (username, realname, password, premiumUUID) VALUES ('paid', 'Paid', '', '`+strings.ReplaceAll(mojang, "-", "")+`');
		INSERT INTO authme (username, realname) VALUES ('sneak', 'MiRa')`, nil)
	plantest.WantRows(t, p)
	stored, _, _ := auth.ImportHash(hash)
	want := []plan.Account{
		{
			Name: "MiRa", PasswordHash: stored, LastAddress: netip.MustParseAddr("192.0.2.9"),
			Created: time.UnixMilli(1600000000000).UTC(), LastLogin: time.UnixMilli(1700000000000).UTC(),
		},
		{Name: "tove", Unspelt: true, PasswordHash: stored},
		{Name: "player", Unspelt: true, PasswordHash: stored},
		{Name: "Paid", Owner: uuid.MustParse(mojang)},
		{Name: "sneak", Unspelt: true, PasswordHash: stored},
	}
	for i := range want {
		want[i].File = dir + "authme.db"
	}
	if !reflect.DeepEqual(p.Accounts, want) {
		t.Errorf("got  %+v\nwant %+v", p.Accounts, want)
	}
}

func TestRenamedAndMissingColumnsInAFileThatIsNotTouched(t *testing.T) {
	root := folder(t, "Users.db", `PRAGMA journal_mode = WAL; CREATE TABLE "forum users" (Nick, "pass]word", id);
		INSERT INTO "forum users" VALUES ('Mira', '`+hash+`', '`+mojang+`')`, plantest.Files{"config.yml": `
DataSource: {backend: sqlite, mySQLDatabase: users, mySQLTablename: Forum Users, mySQLColumnName: nick, mySQLColumnPassword: "pass]word", mySQLPlayerUUID: id}`})
	contents := func() map[string]string {
		files := map[string]string{}
		paths, _ := filepath.Glob(filepath.Join(root, dir, "*"))
		for _, path := range paths {
			data, _ := os.ReadFile(path)
			files[path] = string(data)
		}
		return files
	}
	before := contents()
	p := plantest.Read(t, Read, root)
	if len(p.Accounts) != 1 || p.Accounts[0].Name != "Mira" || p.Accounts[0].Unspelt || p.Accounts[0].PasswordHash == "" || p.Accounts[0].UUID.String() != mojang {
		t.Errorf("%+v", p)
	}
	if len(before) != 5 || !maps.Equal(before, contents()) {
		t.Errorf("the folder of %d files has changed", len(before))
	}
}

func TestWhatStaysBehind(t *testing.T) {
	const bcrypt = "$2a$%s$6iATmYgwJVc3YONhVcZFve3Cfb5GnwvKhJ20r.hMjmcNkIT9.Uh9K"
	p := read(t, table+`
		INSERT INTO authme (username, password) VALUES ('plain', 'hunter2'), ('forum', '`+fmt.Sprintf(bcrypt, "10")+`'),
			('slow', '`+fmt.Sprintf(bcrypt, "30")+`'), ('none', NULL);
		INSERT INTO authme (username, totp, email, premiumUUID) VALUES ('safe', 'hunter2', 'hunter2@example.org', '`+offline.NameToUUID("safe").String()+`')`,
		plantest.Files{"config.yml": "settings.security.passwordHash: IPB4"})
	plantest.WantRows(t, p, "config.yml", "unknown scheme*IPB4*held*[plain forum]", "bcrypt cost*[slow]", "no password hash*[none]",
		"not one of Mojang's*[safe]", "TOTP*[safe]", "e-mail*[safe]")
	for _, a := range p.Accounts {
		if (a.PasswordHash != "") != (a.Name == "safe") || a.Owner != uuid.Nil {
			t.Errorf("%+v", a)
		}
	}
	if all := fmt.Sprint(p); len(p.Accounts) != 5 || strings.Contains(all, "hunter2") {
		t.Error(all)
	}
}

func TestATOTPKeyComesOver(t *testing.T) {
	p := read(t, table+`INSERT INTO authme (username, totp) VALUES ('safe', 'gezdgnbvgy3tqojq')`, nil)
	if len(p.Accounts) != 1 || p.Accounts[0].TwoFactorKey != "GEZDGNBVGY3TQOJQ" {
		t.Errorf("%+v", p.Accounts)
	}
}

func TestNoAccountsComeFromTheWrongPlace(t *testing.T) {
	for settings, row := range map[string]string{
		"DataSource: {backend: MySQL, mySQLPassword: hunter2}": "not in SQLite*no password*[MYSQL]",
		"DataSource.backend: sqlite.":                          "must be SQLITE*Failed:true",
		"DataSource.mySQLDatabase: other":                      "other.db*no such file",
		"DataSource.mySQLDatabase: ../../../authme":            "no such file",
		"DataSource.mySQLDatabase: text":                       "not a database*Failed:true",
		"DataSource.mySQLTablename: view":                      "no table view*config.yml*Failed:true",
		"DataSource.mySQLColumnPassword: \"'x'\"":              "a column 'x'*Failed:true",
	} {
		p := read(t, table+"INSERT INTO authme (username) VALUES ('mira'); CREATE VIEW view AS SELECT * FROM authme",
			plantest.Files{"config.yml": settings, "text.db": strings.Repeat("text", 100)})
		if plantest.WantRows(t, p, "config.yml", row); len(p.Accounts) > 0 || strings.Contains(fmt.Sprint(p), "hunter2") {
			t.Errorf("%s: %+v", settings, p)
		}
	}
}

func TestLastPlaces(t *testing.T) {
	script := table + `INSERT INTO authme (username, realname, world, x, y, z, yaw, pitch) VALUES
		('mira', 'Mira', 'World_Nether', 1.5, 2, 3, 450, 5), ('tove', 'Tove', 'world', 9, 9, 9, NULL, NULL), ('zero', 'Zero', 'world', 0, 0, 0, 0, 0),
		('away', 'Away', 'lobby', 1, 2, 3, 0, 0), ('far', 'Far', 'world', 1e300, 2, 3, 0, 0), ('nan', 'Nan', 'world', 'NaN', 2, 3, 0, 0)`
	const spawns = "[{minecraft:overworld 10 70 -20 0 0}]"
	const tove = "Tove {" + spawns + " {minecraft:the_end 4 5 6 7 8}}"
	for saves, want := range map[string]string{"true": "Mira {" + spawns + " {minecraft:the_nether 1.5 2 3 90 5}}" + tove, "false": tove} {
		var got strings.Builder
		for _, a := range read(t, script, plantest.Files{
			"config.yml": "settings.restrictions.SaveQuitLocation: " + saves,
			"spawn.yml":  "spawn: {world: world, x: 10, y: 70, z: -20}\nfirstspawn: {world: '', x: '', y: '', z: ''}",
			"playerdata/" + offline.NameToUUID("Tove").String() + "/data.json": `{"location": {"world": "world_the_end", "x": 4, "y": 5, "z": 6, "yaw": 7, "pitch": 8}}`,
		}).Accounts {
			if a.Return != nil {
				fmt.Fprint(&got, a.Name, " ", *a.Return)
			}
		}
		if got.String() != want {
			t.Errorf("got  %s\nwant %s", &got, want)
		}
	}
}
