package cfb8

import (
	"bytes"
	"crypto/aes"
	"crypto/cipher"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/Tnze/go-mc/net/CFB8"
)

func (e engine) String() string { return [...]string{"portable", "narrow", "wide"}[e] }

// engines returns all that this processor can run.
func engines() []engine { return []engine{portable, narrow, wide}[:bestEngine()+1] }

func goMC(secret block) cipher.Stream {
	key, _ := aes.NewCipher(secret[:])
	return CFB8.NewCFB8Encrypt(key, secret[:])
}

// sample is a stream as go-mc encrypts it.
type sample struct {
	secret           block
	plain, encrypted []byte
}

func newSample(secret block, plain []byte) sample {
	s := sample{secret, plain, make([]byte, len(plain))}
	goMC(secret).XORKeyStream(s.encrypted, plain)
	return s
}

func randomSample(random *rand.ChaCha8, size int) sample {
	data := make([]byte, blockSize+size)
	_, _ = random.Read(data)
	return newSample(block(data), data[blockSize:])
}

// check encrypts and decrypts in pieces of the given sizes, and then the rest.
// The pieces lie side by side, so a write past the end of one spoils another.
func (s sample) check(t *testing.T, e engine, sizes ...int) {
	t.Helper()
	encrypter, decrypter := Encrypter{newStream(e, s.secret)}, Decrypter{newStream(e, s.secret)}
	encrypted, plain := slices.Clone(s.plain), slices.Clone(s.encrypted)
	start := 0
	for _, size := range append(sizes, len(plain)) {
		end := min(start+size, len(plain))
		encrypter.Encrypt(encrypted[start:end])
		decrypter.Decrypt(plain[start:end])
		start = end
	}
	if !bytes.Equal(encrypted, s.encrypted) {
		t.Fatalf("%v encrypts %d bytes cut at %v otherwise than go-mc", e, len(plain), sizes)
	}
	if !bytes.Equal(plain, s.plain) {
		t.Fatalf("%v decrypts %d bytes cut at %v otherwise than go-mc", e, len(plain), sizes)
	}
}

// checkBatch encrypts all samples together, in rounds that take a piece of each.
func checkBatch(t *testing.T, e engine, samples []sample, pieceSize func() int) {
	t.Helper()
	var batch Batch
	var whole [][]byte
	var left []job
	for _, s := range samples {
		data := slices.Clone(s.plain)
		whole, left = append(whole, data), append(left, job{&Encrypter{newStream(e, s.secret)}, data})
	}
	for len(left) > 0 {
		for i, j := range left {
			size := min(pieceSize(), len(j.data))
			batch.Add(j.encrypter, j.data[:size])
			left[i].data = j.data[size:]
		}
		batch.Finish()
		left = slices.DeleteFunc(left, func(j job) bool { return len(j.data) == 0 })
	}
	for i, s := range samples {
		if !bytes.Equal(whole[i], s.encrypted) {
			t.Fatalf("%v encrypts stream %d of %d otherwise than go-mc", e, i, len(samples))
		}
	}
}

func TestEveryLengthAndSplitAgreesWithGoMC(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, e := range engines() {
		for size := range 4 * decryptStep {
			s := randomSample(random, size+40)
			for _, before := range []int{0, 1, blockSize - 1, blockSize + 1} {
				s.check(t, e, before, size)
			}
		}
		randomSample(random, 70_001).check(t, e)
	}
}

func TestBatchesOfEverySizeAgreeWithGoMC(t *testing.T) {
	source := rand.NewChaCha8([32]byte{})
	random := rand.New(source)
	for _, e := range engines() {
		var samples []sample
		for range 2*wideLanes + 3 {
			samples = append(samples, randomSample(source, random.IntN(300)))
			checkBatch(t, e, samples, func() int { return random.IntN(100) })
		}
		checkBatch(t, e, samples, func() int { return 2 * blockSize })
	}
}

func FuzzAgreesWithGoMC(f *testing.F) {
	f.Add([]byte("sixteen byte key"), bytes.Repeat([]byte("text"), 60), []byte{1, 0, 16, 81}, uint8(40))
	f.Add([]byte{}, []byte{0}, []byte{}, uint8(2))
	f.Fuzz(func(t *testing.T, key, plain, cuts []byte, streams uint8) {
		var secret block
		copy(secret[:], key)
		plain = plain[:min(len(plain), 1024)]
		sizes := []int{1}
		for _, cut := range cuts[:min(len(cuts), 32)] {
			sizes = append(sizes, int(cut))
		}
		var samples []sample
		for i := range int(streams)%(2*wideLanes) + 1 {
			secret[i%blockSize]++
			samples = append(samples, newSample(secret, plain[min(i, len(plain)):]))
		}
		for _, e := range engines() {
			samples[0].check(t, e, sizes...)
			turn := 0
			checkBatch(t, e, samples, func() int { turn++; return sizes[turn%len(sizes)] + turn%2 })
		}
	})
}

func benchmark(b *testing.B, name string, size int, run func()) {
	b.Helper()
	b.Run(name, func(b *testing.B) {
		b.SetBytes(int64(size))
		for b.Loop() {
			run()
		}
	})
}

func BenchmarkOneStream(b *testing.B) {
	data, theirs := make([]byte, 4096), goMC(block{})
	benchmark(b, "encrypt/go-mc", len(data), func() { theirs.XORKeyStream(data, data) })
	for _, e := range engines() {
		encrypter, decrypter := Encrypter{newStream(e, block{})}, Decrypter{newStream(e, block{})}
		benchmark(b, "encrypt/"+e.String(), len(data), func() { encrypter.Encrypt(data) })
		benchmark(b, "decrypt/"+e.String(), len(data), func() { decrypter.Decrypt(data) })
	}
}

func BenchmarkHundredStreams(b *testing.B) {
	for _, e := range engines()[1:] {
		for _, size := range []int{60, 2000} {
			jobs, batch := make([]job, 100), new(Batch)
			for i := range jobs {
				jobs[i] = job{&Encrypter{newStream(e, block{})}, make([]byte, size)}
			}
			benchmark(b, fmt.Sprintf("%v/%d", e, size), len(jobs)*size, func() {
				for _, j := range jobs {
					batch.Add(j.encrypter, j.data)
				}
				batch.Finish()
			})
		}
	}
}
