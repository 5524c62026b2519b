// Package load is the client of the benchmarks: players who walk, dig, build and chat, and floods of pings, joins
// and slow connections. It reaches only loopback addresses, and needs a system such as Linux on which all of
// 127.0.0.0/8 is local.
package load

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"sync"
	"syscall"
	"time"

	"bastion/server/protocol/gamedata"
)

// MaxDuration ends any load, whatever its caller does.
const MaxDuration = 2 * time.Hour

// Target is a server on this machine.
type Target struct {
	address   netip.AddrPort
	tables    *gamedata.Version
	inflaters sync.Pool
}

// NewTarget refuses any address but a loopback one.
func NewTarget(address netip.AddrPort) (*Target, error) {
	if err := checkLoopback(address.Addr()); err != nil {
		return nil, err
	}
	address = netip.AddrPortFrom(address.Addr().Unmap(), address.Port())
	return &Target{address: address, tables: gamedata.World(), inflaters: sync.Pool{New: newInflater}}, nil
}

// ParseTarget takes a port after a loopback address or "localhost". No name is looked up, so none can lead elsewhere.
func ParseTarget(hostPort string) (*Target, error) {
	if port, ok := strings.CutPrefix(hostPort, "localhost:"); ok {
		hostPort = "127.0.0.1:" + port
	}
	address, err := netip.ParseAddrPort(hostPort)
	if err != nil {
		return nil, fmt.Errorf("%q is not a loopback address with a port, such as 127.0.0.1:25565", hostPort)
	}
	return NewTarget(address)
}

func checkLoopback(address netip.Addr) error {
	if !address.IsLoopback() {
		return fmt.Errorf("%s is not a loopback address", address)
	}
	return nil
}

// checkDialled has the last word on each socket, before it connects.
func checkDialled(dialled string) error {
	address, err := netip.ParseAddrPort(dialled)
	if err != nil {
		return err
	}
	return checkLoopback(address.Addr())
}

// dial connects from an address. IPv6 has only one for loopback, so there all clients share it.
func (t *Target) dial(ctx context.Context, from netip.Addr) (*net.TCPConn, error) {
	dialer := net.Dialer{KeepAlive: -1, Control: func(_, dialled string, _ syscall.RawConn) error { return checkDialled(dialled) }}
	var source netip.AddrPort
	if t.address.Addr().Is4() {
		source = netip.AddrPortFrom(from, 0)
	}
	return dialer.DialTCP(ctx, "tcp", source, t.address)
}
