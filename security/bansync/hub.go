package bansync

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"bastion/security/auth"
)

const (
	loginTimeout = 5 * time.Second
	writeTimeout = 2 * time.Minute
	// farewell is how long a connection that is ending may take over its last frames.
	farewell   = time.Second
	maxClients = 128
	// maxBacklog frames, of maxBacklogBytes in all, are kept for clients that were away.
	maxBacklog      = 4096
	maxBacklogBytes = 4 << 20
	// A client that has this much waiting for it is dropped.
	maxBehind      = 2 * maxBacklog
	maxBehindBytes = 2 * maxBacklogBytes
)

// What a Bastion Syncer and a Bastion Hub add between themselves. No other client sees any of it.
const (
	// keyResume, in a login, gives the last position that the client has dealt with. In the answer it promises acks.
	keyResume = "resume"
	// keyPosition is the hub's run and the frame's number in it.
	keyPosition = "position"
	// commandAck answers each frame that the hub has taken from a resuming client.
	commandAck = "ack"
)

// HubOptions are the owner's settings for a Hub.
type HubOptions struct {
	Address, Password string
	// Allowed are the networks that may connect, beside loopback.
	Allowed []netip.Prefix
}

// Hub is the SyncServer. It relays frames, and applies none.
type Hub struct {
	listener net.Listener
	hash     string
	allowed  []netip.Prefix
	log      *slog.Logger
	logins   *logins
	run      string
	workers  sync.WaitGroup
	closing  context.Context //nolint:containedctx // it is the hub's lifetime
	stop     context.CancelFunc

	mu           sync.Mutex
	clients      map[*hubClient]struct{}
	last         uint64 // the number of the latest frame
	backlog      []relayed
	backlogBytes int
}

type relayed struct {
	number uint64
	data   []byte
}

// Listen starts a Hub. Strangers can cause lines in log, which should be throttled.
func Listen(ctx context.Context, opts HubOptions, log *slog.Logger, now func() time.Time) (*Hub, error) {
	if err := CheckPassword(opts.Password); err != nil {
		return nil, fmt.Errorf("sync.pass %w", err)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", opts.Address)
	if err != nil {
		return nil, fmt.Errorf("sync.host and sync.port: %w", err)
	}
	h := &Hub{
		listener: listener, hash: hash(opts.Password), allowed: opts.Allowed, log: log,
		logins: newLogins(now), run: rand.Text(), clients: map[*hubClient]struct{}{},
	}
	h.closing, h.stop = context.WithCancel(context.WithoutCancel(ctx))
	log.Info("sync hub started", "address", h.Address())
	h.workers.Go(h.accept)
	return h, nil
}

// Address is where the hub listens.
func (h *Hub) Address() string { return h.listener.Addr().String() }

// Dial connects the hub's own game server, which so needs no address and cannot be locked out.
func (h *Hub) Dial(context.Context) (net.Conn, error) {
	near, far := net.Pipe()
	h.workers.Go(func() { h.serve(far, "this server", func(bool) {}) })
	return near, nil
}

// Close gives the clients a moment to take what waits for them, and drops them. Dial must not be called after it.
func (h *Hub) Close() {
	_ = h.listener.Close()
	h.stop()
	h.workers.Wait()
}

func (h *Hub) accept() {
	for {
		conn, err := h.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		} else if err != nil {
			h.log.Warn("sync hub cannot accept", "cause", err)
			pause(h.closing, time.Second)
			continue
		}
		from := auth.Canonical(conn.RemoteAddr().(*net.TCPAddr).AddrPort().Addr()) //nolint:forcetypeassert // the listener is TCP
		if err := h.admit(from); err != nil {
			h.log.Warn("sync client refused", "address", from, "cause", err)
			_ = conn.Close()
			continue
		}
		h.workers.Go(func() { h.serve(conn, from.String(), func(right bool) { h.logins.end(from, right) }) })
	}
}

func (h *Hub) admit(from netip.Addr) error {
	if !from.IsLoopback() && !slices.ContainsFunc(h.allowed, func(p netip.Prefix) bool { return p.Contains(from) }) {
		return errors.New("its address is not in sync.allow")
	}
	return h.logins.begin(from)
}

