//go:build !linux

package porch

import (
	"context"
	"net"
)

// Open returns the listener itself: on this system every connection goes to the gate.
func Open(ctx context.Context, listener net.Listener, _ Env) (Porch, error) {
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	return listener, nil
}
