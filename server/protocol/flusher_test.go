package protocol

import (
	"bufio"
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"errors"
	"io"
	"net"
	"runtime"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/Tnze/go-mc/net/CFB8"

	"bastion/internal/rawclient"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

// numbered is a packet with a number, and padding to give it weight.
type numbered struct{ number, padding int32 }

func (numbered) name() string { return "system_chat" }
func (p numbered) encode(e *encoder) {
	e.VarInt(p.number)
	e.Raw(make([]byte, p.padding))
}

// stuck is a packet whose encoding waits for its channel.
type stuck chan struct{}

func (stuck) name() string { return "system_chat" }
func (p stuck) encode(e *encoder) {
	<-p
	e.VarInt(0)
}

// listener is an encrypted connection in play, with a client that decrypts as go-mc does.
type listener struct {
	*Conn
	far   net.Conn
	heard *bufio.Reader
}

func listen(t testing.TB, v *Version, key byte) listener {
	t.Helper()
	far, socket := rawclient.Pair(t)
	c, secret := NewConn(t.Context(), socket, v), [16]byte{key}
	c.Encrypt(secret)
	c.StartPlay()
	t.Cleanup(func() {
		_ = far.Close()
		c.Close()
	})
	block, _ := aes.NewCipher(secret[:])
	return listener{c, far, bufio.NewReader(cipher.StreamReader{S: CFB8.NewCFB8Decrypt(block, secret[:]), R: far.Conn})}
}

func (l listener) expect(t *testing.T, number int32) {
	t.Helper()
	for {
		frame, err := readFrame(l.heard, nil, maxFrameBytes)
		if err != nil {
			t.Fatalf("waiting for packet %d: %v", number, err)
		}
		r := wire.NewReader(frame)
		if r.VarInt() == l.version.outgoing[Play]["keep_alive"] {
			continue
		}
		if got := r.VarInt(); got != number || slices.ContainsFunc(r.Rest(), func(b byte) bool { return b != 0 }) {
			t.Fatalf("got packet %d or a spoilt one, want %d", got, number)
		}
		return
	}
}

func flush(f *Flusher, listeners ...listener) {
	for _, l := range listeners {
		f.Add(l.Conn)
	}
	f.Start()
}

func TestEveryWayOfWritingKeepsEachStreamInOrder(t *testing.T) {
	v := NewVersion(gamedata.World())
	listeners := make([]listener, lightMembers+2)
	for i := range listeners {
		listeners[i] = listen(t, v, byte(i))
	}
	const ticks = 20
	var f Flusher
	for tick := range int32(ticks) {
		for i, l := range listeners {
			p := numbered{tick, int32(i)}
			switch (int(tick) + i) % 16 {
			case 0, 2, 3:
				l.SendShared(ShareLarge(p))
			case 4, 5:
				cached := ShareLarge(p)
				_, _ = l.frameOf(cached)
				l.SendShared(cached)
			case 1:
				l.SendShared(Share(p))
				l.Flush()
			default:
				l.Send(p)
			}
		}
		flush(&f, listeners...)
		runtime.Gosched()
	}
	for _, l := range listeners {
		for tick := range int32(ticks) {
			l.expect(t, tick)
		}
	}
}

func TestFullSocketHoldsUpNobodyAndLosesNothing(t *testing.T) {
	t.Run("light", func(t *testing.T) { fillASocket(t, func(l listener, p Packet) { l.Send(p) }) })
	t.Run("heavy", func(t *testing.T) { fillASocket(t, func(l listener, p Packet) { l.SendShared(ShareLarge(p)) }) })
}

func fillASocket(t *testing.T, send func(listener, Packet)) {
	t.Helper()
	v := NewVersion(gamedata.World())
	slow, quick := listen(t, v, 1), listen(t, v, 2)
	_ = slow.socket.(*net.TCPConn).SetWriteBuffer(4096) // So that it fills soon.
	const ticks, padding = 16, lightBytes / 2
	var f Flusher
	for tick := range int32(ticks) {
		send(slow, numbered{tick, padding})
		send(quick, numbered{tick, 0})
		flush(&f, slow, quick)
		quick.expect(t, tick)
	}
	if slow.Backlog() == 0 {
		t.Fatal("the socket never filled")
	}
	for tick := range int32(ticks) {
		slow.expect(t, tick)
	}
}

func TestEncodingForOneHoldsUpNoOther(t *testing.T) {
	v := NewVersion(gamedata.World())
	loading, walking, crossing, chunk := listen(t, v, 1), listen(t, v, 2), listen(t, v, 3), make(stuck)
	cached := ShareLarge(numbered{})
	_, _ = crossing.frameOf(cached)
	loading.SendShared(ShareLarge(chunk))
	walking.Send(numbered{})
	crossing.SendShared(cached)
	flush(new(Flusher), loading, walking, crossing)
	walking.expect(t, 0)
	crossing.expect(t, 0)
	close(chunk)
	loading.expect(t, 0)
}

func TestOnlyChunksTakeTurnsAtEncoding(t *testing.T) {
	piped(t, func(t *testing.T, c *Conn, _ net.Conn) {
		c.sending = Play
		release, encoding := make(stuck), cap(c.version.compressor.turns)
		for range encoding + 2 {
			go func() { _, _ = c.frameOf(&Shared{packet: release, takesTurns: true}) }()
		}
		synctest.Wait()
		if _, err := c.frameOf(ShareLarge(numbered{})); err != nil {
			t.Error(err)
		}
		for range encoding + 2 {
			if taken := len(c.version.compressor.turns); taken == 0 {
				t.Error("a chunk is being encoded without a turn")
			}
			release <- struct{}{}
			synctest.Wait()
		}
	})
}

func TestPanicWhileEncodingForAGroupSparesTheOthers(t *testing.T) {
	v := NewVersion(gamedata.World())
	first, second, spared, broken := listen(t, v, 1), listen(t, v, 2), listen(t, v, 3), ShareLarge(panicking{})
	first.SendShared(broken)
	second.SendShared(broken)
	spared.SendShared(ShareLarge(numbered{}))
	flush(new(Flusher), first, second, spared)
	spared.expect(t, 0)
	<-first.Context().Done()
	<-second.Context().Done()
}

func TestFlusherNoticesAClosedSocket(t *testing.T) {
	l := listen(t, NewVersion(gamedata.World()), 1)
	_ = l.socket.(*net.TCPConn).CloseWrite()
	l.Send(numbered{})
	flush(new(Flusher), l)
	<-l.Context().Done()
	if !errors.Is(l.Err(), ErrHungUp) {
		t.Errorf("the cause is %v", l.Err())
	}
}

func TestBytesThatCameBeforeTheCipherWasOnAreDecrypted(t *testing.T) {
	piped(t, func(t *testing.T, c *Conn, client net.Conn) {
		secret := [16]byte{7}
		block, _ := aes.NewCipher(secret[:])
		sent := []byte("\x01a\x02bc\x02de")
		CFB8.NewCFB8Encrypt(block, secret[:]).XORKeyStream(sent[2:], bytes.Clone(sent[2:]))
		go func() {
			_, _ = client.Write(sent[:6])
			_, _ = client.Write(sent[6:])
		}()
		for i, want := range []string{"a", "bc", "de"} {
			if got, err := readFrame(c.buffered, nil, 10); string(got) != want {
				t.Errorf("got %q, %v, want %q", got, err, want)
			}
			if i == 0 {
				c.Encrypt(secret)
			}
		}
	})
}

func TestBufferIsKeptOnlyWhileItIsUsed(t *testing.T) {
	var out outbox
	tick := func(size int) int {
		out.waiting.frames = append(out.waiting.frames, make([]byte, size)...)
		out.recycle(out.take())
		return cap(out.waiting.frames)
	}
	if tick(20_000) < 20_000 || tick(10) < 20_000 {
		t.Error("a busy connection lost its buffer")
	}
	for range 40 {
		tick(10)
	}
	if kept := max(tick(10), tick(2*largeBuffer)); kept > smallBuffer {
		t.Errorf("%d bytes are kept", kept)
	}
}

// BenchmarkTickOutput writes a tick's output to 100 encrypted connections, and reads it at their other ends.
func BenchmarkTickOutput(b *testing.B) {
	v := NewVersion(gamedata.World())
	listeners := make([]listener, 100)
	for i := range listeners {
		listeners[i] = listen(b, v, byte(i))
	}
	var f Flusher
	for _, output := range []struct {
		name   string
		packet *Shared
	}{
		{"few moves", Share(numbered{0, 60})},
		{"crowd", Share(numbered{0, 1500})},
		{"chunks", ShareLarge(numbered{0, 40_000})},
	} {
		frame, _ := listeners[0].frameOf(output.packet)
		received := make([]byte, len(frame))
		run := func(b *testing.B, flushAll func()) {
			b.Helper()
			for b.Loop() {
				for _, l := range listeners {
					l.SendShared(output.packet)
				}
				flushAll()
				for _, l := range listeners {
					if _, err := io.ReadFull(l.far, received); err != nil {
						b.Fatal(err)
					}
				}
			}
		}
		b.Run(output.name+"/together", func(b *testing.B) { run(b, func() { flush(&f, listeners...) }) })
		b.Run(output.name+"/each", func(b *testing.B) {
			run(b, func() {
				for _, l := range listeners {
					l.Flush()
				}
			})
		})
	}
}
