package load

import (
	"bufio"
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"

	"github.com/Tnze/go-mc/net/CFB8"
	"github.com/klauspost/compress/zlib"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

const (
	maxFrame = 1 << 21
	// maxInflated is more than any packet that a client here reads to its end.
	maxInflated = 4096
)

// conn is the client's end of a connection: frames, compression and encryption.
type conn struct {
	tables     *gamedata.Version
	state      string
	in         *bufio.Reader
	out        io.Writer
	compressed bool
	// err is the first failure to send. The next receive reports what the server had to say, if anything.
	err error
}

func newConn(socket net.Conn, tables *gamedata.Version) *conn {
	return &conn{tables: tables, state: "handshake", in: bufio.NewReaderSize(socket, 512), out: socket}
}

// send writes a packet whose fields, if it has any, come from body.
func (c *conn) send(name string, body func(*wire.Writer)) {
	var packet, frame wire.Writer
	if c.compressed {
		packet.Count(0) // All are too short to compress.
	}
	packet.Count(slices.Index(c.tables.Packets(c.state, "serverbound"), name))
	if body != nil {
		body(&packet)
	}
	frame.ByteArray(packet.Bytes())
	if c.err == nil {
		_, c.err = c.out.Write(frame.Bytes())
	}
}

func (c *conn) receive() (name string, body *wire.Reader, err error) {
	size, err := binary.ReadUvarint(c.in)
	if err != nil {
		return "", nil, errors.Join(err, c.err)
	}
	if size > maxFrame {
		return "", nil, fmt.Errorf("a frame of %d bytes", size)
	}
	frame := make([]byte, size)
	if _, err := io.ReadFull(c.in, frame); err != nil {
		return "", nil, err
	}
	body = wire.NewReader(frame)
	if c.compressed && body.VarInt() != 0 {
		if frame, err = inflate(body.Rest()); err != nil {
			return "", nil, err
		}
		body = wire.NewReader(frame)
	}
	names := c.tables.Packets(c.state, "clientbound")
	return names[body.Enum(len(names))], body, body.Err()
}

func inflate(data []byte) ([]byte, error) {
	r, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, maxInflated))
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
	secret := make([]byte, 16)
	_, _ = rand.Read(secret) // It cannot fail.
	var response wire.Writer
	for _, plain := range [][]byte{secret, request.ByteArray(64)} {
		//nolint:staticcheck // the game's protocol fixes the padding
		sealed, err := rsa.EncryptPKCS1v15(rand.Reader, key, plain)
		if err != nil {
			return err
		}
		response.ByteArray(sealed)
	}
	c.send("key", func(w *wire.Writer) { w.Raw(response.Bytes()) })

	block, err := aes.NewCipher(secret)
	if err != nil {
		return err
	}
	c.in = bufio.NewReader(cipher.StreamReader{S: CFB8.NewCFB8Decrypt(block, secret), R: c.in})
	c.out = cipher.StreamWriter{S: CFB8.NewCFB8Encrypt(block, secret), W: c.out}
	return nil
}
