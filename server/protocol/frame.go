package protocol

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/klauspost/compress/zlib"

	"bastion/server/protocol/cfb8"
	"bastion/server/protocol/wire"
)

const (
	// NoCompression is the threshold of a connection that compresses nothing.
	NoCompression = -1

	// The most that a client accepts, before and after it inflates a frame.
	maxFrameBytes  = 1<<21 - 1
	maxPacketBytes = 8 << 20
	maxLengthBytes = 3

	// compressionLevel gives most of the default level's gain for a fraction of its time.
	compressionLevel = 3
	// readStep is how much memory a sender gets ahead of the bytes that it has really sent.
	readStep = 4096
)

// compressor lends out zlib state and buffers, which are too large to keep for each connection.
type compressor struct {
	writers, readers, buffers sync.Pool
	// turns has an entry for each chunk that is being encoded. Without it, hundreds of
	// writers would stand between the tick and a core, each with over a megabyte of zlib state.
	turns chan struct{}
	// cipher does the same for their encryption.
	cipher cfb8.Queue
}

func newCompressor() *compressor {
	return &compressor{turns: make(chan struct{}, max(runtime.GOMAXPROCS(0)-1, 1))}
}

// buffer returns an empty buffer, which may be put back in c.buffers.
func (c *compressor) buffer() *bytes.Buffer {
	b, ok := c.buffers.Get().(*bytes.Buffer)
	if !ok {
		return new(bytes.Buffer)
	}
	b.Reset()
	return b
}

// appendFrame appends a packet with its length, compressed if it reaches the threshold.
func (c *compressor) appendFrame(dst, packet []byte, threshold int) ([]byte, error) {
	header := make([]byte, 0, binary.MaxVarintLen64)
	body := packet
	switch {
	case threshold == NoCompression:
	case len(packet) < threshold:
		header = append(header, 0)
	default:
		header = binary.AppendUvarint(header, uint64(len(packet)))
		out := c.buffer()
		defer c.buffers.Put(out)
		if err := c.deflate(out, packet); err != nil {
			return dst, err
		}
		body = out.Bytes()
	}
	size := len(header) + len(body)
	if size > maxFrameBytes || len(packet) > maxPacketBytes {
		return dst, fmt.Errorf("a packet of %d bytes is more than a client accepts", len(packet))
	}
	dst = binary.AppendUvarint(slices.Grow(dst, maxLengthBytes+size), uint64(size))
	return append(append(dst, header...), body...), nil
}

func (c *compressor) deflate(out io.Writer, packet []byte) error {
	w, ok := c.writers.Get().(*zlib.Writer)
	if ok {
		w.Reset(out)
	} else {
		var err error
		if w, err = zlib.NewWriterLevel(out, compressionLevel); err != nil {
			return err
		}
	}
	defer c.writers.Put(w)
	_, err := w.Write(packet)
	return errors.Join(err, w.Close())
}

// unwrap returns the packet in a frame of a compressed connection.
func (c *compressor) unwrap(frame []byte, limit int) ([]byte, error) {
	r := wire.NewReader(frame)
	size := int(r.VarInt())
	switch {
	case r.Err() != nil:
		return nil, Faultf("malformed frame: %v", r.Err())
	case size == 0:
		return r.Rest(), nil
	case size < 0 || size > limit:
		return nil, Faultf("a packet would inflate to %d bytes, over the limit of %d", size, limit)
	}
	packet, err := c.inflate(r.Rest(), size)
	if err != nil {
		return nil, Faultf("bad compressed packet: %v", err)
	}
	return packet, nil
}

func (c *compressor) inflate(data []byte, size int) ([]byte, error) {
	source := bytes.NewReader(data)
	r, err := c.reader(source)
	if err != nil {
		return nil, err
	}
	defer c.readers.Put(r)
	packet, err := io.ReadAll(io.LimitReader(r, int64(size)+1))
	if err == nil && (len(packet) != size || source.Len() > 0) {
		err = fmt.Errorf("it is not the %d bytes that it declares", size)
	}
	return packet, err
}

func (c *compressor) reader(source io.Reader) (io.Reader, error) {
	if r, ok := c.readers.Get().(interface {
		io.Reader
		zlib.Resetter
	}); ok {
		return r, r.Reset(source, nil)
	}
	return zlib.NewReader(source)
}

// readFrame reads one frame of at most limit bytes, into buf where it fits.
func readFrame(r io.Reader, buf []byte, limit int) ([]byte, error) {
	buf = slices.Grow(buf[:0], 1)
	size := 0
	for i := 0; ; i++ {
		if i == maxLengthBytes {
			return nil, Faultf("a frame's length takes more than 3 bytes")
		}
		if _, err := io.ReadFull(r, buf[:1]); err != nil {
			return nil, err
		}
		b := buf[:1][0]
		size |= int(b&0x7f) << (7 * i)
		if b < 0x80 {
			break
		}
	}
	if size == 0 || size > limit {
		return nil, Faultf("a frame of %d bytes is outside the limits of 1 to %d", size, limit)
	}
	for len(buf) < size {
		start := len(buf)
		step := min(size-start, max(start, readStep))
		buf = slices.Grow(buf, step)[:start+step]
		if _, err := io.ReadFull(r, buf[start:]); err != nil {
			return nil, err
		}
	}
	return buf, nil
}
