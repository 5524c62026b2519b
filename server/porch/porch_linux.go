package porch

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"os"
	"runtime"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// roundSize is how many new connections, and how many waiting ones, are served in turn.
	roundSize = 64
	// pause lets the connections of a flood gather, which is far cheaper than waking for each.
	pause = time.Millisecond
	// maxPauses is how long the porch stands aside for one tick, so that slow ticks cannot shut players out.
	maxPauses = 15
)

// porch works on bare descriptors. The runtime's poller would wake a thread for every connection of a flood.
type porch struct {
	env   Env
	ctx   context.Context //nolint:containedctx // it is the porch's own lifetime
	gauge gauge

	closing  sync.Mutex // keeps interrupt from a descriptor that Close has given back
	listener int
	epoll    int
	guests   map[int]*guest // by descriptor
	swept    time.Time

	// A round serves the guests with news, and then new connections.
	events   [roundSize]unix.EpollEvent
	news     []unix.EpollEvent
	toAccept int
	// behind says that the round has left work undone.
	behind bool
	pauses int

	peeked [maxSent]byte
}

// Open takes the listener's socket over until ctx ends, and closes the listener.
func Open(ctx context.Context, listener net.Listener, env Env) (Porch, error) {
	epoll, err := unix.EpollCreate1(unix.EPOLL_CLOEXEC)
	if err != nil {
		return nil, os.NewSyscallError("epoll_create1", err)
	}
	p := &porch{env: env, ctx: ctx, gauge: gauge{log: env.Log}, epoll: epoll, guests: map[int]*guest{}}
	if p.listener, err = duplicate(listener); err != nil {
		return nil, errors.Join(err, unix.Close(epoll))
	}
	_ = listener.Close()
	context.AfterFunc(ctx, p.interrupt)
	return p, nil
}

func duplicate(listener net.Listener) (fd int, err error) {
	socket, ok := listener.(syscall.Conn)
	if !ok {
		return 0, errors.New("the listener has no socket")
	}
	raw, err := socket.SyscallConn()
	if err != nil {
		return 0, err
	}
	failed := raw.Control(func(own uintptr) { fd, err = unix.FcntlInt(own, unix.F_DUPFD_CLOEXEC, 0) })
	return fd, errors.Join(failed, err)
}

// interrupt stops the listening, which wakes Accept.
func (p *porch) interrupt() {
	p.closing.Lock()
	defer p.closing.Unlock()
	_ = unix.Shutdown(p.listener, unix.SHUT_RD)
}

func (p *porch) Close() error {
	for _, g := range p.guests {
		g.dismiss()
	}
	p.closing.Lock()
	defer p.closing.Unlock()
	err := errors.Join(unix.Close(p.listener), unix.Close(p.epoll))
	p.listener, p.epoll = -1, -1
	return err
}

func (p *porch) Accept() (socket net.Conn, err error) {
	for socket == nil && err == nil && p.ctx.Err() == nil {
		p.giveWay()
		switch {
		case len(p.news) > 0:
			socket, err = p.serveNews()
		case p.toAccept > 0:
			socket, err = p.serveNew()
		default:
			p.startRound()
		}
	}
	if socket == nil && p.ctx.Err() != nil {
		return nil, net.ErrClosed
	}
	return socket, err
}

// giveWay leaves the processor to the tick. Meanwhile connections wait in the kernel's backlog.
func (p *porch) giveWay() {
	for p.gauge.flood && p.env.Ticking() {
		if p.pauses == maxPauses {
			return
		}
		p.pauses++
		time.Sleep(pause)
	}
	p.pauses = 0
}

func (p *porch) startRound() {
	switch {
	case p.behind:
		runtime.Gosched()
	case p.gauge.flood:
		time.Sleep(pause)
	default:
		p.awaitWork()
	}
	now := time.Now()
	p.gauge.review(now)
	p.sweep(now)
	n, _ := unix.EpollWait(p.epoll, p.events[:], 0) // Only a signal fails it.
	p.news, p.toAccept, p.behind = p.events[:max(n, 0)], roundSize, n == roundSize
}

func (p *porch) awaitWork() {
	timeout := -1
	if len(p.guests) > 0 {
		timeout = int(sweepEvery.Milliseconds())
	}
	_, _ = unix.Poll([]unix.PollFd{{Fd: int32(p.listener), Events: unix.POLLIN}, {Fd: int32(p.epoll), Events: unix.POLLIN}}, timeout)
}

func (p *porch) serveNews() (net.Conn, error) {
	event := p.news[0]
	p.news = p.news[1:]
	g := p.guests[int(event.Fd)]
	if g == nil { // It has lost its place since.
		return nil, nil
	}
	return g.serve(event.Events&(unix.EPOLLRDHUP|unix.EPOLLHUP|unix.EPOLLERR) != 0)
}

func (p *porch) serveNew() (net.Conn, error) {
	fd, peer, err := syscall.Accept4(p.listener, unix.SOCK_CLOEXEC)
	if err != nil {
		p.toAccept = 0
		if errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR) || errors.Is(err, unix.ECONNABORTED) {
			return nil, nil
		}
		return nil, os.NewSyscallError("accept", err)
	}
	if p.toAccept--; p.toAccept == 0 {
		p.behind = true
	}
	now := time.Now()
	if p.gauge.count(now); !p.gauge.flood {
		return adopt(fd)
	}
	g := &guest{porch: p, fd: fd, from: addressOf(peer), came: now}
	return g.serve(false)
}

func addressOf(peer syscall.Sockaddr) netip.Addr {
	switch a := peer.(type) {
	case *syscall.SockaddrInet4:
		return netip.AddrFrom4(a.Addr)
	case *syscall.SockaddrInet6:
		return netip.AddrFrom16(a.Addr).Unmap()
	}
	return netip.Addr{}
}

// adopt makes an ordinary connection of a descriptor, or returns nil if the client has gone.
func adopt(fd int) (net.Conn, error) {
	file := os.NewFile(uintptr(fd), "")
	defer file.Close()
	socket, err := net.FileConn(file)
	if err != nil {
		return nil, err
	}
	if socket.RemoteAddr() == nil {
		_ = socket.Close()
		return nil, nil
	}
	return socket, nil
}
