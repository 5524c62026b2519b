package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"bastion/internal/load"
	"bastion/server/command"
)

const (
	// terrainRadius covers the players' square, and all that they see from its edge.
	terrainRadius = 1200
	// terrainName is the cached world. Give it a new number when the generator or the radius changes.
	terrainName = "terrain-1"
	// quickHash makes 1,000 logins short. Only "join" measures logins, and it keeps the server's own cost.
	quickHash = 4
)

// setup describes a server and the accounts on it.
type setup struct {
	// name is that of the run's folder of profiles.
	name   string
	layout load.Layout
	// terrain is the pregenerated world, with mobs, in place of an empty flat one.
	terrain bool
	// apart says that no player sees another, so that there are no updates to count.
	apart bool
	// fullHash gives passwords the default cost.
	fullHash bool
	// config is the content of config.toml.
	config string
}

// server is the built Bastion in a folder of its own.
type server struct {
	*process
	dir      string
	password string
	apart    bool
	// profiles is where to keep them, or "".
	profiles string
}

// startServer prepares the world and the accounts, and starts Bastion. The caller must close it.
func (b *bench) startServer(ctx context.Context, with setup) (_ *server, err error) {
	s := &server{apart: with.apart}
	if b.profiles != "" {
		s.profiles = filepath.Join(b.profiles, with.name)
	}
	if s.dir, err = os.MkdirTemp("", "bastion-bench-"); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			_ = os.RemoveAll(s.dir)
		}
	}()
	// A full server would turn bots away before the anti-bot checks.
	settings := []string{fmt.Sprint("server.max-players=", with.layout.Players+100)}
	if with.terrain {
		err = b.copyTerrain(ctx, worldIn(s.dir))
	} else {
		settings = append(settings, "world.natural-spawning=false")
		err = b.makeWorld(ctx, s.dir, "flat", 0)
	}
	if err != nil {
		return nil, err
	}
	fixture := load.Fixture{Dir: s.dir, Layout: with.layout, HashCost: quickHash}
	if with.fullHash {
		fixture.HashCost = 0
	}
	if err := errors.Join(s.configure(with.config), load.Prepare(fixture)); err != nil {
		return nil, err
	}
	if s.password, err = load.ReadPassword(s.dir); err != nil {
		return nil, err
	}
	s.process, err = b.launch(ctx, s.dir, settings...)
	return s, err
}

func worldIn(dir string) string { return filepath.Join(dir, "data", "world") }

func (s *server) configure(toml string) error {
	return os.WriteFile(filepath.Join(s.dir, "config.toml"), []byte(toml), 0o600)
}

func (b *bench) launch(ctx context.Context, dir string, settings ...string) (*process, error) {
	args := []string{"--dir", dir}
	for _, setting := range append(settings, "server.address=127.0.0.1:0", "server.view-distance=8",
		"premium.lookup-url="+b.mojang+"/lookup/{name}", "premium.session-url="+b.mojang+"/hasJoined") {
		args = append(args, "--set", setting)
	}
	return startProcess(ctx, b.server, args...)
}

// makeWorld runs a server just long enough to make its world, pregenerated if radius is not 0.
func (b *bench) makeWorld(ctx context.Context, dir, generator string, radius int) error {
	p, err := b.launch(ctx, dir, "world.generator="+generator, "world.seed=1")
	if err != nil {
		return err
	}
	defer p.kill()
	if radius > 0 {
		if _, err := p.ask(fmt.Sprintf("pregen %d minecraft:overworld 0 0", radius), "Pregenerating"); err != nil {
			return err
		}
		if _, err := p.await(0, "Pregenerated", 30*time.Minute); err != nil {
			return err
		}
	}
	_, err = p.ask("stop", "INFO stopped")
	return err
}

// copyTerrain copies the cached world, which it first makes if need be.
func (b *bench) copyTerrain(ctx context.Context, to string) error {
	cached := filepath.Join(b.cache, terrainName)
	if _, err := os.Stat(cached); err != nil {
		progress("  pregenerating %s, once", cached)
		if err := os.MkdirAll(b.cache, 0o750); err != nil {
			return err
		}
		dir, err := os.MkdirTemp(b.cache, "unfinished-")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(dir) }()
		if err := b.makeWorld(ctx, dir, "default", terrainRadius); err != nil {
			return err
		}
		if err := os.Rename(worldIn(dir), cached); err != nil {
			return err
		}
	}
	return os.CopyFS(to, os.DirFS(cached))
}

// close ends the server without a save, and deletes its folder.
func (s *server) close() {
	s.kill()
	if s.profiles != "" {
		log := []byte(strings.Join(s.lines(), "\n") + "\n")
		if err := errors.Join(os.MkdirAll(s.profiles, 0o750), os.WriteFile(filepath.Join(s.profiles, "log.txt"), log, 0o600)); err != nil {
			progress("  the log was not kept: %v", err)
		}
	}
	_ = os.RemoveAll(s.dir) // It is in the system's temporary folder.
}

func (s *server) startProfile() error {
	line := "profile ticks"
	if s.profiles != "" {
		line = "profile start"
	}
	_, err := s.ask(line, "Profiling until")
	return err
}

// stopProfile returns the summary, and keeps the profiles, if they are wanted, in a folder of the window's name.
func (s *server) stopProfile(window string) (summary command.Profile, err error) {
	folder, err := s.ask("profile stop", "Saved the profile in the data folder, as ")
	if err != nil {
		return summary, err
	}
	files := os.DirFS(filepath.Join(s.dir, "data", folder))
	if s.profiles != "" {
		kept := filepath.Join(s.profiles, window)
		for _, old := range []string{"cpu.pprof", "heap.pprof", "goroutine.pprof", "summary.json"} {
			_ = os.Remove(filepath.Join(kept, old)) // If one stays, the copy says so.
		}
		if err := os.CopyFS(kept, files); err != nil {
			return summary, err
		}
	}
	content, err := os.ReadFile(filepath.Join(s.dir, "data", folder, "summary.json"))
	if err != nil {
		return summary, err
	}
	return summary, json.Unmarshal(content, &summary)
}
