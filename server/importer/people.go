package importer

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/server/importer/plan"
)

// The versions of the UUIDs that the game makes of a name, and that Mojang gives out.
const (
	offlineVersion uuid.Version = 3
	mojangVersion  uuid.Version = 4
)

const (
	errBadName    = refusal("the name is not 1 to 16 letters, digits or underscores")
	errOtherOwner = refusal("another Mojang account has the name now")
)

// person is one name of the old server, and the UUID that its things are under.
type person struct {
	name string
	id   uuid.UUID
	// login is the name's record in a password plugin, or nil.
	login    *plan.Account
	operator bool

	// What became of the account: the reason why it is not this person's, or that anybody may register it.
	refused error
	open    bool
}

// people finds out who is who. One name may have several UUIDs, since an
// offline one depends on letter case and a server may have changed its mode.
// One Mojang UUID may have had several names.
type people struct {
	files map[uuid.UUID]playerFile
	// online says that Mojang vouched for the players, to the server or to its proxy.
	online bool
	// names has the latest known name of each UUID.
	names map[uuid.UUID]string
	// standing is -1 for a banned UUID, and else 1 for an operator's or a whitelisted one.
	standing map[uuid.UUID]int
	byName   map[string]*person
	byID     map[uuid.UUID]*person
	tries    int
}

func (old *oldServer) gatherPeople(ctx context.Context, progress *progress) (*people, error) {
	files, err := old.readPlayerFiles(ctx, progress)
	if err != nil {
		return nil, err
	}
	ps := &people{files: files, names: map[uuid.UUID]string{}, byName: map[string]*person{}, byID: map[uuid.UUID]*person{}}
	ps.online = ps.wasOnline(old.properties.online())
	ps.learnNames(old)
	ps.enrol(old)
	ps.weigh(old.lists)
	candidates := map[string][]uuid.UUID{}
	for id, name := range ps.names {
		candidates[store.Key(name)] = append(candidates[store.Key(name)], id)
	}
	unnamed := 0
	for id := range files {
		if ps.names[id] == "" && id.Version() == offlineVersion {
			unnamed++
		}
	}
	for _, p := range ps.sorted() {
		ps.settle(p, candidates[store.Key(p.name)], unnamed > 0)
	}
	for _, e := range old.lists.ops {
		if p := ps.find(e); p != nil {
			p.operator = true
		}
	}
	ps.reportOrphans(old)
	return ps, nil
}

// wasOnline trusts the files over the setting, which is off behind a proxy.
func (ps *people) wasOnline(setting bool) bool {
	count := map[uuid.Version]int{}
	for id := range ps.files {
		count[id.Version()]++
	}
	if setting {
		return count[mojangVersion] > 0 || count[offlineVersion] == 0
	}
	return count[mojangVersion] > count[offlineVersion]
}

// learnNames goes from the stalest source to the freshest.
func (ps *people) learnNames(old *oldServer) {
	learn := func(id uuid.UUID, name string) {
		if id != uuid.Nil && name != "" {
			ps.names[id] = name
		}
	}
	l := old.lists
	for _, e := range slices.Concat(l.bans, l.whitelist, l.ops) {
		learn(e.id(), e.name())
	}
	for _, a := range old.Accounts {
		learn(a.Owner, a.Name)
		learn(a.UUID, a.Name)
	}
	for id, file := range ps.files {
		learn(id, file.name)
	}
	slices.SortStableFunc(l.cache, func(a, b entry) int { return a.ExpiresOn.date().Compare(b.ExpiresOn.date()) })
	for _, e := range l.cache {
		learn(e.id(), e.name())
	}
	// An offline UUID proves its spelling, which a list may have in another letter case.
	spellings := func(name string) {
		if id := offline.NameToUUID(name); auth.ValidName(name) && (ps.names[id] != "" || ps.hasFile(id)) {
			ps.names[id] = name
		}
	}
	for _, e := range slices.Concat(l.bans, l.whitelist, l.ops, l.cache) {
		spellings(e.name())
	}
	for _, a := range old.Accounts {
		spellings(a.Name)
	}
	for _, file := range ps.files {
		spellings(file.name)
	}
}

