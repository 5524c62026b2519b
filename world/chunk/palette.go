package chunk

import (
	"fmt"
	"math/bits"
	"slices"

	"bastion/world/registry"
)

// The number of cells in a section's two palettes.
const (
	BlockCells = 4096
	BiomeCells = 64
)

// reciprocalShift makes multiplying by a reciprocal exact for every cell index.
const reciprocalShift = 20

// Palette holds a value for each cell as a packed index into a list of values.
// Indices start at the low bits of a long and never span two.
type Palette struct {
	values     []uint16
	data       []uint64 // nil for a single value
	reciprocal uint32   // of perLong, which spares At a division
	cells      uint16
	bits       uint8
	perLong    uint8
	head       uint8 // unless it is 0, data is folded and has a head of this length
}

// NewPalette checks a palette in the packing of region files and takes over its
// slices. Cells is BlockCells for block states or BiomeCells for biomes.
func NewPalette(cells int, values []uint16, data []uint64) (Palette, error) {
	if err := checkValues(cells, values); err != nil {
		return Palette{}, err
	}
	p := layout(cells, values, bitsFor(cells, len(values)))
	if p.bits == 0 {
		return p, nil
	}
	if len(data) != p.longs() {
		return Palette{}, fmt.Errorf("a palette of %d values needs %d longs, not %d", len(values), p.longs(), len(data))
	}
	p.data = data
	if len(values) < 1<<p.bits {
		var buf [BlockCells]uint16
		if highest := slices.Max(p.Indices(&buf)); int(highest) >= len(values) {
			return Palette{}, fmt.Errorf("index %d is outside a palette of %d values", highest, len(values))
		}
	}
	return p, nil
}

func checkValues(cells int, values []uint16) error {
	var known int
	switch cells {
	case BlockCells:
		known = registry.StateCount
	case BiomeCells:
		known = registry.BiomeCount
	default:
		return fmt.Errorf("a palette has %d or %d cells, not %d", BlockCells, BiomeCells, cells)
	}
	if len(values) == 0 || len(values) > cells {
		return fmt.Errorf("a palette has 1 to %d values, not %d", cells, len(values))
	}
	if highest := slices.Max(values); int(highest) >= known {
		return fmt.Errorf("a palette holds the unknown value %d", highest)
	}
	return nil
}

// bitsFor returns the narrowest index that the game uses for so many values.
func bitsFor(cells, values int) int {
	width := bits.Len(uint(values - 1))
	if width > 0 && cells == BlockCells {
		return max(width, 4)
	}
	return width
}

// layout returns a palette that lacks only its data.
func layout(cells int, values []uint16, width int) Palette {
	p := Palette{values: values, cells: uint16(cells), bits: uint8(width)}
	if width > 0 {
		p.perLong = uint8(64 / width)
		p.reciprocal = 1<<reciprocalShift/uint32(p.perLong) + 1
	}
	return p
}

func pack(values, indices []uint16, width int) Palette {
	p := layout(len(indices), values, width)
	if width == 0 {
		return p
	}
	p.data = make([]uint64, p.longs())
	for n := range p.data {
		var long uint64
		for i, index := range indices[:min(int(p.perLong), len(indices))] {
			long |= uint64(index) << (i * width & 63)
		}
		p.data[n], indices = long, indices[min(int(p.perLong), len(indices)):]
	}
	return p
}

func (p *Palette) longs() int { return (int(p.cells) + int(p.perLong) - 1) / int(p.perLong) }

func (p *Palette) locate(i int) (long, shift uint32) {
	long = uint32(i) * p.reciprocal >> reciprocalShift
	return long, (uint32(i) - long*uint32(p.perLong)) * uint32(p.bits) & 63
}

// Values returns the list of values, read only. Some may be unused.
func (p *Palette) Values() []uint16 { return p.values }

// Bits returns the width of an index: 0 for a single value, otherwise at least
// 4 for blocks and 1 for biomes.
func (p *Palette) Bits() int { return int(p.bits) }

// Data returns the packed indices, read only.
func (p *Palette) Data() []uint64 {
	if p.head == 0 {
		return p.data
	}
	return folded(p.data).unfold(make([]uint64, p.longs()))
}

// Longs is room for the packed indices of a palette.
type Longs [maxFolded]uint64

