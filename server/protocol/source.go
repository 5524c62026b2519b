package protocol

import (
	"net"

	"bastion/server/protocol/cfb8"
)

// source is what a client sends, decrypted a whole read at a time.
type source struct {
	socket    net.Conn
	decrypter *cfb8.Decrypter
}

func (s *source) Read(p []byte) (int, error) {
	n, err := s.socket.Read(p)
	if s.decrypter != nil {
		s.decrypter.Decrypt(p[:n])
	}
	return n, err
}
