package importer

import (
	"cmp"
	"context"
	"errors"
	"net/netip"

	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/store"
)

const (
	errRegistered = refusal("the name was registered here first, perhaps by somebody else, who keeps it and its file; if so, use /resetpassword")
	errOtherUUID  = refusal("the name has an account here with another UUID, so its old file is not used")
	errReleased   = refusal("staff have unregistered the name here")
)

// errPresent ends an update that finds an earlier import's account.
var errPresent = errors.New("imported before")

func (j *job) addAccounts(ctx context.Context, people *people) error {
	rights, err := permission.New(j.store, j.Now)
	if err != nil {
		return err
	}
	all, held := people.sorted(), 0
	for i, p := range all {
		if err := ctx.Err(); err != nil {
			return err
		}
		j.progress.step("Accounts", i+1, len(all))
		account := j.accountFor(p, rights.IsStaff(p.name))
		file, what := "players", kindOf(account)
		if p.login != nil {
			file = p.login.File
		}
		err := j.addAccount(p, account)
		if why, ok := errors.AsType[refusal](err); ok {
			p.refused = why
			j.old.Leave(file, "accounts", why.Error(), p.name)
			continue
		} else if err != nil && !errors.Is(err, errPresent) {
			return err
		}
		if j.report.count(file, what, err == nil); err == nil && account.PasswordHash == auth.Held {
			held++
			if p.operator {
				j.report.note("The operator %s has no password. Type this in the console: resetpassword %[1]s NEWPASSWORD", p.name)
			}
		}
	}
	if held > 0 {
		j.report.note("Names without a password are held (%d), so that no stranger can register them. Let each player in with /resetpassword, "+
			"or import again with --open-names to let anybody register those that are not operators'.", held)
	}
	return nil
}

// accountFor returns a person's account. Unless OpenNames says so, nobody else can take it.
func (j *job) accountFor(p *person, staffHere bool) store.Account {
	a := store.Account{Name: p.name, UUID: p.id, Created: j.Now(), Imported: true}
	if login := p.login; login != nil {
		a.PasswordHash, a.Owner, a.Created = login.PasswordHash, login.Owner, cmp.Or(login.Created, a.Created)
		if login.LastAddress.IsValid() && !login.LastAddress.IsLoopback() {
			a.Known = []netip.Prefix{auth.SourceOf(login.LastAddress)}
		}
	}
	switch {
	case a.Paid():
		a.PasswordHash = ""
	case a.PasswordHash != "":
	case p.id.Version() == mojangVersion:
		a.Owner = p.id
	case p.operator || staffHere || !j.OpenNames:
		a.PasswordHash = auth.Held
	}
	if p.login != nil && a.Taken() { // Whoever registers an open name would not have the key.
		a.TwoFactor.Key = p.login.TwoFactorKey
	}
	return a
}

func kindOf(a store.Account) string {
	switch {
	case a.Paid():
		return "paid accounts"
	case a.PasswordHash == auth.Held:
		return "names held without a password"
	case a.PasswordHash == "":
		return "names open to register"
	}
	return "accounts with a password"
}

// addAccount stores an account, unless that would overrule anything done here.
func (j *job) addAccount(p *person, fresh store.Account) error {
	if holder, err := j.holderOf(fresh); err != nil {
		return err
	} else if holder.Exists() && store.Key(holder.Name) != store.Key(fresh.Name) {
		if p.name = holder.Name; fresh.Paid() && holder.Owner == fresh.Owner { // Its owner has changed their name.
			return errPresent
		}
		return refusal("another account here has that UUID")
	}
	err := j.store.UpdateAccount(fresh.Name, func(a *store.Account) error {
		switch {
		case !a.Exists():
		case a.UUID != fresh.UUID:
			return errOtherUUID
		case a.Releases > 0:
			return errReleased
		case a.Paid() && a.Owner == fresh.Owner:
			return errPresent
		case a.Taken() && !a.Imported:
			return errRegistered
		case a.Imported && !replaces(fresh, *a):
			p.open = !a.Taken()
			return errPresent
		}
		*a, p.open = fresh, !fresh.Taken()
		return nil
	})
	if errors.Is(err, store.ErrConflict) {
		return refusal("another account here has that UUID")
	}
	return err
}

// holderOf returns the account that has an account's owner or UUID, or a zero one.
func (j *job) holderOf(a store.Account) (holder store.Account, err error) {
	if err = store.ErrNotFound; a.Owner != uuid.Nil {
		holder, err = j.store.AccountByOwner(a.Owner)
	}
	if errors.Is(err, store.ErrNotFound) {
		holder, err = j.store.AccountByUUID(a.UUID)
	}
	if errors.Is(err, store.ErrNotFound) {
		return store.Account{}, nil
	}
	return holder, err
}

// replaces reports whether this import knows better than the one before: it
// has a way in for a name that had none, or was asked to open a held one.
func replaces(fresh, earlier store.Account) bool {
	held := func(a store.Account) bool { return a.PasswordHash == auth.Held }
	return !held(fresh) && (held(earlier) || fresh.Taken() && !earlier.Taken())
}
