package porch

import (
	"errors"
	"net"
	"net/netip"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"bastion/server/gate"
)

const (
	// maxSent is more than any opening takes.
	maxSent = 2048
	// maxStay is the time for a whole opening, however slowly its bytes come.
	maxStay    = 10 * time.Second
	sweepEvery = time.Second
)

// guest is a connection in the porch. Its bytes stay with the kernel, so the gate can read them afresh.
type guest struct {
	porch   *porch
	fd      int
	from    netip.Addr
	came    time.Time
	replied bool
	// place is nil until the guest has to wait.
	place *gate.Place
}

// serve acts on all that the guest has sent, and returns its connection if that needs the gate.
// ended says that no more will come.
func (g *guest) serve(ended bool) (net.Conn, error) {
	buffer := g.porch.peeked[:]
	n, _, err := syscall.Recvfrom(g.fd, buffer, unix.MSG_PEEK|unix.MSG_DONTWAIT)
	if n <= 0 && !errors.Is(err, unix.EAGAIN) {
		g.dismiss()
		return nil, nil
	}
	sent := buffer[:max(n, 0)]
	reply, next := g.porch.env.Judge(g.from, sent, g.replied)
	switch written := g.write(reply); {
	case next == gate.Enter:
		g.leave()
		return adopt(g.fd)
	case next == gate.Close && written:
		// Closing with input unread resets the connection, which can overtake the reply.
		_, _, _ = syscall.Recvfrom(g.fd, sent, unix.MSG_DONTWAIT)
		g.dismiss()
	case !written, ended, len(sent) == maxSent, !g.wait():
		g.dismiss()
	}
	return nil, nil
}

// write never waits, as the buffer of a new socket has room for any reply.
func (g *guest) write(reply []byte) bool {
	if len(reply) == 0 {
		return true
	}
	g.replied = true
	n, err := syscall.SendmsgN(g.fd, reply, nil, nil, unix.MSG_DONTWAIT|unix.MSG_NOSIGNAL)
	return err == nil && n == len(reply)
}

// wait has the guest served again when it sends more, and reports whether it may stay.
func (g *guest) wait() bool {
	if g.place != nil {
		return true
	}
	var err error
	if g.place, err = g.porch.env.Enter(g.from, g); err != nil {
		return false
	}
	g.porch.guests[g.fd] = g
	// It is told of new bytes only, since the old ones stay unread.
	event := unix.EpollEvent{Events: unix.EPOLLIN | unix.EPOLLRDHUP | unix.EPOLLET, Fd: int32(g.fd)}
	return unix.EpollCtl(g.porch.epoll, unix.EPOLL_CTL_ADD, g.fd, &event) == nil
}

// leave takes the guest out of the porch, with its socket open.
func (g *guest) leave() {
	if g.place != nil {
		g.place.Leave()
		delete(g.porch.guests, g.fd)
		_ = unix.EpollCtl(g.porch.epoll, unix.EPOLL_CTL_DEL, g.fd, nil)
	}
}

func (g *guest) dismiss() {
	if g.place != nil {
		g.place.Leave()
	}
	_ = g.Close()
}

// Close is called when a newer connection has taken the guest's place.
func (g *guest) Close() error {
	delete(g.porch.guests, g.fd)
	return unix.Close(g.fd)
}

// sweep drops the guests whose time is up.
func (p *porch) sweep(now time.Time) {
	if now.Sub(p.swept) < sweepEvery {
		return
	}
	p.swept = now
	for _, g := range p.guests {
		if now.Sub(g.came) >= maxStay {
			g.dismiss()
		}
	}
}
