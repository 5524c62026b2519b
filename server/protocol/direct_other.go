//go:build !unix

package protocol

import "net"

// direct would write to a socket without waiting for it. Windows has no such write, so all is left to the writer that waits.
type direct struct{}

func (*direct) open(net.Conn)    {}
func (*direct) write([]byte) int { return 0 }
