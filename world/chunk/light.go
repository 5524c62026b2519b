package chunk

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// LightBytes is the size of one section's light, at two cells a byte.
const LightBytes = BlockCells / 2

// A row of 16 cells is one long.
const (
	lightRows = LightBytes / 8
	lightHead = lightRows / 8
)

// Layer is one of the two kinds of light.
type Layer uint8

// The layers of light.
const (
	SkyLayer Layer = iota
	BlockLayer
)

// Nibbles is the light of one section in one layer. It is immutable, and takes
// no array when every cell is the same. The zero value is dark and omitted.
type Nibbles struct {
	data  *folded
	level uint8
	given bool
}

// UniformNibbles returns light that has one level throughout.
func UniformNibbles(level uint8) Nibbles { return Nibbles{level: level, given: true} }

// NewNibbles copies packed light, in which even cells take the low half of a byte.
func NewNibbles(data *[LightBytes]byte) Nibbles {
	if level := data[0] & 15; data[0]>>4 == level && bytes.Equal(data[1:], data[:LightBytes-1]) {
		return UniformNibbles(level)
	}
	var rows [lightRows]uint64
	for i := range rows {
		rows[i] = binary.LittleEndian.Uint64(data[i*8:])
	}
	own := fold(rows[:], lightRows)
	return Nibbles{data: &own, given: true}
}

// Omitted reports whether the light was never set, as when a file leaves it out.
func (n Nibbles) Omitted() bool { return !n.given }

// Uniform returns the level of every cell, if they are all the same.
func (n Nibbles) Uniform() (level uint8, ok bool) { return n.level, n.data == nil }

// At returns the level of cell i.
func (n Nibbles) At(i int) uint8 {
	if n.data == nil {
		return n.level
	}
	return uint8(n.data.at(lightHead, uint32(i>>4))>>(i&15*4)) & 15
}

// Equal reports whether every cell has the same level in both.
func (n Nibbles) Equal(other Nibbles) bool {
	if n.data == nil || other.data == nil {
		return n.data == other.data && n.level == other.level
	}
	return n.data == other.data || slices.Equal(*n.data, *other.data)
}

// AppendTo appends the LightBytes bytes of the packed form.
func (n Nibbles) AppendTo(dst []byte) []byte {
	start := len(dst)
	dst = slices.Grow(dst, LightBytes)[:start+LightBytes]
	out := dst[start:]
	if n.data != nil {
		for i := range uint32(lightRows) {
			binary.LittleEndian.PutUint64(out[i*8:], n.data.at(lightHead, i))
		}
		return dst
	}
	out[0] = n.level<<4 | n.level
	for done := 1; done < LightBytes; done *= 2 {
		copy(out[done:], out[:done])
	}
	return dst
}

// LightCount returns the number of light sections, which include one below the
// world, at index 0, and one above it.
func (c *Chunk) LightCount() int { return len(c.sections) + 2 }

// Light returns light section i of a layer.
func (c *Chunk) Light(layer Layer, i int) Nibbles { return c.light[i][layer] }

// SetLight replaces light section i of a layer and reports whether any level changed.
func (c *Chunk) SetLight(layer Layer, i int, n Nibbles) bool {
	old := c.light[i][layer]
	changed := !old.Equal(n)
	if !changed && old.given == n.given {
		return false
	}
	if !c.owned.light {
		c.light, c.owned.light = slices.Clone(c.light), true
	}
	c.light[i][layer] = n
	if changed {
		c.revision++
	}
	return changed
}

// ShareLight gives the chunk the light of a snapshot of the same Kind, without
// copying it. It returns, for each Layer, a mask of the sections that changed.
func (c *Chunk) ShareLight(snapshot *Chunk) (changed [2]uint64) {
	from := snapshot.Snapshot().light
	for i := range from {
		for layer := range changed {
			if !c.light[i][layer].Equal(from[i][layer]) {
				changed[layer] |= 1 << i
			}
		}
	}
	c.light, c.owned.light = from, false
	if changed != [2]uint64{} {
		c.revision++
	}
	return changed
}

// SkyLight returns section i of the sky light.
func (c *Chunk) SkyLight(i int) Nibbles { return c.Light(SkyLayer, i) }
