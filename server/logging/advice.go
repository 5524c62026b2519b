package logging

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"runtime"
	"strings"
	"syscall"
)

// Windows has its own numbers for a full disk.
const windowsHandleDiskFull, windowsDiskFull = syscall.Errno(39), syscall.Errno(112)

// Advice says what to do about a fault of the disk, and is empty for any other error.
func Advice(err error) string {
	if err == nil {
		return ""
	}
	// bbolt passes some causes on as text alone.
	is := func(cause syscall.Errno) bool {
		return errors.Is(err, cause) || strings.HasSuffix(err.Error(), ": "+cause.Error())
	}
	_, aboutFile := errors.AsType[*fs.PathError](err)
	_, aboutRename := errors.AsType[*os.LinkError](err)
	switch {
	case is(syscall.ENOSPC), runtime.GOOS == "windows" && (is(windowsDiskFull) || is(windowsHandleDiskFull)):
		return "the disk is full: free some space on it"
	case is(syscall.EDQUOT):
		return "the disk quota is spent: free some space, or raise the quota"
	case is(syscall.EFBIG):
		return "the file may not grow: raise the limit on file size (ulimit -f, or LimitFSIZE under systemd)"
	case is(syscall.EROFS):
		return "the disk is mounted read-only: check it for errors, and mount it for writing"
	case is(syscall.EIO) && aboutFile:
		return "the disk reports errors: back up the server's folder, and check the disk"
	case errors.Is(err, fs.ErrPermission) && (aboutFile || aboutRename):
		return "let the user who runs the server read and write that file and its folder"
	}
	return ""
}

// adviser passes records on withAdvice.
type adviser struct{ slog.Handler }

func (a adviser) WithAttrs(attrs []slog.Attr) slog.Handler {
	return adviser{a.Handler.WithAttrs(attrs)}
}

func (a adviser) WithGroup(name string) slog.Handler { return adviser{a.Handler.WithGroup(name)} }

func (a adviser) Handle(ctx context.Context, r slog.Record) error {
	return a.Handler.Handle(ctx, withAdvice(r))
}

// withAdvice adds the Advice for the errors in a warning or worse.
func withAdvice(r slog.Record) slog.Record {
	if r.Level < slog.LevelWarn {
		return r
	}
	var advice string
	r.Attrs(func(a slog.Attr) bool {
		if err, ok := a.Value.Any().(error); ok {
			advice = Advice(err)
		}
		return advice == ""
	})
	if advice != "" {
		r = r.Clone()
		r.AddAttrs(slog.String("advice", advice))
	}
	return r
}
