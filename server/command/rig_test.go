package command

import (
	"bytes"
	"context"
	"log/slog"
	"math/rand/v2"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"

	"bastion/anticheat"
	"bastion/entity/player"
	"bastion/internal/simtest"
	"bastion/security/antibot"
	"bastion/security/asn"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/mods"
	"bastion/security/permission"
	"bastion/security/premium"
	"bastion/security/store"
	"bastion/security/whitelist"
	"bastion/server/config"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/itemcodec"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/text"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const overworld = "minecraft:overworld"

// rig is a server without sockets. The test's goroutine is its tick.
type rig struct {
	Env
	t       testing.TB
	d       *Dispatcher
	dir     string
	store   store.Store
	config  *config.Config
	log     logBuffer
	posted  chan func()
	elapsed atomic.Int64
	users   []*user
	stopped bool
	reload  func() ([]string, error)
	history map[string]anticheat.History
}

func newRig(t testing.TB) *rig {
	r := &rig{t: t, dir: t.TempDir(), config: config.Default(), posted: make(chan func(), 2*maxJobs)}
	r.config.Anticheat.OpByConsoleOnly = false // Many tests are about the limits of a player's /op.
	r.reload = func() ([]string, error) { return nil, nil }
	r.Env = Env{
		Roster: r, Control: r, CheckItem: itemcodec.New(gamedata.World()).Check, Rand: rand.New(rand.NewPCG(1, 2)),
		Log: slog.New(slog.NewTextHandler(&r.log, nil)),
		Now: func() time.Time {
			return time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(r.elapsed.Load()))
		},
		Post: func(f func()) { r.posted <- f },
	}
	var err error
	r.store, err = store.OpenBolt(filepath.Join(r.dir, "bastion.db"))
	r.must(err)
	options := r.config.AuthOptions()
	options.BcryptCost = 4
	r.Auth = auth.New(r.store, options, r.Now)
	r.Permissions, err = permission.New(r.store, r.Now)
	r.must(err)
	r.Whitelist, err = whitelist.New(r.store)
	r.must(err)
	r.config.Premium.LookupURL, r.config.Premium.SessionURL = "", "" // No command asks Mojang.
	r.Premium = premium.New(premium.Deps{
		Store: r.store, Auth: r.Auth, Permissions: r.Permissions, Whitelist: r.Whitelist, Log: r.Log, Now: r.Now,
	}, r.config.PremiumOptions())
	r.Guard = antibot.New(r.config.AntibotOptions(), r.Now, r.Log)
	r.World, err = world.Open(world.Config{Dir: filepath.Join(r.dir, "world"), Name: "world", Generator: "flat", Difficulty: "normal", Log: r.Log})
	r.must(err)
	r.Sim = simtest.New(t, r.World)
	r.openModeration()
	r.d = New(r.Env)
	t.Cleanup(func() {
		r.d.Close()
		r.Premium.Close()
		r.Networks.Close()
		r.must(r.World.Close())
		r.must(r.store.Close())
	})
	return r
}

