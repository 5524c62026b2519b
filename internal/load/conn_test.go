package load

import (
	"bytes"
	"testing"

	"bastion/server/protocol/cfb8"
)

// pipe is a polled socket that gives back what it is given, at most width bytes a call.
type pipe struct {
	data  []byte
	width int
}

func (p *pipe) Write(b []byte) (int, error) {
	n := min(len(b), p.width)
	p.data = append(p.data, b[:n]...)
	return n, nil
}

func (p *pipe) Read(b []byte) (int, error) {
	n := copy(b[:min(len(b), p.width)], p.data)
	p.data = p.data[n:]
	return n, nil
}

func (p *pipe) Close() error { return nil }

func TestFramesSurviveShortReadsAndWrites(t *testing.T) {
	for _, width := range []int{7, 1000, 1 << 20} {
		c := newConn(&pipe{width: width}, undialled(t))
		c.encrypter, c.decrypter = cfb8.NewEncrypter([16]byte{1}), cfb8.NewDecrypter([16]byte{1})
		var sent [][]byte
		for i, size := range []int{1, 127, 128, 600, 3, 20_000, 5} {
			sent = append(sent, bytes.Repeat([]byte{byte(i)}, size))
			c.queue(sent[i])
			must(t, c.flush())
		}
		for i, want := range sent {
			if got, err := c.awaitFrame(); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("width %d, frame %d: %d bytes, %v", width, i, len(got), err)
			}
		}
		if c.bytesIn != c.bytesOut || c.bytesIn < 20_000 {
			t.Errorf("width %d: %d bytes in, %d out", width, c.bytesIn, c.bytesOut)
		}
	}
}

func TestAConnectionHasLimits(t *testing.T) {
	for _, start := range [][]byte{{0}, {0xff, 0xff, 0xff, 0x7f}} {
		if _, err := newConn(&pipe{start, 9}, undialled(t)).awaitFrame(); err == nil {
			t.Errorf("% x starts a frame", start)
		}
	}
	stalled := newConn(&pipe{}, undialled(t))
	if stalled.queue(make([]byte, maxUnsent)); stalled.flush() == nil {
		t.Error("output piles up without end")
	}
}
