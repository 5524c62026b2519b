package protocol

import (
	"bytes"
	"errors"
	"io"
	"net"
	"runtime/metrics"
	"slices"
	"testing"
	"time"

	"bastion/server/protocol/cfb8"
	"bastion/server/protocol/wire"
)

// wantCheap fails if reading some bytes allocates far more than their size, as
// believing a length in them would. The first try may fill a pool or build a table.
func wantCheap(t *testing.T, size int, read func()) {
	t.Helper()
	allocated := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	var cost uint64
	for range 3 {
		before := allocated()
		read()
		if cost = allocated() - before; cost <= uint64(256<<10+512*size) {
			return
		}
	}
	t.Fatalf("%d bytes cost %d of memory", size, cost)
}

// A frame is refused with a cause, or holds a packet within the limit that comes through framing unchanged.
func FuzzFrame(f *testing.F) {
	const limit, threshold = 5000, 64
	var c compressor
	for _, size := range []int{1, threshold, readStep + 1, limit + 1} {
		for _, threshold := range []int{NoCompression, threshold} {
			frame, _ := c.appendFrame(nil, bytes.Repeat([]byte{7}, size), threshold)
			f.Add(frame, threshold != NoCompression)
		}
	}
	f.Add([]byte("\x80\x80\x80\x01"), false)
	f.Fuzz(func(t *testing.T, data []byte, compressed bool) {
		read := func(data []byte, limit int) ([]byte, error) {
			packet, err := readFrame(bytes.NewReader(data), nil, limit)
			if err != nil || !compressed {
				return packet, err
			}
			return c.unwrap(packet, limit)
		}
		wantCheap(t, len(data), func() { _, _ = readFrame(bytes.NewReader(data), nil, maxFrameBytes) })
		packet, err := read(data, limit)
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return
		case err != nil:
			wantFault(t, err, "")
			return
		case len(packet) > limit:
			t.Fatalf("took a packet of %d bytes", len(packet))
		}
		frame, err := c.appendFrame(nil, packet, map[bool]int{false: NoCompression, true: threshold}[compressed])
		if err != nil {
			t.Fatal(err)
		}
		if again, err := read(frame, 2*limit); err != nil || !bytes.Equal(again, packet) {
			t.Fatalf("%x comes back as %x, %v", packet, again, err)
		}
	})
}

// tape is a socket that plays back bytes in pieces of one size, and takes whatever is written.
type tape struct {
	net.Conn
	data  *bytes.Reader
	piece int
}

func (t tape) Read(p []byte) (int, error)     { return t.data.Read(p[:min(len(p), t.piece)]) }
func (tape) Write(p []byte) (int, error)      { return len(p), nil }
func (tape) Close() error                     { return nil }
func (tape) RemoteAddr() net.Addr             { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)} }
func (tape) SetDeadline(time.Time) error      { return nil }
func (tape) SetReadDeadline(time.Time) error  { return nil }
func (tape) SetWriteDeadline(time.Time) error { return nil }

// In every state and version, neither the cipher nor the way that bytes are split changes what is read.
func FuzzStream(f *testing.F) {
	versions := everyVersion()
	var c compressor
	for i, v := range versions {
		for state, kinds := range v.incoming {
			var packets []byte
			for id := range kinds {
				for size := range 40 {
					packet := append([]byte{byte(id)}, make([]byte, size)...)
					if _, err := v.Decode(State(state), packet); err == nil {
						packets, _ = c.appendFrame(packets, packet, 24)
						break
					}
				}
			}
			f.Add(uint8(i), uint8(state), true, uint8(6), packets)
		}
	}
	f.Add(uint8(0), uint8(Status), false, uint8(0), []byte("\x01\x00\x09\x01abcdefgh"))
	f.Fuzz(func(t *testing.T, version, state uint8, compressed bool, piece uint8, data []byte) {
		secret := [16]byte{piece}
		read := func(data []byte, piece int, encrypted bool) (sizes []int, end string) {
			c := NewConn(t.Context(), tape{data: bytes.NewReader(data), piece: piece}, versions[int(version)%len(versions)])
			defer c.End(ErrHungUp)
			c.Enter(State(state)%stateCount, time.Minute)
			if compressed {
				c.threshold = 256
			}
			if encrypted {
				c.Encrypt(secret)
			}
			for {
				_, size, err := c.read()
				if err != nil {
					return sizes, err.Error()
				}
				if sizes = append(sizes, size); size > maxUnprovenBytes {
					t.Fatalf("took a packet of %d bytes from a stranger", size)
				}
			}
		}
		sealed := bytes.Clone(data)
		cfb8.NewEncrypter(secret).Encrypt(sealed)
		want, wantEnd := read(data, len(data)+1, false)
		if got, end := read(sealed, int(piece)+1, true); !slices.Equal(got, want) || end != wantEnd {
			t.Fatalf("read %v until %q; in the clear, %v until %q", got, end, want, wantEnd)
		}
	})
}

// Telling a legacy ping or a proxy's header from a handshake takes no byte away, and mistakes no handshake.
func FuzzOpening(f *testing.F) {
	for _, seed := range []string{"\xfe", "\xfe\x01", "\xfe\x01\xfa\x00\x0b", "\xfe\x01\x00", "\x02\x4e", "PROXY ", "\r\n\r\n", "P\x00", ""} {
		f.Add([]byte(seed), uint8(0), uint8(len(seed)))
	}
	f.Add([]byte{}, uint8(1), uint8(246)) // The handshake's length then begins as a legacy ping does.
	version := everyVersion()[0]
	f.Fuzz(func(t *testing.T, data []byte, piece, hostLength uint8) {
		sniff := func(data []byte) Opening {
			c := NewConn(t.Context(), tape{data: bytes.NewReader(data), piece: int(piece) + 1}, version)
			defer c.End(ErrHungUp)
			opening, err := c.Sniff(time.Minute)
			if left, _ := io.ReadAll(c.buffered); !bytes.Equal(left, data) || (err != nil) != (len(data) == 0) {
				t.Fatalf("%x leaves %x, %v", data, left, err)
			}
			return opening
		}
		sniff(data)
		var handshake, frame wire.Writer
		handshake.Raw([]byte{0, 0x87, 6})
		handshake.String(string(bytes.Repeat([]byte{'a'}, int(hostLength))))
		handshake.Raw([]byte{0x63, 0xdd, 2})
		frame.Count(len(handshake.Bytes()))
		if opening := sniff(slices.Concat(frame.Bytes(), handshake.Bytes(), data)); opening != Framed {
			t.Fatalf("a handshake of %d bytes is taken for opening %d", len(handshake.Bytes()), opening)
		}
	})
}
