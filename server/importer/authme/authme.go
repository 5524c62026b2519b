// Package authme imports the accounts in AuthMe's SQLite file.
package authme

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/netip"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/sqlitefile"
	"bastion/security/totp"
	"bastion/server/importer/plan"
	"bastion/server/importer/yamlfile"
)

// maxValueLength is above the length of any hash that package auth takes.
const maxValueLength = 1024

// Read adds the accounts of the plugin's folder.
func Read(ctx context.Context, from *plan.Source, p *plan.Plan) {
	dir, ok := from.Find("plugins/AuthMe")
	if !ok {
		return
	}
	configFile := path.Join(dir, "config.yml")
	settings, err := yamlfile.Read(from, configFile)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		p.Fail(configFile, err)
		return
	}
	if err == nil {
		p.Leave(configFile, "settings", "AuthMe's rules and messages are not translated; see [auth] in config.toml", "")
	}
	switch backend := strings.ToUpper(settings.Text("DataSource.backend", "SQLITE")); backend {
	case "SQLITE":
	case "MYSQL", "MARIADB", "POSTGRESQL", "FILE": // An SQLite file beside these is stale: it would bring old passwords back.
		p.Leave(configFile, "all accounts", "they are not in SQLite, so no password comes over; "+
			"convert them to SQLite in AuthMe, set DataSource.backend to SQLITE and import again", backend)
		return
	default:
		p.Fail(configFile, fmt.Errorf("DataSource.backend is %.20q, and must be SQLITE, MYSQL, MARIADB or POSTGRESQL", backend))
		return
	}
	r := reader{
		plan: p, file: path.Join(dir, settings.Text("DataSource.mySQLDatabase", "authme")+".db"),
		columns: columnsOf(settings), scheme: strings.ToUpper(settings.Text("settings.security.passwordHash", "")),
		places: readPlaces(from, dir, settings, p),
	}
	switch err := r.read(ctx, from, settings.Text("DataSource.mySQLTablename", "authme")); {
	case errors.Is(err, fs.ErrNotExist):
		p.Leave(r.file, "all accounts", "there is no such file, so no password comes over", "")
	case errors.Is(err, sqlitefile.ErrNoColumn):
		p.Fail(r.file, fmt.Errorf("%w; the names are those under DataSource in AuthMe's config.yml", err))
	case err != nil:
		p.Fail(r.file, err)
	default:
		p.Accounts = append(p.Accounts, r.accounts...)
	}
}

type reader struct {
	plan     *plan.Plan
	file     string
	columns  columns
	scheme   string // What AuthMe was set to hash with.
	places   places
	accounts []plan.Account
}

func (r *reader) read(ctx context.Context, from *plan.Source, table string) error {
	copied, err := from.Database(r.file)
	if err != nil {
		return err
	}
	db, err := sqlitefile.Open(ctx, copied, maxValueLength)
	if err != nil {
		return err
	}
	defer db.Close()
	return db.Each(ctx, table, []string{r.columns.name, r.columns.password}, r.columns.optional(), r.add)
}

func (r *reader) add(row sqlitefile.Row) {
	c := r.columns
	a := plan.Account{
		File: r.file, Name: row[c.name], Created: parseTime(row[c.registered]), LastLogin: parseTime(row[c.lastLogin]),
		LastAddress: parseAddress(cmp.Or(row[c.address], row[c.firstAddress])),
	}
	// "Player" is what the column holds while AuthMe does not know the spelling.
	if spelt := row[c.realName]; strings.EqualFold(spelt, a.Name) && spelt != "Player" {
		a.Name = spelt
	} else {
		a.Unspelt = a.Name == strings.ToLower(a.Name)
	}
	a.UUID, a.Owner = r.parseUUID(row[c.playerUUID], a.Name), r.parseUUID(row[c.premiumUUID], a.Name)
	if a.Owner != uuid.Nil && a.Owner.Version() != 4 { // Mojang would never vouch for it, and the player would be locked out.
		r.plan.Leave(r.file, "UUIDs", "the premium UUID is not one of Mojang's, so the password is asked for", a.Name)
		a.Owner = uuid.Nil
	}
	var err error
	if a.PasswordHash, err = r.importHash(row[c.password]); err != nil && a.Owner == uuid.Nil {
		r.plan.Leave(r.file, "passwords", err.Error()+"; the name is held until staff set one with /resetpassword", a.Name)
	}
	if row[c.totp] != "" {
		if a.TwoFactorKey, err = totp.ParseKey(row[c.totp]); err != nil {
			r.plan.Leave(r.file, "TOTP keys", err.Error()+", so the password alone opens the account", a.Name)
		}
	}
	if strings.Contains(row[c.email], "@") && row[c.email] != "your@email.com" { // AuthMe's stand-in for none.
		r.plan.Leave(r.file, "e-mail addresses", "Bastion sends no e-mail", a.Name)
	}
	a.Return = r.places.returnOf(a, row, c)
	r.accounts = append(r.accounts, a)
}

func (r *reader) importHash(hash string) (string, error) {
	if hash == "" {
		return "", errors.New("the account has no password hash")
	}
	stored, scheme, err := auth.ImportHash(hash)
	// These two look like bcrypt, but hash something other than the password.
	disguised := scheme == "BCRYPT" && slices.Contains([]string{"IPB4", "WBB4"}, r.scheme)
	switch {
	case !disguised && !errors.Is(err, auth.ErrUnknownScheme):
		return stored, err
	case r.scheme == "":
		return "", auth.ErrUnknownScheme
	}
	return "", fmt.Errorf("%w (AuthMe is set to %.20s)", auth.ErrUnknownScheme, r.scheme)
}

func (r *reader) parseUUID(text, name string) uuid.UUID {
	id, err := uuid.Parse(text)
	if err == nil {
		return id
	}
	if text != "" {
		r.plan.Leave(r.file, "UUIDs", "the column holds something that is not a UUID", name)
	}
	return uuid.Nil
}

// parseTime reads milliseconds since 1970. AuthMe has 0 for never, and old files a number of 1970 or 1973.
func parseTime(text string) time.Time {
	ms, _ := strconv.ParseInt(text, 10, 64)
	if t := time.UnixMilli(ms).UTC(); t.Year() >= 2009 && t.Year() <= 9999 {
		return t
	}
	return time.Time{}
}

// parseAddress drops the loopback address, which AuthMe stores for a player who has not logged in.
func parseAddress(text string) netip.Addr {
	addr, _ := netip.ParseAddr(text)
	if addr = auth.Canonical(addr); addr.IsLoopback() || addr.IsUnspecified() {
		return netip.Addr{}
	}
	return addr
}
