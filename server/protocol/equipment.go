package protocol

import (
	"math/bits"

	"bastion/world/item"
)

// Harness is what an animal wears on its body, and its saddle.
type Harness struct {
	ID           int32
	Body, Saddle item.Stack
}

func (Harness) name() string { return "set_equipment" }

func (p Harness) encode(e *encoder) {
	const body, saddle, more = 6, 7, 0x80
	e.VarInt(p.ID)
	e.Byte(body | more)
	e.stack(p.Body)
	e.Byte(saddle)
	e.stack(p.Saddle)
}

// Equipment is what an entity holds and wears: main hand, off hand, feet, legs, chest, head.
type Equipment struct {
	ID     int32
	Stacks [6]item.Stack
	// Unchanged has a bit for each slot to leave out. At least one must remain.
	Unchanged byte
}

func (Equipment) name() string { return "set_equipment" }

func (p Equipment) encode(e *encoder) {
	const more = 0x80
	e.VarInt(p.ID)
	for left := ^p.Unchanged & (1<<len(p.Stacks) - 1); left != 0; {
		slot := byte(bits.TrailingZeros8(left))
		stack := p.Stacks[slot]
		if left &= left - 1; left != 0 {
			slot |= more
		}
		e.Byte(slot)
		e.stack(stack)
	}
}
