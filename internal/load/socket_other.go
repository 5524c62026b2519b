//go:build !unix

package load

import (
	"errors"
	"io"
	"net"
)

func detach(*net.TCPConn) (io.ReadWriteCloser, error) {
	return nil, errors.New("players need a Unix system")
}
