// Package itemcodec converts item stacks between their saved form, in which the
// server keeps them, and their wire form.
//
// Components carry no length on the wire, and a client disconnects on a value
// that it would not have made itself. So each component has one form (see
// componentForms) that gives both its layout and its rules, and nothing is sent
// or accepted without passing it. Stacks are kept as the world's version has them:
// versions.go has the layouts of the others, and adapt.go what they lack.
package itemcodec

import (
	"errors"
	"fmt"
	"sync"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world/item"
	"bastion/world/nbt"
)

// MaxSize is the most bytes that one stack takes on the wire. A book that is
// filled in the game's editor takes 53,400 in Cyrillic. The largest window and an
// inventory, all of such stacks, still fit in a client's backlog.
const MaxSize = 56000

// MaxInFrame is how many stacks of MaxSize fit in one frame, even uncompressed, beside a window of plain ones.
const MaxInFrame = 36

const (
	// maxValues caps the list entries and NBT tags of one stack. Clients budget
	// NBT by its size in memory, which small tags exceed long before MaxSize.
	maxValues = 8192
	// maxNesting caps items within items, and other values that can hold their own kind.
	maxNesting = 8
	// maxTagDepth caps the nesting of free-form NBT.
	maxTagDepth = 64
	// maxComponents caps the added, and the removed, components of a stack.
	maxComponents = 256
	// maxSavedMemory caps what one stack takes when its file is read again. An id
	// of one byte on the wire is saved as a name, so MaxSize alone would let a
	// player fill their file past what the server loads.
	maxSavedMemory = 512 << 10
	// maxSavedDepth leaves room for what lies round a stack in a file.
	maxSavedDepth = nbt.MaxDepth / 2
	// headerSize is enough for the four VarInts that start a stack.
	headerSize = 16
)

// Codec reads and writes stacks for one game version. It is safe for concurrent use.
type Codec struct {
	version *gamedata.Version
	world   *Codec          // the codec of the world's own version, or nil if this is it
	forms   map[string]form // by component name
	patches sync.Map        // see patchBytes
}

// New returns the codec for a game version.
func New(v *gamedata.Version) *Codec {
	c := &Codec{version: v, forms: componentForms()}
	if !v.IsWorld() {
		c.world = &Codec{version: gamedata.World(), forms: c.forms}
	}
	return c
}

// Write writes a stack. A component that is unknown, invalid or too large is left
// out; Check tells whether any would be.
func (c *Codec) Write(w *wire.Writer, s item.Stack) {
	if s.Empty() {
		w.VarInt(0)
		return
	}
	w.Count(min(s.Count, item.MaxCount))
	w.VarInt(c.version.ClientItem(s.Item))
	c.writePatch(w, s)
}

// WriteTemplate is Write for the places that since 26.1 want the item before the count.
// The stack must not be empty.
func (c *Codec) WriteTemplate(w *wire.Writer, s item.Stack) {
	c.templateHead(w, s)
	c.writePatch(w, s)
}

func (c *Codec) templateHead(w *wire.Writer, s item.Stack) {
	if c.version.Protocol < gamedata.V26_1 {
		w.Count(s.Count)
		w.VarInt(c.version.ClientItem(s.Item))
		return
	}
	w.VarInt(c.version.ClientItem(s.Item))
	w.Count(s.Count)
}

func (c *Codec) writePatch(w *wire.Writer, s item.Stack) {
	if len(s.Components) == 0 && !c.StandsIn(s.Item) {
		w.Count(0)
		w.Count(0)
		return
	}
	w.Raw(c.patchBytes(s))
}

// Check returns why Write would leave out some part of the stack, or why the
// stack could not be saved and loaded again, or nil.
func (c *Codec) Check(s item.Stack) error {
	if s.Empty() || len(s.Components) == 0 {
		return nil
	}
	if err := c.encodeStack(s).omitted; err != nil {
		return err
	}
	return checkSavable(s.Components)
}

// checkSavable also covers the keys that no form looks at.
func checkSavable(components nbt.Compound) error {
	saved, err := nbt.Encode(components)
	if err == nil {
		_, err = nbt.Decode(saved, nbt.Limits{Depth: maxSavedDepth, Memory: maxSavedMemory})
	}
	if err != nil {
		return fmt.Errorf("%w: %w", errTooLarge, err)
	}
	return nil
}

