package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"bastion/server"
	"bastion/server/console"
	"bastion/server/heap"
	"bastion/server/logging"
)

// run serves until a signal or the stop command.
func run(ctx context.Context, f *folder) (err error) {
	// A closed terminal or log pipe must not end the server without a save.
	stops := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // As under nohup.
		stops = append(stops, syscall.SIGHUP)
	}
	ctx, release := signal.NotifyContext(ctx, stops...)
	defer release()
	signal.Ignore(syscall.SIGPIPE)

	cfg, err := f.prepare()
	if err != nil {
		return err
	}
	terminal := console.New(os.Stdin, os.Stdout)
	defer func() { err = errors.Join(err, terminal.Close()) }()
	if logging.WantsColour(os.Stdout) {
		terminal.Paint = logging.Paint
	}
	log, err := logging.Open(cfg.DataPath("logs"), terminal, cfg.Log.Options())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, log.Close()) }()

	s, err := server.Open(ctx, server.Options{Config: cfg, Reload: f.load, Log: log.Logger(), Reveal: terminal.Reveal})
	if err != nil {
		return err
	}
	go heap.Tend(ctx)
	go heap.KeepPagesHuge(ctx)
	terminal.Start(s.ConsoleHandlers())
	return s.Run(ctx)
}
