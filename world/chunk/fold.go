package chunk

// maxFolded is the most longs that fold takes: a section at 8 bits a block.
const maxFolded = 512

// folded is a list of longs in which each distinct one is kept once. It begins
// with a byte for each long of the list, which says which of the rest that is.
//
// A long is about a row of a section, and most rows repeat another. So terrain
// folds to half its size, and light to a quarter.
type folded []uint64

// headOf returns how many longs the bytes for so many longs take.
func headOf(longs int) int { return (longs + 7) / 8 }

// fold returns nil if more than limit of the longs, or more than 256, are distinct.
// Equal lists fold to equal ones.
func fold(longs []uint64, limit int) folded {
	const slotBits = 9
	var (
		out   [maxFolded/8 + 256]uint64
		slots [1 << slotBits]uint16 // a hash table of places in out, where 0 is none
	)
	head := headOf(len(longs))
	end := head
	for i, long := range longs {
		slot := long * 0x9e3779b97f4a7c15 >> (64 - slotBits)
		for slots[slot] != 0 && out[slots[slot]] != long {
			slot = (slot + 1) % (1 << slotBits)
		}
		if slots[slot] == 0 {
			if end-head >= min(limit, 256) {
				return nil
			}
			out[end], slots[slot] = long, uint16(end)
			end++
		}
		out[i/8] |= uint64(int(slots[slot])-head) << (i % 8 * 8)
	}
	return append(make(folded, 0, end), out[:end]...)
}

func (f folded) at(head, i uint32) uint64 { return f[head+uint32(uint8(f[i/8]>>(i%8*8)))] }

// unfold fills a list of the length that was folded.
func (f folded) unfold(longs []uint64) []uint64 {
	head := uint32(headOf(len(longs)))
	for i := range longs {
		longs[i] = f.at(head, uint32(i))
	}
	return longs
}
