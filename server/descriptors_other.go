//go:build !unix

package server

// openFileLimit returns 0, as this system has no such limit.
func openFileLimit() int { return 0 }
