package protocol

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"testing"

	gomc "github.com/Tnze/go-mc/net/packet"
	"pgregory.net/rapid"
)

func TestFramesAgreeWithGoMC(t *testing.T) {
	var c compressor
	rapid.Check(t, func(t *rapid.T) {
		threshold := rapid.SampledFrom([]int{NoCompression, 1, 64, 256}).Draw(t, "threshold")
		// Never empty: go-mc fails on a compressed packet that ends with its id.
		body := bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 1, 40).Draw(t, "run"), rapid.IntRange(1, 400).Draw(t, "times"))
		packet := append([]byte{7}, body...)

		ours, err := c.appendFrame(nil, packet, threshold)
		var read gomc.Packet
		if err != nil || read.UnPack(bytes.NewReader(ours), threshold) != nil || read.ID != 7 || !bytes.Equal(read.Data, body) {
			t.Fatalf("go-mc cannot read our frame: %v", err)
		}

		var theirs bytes.Buffer
		if err := (&gomc.Packet{ID: 7, Data: body}).Pack(&theirs, threshold); err != nil {
			t.Fatal(err)
		}
		got, err := readFrame(&theirs, nil, maxProvenBytes)
		if err == nil && threshold != NoCompression {
			got, err = c.unwrap(got, maxProvenBytes)
		}
		if err != nil || !bytes.Equal(got, packet) {
			t.Fatalf("we cannot read go-mc's frame: %v", err)
		}
	})
}

func TestBadFrames(t *testing.T) {
	for frame, cause := range map[string]string{
		"\x00": "outside the limits", "\xff\xff\x7f": "outside the limits", "\x80\x80\x80\x01": "more than 3 bytes",
	} {
		_, err := readFrame(bytes.NewReader([]byte(frame)), nil, 1000)
		wantFault(t, err, cause)
	}
}

func TestBadCompressedFrames(t *testing.T) {
	var c compressor
	deflated := func(zeros int) []byte {
		var out bytes.Buffer
		_ = c.deflate(&out, make([]byte, zeros))
		return out.Bytes()
	}
	zeros, bomb := deflated(500), deflated(4<<20)
	frame := func(size uint64, data ...[]byte) []byte {
		return append(binary.AppendUvarint(nil, size), bytes.Join(data, nil)...)
	}
	for name, bad := range map[string][]byte{
		"over the limit": frame(4<<20, bomb),
		"bomb":           frame(500, bomb),
		"short":          frame(501, zeros),
		"cut off":        frame(500, zeros[:len(zeros)-2]),
		"spare bytes":    frame(500, zeros, []byte{0}),
		"not zlib":       frame(500, []byte("hello")),
		"negative":       frame(1<<32-1, zeros),
	} {
		if _, err := c.unwrap(bad, 1000); err == nil {
			t.Errorf("%s was accepted", name)
		}
		if _, err := c.unwrap(frame(500, zeros), 1000); err != nil {
			t.Errorf("a good frame after %s: %v", name, err)
		}
	}
}

func TestPacketTooLargeForClientsIsNotSent(t *testing.T) {
	noise := make([]byte, maxFrameBytes+1)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, threshold := range []int{NoCompression, 256} {
		if frame, err := new(compressor).appendFrame(nil, noise, threshold); err == nil || len(frame) > 0 {
			t.Errorf("threshold %d: %d bytes were framed", threshold, len(frame))
		}
	}
}
