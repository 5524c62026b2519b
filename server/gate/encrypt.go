package gate

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/subtle"
	"crypto/x509"
	"fmt"

	"bastion/server/protocol"
)

// keyBits is the game's own size. The key lasts only until the server stops.
const keyBits = 1024

type serverKey struct {
	private *rsa.PrivateKey
	public  []byte
}

func newServerKey() (*serverKey, error) {
	private, err := rsa.GenerateKey(rand.Reader, keyBits)
	if err != nil {
		return nil, err
	}
	public, err := x509.MarshalPKIXPublicKey(&private.PublicKey)
	return &serverKey{private, public}, err
}

// decrypt fills plain, with random bytes if the padding is bad: a client that
// could tell the difference could use the server to read others' secrets.
func (k *serverKey) decrypt(encrypted, plain []byte) error {
	_, _ = rand.Read(plain) // It cannot fail.
	//nolint:staticcheck // the game's protocol fixes the padding
	if err := rsa.DecryptPKCS1v15SessionKey(nil, k.private, encrypted, plain); err != nil {
		return protocol.Faultf("the encryption response does not fit the server's key")
	}
	return nil
}

// agreement is what client and server both know after the key exchange, and so can show to Mojang.
type agreement struct{ secret, publicKey []byte }

// encrypt agrees on a secret with the client, and encrypts all that follows.
// With authenticate, the client first tells Mojang of it.
func (v *visit) encrypt(authenticate bool) (agreement, error) {
	c := v.client.Conn
	key, err := v.key()
	if err != nil {
		return agreement{}, fmt.Errorf("making the server's key: %w", err)
	}
	var challenge, answer [4]byte
	_, _ = rand.Read(challenge[:])
	c.Send(protocol.EncryptionRequest{PublicKey: key.public, Challenge: challenge[:], Authenticate: authenticate})
	response, err := expect[protocol.EncryptionResponse](c, "the encryption response")
	if err != nil {
		return agreement{}, err
	}
	var secret [16]byte
	if err := key.decrypt(response.Secret, secret[:]); err != nil {
		return agreement{}, err
	}
	c.Encrypt(secret)
	err = key.decrypt(response.Challenge, answer[:])
	if err == nil && subtle.ConstantTimeCompare(challenge[:], answer[:]) == 0 {
		err = protocol.Faultf("a wrong answer to the encryption challenge")
	}
	return agreement{secret[:], key.public}, err
}
