package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/pprof"
	"time"

	"bastion/server/command"
)

// recording is a profile under way. It belongs to the tick.
type recording struct {
	began time.Time
	cpu   *bytes.Buffer // nil if only ticks are timed
}

// StartProfile begins to record. It belongs to the tick.
func (s *Server) StartProfile(sampleCPU bool) error {
	if s.recording != nil {
		return errors.New("a profile is running already; end it with /profile stop")
	}
	r := &recording{began: time.Now()}
	if sampleCPU {
		r.cpu = new(bytes.Buffer)
		if err := pprof.StartCPUProfile(r.cpu); err != nil {
			return err
		}
	}
	s.recording = r
	return nil
}

// StopProfile ends the recording. It belongs to the tick.
func (s *Server) StopProfile() (command.SaveProfile, error) {
	r := s.recording
	if r == nil {
		return nil, errors.New("no profile is running; begin one with /profile start")
	}
	s.recording = nil
	summary := s.loop.meter.profile(r.began, time.Now())
	return func() (command.Profile, string, error) {
		folder := filepath.Join("profiles", r.began.Format("2006-01-02_15.04.05.000"))
		if err := r.save(s.Config().DataPath(folder), &summary); err != nil {
			return summary, "", fmt.Errorf("the profile was not saved: %w", err)
		}
		return summary, folder, nil
	}, nil
}

// save completes the summary, and writes it beside the profiles. Those hold call stacks and counts, and no data.
func (r *recording) save(dir string, summary *command.Profile) error {
	files := map[string][]byte{}
	if r.cpu != nil {
		pprof.StopCPUProfile()
		files["cpu.pprof"] = r.cpu.Bytes()
	}
	runtime.GC() // The heap's profile is as of the last collection.
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	summary.Goroutines, summary.LiveHeap = runtime.NumGoroutine(), memory.HeapAlloc
	for _, name := range []string{"heap", "goroutine"} {
		var out bytes.Buffer
		if err := pprof.Lookup(name).WriteTo(&out, 0); err != nil {
			return err
		}
		files[name+".pprof"] = out.Bytes()
	}
	var err error
	if files["summary.json"], err = json.MarshalIndent(summary, "", "  "); err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			return err
		}
	}
	return nil
}
