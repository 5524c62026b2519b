package cfb8

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
)

func TestAQueueAgreesWithGoMCForEachOfManyGoroutines(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, e := range engines() {
		var queue Queue
		var streams sync.WaitGroup
		for i := range 2*wideLanes + 3 {
			s := randomSample(random, 500)
			streams.Go(func() {
				encrypter, data := Encrypter{newStream(e, s.secret)}, slices.Clone(s.plain)
				for piece := range slices.Chunk(data, 1+i) {
					queue.Encrypt(&encrypter, piece)
				}
				if !bytes.Equal(data, s.encrypted) {
					t.Errorf("%v encrypts stream %d otherwise than go-mc", e, i)
				}
			})
		}
		streams.Wait()
	}
}