func (ps *people) hasFile(id uuid.UUID) bool {
	_, ok := ps.files[id]
	return ok
}

// enrol lists the names that have something to lose: a password, a file or a place on a list.
func (ps *people) enrol(old *oldServer) {
	add := func(name string) *person {
		key := store.Key(name)
		if ps.byName[key] == nil && auth.ValidName(name) {
			ps.byName[key] = &person{name: name}
		}
		return ps.byName[key]
	}
	for i := range old.Accounts {
		a := &old.Accounts[i]
		p := add(a.Name)
		if p == nil {
			old.Leave(a.File, "accounts", errBadName.Error(), a.Name)
			continue
		}
		if p.login != nil {
			old.Leave(a.File, "accounts", "the name is there twice, and the one with the later login counts", a.Name)
		}
		if p.login == nil || a.LastLogin.After(p.login.LastLogin) {
			p.name, p.login = a.Name, a
		}
	}
	for id := range ps.files {
		// A file from before the server went online would keep the name from its Mojang owner.
		if !ps.online || !old.properties.online() || id.Version() == mojangVersion {
			add(ps.names[id])
		}
	}
	for _, e := range slices.Concat(old.lists.ops, old.lists.whitelist) {
		add(cmp.Or(ps.names[e.id()], e.name()))
	}
	for _, e := range old.lists.bans { // With an account, the ban follows a change of name.
		if ps.online && e.id().Version() == mojangVersion {
			add(ps.names[e.id()])
		}
	}
}

// weigh tells a player from one who has posed as them in another letter case.
// Between Mojang's UUIDs it would not do, since there the name has changed hands.
func (ps *people) weigh(l lists) {
	ps.standing = map[uuid.UUID]int{}
	mark := func(entries []entry, standing int) {
		for _, e := range entries {
			if id := e.id(); id.Version() == offlineVersion {
				ps.standing[id] = standing
			}
		}
	}
	mark(slices.Concat(l.ops, l.whitelist), 1)
	mark(l.bans, -1)
}

func (ps *people) sorted() []*person {
	sorted := make([]*person, 0, len(ps.byName))
	for _, key := range slices.Sorted(maps.Keys(ps.byName)) {
		sorted = append(sorted, ps.byName[key])
	}
	return sorted
}

// find returns the person whom an entry of a list means, or nil. Where Mojang
// vouched for players the UUID decides, since names change hands.
func (ps *people) find(e entry) *person {
	if p := ps.byID[e.id()]; p != nil {
		return p
	}
	p := ps.byName[store.Key(e.name())]
	if p != nil && p.id.Version() == mojangVersion && e.id().Version() == mojangVersion {
		return nil
	}
	return p
}

// accountOf returns the account that an entry's rights go to, or a refusal.
func (ps *people) accountOf(e entry) (string, error) {
	switch p := ps.find(e); {
	case p != nil:
		return p.name, p.refused
	case auth.ValidName(e.name()):
		return "", errOtherOwner
	}
	return "", errBadName
}

// reportOrphans tells of the files that are copied, but that no account leads to.
func (ps *people) reportOrphans(old *oldServer) {
	for _, id := range slices.SortedFunc(maps.Keys(ps.files), func(a, b uuid.UUID) int { return slices.Compare(a[:], b[:]) }) {
		why, name := "the name goes to another UUID; the file is copied, but not used", ps.names[id]
		switch {
		case ps.byID[id] != nil:
			continue
		case id.Version() == mojangVersion && (name == "" || auth.ValidName(name)):
			why = "the present name is unknown; the file is copied, and its Mojang owner gets it on joining"
		case name == "":
			why = "no file has the name, so it cannot be held; whoever registers it gets the file"
		case !auth.ValidName(name):
			why = errBadName.Error()
		}
		old.Leave(old.world.dir, "players", why, cmp.Or(name, id.String()))
	}
}