func (r *rig) openModeration() {
	write := func(name, content string) string {
		path := filepath.Join(r.dir, name)
		r.must(os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	r.Networks = asn.Open(asn.Options{
		DataPath:        write("data-raw-table", "198.51.100.0/24\t64500\n203.0.113.0/24\t64501\n"),
		IPv6Path:        write("ipv6-raw-table", "2001:db8::/32 64502\n"),
		DescriptionPath: write("data-used-autnums", "64500 EXAMPLE-NET\n"),
	}, slog.New(slog.DiscardHandler))
	<-r.Networks.Ready()
	var err error
	r.Moderation, err = moderation.New(moderation.Deps{
		Store: r.store, Networks: r.Networks, Permissions: r.Permissions, Log: r.Log, Now: r.Now,
		Enforce: func(e moderation.Effect) { r.Post(func() { r.enforce(e) }) },
	}, moderation.Options{})
	r.must(err)
}

func (r *rig) enforce(e moderation.Effect) {
	for _, u := range r.users {
		switch {
		case !e.Matches(u.p.Name, u.address):
		case e.Kick:
			r.d.Forget(u.p)
			u.Kick(e.Message)
		default:
			u.Message(e.Message)
		}
	}
}

func (r *rig) Standing(p *player.Player) moderation.Standing { return r.Moderation.Standing(p.Name) }

func (r *rig) May(p *player.Player, node string) bool {
	return r.Permissions.Has(p.Name, node) && (!r.Standing(p).Unverified || slices.Contains(r.config.Moderation.UnverifiedPermissions, node))
}

func (r *rig) Sees(viewer, target *player.Player) bool {
	return viewer == nil || viewer == target || !r.Standing(target).Vanished || r.May(viewer, vanishSeePermission)
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) Players() []*player.Player {
	var players []*player.Player
	for _, u := range r.users {
		players = append(players, u.p)
	}
	return players
}

func (r *rig) Broadcast(line text.Component) {
	for _, u := range r.users {
		u.Message(line)
	}
}

func (r *rig) Identity(p *player.Player) auth.Identity  { return p.Client.(*user).id }
func (r *rig) GameVersion(*player.Player) string        { return "26.2" }
func (r *rig) Mods(p *player.Player) *mods.Record       { return &p.Client.(*user).mods }
func (r *rig) Violations(name string) anticheat.History { return r.history[name] }
func (r *rig) Stop()                                    { r.stopped = true }
func (r *rig) Reload() ([]string, error)                { return r.reload() }
func (r *rig) Config() *config.Config                   { return r.config }

func (r *rig) TickStats() TickStats {
	return TickStats{TPS: [3]float64{20, 19.5, 18}, Lengths: Lengths{250 * time.Microsecond, 3 * time.Millisecond, 70 * time.Millisecond}}
}

func (r *rig) StartProfile(bool) error { return nil }

func (r *rig) StopProfile() (SaveProfile, error) {
	return func() (Profile, string, error) { return Profile{Ticks: 40, Span: 2 * time.Second}, "profiles/a", nil }, nil
}

// until runs what workers hand to the tick, until done.
func (r *rig) until(done func() bool) {
	r.t.Helper()
	for deadline := time.After(time.Minute); !done(); {
		select {
		case f := <-r.posted:
			f()
		case <-r.World.Ready():
			r.World.Collect()
		case <-deadline:
			r.t.Fatal("the work never finished")
		}
	}
}

func (r *rig) settle() {
	r.t.Helper()
	r.until(func() bool { return len(r.d.waiting) == 0 && r.d.jobs == 0 })
}

// load holds the chunks from x 0, z 0 to x 31, z 31.
func (r *rig) load() *world.Dimension {
	d := r.World.Dimension(overworld)
	for _, pos := range []geom.ChunkPos{{}, {X: 1}, {Z: 1}, {X: 1, Z: 1}} {
		d.Hold(pos)
		r.until(func() bool { return d.Chunk(pos) != nil })
	}
	return d
}

// console runs lines, and returns what was logged meanwhile.
func (r *rig) console(lines ...string) string {
	r.t.Helper()
	before := len(r.log.String())
	for _, line := range lines {
		r.d.Run(nil, line)
	}
	r.settle()
	return r.log.String()[before:]
}

// user is the client of one player.
type user struct {
	r             *rig
	p             *player.Player
	id            auth.Identity
	mods          mods.Record
	heard         []text.Component
	kicked, gated string
	teleports     int
	address       netip.Addr
	unseat        func()
}

func (r *rig) join(name string) *user { return r.joinFrom(name, "192.0.2.1") }

func (r *rig) joinFrom(name, address string) *user {
	id, err := r.Auth.Identify(name)
	r.must(err)
	u := &user{r: r, id: id, address: netip.MustParseAddr(address)}
	u.unseat, err = r.Moderation.Join(id.Name, u.address)
	r.must(err)
	u.p = player.New(player.Profile{Name: id.Name, UUID: id.UUID}, u, r.World.Spawn(), player.Survival)
	r.users = append(r.users, u)
	return u
}

func passwordOf(name string) string { return "secret-of-" + name }

func (r *rig) registered(name string) *user {
	u := r.join(name)
	r.must(r.Auth.Register(context.Background(), u.id, passwordOf(name), u.Address()))
	return u
}

func (r *rig) operator(name string) *user {
	r.must(r.Permissions.SetOp(name, true))
	return r.registered(name)
}

// staff joins a player who is granted nodes.
func (r *rig) staff(name string, nodes ...string) *user {
	for _, node := range nodes {
		r.must(r.Permissions.SetNode(permission.User(name), node, true, time.Time{}))
	}
	return r.join(name)
}

func (u *user) Address() netip.Addr         { return u.address }
func (u *user) Message(line text.Component) { u.heard = append(u.heard, line) }
func (u *user) Teleported(geom.Location)    { u.teleports++ }
func (u *user) GameModeChanged()            {}

// As on a server, a player who is sent away stays in the world a little longer.
func (u *user) Kick(reason text.Component)         { u.kicked = reason.String() }
func (u *user) RequireLogin(reason text.Component) { u.gated = reason.String() }

func (u *user) leave() {
	u.r.users = slices.DeleteFunc(u.r.users, func(other *user) bool { return other == u })
	u.r.d.Forget(u.p)
	u.unseat()
}

// take returns the lines that the user has been shown since the last call.
func (u *user) take() string {
	var lines []string
	for _, line := range u.heard {
		lines = append(lines, line.String())
	}
	u.heard = nil
	return strings.Join(lines, "\n")
}

func (u *user) run(line string) string {
	u.r.t.Helper()
	u.heard = nil
	u.r.d.Run(u.p, line)
	u.r.settle()
	return u.take()
}

// expect runs a line whose answer must hold want.
func (u *user) expect(line, want string) {
	u.r.t.Helper()
	if got := u.run(line); !strings.Contains(got, want) {
		u.r.t.Errorf("%s: /%s\n got: %s\nwant: %s", u.p.Name, line, got, want)
	}
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func holds(t testing.TB, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("missing %q in:\n%s", want, got)
	}
}

func lacks(t testing.TB, got, unwanted string) {
	t.Helper()
	if strings.Contains(got, unwanted) {
		t.Errorf("found %q in:\n%s", unwanted, got)
	}
}

type logBuffer struct {
	mu sync.Mutex
	b  bytes.Buffer
}

func (l *logBuffer) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.Write(p)
}

func (l *logBuffer) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.String()
}

func (r *rig) SetUpTwoFactor(p *player.Player) { p.RequireLogin(text.Plain("setup")) }

func (r *rig) RequireLogin(name string, reason text.Component) {
	for _, p := range r.Players() {
		if strings.EqualFold(p.Name, name) {
			p.RequireLogin(reason)
		}
	}
}
