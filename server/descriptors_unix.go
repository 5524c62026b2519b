//go:build unix

package server

import (
	"math"
	"syscall"
)

// openFileLimit returns how many files the process may have open, or 0 if that is not known.
// The runtime has raised the soft limit as far as the hard one allows.
func openFileLimit() int {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &limit) != nil {
		return 0
	}
	return int(min(limit.Cur, math.MaxInt32))
}
