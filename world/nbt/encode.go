package nbt

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Encode returns root as the contents of a file, before compression. Keys are
// sorted, so equal tags give equal bytes.
func Encode(root Compound) ([]byte, error) { return Append(nil, root) }

// Append is Encode onto the end of dst.
func Append(dst []byte, root Compound) ([]byte, error) {
	return encode(append(dst, byte(TypeCompound), 0, 0), root)
}

// AppendNetwork appends t without a name, as packets carry it. A nil tag is the byte 0.
func AppendNetwork(dst []byte, t Tag) ([]byte, error) {
	if t == nil {
		return append(dst, byte(TypeEnd)), nil
	}
	return encode(append(dst, byte(t.Type())), t)
}

func encode(dst []byte, t Tag) ([]byte, error) {
	e := encoder{out: dst}
	if e.tag(t, 0); e.err != nil {
		return nil, fmt.Errorf("nbt: %w", e.err)
	}
	return e.out, nil
}

type encoder struct {
	out []byte
	err error
}

func (e *encoder) uint32(n uint32) { e.out = binary.BigEndian.AppendUint32(e.out, n) }
func (e *encoder) uint64(n uint64) { e.out = binary.BigEndian.AppendUint64(e.out, n) }

func (e *encoder) string(s string) {
	start := len(e.out)
	e.out = appendModifiedUTF8(append(e.out, 0, 0), s)
	size := len(e.out) - start - 2
	if size > math.MaxUint16 {
		e.err = fmt.Errorf("a string of %d bytes is over the limit of %d", size, math.MaxUint16)
	}
	binary.BigEndian.PutUint16(e.out[start:], uint16(size))
}

func (e *encoder) tag(t Tag, depth int) {
	if e.err != nil {
		return
	}
	if kind := t.Type(); (kind == TypeList || kind == TypeCompound) && depth >= MaxDepth {
		e.err = fmt.Errorf("the tags are nested deeper than the limit of %d", MaxDepth)
		return
	}
	switch t := t.(type) {
	case Byte:
		e.out = append(e.out, byte(t))
	case Short:
		e.out = binary.BigEndian.AppendUint16(e.out, uint16(t))
	case Int:
		e.uint32(uint32(t))
	case Long:
		e.uint64(uint64(t))
	case Float:
		e.uint32(math.Float32bits(float32(t)))
	case Double:
		e.uint64(math.Float64bits(float64(t)))
	case String:
		e.string(string(t))
	case ByteArray:
		e.uint32(uint32(len(t)))
		e.out = append(e.out, t...)
	case IntArray:
		e.uint32(uint32(len(t)))
		for _, n := range t {
			e.uint32(uint32(n))
		}
	case LongArray:
		e.uint32(uint32(len(t)))
		for _, n := range t {
			e.uint64(uint64(n))
		}
	case List:
		e.list(t, depth+1)
	case Compound:
		e.compound(t, depth+1)
	}
}

// list writes a mixed list as the game does: as compounds, with each other
// element wrapped under the empty key.
func (e *encoder) list(list List, depth int) {
	kind := TypeEnd
	for i, element := range list {
		switch {
		case element == nil:
			e.err = errors.New("a list holds a nil tag")
			return
		case i == 0:
			kind = element.Type()
		case element.Type() != kind:
			kind = TypeCompound
		}
	}
	e.out = append(e.out, byte(kind))
	e.uint32(uint32(len(list)))
	for _, element := range list {
		if c, ok := element.(Compound); kind == TypeCompound && (!ok || isWrapper(c)) {
			element = Compound{"": element}
		}
		e.tag(element, depth)
	}
}

func (e *encoder) compound(c Compound, depth int) {
	keys := make([]string, 0, 16) // Few have more, so it stays on the stack.
	for key := range c {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	for _, key := range keys {
		if value := c[key]; value != nil {
			e.out = append(e.out, byte(value.Type()))
			e.string(key)
			e.tag(value, depth)
		}
	}
	e.out = append(e.out, byte(TypeEnd))
}
