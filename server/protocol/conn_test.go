package protocol

import (
	"bytes"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"

	"bastion/internal/rawclient"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/text"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func playing(t *testing.T) (*Conn, *rawclient.Client) {
	t.Helper()
	client, socket := rawclient.Pair(t)
	client.State = "play"
	c := NewConn(t.Context(), socket, NewVersion(gamedata.World()))
	c.StartPlay()
	t.Cleanup(func() {
		_ = client.Close()
		c.Close()
	})
	return c, client
}

func wantFault(t *testing.T, err error, part string) {
	t.Helper()
	var fault *FaultError
	if !errors.As(err, &fault) || !strings.Contains(err.Error(), part) {
		t.Fatalf("got %v, want a fault with %q", err, part)
	}
}

func TestDeferredPacketsKeepTheirPlace(t *testing.T) {
	c, client := playing(t)
	c.Send(ViewDistance(1))
	c.SendShared(ShareLarge(ViewDistance(2)))
	c.SendShared(Share(ViewDistance(3)))
	c.SendShared(ShareLarge(ViewDistance(4)))
	c.Send(ViewDistance(5))
	c.Flush()
	for want := range int32(5) {
		if got := client.Until("set_chunk_cache_radius").VarInt(); got != want+1 {
			t.Fatalf("packet %d came in place %d", got, want+1)
		}
	}
}

func TestClientThatFallsBehindIsDropped(t *testing.T) {
	c, _ := playing(t)
	line := Share(SystemChat{Text: text.Plain(strings.Repeat("x", 30000))})
	for range maxBacklog/30000 - 5 {
		c.SendShared(line)
	}
	if c.Err() != nil {
		t.Fatalf("dropped within the limit: %v", c.Err())
	}
	for range 10 {
		c.SendShared(line)
	}
	wantFault(t, c.Err(), "too slow")
}

func TestPacketFloodIsDropped(t *testing.T) {
	c, client := playing(t)
	go func() { _, _ = client.Write(bytes.Repeat([]byte{1, 13}, 4*packetBurst)) }() // client_tick_end
	<-c.Context().Done()
	wantFault(t, c.Err(), "packets a second")
}

func TestOnlyProvenClientsMaySendLargePackets(t *testing.T) {
	book := func(w *wire.Writer) { w.Raw(make([]byte, 2*maxUnprovenBytes)) }
	c, client := playing(t)
	c.Trust()
	client.Send("edit_book", book)
	client.Send("swing", func(w *wire.Writer) { w.VarInt(0) })
	if m := <-c.Inbox(); m != (Swing{}) {
		t.Fatalf("got %#v", m)
	}

	c, client = playing(t)
	client.Send("edit_book", book)
	<-c.Context().Done()
	wantFault(t, c.Err(), "outside the limits")
}

func TestKickReachesClientWithUnreadInput(t *testing.T) {
	client, socket := rawclient.Pair(t)
	client.State = "login"
	c := NewConn(t.Context(), socket, NewVersion(gamedata.World()))
	c.Enter(Login, time.Minute)
	client.SendBytes(make([]byte, 5000))
	c.End(Kick(text.Plain("go away")))
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		c.Close()
	}()
	if got := client.Until("login_disconnect").String(100); got != `{"text":"go away"}` {
		t.Errorf("got %s", got)
	}
	_ = client.Close()
	<-closed
}

type panicking struct{}

func (panicking) name() string    { return "system_chat" }
func (panicking) encode(*encoder) { panic("planted") }

func TestPanicWhileEncodingEndsOnlyConnectionsThatNeedThePacket(t *testing.T) {
	broken := ShareLarge(panicking{})
	for range 2 {
		c, _ := playing(t)
		c.SendShared(broken)
		c.Flush()
		<-c.Context().Done()
		if errors.Is(c.Err(), ErrHungUp) {
			t.Fatalf("the cause is %v", c.Err())
		}
	}
}

// piped runs a test on a connection in the bubble's own time.
func piped(t *testing.T, test func(t *testing.T, c *Conn, client net.Conn)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		client, socket := net.Pipe()
		c := NewConn(t.Context(), socket, NewVersion(gamedata.World()))
		test(t, c, client)
		_ = client.Close()
		c.Close()
	})
}

func TestKeepAlive(t *testing.T) {
	start := func(c *Conn) {
		c.StartPlay()
		c.Send(FullHealth{})
		c.Flush()
	}
	t.Run("a silent client is dropped, even one that blocks the writer", func(t *testing.T) {
		piped(t, func(t *testing.T, c *Conn, _ net.Conn) {
			began := time.Now()
			start(c)
			<-c.Context().Done()
			wantFault(t, c.Err(), "keep-alive")
			if took := time.Since(began); took != 31*time.Second {
				t.Errorf("dropped after %v", took)
			}
		})
	})
	t.Run("a client that stalls for 20 s stays", func(t *testing.T) {
		piped(t, func(t *testing.T, c *Conn, client net.Conn) {
			start(c)
			_, _ = readFrame(client, nil, 100)
			for range 3 {
				question, _ := readFrame(client, nil, 100)
				time.Sleep(20 * time.Second)
				_, _ = client.Write(append([]byte{9, 28}, question[1:]...))
			}
			synctest.Wait()
			if c.Err() != nil || c.Latency() != 20*time.Second {
				t.Errorf("cause %v, latency %v", c.Err(), c.Latency())
			}
		})
	})
	t.Run("a wrong answer is a fault", func(t *testing.T) {
		piped(t, func(t *testing.T, c *Conn, client net.Conn) {
			start(c)
			_, _ = client.Write([]byte{9, 28, 0, 0, 0, 0, 0, 0, 0, 1})
			<-c.Context().Done()
			wantFault(t, c.Err(), "not sent")
		})
	})
}

func TestTrickleDoesNotExtendTheDeadline(t *testing.T) {
	piped(t, func(t *testing.T, c *Conn, client net.Conn) {
		go func() {
			for _, err := client.Write([]byte{100}); err == nil; _, err = client.Write([]byte{0}) {
				time.Sleep(time.Second)
			}
		}()
		began := time.Now()
		c.Enter(Login, 10*time.Second)
		_, err := c.Receive()
		wantFault(t, err, "too slow during login")
		if took := time.Since(began); took != 10*time.Second {
			t.Errorf("dropped after %v", took)
		}
		_ = client.Close()
		time.Sleep(time.Second)
	})
}

func TestSniff(t *testing.T) {
	for first, want := range map[string]Opening{
		"\x10\x00": Framed, "\xfe\x01\x00": Framed, "\xfe": AncientPing,
		"\xfe\x01": LegacyPing, "\xfe\x01\xfa\x00": LegacyPing, "\x02\x4e": LegacyLogin,
	} {
		piped(t, func(t *testing.T, c *Conn, client net.Conn) {
			go func() { _, _ = io.WriteString(client, first) }()
			if got, err := c.Sniff(time.Second); got != want || err != nil {
				t.Errorf("%q: got %v, %v, want %v", first, got, err, want)
			}
		})
	}
}

func TestFarewellIsInTheStateThatTheClientHasMovedOnTo(t *testing.T) {
	client, socket := rawclient.Pair(t)
	c := NewConn(t.Context(), socket, NewVersion(gamedata.World()))
	c.Enter(Login, time.Minute)
	c.Send(LoginFinished{})
	c.End(Kick(text.Plain("closed")))
	go c.Close()
	client.State = "login"
	client.Until("login_finished")
	client.State = "configuration"
	if got := client.Next().Name; got != "disconnect" {
		t.Errorf("got %s", got)
	}
}