func (h *Hub) serve(conn net.Conn, from string, judged func(right bool)) {
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(h.closing, func() { _ = conn.SetReadDeadline(time.Now()) })()
	in := newFrameReader(conn)
	var c *hubClient
	login, err := h.readLogin(conn, in)
	if judged(err == nil); err == nil {
		c = newHubClient(conn)
		err = h.join(c, login)
	}
	if err != nil {
		h.log.Warn("sync client refused", "address", from, "cause", err)
		return
	}
	h.log.Info("sync client connected", "address", from)
	var writer sync.WaitGroup
	writer.Go(c.write)
	err = h.relayFrom(c, in, from)
	if h.leave(c) {
		err = errors.New("it fell too far behind")
	}
	cut := time.AfterFunc(farewell, func() { _ = conn.Close() })
	writer.Wait()
	cut.Stop()
	h.log.Info("sync client left", "address", from, "cause", err)
}

// readLogin never quotes the frame, which may hold a password.
func (h *Hub) readLogin(conn net.Conn, in frameReader) (frame, error) {
	late := time.AfterFunc(loginTimeout, func() { _ = conn.Close() })
	text, err := in.read(maxLogin)
	if !late.Stop() {
		return frame{}, fmt.Errorf("no login within %s; a frame ends with a NUL byte", loginTimeout)
	} else if err != nil {
		return frame{}, fmt.Errorf("no login: %w", err)
	}
	login, err := parse(text)
	if err != nil || login.command != "connect" {
		return frame{}, errors.New("the first frame is not @connect")
	}
	if subtle.ConstantTimeCompare([]byte(login.get("pass")), []byte(h.hash)) != 1 {
		return frame{}, errors.New("wrong password")
	}
	return login, nil
}

// join answers a login, and sends a resuming client what it has missed.
func (h *Hub) join(c *hubClient, login frame) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.clients) >= maxClients {
		return fmt.Errorf("%d clients are connected already", maxClients)
	}
	h.clients[c] = struct{}{}
	if c.resumes = login.has(keyResume); !c.resumes {
		c.send(newFrame("connect").encode())
		return nil
	}
	c.send(newFrame("connect", keyResume, "").encode())
	var seen uint64
	if number, ours := strings.CutPrefix(login.get(keyResume), h.run+":"); ours {
		seen, _ = strconv.ParseUint(number, 10, 64) // With a bad one, it gets everything.
	}
	if i := slices.IndexFunc(h.backlog, func(r relayed) bool { return r.number > seen }); i >= 0 {
		for _, r := range h.backlog[i:] {
			c.send(r.data)
		}
	}
	return nil
}

func (h *Hub) leave(c *hubClient) (behind bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.clients, c)
	close(c.queue)
	return c.behind
}

func (h *Hub) relayFrom(c *hubClient, in frameReader, from string) error {
	skipped := func(err error) { h.log.Warn("sync frame skipped", "address", from, "cause", err) }
	for {
		switch f, err := in.next(skipped); {
		case err != nil:
			return err
		case f.command == "disconnect":
			return errors.New("it said goodbye")
		case f.command == "connect", f.command == commandAck: // They are between one client and the hub.
		case !f.has("broadcast"):
			skipped(fmt.Errorf("%.40q has no -broadcast, so it goes to nobody", f.command))
		default:
			if err := h.relay(c, f.without("broadcast", keyPosition)); err != nil {
				skipped(err)
			}
		}
	}
}

func (h *Hub) relay(sender *hubClient, f frame) error {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.last++
	position := h.run + ":" + strconv.FormatUint(h.last, 10)
	if sender.resumes {
		sender.send(newFrame(commandAck, keyPosition, position).encode())
	}
	plain, numbered := f.encode(), f.with(keyPosition, position).encode()
	if len(numbered) > maxFrame { // Escaping can double a frame.
		return errTooLong
	}
	for c := range h.clients {
		switch {
		case c == sender:
		case c.resumes:
			c.send(numbered)
		default:
			c.send(plain)
		}
	}
	if f.fleeting() || f.has(keySummary) {
		return nil
	}
	h.backlog = append(h.backlog, relayed{h.last, numbered})
	for h.backlogBytes += len(numbered); len(h.backlog) > maxBacklog || h.backlogBytes > maxBacklogBytes; {
		h.backlogBytes -= len(h.backlog[0].data)
		h.backlog = h.backlog[1:]
	}
	return nil
}
