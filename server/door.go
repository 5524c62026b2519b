package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/netip"
	"sync"
	"syscall"
	"time"

	"bastion/security/store"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/fleet"
	"bastion/server/gate"
	"bastion/server/play"
	"bastion/server/porch"
	"bastion/server/protocol"
	"bastion/world/text"
)

// acceptPause lets a shortage of file descriptors pass.
const acceptPause = 100 * time.Millisecond

// door accepts connections, and leads each through the gate to the world.
type door struct {
	lastLanguages lastLanguages

	// version is the one that connections begin on.
	version     *protocol.Version
	config      func() *config.Config
	security    gate.Security
	gate        *gate.Gate
	game        *play.Game
	pending     gate.Pending
	follower    *fleet.Follower
	descriptors *descriptors
	log         *slog.Logger
	// strangers takes the lines that anybody can cause, and so is throttled.
	strangers *slog.Logger
}

// serve returns once ctx has ended, and every connection with it.
func (d *door) serve(ctx context.Context, listener porch.Porch) {
	var connections sync.WaitGroup
	defer connections.Wait()
	defer listener.Close()
	for {
		socket, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil {
			d.failedToAccept(err)
			continue
		}
		address := protocol.RemoteAddress(socket)
		place, err := d.enter(address, socket)
		if err != nil {
			if !errors.Is(err, gate.ErrNoSocket) && !d.security.Guard.UnderAttack() {
				d.strangers.Warn("dropped", "address", address, "cause", err)
			}
			_ = socket.Close()
			continue
		}
		connections.Go(func() {
			defer place.Leave()
			c := &client.Client{Conn: protocol.NewConn(ctx, socket, d.version)}
			c.Translate(d.wording)
			defer c.Close()
			inWorld := d.lead(c, place)
			d.settleLanguage(c, inWorld)
			place.Yield()
			if ctx.Err() == nil {
				d.logEnd(c, inWorld)
			}
		})
	}
}

func (d *door) failedToAccept(err error) {
	if errors.Is(err, syscall.EMFILE) {
		d.descriptors.ranOut()
	} else {
		d.strangers.Error("cannot accept a connection", "cause", err)
	}
	time.Sleep(acceptPause)
}

func (d *door) enter(peer netip.Addr, socket io.Closer) (place *gate.Place, err error) {
	cfg := d.config()
	if cfg.Proxy.Trusts(peer) {
		place, err = d.pending.EnterProxy(socket, cfg.Server)
	} else {
		place, err = d.pending.Enter(peer, socket, cfg.Server)
	}
	if err != nil {
		d.gate.CountCrowdedOut()
	}
	return place, err
}

// lead sees a connection to its end, and reports whether that came in the world.
func (d *door) lead(c *client.Client, place *gate.Place) (inWorld bool) {
	defer c.Recover()
	if !d.gate.Admit(c, place) {
		if c.Identity.Registered && c.EntityID != 0 { // It may have logged in, and then been refused.
			d.endLogin(c)
		}
		return false
	}
	place.Prove()
	for {
		departure := d.game.Serve(c)
		if departure.LoginAgain == nil {
			d.endLogin(c)
			if departure.Entered {
				d.log.Info("left", "name", c.Identity.Name, "reason", c.Err())
			}
			return departure.Entered
		}
		d.log.Info("left", "name", c.Identity.Name, "reason", departure.LoginAgain.String())
		if !d.readmit(c, *departure.LoginAgain) {
			return false
		}
	}
}

func (d *door) readmit(c *client.Client, reason text.Component) bool {
	defer d.pending.Return(c.Address()).Leave()
	return d.gate.Readmit(c, reason)
}

// endLogin opens the window for automatic login, if this connection had logged in.
func (d *door) endLogin(c *client.Client) {
	// In an outage that costs the player a password at their next join, and the log has its line already.
	if err := d.security.Auth.Left(c.Identity, c.Address()); err != nil && !errors.Is(err, store.ErrUnavailable) {
		d.log.Error("cannot record the end of a login", "name", c.Identity.Name, "cause", err)
	}
}

func (d *door) logEnd(c *client.Client, inWorld bool) {
	cause := c.Err()
	who := []any{"address", c.Address()}
	if c.GivenName != "" {
		who = append(who, "name", c.GivenName)
	}
	who = append(who, "cause", cause)

	var fault *protocol.FaultError
	var kick *protocol.KickError
	switch {
	case cause == nil, errors.Is(cause, protocol.ErrHungUp):
	case errors.Is(cause, store.ErrUnavailable) && d.follower.CountRefusal():
	case errors.Is(cause, store.ErrNotWritten), !errors.As(cause, &fault) && !errors.As(cause, &kick):
		d.strangers.Error("dropped", who...)
	case !inWorld && d.security.Guard.UnderAttack(): // The log gets sums instead.
	case fault != nil:
		d.strangers.Warn("dropped", who...)
	case !inWorld:
		d.strangers.Info("refused", who...)
	}
}
