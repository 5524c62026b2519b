// Package mojangtest is a stand-in for Mojang's name look-up and session
// check, on loopback.
package mojangtest

import (
	"encoding/hex"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/uuid"
)

// The skin that every account has.
const (
	SkinValue     = "c2tpbg=="
	SkinSignature = "c2lnbmVk"
)

// Server is the stand-in. It is safe for concurrent use.
type Server struct {
	// LookupURL and SessionURL are for the settings of the same names.
	LookupURL, SessionURL string

	lookups atomic.Int64

	mu       sync.Mutex
	names    map[uuid.UUID]string
	sessions map[uuid.UUID]string // The hash that each account last joined with.
	fault    http.HandlerFunc
}

// Start runs a stand-in with no accounts until the test ends.
func Start(tb testing.TB) *Server {
	s := &Server{names: map[uuid.UUID]string{}, sessions: map[uuid.UUID]string{}}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /lookup/{name}", func(w http.ResponseWriter, r *http.Request) {
		s.lookups.Add(1)
		s.serve(s.lookUp)(w, r)
	})
	mux.Handle("GET /hasJoined", s.serve(s.hasJoined))
	server := httptest.NewServer(mux)
	tb.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	s.LookupURL, s.SessionURL = server.URL+"/lookup/{name}", server.URL+"/hasJoined"
	return s
}

// Buy makes a paid account and returns its UUID.
func (s *Server) Buy(name string) uuid.UUID {
	id := uuid.New()
	s.Rename(id, name)
	return id
}

// Rename gives an account a name that no other has.
func (s *Server) Rename(id uuid.UUID, name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.names[id] = name
}

// Join does what an account's client does before it answers the encryption request.
func (s *Server) Join(id uuid.UUID, secret, publicKey []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sessions[id] = hash(secret, publicKey)
}

// Break hands every request to fault, until it is called with nil.
func (s *Server) Break(fault http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fault = fault
}

// Reply is a fault that always gives the same answer.
func Reply(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		_, _ = w.Write([]byte(body)) // The client may have gone.
	}
}

// Silence is a fault that never answers.
func Silence(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// Lookups returns how many name look-ups have arrived.
func (s *Server) Lookups() int { return int(s.lookups.Load()) }

func (s *Server) serve(answer func(*http.Request) http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		reply := s.fault
		if reply == nil {
			reply = answer(r)
		}
		s.mu.Unlock()
		reply(w, r)
	}
}

func (s *Server) lookUp(r *http.Request) http.HandlerFunc {
	if id, ok := s.find(r.PathValue("name")); ok {
		return s.profile(id)
	}
	return Reply(http.StatusNotFound, `{"errorMessage":"no profile has that name"}`)
}

func (s *Server) hasJoined(r *http.Request) http.HandlerFunc {
	id, _ := s.find(r.FormValue("username"))
	if joined, ok := s.sessions[id]; ok && joined == r.FormValue("serverId") {
		return s.profile(id, map[string]string{"name": "textures", "value": SkinValue, "signature": SkinSignature})
	}
	return Reply(http.StatusNoContent, "")
}

func (s *Server) find(name string) (uuid.UUID, bool) {
	for id, held := range s.names {
		if strings.EqualFold(held, name) {
			return id, true
		}
	}
	return uuid.Nil, false
}

func (s *Server) profile(id uuid.UUID, properties ...map[string]string) http.HandlerFunc {
	fields := map[string]any{"id": hex.EncodeToString(id[:]), "name": s.names[id]}
	if properties != nil {
		fields["properties"] = properties
	}
	body, _ := json.Marshal(fields) // Strings cannot fail.
	return Reply(http.StatusOK, string(body))
}
