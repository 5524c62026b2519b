package server

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"bastion/server/alert"
	"bastion/world/text"
)

// checkWritable keeps people from playing in a world that cannot be saved. A
// folder that is yet to be made is put to the test by that.
func checkWritable(worldDir string) error {
	probe := filepath.Join(worldDir, "bastion.probe")
	err := os.WriteFile(probe, []byte{0}, 0o600)
	_ = os.Remove(probe) // A leftover is harmless.
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("the world's folder cannot be written to: %w", err)
	}
	return nil
}

// saveWatch tells the staff when automatic saves begin to fail, and when they
// work again. The world logs each failure with its cause.
type saveWatch struct {
	alerts  *alert.Board
	failing bool
}

func (w *saveWatch) saved(err error) {
	switch {
	case err != nil && !w.failing:
		w.alerts.Raise(alert.Of(text.Say("The world cannot be saved; the server's log says why. Mend that before the server stops, or recent play is lost.")))
	case err == nil && w.failing:
		w.alerts.Raise(alert.Of(text.Say("The world is saved again, and nothing was lost.")))
	}
	w.failing = err != nil
}

// closeWorld saves for the last time.
func (s *Server) closeWorld() error {
	if err := s.world.Close(); err != nil {
		return errors.Join(errors.New("stopped with unsaved changes: what happened since the world's last save may be lost"), err)
	}
	return nil
}
