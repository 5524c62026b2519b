package load

import (
	"net"
	"sync/atomic"
	"testing"
	"time"
)

// serve runs a server that does one thing with each connection.
func serve(t *testing.T, with func(net.Conn)) *Target {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for socket, err := listener.Accept(); err == nil; socket, err = listener.Accept() {
			with(socket)
			_ = socket.Close()
		}
	}()
	target, err := ParseTarget(listener.Addr().String())
	must(t, err)
	return target
}

func TestAKnockTellsOutcomesApart(t *testing.T) {
	for _, test := range []struct {
		kind  StormKind
		reply []byte
		want  outcome
	}{
		{Pings, []byte{1, 0}, answered},
		{Pings, nil, turnedAway},
		{Joins, []byte{1, 0}, turnedAway}, // A disconnect.
		{Joins, []byte{1, 1}, answered},   // A request for encryption.
		{Slow, nil, turnedAway},
	} {
		var read atomic.Int64
		target := serve(t, func(socket net.Conn) {
			n, _ := socket.Read(make([]byte, 100))
			read.Store(int64(n))
			_, _ = socket.Write(test.reply)
		})
		got := target.knock(t.Context(), Storm{Kind: test.kind, Addresses: 1}, 0, time.Now().Add(time.Minute))
		if got != test.want || (read.Load() == 1) != (test.kind == Slow) {
			t.Errorf("%+v: outcome %d after %d bytes", test, got, read.Load())
		}
	}
}

func TestAStormStopsByItself(t *testing.T) {
	target := serve(t, func(net.Conn) { <-t.Context().Done() })
	got, err := target.Storm(t.Context(), Storm{Kind: Slow, Duration: 100 * time.Millisecond, Connections: 3})
	if err != nil || got.Opened != got.Held || got.Opened > 3 || got.Failed > 0 {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestPlayersWhoCannotJoinAreReported(t *testing.T) {
	target := serve(t, func(socket net.Conn) {
		_, _ = socket.Read(make([]byte, 100))
		_, _ = socket.Write([]byte{6, 0, 4, 'f', 'u', 'l', 'l'})
	})
	swarm, err := target.Play(t.Context(), Cast{Players: 3, JoinsPerSecond: 1000})
	must(t, err)
	defer swarm.Stop()
	err = swarm.Ready(t.Context())
	if got := swarm.Report(); err == nil || got.InWorld != 0 || got.FailedJoins != 3 || got.Reasons["disconnected: full"] != 3 {
		t.Errorf("%+v, %v", got, err)
	}
}
