//go:build unix

package load

import (
	"errors"
	"io"
	"net"

	"golang.org/x/sys/unix"
)

// polledSocket never waits: where it would, it moves no bytes. The runtime does not watch it, so that a packet's
// arrival wakes no thread.
type polledSocket int

// detach returns a polled copy of a socket, whose original the caller closes.
func detach(socket *net.TCPConn) (io.ReadWriteCloser, error) {
	raw, err := socket.SyscallConn()
	if err != nil {
		return nil, err
	}
	var copied int
	var copyErr error
	err = raw.Control(func(fd uintptr) { copied, copyErr = unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 0) })
	return polledSocket(copied), errors.Join(err, copyErr)
}

func (s polledSocket) Read(p []byte) (int, error) {
	n, err := unix.Read(int(s), p)
	if n == 0 && err == nil {
		return 0, io.EOF
	}
	return unblocked(n, err)
}

func (s polledSocket) Write(p []byte) (int, error) { return unblocked(unix.Write(int(s), p)) }

func (s polledSocket) Close() error { return unix.Close(int(s)) }

func unblocked(n int, err error) (int, error) {
	if err != nil && (errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR)) {
		return 0, nil
	}
	return max(n, 0), err
}
