package load

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"bastion/server/protocol/cfb8"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

const (
	maxFrame = 1 << 21
	// maxUnsent is how much may wait for a server that has stopped reading.
	maxUnsent = 1 << 20
	// A connection's reads start small, as most bots get one line, and grow while they come back full.
	firstRead, largestRead = 512, 64 << 10
)

// conn is the client's end of a connection: frames, compression and encryption.
type conn struct {
	socket io.ReadWriteCloser
	target *Target
	tables *gamedata.Version
	// incoming and outgoing name the packets of the present state.
	incoming, outgoing []string
	compressed         bool
	encrypter          *cfb8.Encrypter
	decrypter          *cfb8.Decrypter

	// unread is the part of buffer that is decrypted and not yet taken.
	buffer, unread []byte
	readSize       int
	// out waits for the next flush. Its first sealed bytes are left from the last, and so are encrypted.
	out    []byte
	sealed int

	bytesIn, bytesOut int
}

func newConn(socket io.ReadWriteCloser, target *Target) *conn {
	c := &conn{socket: socket, target: target, tables: target.tables, readSize: firstRead}
	c.enter("handshake")
	return c
}

func (c *conn) enter(state string) {
	c.incoming, c.outgoing = c.tables.Packets(state, "clientbound"), c.tables.Packets(state, "serverbound")
}

// send queues a packet whose fields, if it has any, come from body.
func (c *conn) send(name string, body func(*wire.Writer)) {
	var packet wire.Writer
	packet.Count(slices.Index(c.outgoing, name))
	if body != nil {
		body(&packet)
	}
	c.queue(packet.Bytes())
}

// queue frames a packet's id and body.
func (c *conn) queue(packet []byte) {
	if c.compressed {
		c.out = append(binary.AppendUvarint(c.out, uint64(len(packet)+1)), 0) // All are too short to compress.
	} else {
		c.out = binary.AppendUvarint(c.out, uint64(len(packet)))
	}
	c.out = append(c.out, packet...)
}

// flush hands all that is queued to the socket in one write, and keeps what it does not take.
func (c *conn) flush() error {
	if len(c.out) == 0 {
		return nil
	}
	if c.encrypter != nil {
		c.encrypter.Encrypt(c.out[c.sealed:])
	}
	n, err := c.socket.Write(c.out)
	c.bytesOut += n
	c.out = c.out[:copy(c.out, c.out[n:])]
	if c.sealed = len(c.out); c.sealed > maxUnsent {
		return errors.New("the server has stopped reading")
	}
	return err
}

// fill reads once, and reports whether the socket may hold more. It overwrites the frames taken so far.
func (c *conn) fill() (more bool, err error) {
	kept := len(c.unread)
	if len(c.buffer) < kept+c.readSize/2 || len(c.buffer) < c.readSize {
		c.buffer = make([]byte, 2*kept+c.readSize)
	}
	copy(c.buffer, c.unread)
	n, err := c.socket.Read(c.buffer[kept:])
	c.unread = c.buffer[:kept+n]
	c.bytesIn += n
	if c.decrypter != nil {
		c.decrypter.Decrypt(c.unread[kept:])
	}
	if more = len(c.unread) == len(c.buffer); more {
		c.readSize = min(4*c.readSize, largestRead)
	}
	return more, err
}

// nextFrame takes a frame that has arrived whole, or returns nil.
func (c *conn) nextFrame() ([]byte, error) {
	size, n := binary.Uvarint(c.unread)
	switch {
	case n == 0:
		return nil, nil
	case n < 0 || size == 0 || size > maxFrame:
		return nil, fmt.Errorf("a frame of %d bytes", size)
	case int(size) > len(c.unread)-n:
		return nil, nil
	}
	frame := c.unread[n : n+int(size)]
	c.unread = c.unread[n+int(size):]
	return frame, nil
}

// awaitFrame sends what is queued before it waits. If that fails, the server's last words are still read.
func (c *conn) awaitFrame() ([]byte, error) {
	for {
		if frame, err := c.nextFrame(); frame != nil || err != nil {
			return frame, err
		}
		unsent := c.flush()
		if _, err := c.fill(); err != nil {
			return nil, errors.Join(err, unsent)
		}
	}
}

// receive waits for the next packet. Of a compressed one it gives the start, which is all that the gate's need.
func (c *conn) receive() (name string, body *wire.Reader, err error) {
	const enough = 4096
	packet, err := c.awaitFrame()
	if err == nil && c.compressed {
		packet, err = c.target.unpack(packet, enough)
	}
	if err != nil {
		return "", nil, err
	}
	body = wire.NewReader(packet)
	id := body.Enum(len(c.incoming))
	return c.incoming[id], body, body.Err()
}

// encrypt answers an encryption request, and encrypts all that follows.
func (c *conn) encrypt(request *wire.Reader) error {
	request.String(20)
	parsed, err := x509.ParsePKIXPublicKey(request.ByteArray(1024))
	if err != nil {
		return err
	}
	key, ok := parsed.(*rsa.PublicKey)
	if !ok {
		return errors.New("the server's key is not RSA")
	}
	var secret [16]byte
	_, _ = rand.Read(secret[:]) // It cannot fail.
	var response wire.Writer
	for _, plain := range [][]byte{secret[:], request.ByteArray(64)} {
		//nolint:staticcheck // the game's protocol fixes the padding
		sealed, err := rsa.EncryptPKCS1v15(rand.Reader, key, plain)
		if err != nil {
			return err
		}
		response.ByteArray(sealed)
	}
	c.send("key", func(w *wire.Writer) { w.Raw(response.Bytes()) })
	c.sealed = len(c.out) // The answer itself goes in the clear.
	c.encrypter, c.decrypter = cfb8.NewEncrypter(secret), cfb8.NewDecrypter(secret)
	return nil
}
