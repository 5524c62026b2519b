package server

import (
	"errors"
	"os"
	"time"

	"bastion/server/staff"
)

func (s *Server) newStaff() *staff.Service {
	return staff.New(staff.Deps{
		Config: s.Config, Store: s.store, Permissions: s.security.Permissions, Moderation: s.security.Moderation,
		History: &s.history, Log: s.log, Now: time.Now,
	})
}

// reveal returns the way to give the console's user a secret. Output that is no
// terminal ends up in somebody's log, so then a file of the owner's takes it.
func (s *Server) reveal(onTerminal func(line string) bool) func(file, secret string) (string, error) {
	return func(file, secret string) (path string, err error) {
		if onTerminal != nil && onTerminal(secret) {
			return "", nil
		}
		path = s.Config().DataPath(file)
		// An older file may be open to others, or a link.
		if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
			return "", err
		}
		return path, os.WriteFile(path, []byte(secret+"\n"), 0o600)
	}
}
