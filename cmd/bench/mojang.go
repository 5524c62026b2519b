package main

import (
	"encoding/hex"
	"encoding/json"
	"net/http"
	"net/http/httptest"

	"github.com/Tnze/go-mc/offline"
)

// peerSessionPath vouches for everybody, since Minestom encrypts only in online mode.
const peerSessionPath = "/peer/hasJoined"

// startMojang stands in for Mojang on loopback. To Bastion it says that no name is a paid account.
func startMojang() *httptest.Server {
	mux := http.NewServeMux()
	mux.HandleFunc(peerSessionPath, func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Query().Get("username")
		id := offline.NameToUUID(name)
		// A failed write shows as a failed join.
		_ = json.NewEncoder(w).Encode(map[string]any{"id": hex.EncodeToString(id[:]), "name": name, "properties": []any{}})
	})
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) })
	return httptest.NewServer(mux)
}
