package staff

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/security/store/storetest"
	"bastion/server/config"
	"bastion/server/history"
)

// rig is a service for the moderator Mod, with a clock that moves on by a millisecond whenever it is read.
type rig struct {
	*Service
	t      *testing.T
	config *config.Config
	now    time.Time
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, config: config.Default(), now: time.Unix(2e9, 0)}
	now := func() time.Time {
		r.now = r.now.Add(time.Millisecond)
		return r.now
	}
	db := storetest.Open(t, storetest.Bolt(t))
	rights, err := permission.New(db, now)
	r.must(err)
	records, err := moderation.New(moderation.Deps{Store: db, Now: now}, moderation.Options{})
	r.must(err)
	r.Service = New(Deps{
		Config: func() *config.Config { return r.config }, Store: db, Permissions: rights, Moderation: records,
		History: &history.History{}, Log: slog.New(slog.DiscardHandler), Now: now,
	})
	r.Listening("[::]:8080")
	r.grant(Permission, true)
	return r
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) want(what string, got, want error) {
	r.t.Helper()
	if !errors.Is(got, want) {
		r.t.Errorf("%s: %v, want %v", what, got, want)
	}
}

func (r *rig) grant(node string, allow bool) {
	r.must(r.deps.Permissions.SetNode(permission.User("Mod"), node, allow, time.Time{}))
}

func (r *rig) link() string {
	link, err := r.Link("Mod")
	r.must(err)
	return link
}

func (r *rig) redeem(method, link string) (*http.Cookie, error) {
	w := httptest.NewRecorder()
	if err := r.SignIn(w, httptest.NewRequest(method, "/", nil), link); err != nil {
		return nil, err
	}
	return http.ParseSetCookie(w.Header().Get("Set-Cookie"))
}

func (r *rig) signIn() *http.Cookie {
	cookie, err := r.redeem(http.MethodPost, r.link())
	r.must(err)
	return cookie
}

func requestWith(cookie *http.Cookie, method, form string) *http.Request {
	request := httptest.NewRequest(method, "/", strings.NewReader(form))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.AddCookie(cookie)
	return request
}

func (r *rig) visit(cookie *http.Cookie) error {
	_, err := r.Visitor(requestWith(cookie, http.MethodGet, ""))
	return err
}

func second[T any](_ T, err error) error { return err }

func TestALinkWorksOnceAndBriefly(t *testing.T) {
	r := newRig(t)
	replaced, link := r.link(), r.link()
	if !strings.HasPrefix(link, "http://localhost:8080/dashboard/sign-in#") {
		t.Error(link)
	}
	r.want("a replaced link", second(r.redeem(http.MethodPost, replaced)), ErrSignedOut)
	r.want("a preview", second(r.redeem(http.MethodGet, link)), ErrInvalid)
	r.want("the first use", second(r.redeem(http.MethodPost, link)), nil)
	r.want("the second", second(r.redeem(http.MethodPost, link)), ErrSignedOut)
	late := r.link()
	r.now = r.now.Add(LinkLife)
	r.want("a late one", second(r.redeem(http.MethodPost, late)), ErrSignedOut)
}

func TestTheCookieFollowsThePublicURL(t *testing.T) {
	r := newRig(t)
	if c := r.signIn(); !c.HttpOnly || c.SameSite != http.SameSiteLaxMode || c.Secure || c.Path != "/dashboard" {
		t.Errorf("%+v", c)
	}
	r.config.Web.PublicURL = "https://example.org/mc/"
	if c := r.signIn(); !c.Secure || c.Path != "/mc/dashboard" || !strings.HasPrefix(r.link(), "https://example.org/mc/dashboard/sign-in#") {
		t.Errorf("%+v", c)
	}
}

func TestSessionsAreBoundedInTimeAndNumber(t *testing.T) {
	r := newRig(t)
	used, polled := r.signIn(), r.signIn()
	for hour := 1; hour <= 12; hour++ {
		r.now = r.now.Add(time.Hour)
		if err := r.visit(used); (err == nil) != (hour < 12) {
			t.Errorf("in use, after %d hours: %v", hour, err)
		}
		if _, err := r.Poller(requestWith(polled, http.MethodGet, "")); (err == nil) != (hour < 2) {
			t.Errorf("polled, after %d hours: %v", hour, err)
		}
	}
	oldest, next := r.signIn(), r.signIn()
	for range sessionsPerAccount - 1 {
		r.signIn()
	}
	r.want("the oldest", r.visit(oldest), ErrSignedOut)
	r.want("the next", r.visit(next), nil)
	r.SignOut(httptest.NewRecorder(), requestWith(next, http.MethodPost, ""))
	r.want("signed out", r.visit(next), ErrSignedOut)
}

