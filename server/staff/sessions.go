package staff

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"maps"
	"net/http"
	"strings"
	"time"

	"bastion/security/store"
)

const (
	// LinkLife is how long a link can be used, once.
	LinkLife = 5 * time.Minute
	// A session ends when it has not been used for sessionIdle, and after sessionLife at the latest.
	sessionIdle        = 2 * time.Hour
	sessionLife        = 12 * time.Hour
	sessionsPerAccount = 5

	// FormTokenField names the field that every form of a signed-in page must have.
	FormTokenField = "form-token"
	cookieName     = "bastion-session"
)

// Link returns a new sign-in link for a name, in place of any earlier one. Its
// code is in the fragment, which no proxy, link preview or Referer is sent.
func (s *Service) Link(name string) (string, error) {
	now, err := s.stampOf(name)
	if err != nil {
		return "", err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	code := s.links.add(grant{stamp: now, expires: now.At.Add(LinkLife)}, 1, now.At)
	site := s.site()
	return site.Scheme + "://" + site.Host + s.Base() + "/sign-in#" + code, nil
}

// SignIn spends a link's code, or the whole link, and sets the cookie of a new session.
func (s *Service) SignIn(w http.ResponseWriter, r *http.Request, code string) error {
	if r.Method != http.MethodPost {
		return Failure(ErrInvalid, "Signing in takes a POST.")
	}
	code = strings.TrimSpace(code[strings.LastIndexByte(code, '#')+1:])
	now := s.deps.Now()
	s.mu.Lock()
	link, live := s.links.find(code, now)
	delete(s.links, hash(code))
	s.mu.Unlock()
	if !live {
		return Failure(ErrSignedOut, "That link has been used, or has run out. Type /dashboard in the game for a new one.")
	}
	account, err := s.admit(link.stamp)
	if err != nil {
		return err
	}
	s.end(secretOf(r))
	s.mu.Lock()
	secret := s.sessions.add(grant{stamp: link.stamp, expires: now.Add(sessionIdle), formToken: rand.Text()}, sessionsPerAccount, now)
	s.mu.Unlock()
	s.setCookie(w, secret, int(sessionLife.Seconds()))
	s.deps.Log.Info("dashboard sign-in", "name", account.Name)
	return nil
}

// SignOut ends the request's session.
func (s *Service) SignOut(w http.ResponseWriter, r *http.Request) {
	s.end(secretOf(r))
	s.setCookie(w, "", -1)
}

// EndSessions ends a name's links and sessions. It never waits.
func (s *Service) EndSessions(name string) {
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	own := func(_ [sha256.Size]byte, g grant) bool { return store.Key(g.Account) == store.Key(name) }
	maps.DeleteFunc(s.links, own)
	maps.DeleteFunc(s.sessions, own)
}

// Visitor returns who a request is from, and keeps their session alive. Any
// request but a GET or HEAD must be a form with the session's token.
func (s *Service) Visitor(r *http.Request) (Account, error) {
	account, err := s.Poller(r)
	if err != nil {
		return Account{}, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	now, secret := s.deps.Now(), secretOf(r)
	if session, live := s.sessions.find(secret, now); live {
		session.expires = now.Add(min(sessionIdle, session.At.Add(sessionLife).Sub(now)))
		s.sessions[hash(secret)] = session
	}
	return account, nil
}

// Poller is Visitor for the requests that a page makes by itself, which keep no session alive.
func (s *Service) Poller(r *http.Request) (Account, error) {
	session, live := s.session(r)
	if !live {
		return Account{}, Failure(ErrSignedOut, "You are not signed in. Type /dashboard in the game for a link.")
	}
	account, err := s.admit(session.stamp)
	if errors.Is(err, ErrSignedOut) {
		s.end(secretOf(r))
		s.deps.Log.Info("dashboard session ended", "name", session.Account, "cause", err)
	}
	if err != nil {
		return Account{}, err
	}
	if !reads(r) && subtle.ConstantTimeCompare([]byte(r.PostFormValue(FormTokenField)), []byte(session.formToken)) != 1 {
		return Account{}, Failure(ErrForbidden, "That form is not from this session. Load the page again.")
	}
	account.FormToken = session.formToken
	return account, nil
}

// HasSession reports whether a request names a session, which may yet be refused. It never waits.
func (s *Service) HasSession(r *http.Request) bool {
	_, live := s.session(r)
	return live
}

func (s *Service) session(r *http.Request) (grant, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.sessions.find(secretOf(r), s.deps.Now())
}

func (s *Service) end(secret string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.sessions, hash(secret))
}

func secretOf(r *http.Request) string {
	if cookie, err := r.Cookie(cookieName); err == nil {
		return cookie.Value
	}
	return ""
}

// setCookie uses Lax so that a link from an alert opens signed in. No GET changes anything.
func (s *Service) setCookie(w http.ResponseWriter, secret string, seconds int) {
	http.SetCookie(w, &http.Cookie{
		Name: cookieName, Value: secret, Path: s.Base(), MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: s.site().Scheme == "https",
	})
}
