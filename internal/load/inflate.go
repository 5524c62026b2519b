package load

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
)

const (
	maxPacket  = 8 << 20
	zlibHeader = 2
	// headSize holds a packet's id and a chunk's position. headSource is how much of a frame nearly always yields that.
	headSize, headSource = 9, 256
)

type inflater struct {
	source bytes.Reader
	flate  interface {
		io.Reader
		flate.Resetter
	}
}

func newInflater() any {
	f := new(inflater)
	f.flate, _ = flate.NewReader(&f.source).(interface {
		io.Reader
		flate.Resetter
	})
	return f
}

// unpack returns the packet in a frame of a connection with compression. It inflates no more than limit bytes.
func (t *Target) unpack(frame []byte, limit int) ([]byte, error) {
	size, n := binary.Uvarint(frame)
	switch {
	case n > 0 && size == 0 && len(frame) > n:
		return frame[n:], nil
	case n <= 0 || size > maxPacket || len(frame) < n+zlibHeader:
		return nil, errors.New("a compressed frame with a bad size")
	}
	f, _ := t.inflaters.Get().(*inflater)
	defer t.inflaters.Put(f)
	f.source.Reset(frame[n+zlibHeader:])
	packet := make([]byte, min(int(size), limit))
	err := f.flate.Reset(&f.source, nil)
	if err == nil {
		_, err = io.ReadFull(f.flate, packet)
	}
	if err != nil {
		return nil, fmt.Errorf("inflate a frame: %w", err)
	}
	return packet, nil
}

// head returns the first bytes of a compressed packet. The inflater works through 32 KiB at a time, unless its
// input ends first.
func (t *Target) head(frame []byte) ([]byte, error) {
	if head, err := t.unpack(frame[:min(len(frame), headSource)], headSize); err == nil {
		return head, nil
	}
	return t.unpack(frame, headSize)
}
