package region

import (
	"bytes"
	"io"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// maxReused is the largest chunk that an inflater takes. Most are a tenth of it.
const maxReused = 1 << 20

// inflater expands chunks one after another, without a new window and buffer for each.
type inflater struct {
	stream io.ReadCloser
	plain  bytes.Buffer
}

// inflate reports false for a payload that is damaged or large.
func (f *inflater) inflate(payload []byte) bool {
	var err error
	if stream, ok := f.stream.(zlib.Resetter); ok {
		err = stream.Reset(bytes.NewReader(payload), nil)
	} else {
		f.stream, err = zlib.NewReader(bytes.NewReader(payload))
	}
	if err != nil {
		f.stream = nil
		return false
	}
	f.plain.Reset()
	size, err := f.plain.ReadFrom(io.LimitReader(f.stream, maxReused))
	return err == nil && size < maxReused
}

func newInflaters() *sync.Pool { return &sync.Pool{New: func() any { return new(inflater) }} }

// WithPlain is Plain for a function that keeps none of the bytes, which spares their allocation.
func (r *Record) WithPlain(use func(plain []byte) error) error {
	if r.inflaters != nil && r.fault == nil && r.compression == Zlib {
		f := r.inflaters.Get().(*inflater) //nolint:forcetypeassert // see newInflaters
		defer r.inflaters.Put(f)
		if f.inflate(r.payload) {
			return use(f.plain.Bytes())
		}
	}
	plain, err := r.Plain()
	if err != nil {
		return err
	}
	return use(plain)
}
