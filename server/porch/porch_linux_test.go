package porch

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/netip"
	"strings"
	"testing"
	"time"

	"bastion/server/config"
	"bastion/server/gate"
)

// rig is a porch in a flood. Its clients send "?" for a reply, and end with "in" or "out".
type rig struct {
	*porch
	t       *testing.T
	address string
	stop    func()
	// judged gets all that a guest has sent, whenever that is not nothing.
	judged   chan string
	accepted chan net.Conn
}

func newRig(t *testing.T, places int) *rig {
	ctx, stop := context.WithCancel(t.Context())
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	r := &rig{t: t, address: listener.Addr().String(), stop: stop, judged: make(chan string, 100), accepted: make(chan net.Conn, 10)}
	var pending gate.Pending
	opened, err := Open(ctx, listener, Env{
		Judge: r.judge, Log: slog.New(slog.DiscardHandler),
		Ticking: func() bool { return true }, // Even a tick that never ends must not stop the porch.
		Enter: func(from netip.Addr, socket io.Closer) (*gate.Place, error) {
			return pending.Enter(from, socket, config.Server{MaxConnectionsPerAddress: 100, MaxPendingConnections: places})
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	r.porch, _ = opened.(*porch)
	r.gauge.flood, r.gauge.surged = true, time.Now().Add(time.Hour)
	return r
}

func (r *rig) judge(_ netip.Addr, sent []byte, replied bool) ([]byte, gate.Step) {
	if len(sent) > 0 {
		r.judged <- string(sent)
	}
	switch {
	case bytes.HasSuffix(sent, []byte("in")):
		return nil, gate.Enter
	case bytes.HasSuffix(sent, []byte("out")):
		return []byte("bye"), gate.Close
	case bytes.HasPrefix(sent, []byte("?")) && !replied:
		return []byte("!"), gate.Wait
	}
	return nil, gate.Wait
}

// run accepts until the rig is stopped, and then calls last.
func (r *rig) run(last func()) {
	go func() {
		defer close(r.accepted)
		for {
			socket, err := r.Accept()
			if err != nil {
				if last(); !errors.Is(err, net.ErrClosed) || r.Close() != nil {
					r.t.Error("the porch ended badly:", err)
				}
				return
			}
			r.accepted <- socket
		}
	}()
	r.t.Cleanup(func() {
		r.stop()
		if _, more := <-r.accepted; more {
			r.t.Error("a further connection went to the gate")
		}
	})
}

// dial sends the parts in turn, each once the last has been looked at.
func (r *rig) dial(parts ...string) net.Conn {
	socket, err := new(net.Dialer).DialContext(r.t.Context(), "tcp", r.address)
	if err != nil {
		r.t.Fatal(err)
	}
	r.t.Cleanup(func() { _ = socket.Close() })
	_ = socket.SetDeadline(time.Now().Add(time.Minute))
	for i, part := range parts {
		_, _ = io.WriteString(socket, part)
		for sent := strings.Join(parts[:i+1], ""); <-r.judged != sent; {
		}
	}
	return socket
}

func (r *rig) wantDropped(socket net.Conn) {
	r.t.Helper()
	_, err := socket.Read(make([]byte, 1))
	if timeout, ok := errors.AsType[net.Error](err); err == nil || ok && timeout.Timeout() {
		r.t.Errorf("the connection was kept: %v", err)
	}
}

func TestTheGateGetsEveryByte(t *testing.T) {
	r := newRig(t, 1)
	r.run(func() {})
	client := r.dial("let ", "me ", "in")
	socket := <-r.accepted
	defer socket.Close()
	r.dial("another takes the place that it has left")
	_, _ = io.WriteString(client, " now")
	_ = client.Close()
	if got, err := io.ReadAll(socket); string(got) != "let me in now" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRepliesComeOnceAndAreNotOvertakenByAReset(t *testing.T) {
	r := newRig(t, 1)
	r.run(func() {})
	if got, err := io.ReadAll(r.dial("?", "get ", "out")); string(got) != "!bye" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestSlowGuestsLoseTheirPlaceOrRunOutOfTime(t *testing.T) {
	r := newRig(t, 2)
	r.run(func() {
		if r.sweep(time.Now().Add(sweepEvery)); len(r.guests) != 2 {
			t.Errorf("%d guests are left before their time", len(r.guests))
		}
		if r.sweep(time.Now().Add(maxStay)); len(r.guests) != 0 {
			t.Errorf("%d guests are left after their time", len(r.guests))
		}
	})
	oldest := r.dial("a")
	r.dial("b")
	r.dial("c")
	r.wantDropped(oldest)
}

func TestAnEndlessOpeningIsDropped(t *testing.T) {
	r := newRig(t, 1)
	r.run(func() {})
	r.wantDropped(r.dial(string(make([]byte, maxSent))))
}