// canonical returns the components as Write sends them: in one spelling, and
// without the keys that no form knows. It fails where Check would.
func (c *Codec) canonical(components nbt.Compound) (nbt.Compound, error) {
	if len(components) == 0 {
		return nil, nil
	}
	if c.adapts() {
		return c.world.canonical(components)
	}
	e := c.encodePatch(components)
	if e.omitted != nil {
		return nil, e.omitted
	}
	components, err := e.readBack()
	if err != nil {
		return nil, err
	}
	return components, checkSavable(components)
}

// readBack returns the patch that e holds.
func (e *encoder) readBack() (nbt.Compound, error) {
	d := decoder{Reader: wire.NewReader(e.Bytes()), codec: e.codec}
	components, _ := readPatch(&d).(nbt.Compound)
	return components, d.Finish()
}

// encodeStack encodes a stack's patch. The world's rules come first on every
// version, so that no client is shown more than one of the world's own.
func (c *Codec) encodeStack(s item.Stack) *encoder {
	if !c.adapts() {
		return c.encodePatch(s.Components)
	}
	checked := c.world.encodePatch(s.Components)
	e := &encoder{codec: c, room: MaxSize - headerSize, omitted: checked.omitted}
	components, err := checked.readBack()
	if err != nil {
		e.omit(err)
		components = nil
	}
	e.omit(writeAdapted(e, s.Item, components))
	e.values = max(e.values, checked.values) // what receipts hide took time too
	return e
}

func (c *Codec) encodePatch(components nbt.Compound) *encoder {
	e := &encoder{codec: c, room: MaxSize - headerSize}
	writePatch(e, components)
	return e
}

// ReadCreative reads the stack of a set_creative_mode_slot packet. It accepts
// only what Write would send back whole. If there is an error while r has none,
// the packet was well formed and r is past the stack: only the item is refused.
func (c *Codec) ReadCreative(r *wire.Reader) (item.Stack, error) {
	before := r.Len()
	count := int(r.VarInt())
	if count == 0 {
		return item.Stack{}, r.Err()
	}
	id := r.VarInt()
	patch := readDelimitedPatch(r)
	switch {
	case r.Err() != nil:
		return item.Stack{}, r.Err()
	case before-r.Len() > MaxSize+3*len(patch.added): // each has a length prefix as well
		return item.Stack{}, errTooLarge
	}
	it, err := c.worldItem(id)
	if err != nil {
		return item.Stack{}, err
	}
	components, err := patch.decode(c)
	if err == nil {
		it, err = c.restore(id, components)
	}
	if err == nil {
		// Text arrives as free-form NBT, which can hide what no rule has seen.
		components, err = c.canonical(components)
	}
	if err != nil {
		return item.Stack{}, err
	}
	s := item.Stack{Item: it, Count: count, Components: components}
	if count < 1 || count > s.MaxStack() {
		return item.Stack{}, fmt.Errorf("count %d is not between 1 and %d", count, s.MaxStack())
	}
	return s, nil
}

// Guess is what a client believes that a slot holds after its click.
type Guess struct {
	// Stack has no components.
	Stack item.Stack
	// Patched says that the client sent hashes of components, which are not compared,
	// or an item that the world lacks.
	Patched bool
}

// Is reports whether the guess is certain to be right.
func (g Guess) Is(s item.Stack) bool { return !g.Patched && g.Stack.Equal(s) }

// ReadHashed reads a hashed stack.
func (c *Codec) ReadHashed(r *wire.Reader) Guess {
	if !r.Bool() {
		return Guess{}
	}
	id, count := r.VarInt(), r.VarInt()
	added := r.Count(maxComponents)
	for range added {
		r.VarInt()
		r.Int32()
	}
	removed := r.Count(maxComponents)
	for range removed {
		r.VarInt()
	}
	it, ok := c.version.WorldItem(id)
	if !ok {
		return Guess{Patched: true}
	}
	return Guess{Stack: item.New(it, int(count)), Patched: added+removed > 0}
}

var errTooLarge = errors.New("too much data for one item")