func TestWhatEndsAccess(t *testing.T) {
	act := moderation.Act{By: "Boss"}
	account := func(change func(*store.Account)) func(*rig) {
		return func(r *rig) {
			r.must(r.deps.Store.UpdateAccount("Mod", func(a *store.Account) error {
				a.Name, a.UUID[0], a.PasswordHash = "Mod", 1, "hash"
				change(a)
				return nil
			}))
		}
	}
	for name, change := range map[string]func(*rig){
		"loss of the node": func(r *rig) { r.grant(Permission, false) },
		"a ban":            func(r *rig) { r.must(second(r.deps.Moderation.Ban("Mod", act))) },
		"a lifted ban": func(r *rig) {
			r.must(second(r.deps.Moderation.Ban("Mod", act)))
			r.must(second(r.deps.Moderation.Unban("Mod", act)))
		},
		"/unverify":               func(r *rig) { r.must(second(r.deps.Moderation.Unverify("Mod", act))) },
		"a password change":       account(func(a *store.Account) { a.Revocations++ }),
		"erasure and a new start": account(func(a *store.Account) { a.Created = time.Unix(2e9, 0) }),
		"another owner":           account(func(a *store.Account) { a.UUID[0]++ }),
		"a second factor, due":    func(r *rig) { r.grant("bastion.twofactor.required", true) },
	} {
		r := newRig(t)
		account(func(*store.Account) {})(r)
		cookie, link := r.signIn(), r.link()
		token, err := r.MakeToken("Mod", "bot")
		r.must(errors.Join(err, r.visit(cookie), second(r.Bearer(token))))
		change(r)
		r.want("a session after "+name, r.visit(cookie), ErrSignedOut)
		r.want("a link after "+name, second(r.redeem(http.MethodPost, link)), ErrSignedOut)
		r.want("a token after "+name, second(r.Bearer(token)), ErrSignedOut)
		if r.HasSession(requestWith(cookie, http.MethodGet, "")) {
			t.Errorf("the session outlives %s", name)
		}
	}
}

func TestAFormNeedsItsOwnSessionsToken(t *testing.T) {
	r := newRig(t)
	mine, other := r.signIn(), r.signIn()
	account, err := r.Visitor(requestWith(mine, http.MethodGet, ""))
	r.must(err)
	form := FormTokenField + "=" + account.FormToken
	r.want("its own", second(r.Visitor(requestWith(mine, http.MethodPost, form))), nil)
	r.want("none", second(r.Visitor(requestWith(mine, http.MethodPost, ""))), ErrForbidden)
	r.want("another's", second(r.Visitor(requestWith(other, http.MethodPost, form))), ErrForbidden)
}

func TestCheckSite(t *testing.T) {
	r := newRig(t)
	r.config.Web.PublicURL = "https://mc.example.org:443"
	for _, c := range []struct {
		method, host, origin, from string
		want                       error
	}{
		{"GET", "MC.example.org", "", "cross-site", nil},
		{"GET", "[::1]:8080", "", "", nil},
		{"GET", "rebound.example.net:8080", "", "", ErrForbidden},
		{"POST", "127.0.0.1:8080", "https://mc.example.org", "same-origin", nil},
		{"POST", "mc.example.org", "https://other.example.org", "", ErrForbidden},
		{"POST", "mc.example.org", "http://mc.example.org", "", ErrForbidden},
		{"POST", "mc.example.org", "null", "", ErrForbidden},
		{"POST", "mc.example.org", "", "same-site", ErrForbidden},
	} {
		request := httptest.NewRequest(c.method, "/", nil)
		request.Host, request.Header = c.host, http.Header{"Origin": {c.origin}, "Sec-Fetch-Site": {c.from}}
		r.want(c.method+" "+c.host+" "+c.origin+" "+c.from, r.CheckSite(request), c.want)
	}
}

func TestTokensAreStoredHashedAndBounded(t *testing.T) {
	r := newRig(t)
	for i := range tokensPerAccount {
		token, err := r.MakeToken("Mod", string(rune('a'+i)))
		r.must(err)
		documents, err := r.deps.Store.Documents(tokenKind)
		r.must(err)
		for _, d := range documents {
			if strings.Contains(d.Key+string(d.Body), token[len(tokenPrefix):]) {
				t.Errorf("the store holds a secret: %s", d.Body)
			}
		}
		r.want("its hash as a token", second(r.Bearer(tokenPrefix+tokenKey(token))), ErrSignedOut)
	}
	r.want("one too many", second(r.MakeToken("mod", "z")), ErrRefused)
}

func TestHistoryHidesWhatCountsTheVanished(t *testing.T) {
	r := newRig(t)
	r.deps.History.Add(history.Sample{Time: r.now, TickMillis: 2, Players: 3, Admitted: 1})
	mod := Account{Name: "Mod", rights: r.deps.Permissions}
	r.grant(SeeTick, true)
	if s := r.History(mod)[0]; *s.TickMillis != 2 || s.Players != nil || s.Admitted != nil || s.Refused != nil {
		t.Errorf("%+v", s)
	}
	r.grant(SeeVanished, true)
	if s := r.History(mod)[0]; *s.Players != 3 || *s.Admitted != 1 {
		t.Errorf("%+v", s)
	}
}
