package protocol

import (
	"bastion/server/protocol/itemcodec"
	"bastion/server/protocol/wire"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/text"
)

// OwnWindow is the id of the player's own inventory.
const OwnWindow = 0

// SelectSlot chooses a hotbar slot, 0 to 8. Either side may send it.
type SelectSlot struct{ Slot int }

func (SelectSlot) name() string        { return "set_held_slot" }
func (p SelectSlot) encode(e *encoder) { e.Count(p.Slot) }

func decodeSelectSlot(r *wire.Reader) Message {
	slot := int(r.Int16())
	if slot < 0 || slot > 8 {
		r.Failf("hotbar slot %d does not exist", slot)
	}
	return SelectSlot{slot}
}

// Click is a click in a window.
type Click struct {
	inventory.Click
	Window int32
	// Revision is that of the last packet that the client had about the window.
	Revision int32
	// Guessed lists the slots that the client has changed in its own copy.
	Guessed []SlotGuess
	Cursor  itemcodec.Guess
}

// SlotGuess is what a client expects a click to leave in a slot.
type SlotGuess struct {
	Slot int
	itemcodec.Guess
}

func clickDecoder(items *itemcodec.Codec) decoder {
	return func(r *wire.Reader) Message {
		m := Click{Window: r.VarInt(), Revision: r.VarInt()}
		m.Slot, m.Button, m.Mode = int(r.Int16()), int(int8(r.Byte())), inventory.ClickMode(r.VarInt())
		for range r.Count(128) {
			m.Guessed = append(m.Guessed, SlotGuess{int(r.Int16()), items.ReadHashed(r)})
		}
		m.Cursor = items.ReadHashed(r)
		return m
	}
}

// OpenMenu shows a window of some kind above the player's storage.
type OpenMenu struct {
	Window int32
	// Kind is a name in the registry of menus.
	Kind  string
	Title text.Component
}

func (OpenMenu) name() string { return "open_screen" }

func (p OpenMenu) encode(e *encoder) {
	e.VarInt(p.Window)
	e.id("menu", p.Kind)
	e.Text(p.Title)
}

// WindowValue sets one of a window's numbers, such as how far a furnace has got.
type WindowValue struct {
	Window       int32
	Index, Value int
}

func (WindowValue) name() string { return "container_set_data" }

func (p WindowValue) encode(e *encoder) {
	e.VarInt(p.Window)
	e.Int16(int16(p.Index))
	e.Int16(int16(p.Value))
}

// SelectInBundle chooses which stack a right click takes out of the bundle in a slot. An index of -1 chooses none.
type SelectInBundle struct{ Slot, Index int }

func decodeSelectInBundle(r *wire.Reader) Message {
	return SelectInBundle{Slot: int(r.VarInt()), Index: int(r.VarInt())}
}

// CloseWindow closes a window. Either side may send it.
type CloseWindow struct{ Window int32 }

func (CloseWindow) name() string        { return "container_close" }
func (p CloseWindow) encode(e *encoder) { e.VarInt(p.Window) }

// CreativeSlot sets a slot from the creative menu. A negative slot throws the stack away.
type CreativeSlot struct {
	Slot  int
	Stack item.Stack
	// Refusal says why the stack is not acceptable, if it is not.
	Refusal error
}

func creativeSlotDecoder(items *itemcodec.Codec) decoder {
	return func(r *wire.Reader) Message {
		m := CreativeSlot{Slot: int(r.Int16())}
		m.Stack, m.Refusal = items.ReadCreative(r)
		return m
	}
}

// MaxLargeStacks is how many stacks with components fit in one WindowContents,
// the cursor included, however large each is.
const MaxLargeStacks = itemcodec.MaxInFrame

// WindowContents replaces all that a window shows.
type WindowContents struct {
	Window, Revision int32
	Slots            []item.Stack
	Cursor           item.Stack
}

func (WindowContents) name() string { return "container_set_content" }

func (p WindowContents) encode(e *encoder) {
	e.VarInt(p.Window)
	e.VarInt(p.Revision)
	e.Count(len(p.Slots))
	for _, stack := range p.Slots {
		e.stack(stack)
	}
	e.stack(p.Cursor)
}

// WindowSlot replaces one slot of a window.
type WindowSlot struct {
	Window, Revision int32
	Slot             int
	Stack            item.Stack
}

func (WindowSlot) name() string { return "container_set_slot" }

func (p WindowSlot) encode(e *encoder) {
	e.VarInt(p.Window)
	e.VarInt(p.Revision)
	e.Int16(int16(p.Slot))
	e.stack(p.Stack)
}

// CursorStack replaces what the mouse pointer carries.
type CursorStack struct{ Stack item.Stack }

func (CursorStack) name() string        { return "set_cursor_item" }
func (p CursorStack) encode(e *encoder) { e.stack(p.Stack) }

func (e *encoder) stack(s item.Stack) { e.version.items.Write(&e.Writer, s) }
