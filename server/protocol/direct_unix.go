//go:build unix

package protocol

import (
	"net"
	"syscall"
)

// direct writes to a socket without waiting for it.
type direct struct {
	raw syscall.RawConn // nil if the socket is not the system's
	// attempt is made once, as a closure for each write would be allocated.
	attempt func(fd uintptr) bool
	data    []byte
	written int
}

func (d *direct) open(socket net.Conn) {
	if system, ok := socket.(syscall.Conn); ok {
		d.raw, _ = system.SyscallConn() // Without it, all is left to the writer that waits.
	}
	d.attempt = func(fd uintptr) bool {
		d.written, _ = syscall.Write(int(fd), d.data)
		return true
	}
}

// write returns how many bytes the socket took at once. It has no error, as writing the rest finds that too.
func (d *direct) write(data []byte) int {
	if d.raw == nil {
		return 0
	}
	d.data, d.written = data, 0
	_ = d.raw.Write(d.attempt)
	d.data = nil
	return max(d.written, 0)
}
