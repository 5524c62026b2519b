package chunk

import (
	"iter"
	"math/bits"
)

// CellsOf yields, in order, the cells that hold Values()[index]. It tests a
// whole long at a time, so it finds a rare value much faster than Indices.
func (p *Palette) CellsOf(index int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if p.bits == 0 {
			for i := 0; i < int(p.cells) && yield(i); i++ {
			}
			return
		}
		width, m := int(p.bits), p.matcher(index)
		for n, long := range p.DataIn(new(Longs)) {
			for same := m.in(long); same != 0; same &= same - 1 {
				i := n*int(p.perLong) + bits.TrailingZeros64(same)/width
				if i >= int(p.cells) || !yield(i) {
					return
				}
			}
		}
	}
}

// matcher finds one index in all the fields of a long at once.
type matcher struct{ tops, lows, wanted uint64 }

func (p *Palette) matcher(index int) matcher {
	var ones uint64 // the lowest bit of each field
	for i := range int(p.perLong) {
		ones |= 1 << (i * int(p.bits))
	}
	tops := ones << (p.bits - 1)
	return matcher{tops: tops, lows: tops - ones, wanted: ones * uint64(index)}
}

// in returns the top bit of each field that holds the index.
func (m matcher) in(long uint64) uint64 {
	// Adding lows carries into the top bit of each field that differs below it.
	differs := long ^ m.wanted
	return m.tops &^ (differs&m.lows + m.lows | differs)
}

// count returns how many cells of the palette's data hold an index. It may stop once it has found enough.
func (p *Palette) count(data []uint64, index, enough int) (n int) {
	m, last := p.matcher(index), len(data)-1
	for _, long := range data[:last] {
		if n += bits.OnesCount64(m.in(long)); n >= enough {
			return n
		}
	}
	usedBits := (int(p.cells) - last*int(p.perLong)) * int(p.bits)
	return n + bits.OnesCount64(m.in(data[last])<<(64-usedBits))
}

// unpackCommon unpacks the full longs of the two widths that nearly all
// terrain has, with constant shifts, and returns what is left to do.
func unpackCommon(width uint8, data []uint64, out []uint16) ([]uint64, []uint16) {
	for ; width == 4 && len(out) >= 16; data, out = data[1:], out[16:] {
		v, o := data[0], out[:16]
		o[0], o[1], o[2], o[3] = uint16(v&15), uint16(v>>4&15), uint16(v>>8&15), uint16(v>>12&15)
		o[4], o[5], o[6], o[7] = uint16(v>>16&15), uint16(v>>20&15), uint16(v>>24&15), uint16(v>>28&15)
		o[8], o[9], o[10], o[11] = uint16(v>>32&15), uint16(v>>36&15), uint16(v>>40&15), uint16(v>>44&15)
		o[12], o[13], o[14], o[15] = uint16(v>>48&15), uint16(v>>52&15), uint16(v>>56&15), uint16(v>>60)
	}
	for ; width == 5 && len(out) >= 12; data, out = data[1:], out[12:] {
		v, o := data[0], out[:12]
		o[0], o[1], o[2], o[3] = uint16(v&31), uint16(v>>5&31), uint16(v>>10&31), uint16(v>>15&31)
		o[4], o[5], o[6], o[7] = uint16(v>>20&31), uint16(v>>25&31), uint16(v>>30&31), uint16(v>>35&31)
		o[8], o[9], o[10], o[11] = uint16(v>>40&31), uint16(v>>45&31), uint16(v>>50&31), uint16(v>>55&31)
	}
	return data, out
}
