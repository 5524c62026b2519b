// Package porch accepts connections. In a flood it keeps them until their first
// bytes show that they need the gate, so that pings and hopeless bots cost no
// goroutine, timer or context, and never stand in line with the tick or a login.
package porch

import (
	"io"
	"log/slog"
	"net"
	"net/netip"

	"bastion/server/gate"
)

// Env is what a porch works with.
type Env struct {
	// Judge is that of a gate.Screen.
	Judge func(from netip.Addr, sent []byte, replied bool) (reply []byte, next gate.Step)
	// Enter finds a place for a connection that has to wait for more bytes.
	Enter func(from netip.Addr, socket io.Closer) (*gate.Place, error)
	// Ticking reports whether the tick is running.
	Ticking func() bool
	Log     *slog.Logger
}

// Porch gives out the connections that need the gate. Its methods, and whatever else gives out places among the
// pending, must all be called by one goroutine.
type Porch interface {
	// Accept returns net.ErrClosed once the porch's context has ended.
	Accept() (net.Conn, error)
	io.Closer
}