// DataIn is Data without the allocation. The result may lie in buf.
func (p *Palette) DataIn(buf *Longs) []uint64 {
	if p.head == 0 {
		return p.data
	}
	return folded(p.data).unfold(buf[:p.longs()])
}

// folded returns the same cells in less memory, if that saves a quarter or more.
func (p *Palette) folded() Palette {
	out := *p
	if p.head != 0 || len(p.data) > maxFolded {
		return out
	}
	head := headOf(len(p.data))
	if data := fold(p.data, len(p.data)*3/4-head); len(data) > 0 {
		out.data, out.head = data, uint8(head)
	}
	return out
}

// same reports whether two palettes are alike in every part, not only in their cells.
func (p *Palette) same(other *Palette) bool {
	return p.bits == other.bits && p.head == other.head && slices.Equal(p.values, other.values) && slices.Equal(p.data, other.data)
}

// At returns the value of cell i.
func (p *Palette) At(i int) uint16 {
	if p.bits == 0 {
		return p.values[0]
	}
	long, shift := p.locate(i)
	if p.head != 0 {
		long = uint32(p.head) + uint32(uint8(p.data[long/8]>>(long%8*8)))
	}
	return p.values[p.data[long]>>shift&(1<<p.bits-1)]
}

// Indices unpacks every cell's index into buf, which is faster than At for a
// whole section, and returns the part of buf that it filled.
func (p *Palette) Indices(buf *[BlockCells]uint16) []uint16 {
	out := buf[:p.cells]
	if p.bits == 0 {
		clear(out)
		return out
	}
	width := p.bits & 63
	mask := uint64(1)<<width - 1
	data, rest := unpackCommon(width, p.DataIn(new(Longs)), out)
	for _, long := range data {
		n := min(int(p.perLong), len(rest))
		for i := range rest[:n] {
			rest[i] = uint16(long & mask)
			long >>= width
		}
		rest = rest[n:]
	}
	return out
}

// Compact returns the same cells in the form of region files: no unused or
// repeated values, and the narrowest indices.
func (p *Palette) Compact() Palette {
	if p.bits == 0 {
		return p.clone()
	}
	if p.isCompact() {
		return p.clone()
	}
	var buf [BlockCells]uint16
	values, indices := p.used(&buf)
	return pack(values, indices, bitsFor(len(indices), len(values)))
}

// isCompact spares Compact the repacking of a small palette that is as it was loaded.
func (p *Palette) isCompact() bool {
	if p.bits > 5 || int(p.bits) != bitsFor(int(p.cells), len(p.values)) {
		return false
	}
	data := p.DataIn(new(Longs))
	for index, value := range p.values {
		if slices.Contains(p.values[:index], value) || p.count(data, index, 1) == 0 {
			return false
		}
	}
	return true
}

// used returns the distinct values in use, in their present order, and each
// cell's index into them.
func (p *Palette) used(buf *[BlockCells]uint16) (values, indices []uint16) {
	indices = p.Indices(buf)
	inUse := make([]bool, len(p.values))
	for _, index := range indices {
		inUse[index] = true
	}
	moved := make([]uint16, len(p.values))
	for old, value := range p.values {
		if !inUse[old] {
			continue
		}
		index := slices.Index(values, value)
		if index < 0 {
			index = len(values)
			values = append(values, value)
		}
		moved[old] = uint16(index)
	}
	for i, old := range indices {
		indices[i] = moved[old]
	}
	return values, indices
}

// clone returns a copy that can be changed, and so is not folded.
func (p *Palette) clone() Palette {
	out := *p
	out.values, out.data, out.head = slices.Clone(p.values), slices.Clone(p.DataIn(new(Longs))), 0
	return out
}

// set changes cell i to a value other than its present one.
func (p *Palette) set(i int, value uint16) {
	index := slices.Index(p.values, value)
	if index < 0 {
		if len(p.values) == 1<<p.bits {
			p.makeRoom()
		}
		index = len(p.values)
		p.values = append(p.values, value)
	}
	long, shift := p.locate(i)
	p.data[long] = p.data[long]&^((1<<p.bits-1)<<shift) | uint64(index)<<shift
}

// makeRoom drops unused values and leaves some slack, so that a nearly full
// palette is not repacked on every change.
func (p *Palette) makeRoom() {
	var buf [BlockCells]uint16
	values, indices := p.used(&buf)
	*p = pack(values, indices, bitsFor(len(indices), len(values)+len(values)/8+1))
}
