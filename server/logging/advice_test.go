package logging

import (
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"strings"
	"syscall"
	"testing"
)

func TestDiskFaultsAreLoggedWithAdvice(t *testing.T) {
	onFile := func(cause error) error {
		return errors.Join(fmt.Errorf("save: %w", &fs.PathError{Op: "write", Path: "a", Err: cause}), errors.New("another"))
	}
	for _, tt := range []struct {
		err  error
		want string
	}{
		{onFile(syscall.ENOSPC), "disk is full"},
		{onFile(syscall.EDQUOT), "quota"},
		{onFile(syscall.EROFS), "read-only"},
		{onFile(syscall.EIO), "check the disk"},
		{onFile(syscall.EACCES), "let the user"},
		{errors.New("file resize error: " + syscall.EFBIG.Error()), "ulimit -f"},
		{onFile(fs.ErrNotExist), ""},
		{&net.OpError{Op: "listen", Err: syscall.EACCES}, ""},
	} {
		line := string(format(newHandler).notice(slog.LevelError, "failed", slog.Any("cause", tt.err)))
		if _, advice, given := strings.Cut(line, " advice="); given != (tt.want != "") || !strings.Contains(advice, tt.want) {
			t.Errorf("%s, want advice with %q", line, tt.want)
		}
	}
}
