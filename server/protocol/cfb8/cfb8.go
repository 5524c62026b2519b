// Package cfb8 is the game's cipher: AES-128 in 8-bit cipher feedback mode.
//
// Every byte costs a whole AES block, whose input is the last 16 bytes of
// ciphertext. A decrypter has all of those at hand, and works on many bytes at
// once. An encrypter must wait for each, so a Batch works on many streams at once.
//
// On amd64 with AES and AVX instructions this is done in assembly. Elsewhere,
// and under the build tag purego, it is done with crypto/aes.
package cfb8

import (
	"crypto/aes"
	"crypto/cipher"
)

const (
	blockSize = aes.BlockSize
	roundKeys = 11
)

type block = [blockSize]byte

// engine is a way to run AES. Each processor that has one has all the lower ones too.
type engine int

const (
	portable engine = iota
	narrow          // one block an instruction
	wide            // four
)

// stream is one direction of a connection.
type stream struct {
	engine engine
	recent block // the last ciphertext

	keys [roundKeys]block // for the assembly

	aes    cipher.Block // for the portable engine
	output block        // likewise; as a local it would be allocated
}

// newStream takes the secret as both key and initial vector, as the game does.
func newStream(e engine, secret block) stream {
	s := stream{engine: e, recent: secret}
	if e == portable {
		s.aes, _ = aes.NewCipher(secret[:]) // Only a key's length can be wrong.
	} else {
		expandKey(&s.keys, &secret)
	}
	return s
}

// nextMask returns what the next byte is XORed with, on the portable engine.
func (s *stream) nextMask() byte {
	s.aes.Encrypt(s.output[:], s.recent[:])
	return s.output[0]
}

// remember moves the stream past some ciphertext.
func (s *stream) remember(ciphertext []byte) {
	n := min(len(ciphertext), blockSize)
	copy(s.recent[:], s.recent[n:])
	copy(s.recent[blockSize-n:], ciphertext[len(ciphertext)-n:])
}

// Encrypter encrypts one stream.
type Encrypter struct{ stream }

// NewEncrypter starts a stream with a connection's shared secret.
func NewEncrypter(secret [16]byte) *Encrypter { return &Encrypter{newStream(bestEngine(), secret)} }

// Encrypt encrypts the stream's next bytes in place.
func (e *Encrypter) Encrypt(data []byte) {
	if e.engine != portable {
		encryptSerial(&e.keys, &e.recent, data)
		return
	}
	for i := range data {
		data[i] ^= e.nextMask()
		e.remember(data[i : i+1])
	}
}

// Decrypter decrypts one stream.
type Decrypter struct{ stream }

// NewDecrypter starts a stream with a connection's shared secret.
func NewDecrypter(secret [16]byte) *Decrypter { return &Decrypter{newStream(bestEngine(), secret)} }

// Decrypt decrypts the stream's next bytes in place.
func (d *Decrypter) Decrypt(data []byte) {
	if d.engine != portable {
		d.decryptParallel(data)
		return
	}
	for i := range data {
		mask := d.nextMask()
		d.remember(data[i : i+1])
		data[i] ^= mask
	}
}

// decryptStep is the number of bytes that both assembly engines can decrypt a multiple of.
const decryptStep = 4 * blockSize

// decryptParallel decrypts whole steps at the end of data where they lie. The
// bytes before them need the earlier ciphertext in front, and so go through a copy.
func (d *Decrypter) decryptParallel(data []byte) {
	head := len(data)
	if head > blockSize {
		head = blockSize + (head-blockSize)%decryptStep
	}
	var window [blockSize + 2*decryptStep]byte
	copy(window[:], d.recent[:])
	copy(window[blockSize:], data[:head])
	d.remember(data)

	if head < len(data) {
		d.decryptWindow(data[head-blockSize:])
	}
	steps := (head + decryptStep - 1) / decryptStep
	d.decryptWindow(window[:blockSize+steps*decryptStep])
	copy(data[:head], window[blockSize:])
}

// decryptWindow decrypts the whole steps that follow a first block of ciphertext.
func (d *Decrypter) decryptWindow(window []byte) {
	if d.engine == wide {
		decryptWide(&d.keys, window)
	} else {
		decryptNarrow(&d.keys, window)
	}
}
