package premium

import (
	"bytes"
	"crypto/rand"
	"errors"
	"log/slog"
	"net/netip"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"
	"go.uber.org/goleak"
	"golang.org/x/crypto/bcrypt"

	"bastion/security/auth"
	"bastion/security/permission"
	"bastion/security/premium/mojangtest"
	"bastion/security/store/storetest"
	"bastion/security/whitelist"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	password  = "correct-horse"
	publicKey = "the server's key"
	home      = "192.0.2.1"
	away      = "198.51.100.1"
)

// rig is a Service on a real store and a stand-in, with a clock that the test steps.
type rig struct {
	*Service
	Deps
	t       *testing.T
	api     *mojangtest.Server
	store   *storetest.Subject
	opts    Options
	elapsed atomic.Int64

	mu  sync.Mutex
	log bytes.Buffer
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := &rig{t: t, api: mojangtest.Start(t), store: storetest.Open(t, storetest.Bolt(t))}
	r.opts = Options{Enabled: true, LookupURL: r.api.LookupURL, SessionURL: r.api.SessionURL, CacheLife: 24 * time.Hour, MaxLookups: 50}
	r.serve()
	t.Cleanup(func() { r.Close() })
	return r
}

func (r *rig) serve() {
	now := func() time.Time {
		return time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(r.elapsed.Load()))
	}
	permissions, err1 := permission.New(r.store, now)
	listed, err2 := whitelist.New(r.store)
	r.want(errors.Join(err1, err2), nil)
	passwords := auth.New(r.store, auth.Options{
		MaxFailedAttempts: 5, Lockout: time.Minute, AutoLogin: time.Hour, MinPasswordLength: 6, BcryptCost: bcrypt.MinCost,
	}, now)
	r.Deps = Deps{
		Store: r.store, Auth: passwords, Permissions: permissions, Whitelist: listed,
		Log: slog.New(slog.NewTextHandler(r, nil)), Now: now,
	}
	r.Service = New(r.Deps, r.opts)
}

func (r *rig) restart() {
	r.Close()
	r.store.Restart()
	r.serve()
}

func (r *rig) set(change func(*Options)) {
	change(&r.opts)
	r.SetOptions(r.opts)
}

func (r *rig) step(d time.Duration) { r.elapsed.Add(int64(d)) }

func (r *rig) Write(line []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.log.Write(line)
}

func (r *rig) logged(text string) int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return strings.Count(r.log.String(), text)
}

func (r *rig) want(err, wanted error) {
	r.t.Helper()
	if !errors.Is(err, wanted) {
		r.t.Fatalf("got %v, want %v", err, wanted)
	}
}

func (r *rig) refused(err error, text string) {
	r.t.Helper()
	if refusal, ok := errors.AsType[*Refusal](err); !ok || !strings.Contains(refusal.Message.String(), text) {
		r.t.Fatalf("got %v, want a refusal with %q", err, text)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func ip(s string) netip.Addr { return netip.MustParseAddr(s) }

func cracked(name, addr string) Claim { return Claim{name, offline.NameToUUID(name), ip(addr)} }

func (r *rig) buy(name string) Claim { return Claim{name, r.api.Buy(name), ip(home)} }

func (r *rig) renamed(c Claim, name string) Claim {
	r.api.Rename(c.UUID, name)
	c.Name = name
	return c
}

func (c Claim) from(addr string) Claim {
	c.Address = ip(addr)
	return c
}

func (r *rig) claimed(c Claim) auth.Identity {
	r.t.Helper()
	id, err := r.Claimed(c)
	r.want(err, nil)
	return id
}

func (r *rig) plan(c Claim) Plan { return r.Plan(c, r.claimed(c)) }

func (r *rig) decide(c Claim) Plan {
	if plan := r.plan(c); plan != LookUpFirst {
		return plan
	}
	return r.LookUp(r.t.Context(), c)
}

// proveAs answers the challenge with the session of a Mojang account, or with none.
func (r *rig) proveAs(account uuid.UUID, c Claim) (auth.Identity, error) {
	secret := []byte(rand.Text())
	if account != uuid.Nil {
		r.api.Join(account, secret, []byte(publicKey))
	}
	return r.Prove(r.t.Context(), c, secret, []byte(publicKey))
}

// join takes an honest owner through the challenge.
func (r *rig) join(c Claim) auth.Identity {
	r.t.Helper()
	equal(r.t, "plan for "+c.Name, r.decide(c), Challenge)
	id, err := r.proveAs(c.UUID, c)
	r.want(err, nil)
	return id
}

func (r *rig) register(name, addr string) auth.Identity {
	r.t.Helper()
	id := r.claimed(cracked(name, addr))
	r.want(r.Auth.Register(r.t.Context(), id, password, ip(addr)), nil)
	return id
}

func (r *rig) login(id auth.Identity) error {
	return r.Auth.Login(r.t.Context(), id, password, ip(home))
}

// wantShut tries every way into an account that does not lead past Mojang.
func (r *rig) wantShut(name string) {
	r.t.Helper()
	id := r.claimed(cracked(name, home))
	equal(r.t, "plan", r.plan(cracked(name, home)), Challenge)
	equal(r.t, "proven", id.Proven, false)
	r.want(r.Auth.Register(r.t.Context(), id, password, ip(home)), auth.ErrPaid)
	r.want(r.login(id), auth.ErrPaid)
	r.want(r.Auth.Admit(id, ip(home)), auth.ErrPaid)
	if r.ToPassword(r.t.Context(), id, password, ip(home)) == nil {
		r.t.Fatal("a stranger set a password")
	}
	resumed, err1 := r.Auth.Resume(id, ip(home), false)
	open, err2 := r.Auth.WithoutPassword([]string{name})
	r.want(errors.Join(err1, err2), nil)
	equal(r.t, "resumed", resumed, false)
	equal(r.t, "names without a password", len(open), 0)
}
