package registry

// Block is the id of a kind of block, whatever its state.
type Block uint16

type blockRow struct {
	family         string
	hardness       float32
	firstState     State
	defaultState   State
	item           Item
	properties     uint8 // index into propertySets
	entity         int8  // negative for none
	mapColour      uint8
	catches, burns uint8

	resistance, friction, speedFactor, jumpFactor float32
}

type property struct {
	name   string
	stride int // between two states that differ by one step in this property
	values []string
}

// BlockByName looks a block up.
func BlockByName(name string) (Block, bool) {
	id, ok := blockNames.find(name)
	return Block(id), ok
}

// Name returns the block's name, such as "minecraft:oak_stairs".
func (b Block) Name() string { return blockNames.names[b] }

// ShortName returns the name without its namespace, such as "oak_stairs".
func (b Block) ShortName() string { return b.Name()[len(namespace):] }

// Default returns the state that the block has when no property is given.
func (b Block) Default() State { return blocks[b].defaultState }

// Family names the behaviour that the block shares with others, without a
// namespace: "stair", "door", or "block" for one that has none.
func (b Block) Family() string { return blocks[b].family }

// Hardness scales the time it takes to dig the block; -1 is unbreakable.
func (b Block) Hardness() float32 { return blocks[b].hardness }

// MapColour returns the id of the block's colour on a map; 0 is see-through.
func (b Block) MapColour() uint8 { return blocks[b].mapColour }

// Flammability returns how readily fire spreads beside the block, and how readily it burns away.
func (b Block) Flammability() (catches, burns int) {
	return int(blocks[b].catches), int(blocks[b].burns)
}

// BlastResistance is how much the block weakens an explosion.
func (b Block) BlastResistance() float32 { return blocks[b].resistance }

// Friction is the share of its speed that a thing on the block keeps each tick.
func (b Block) Friction() float32 { return blocks[b].friction }

// SpeedFactor scales the speed of what walks on the block.
func (b Block) SpeedFactor() float32 { return blocks[b].speedFactor }

// JumpFactor scales a jump from the block.
func (b Block) JumpFactor() float32 { return blocks[b].jumpFactor }

// Item returns the item that places the block, or air if there is none.
func (b Block) Item() Item { return blocks[b].item }

// Entity returns the type of the block's block entity, if it has one.
func (b Block) Entity() (BlockEntityType, bool) {
	id := blocks[b].entity
	return BlockEntityType(max(id, 0)), id >= 0
}

// Is reports whether the block is in a tag such as "logs" or
// "#minecraft:logs". An unknown tag holds nothing.
func (b Block) Is(tag string) bool { return blockTags.contains(tag, uint16(b)) }

// PropertyNames lists the block's properties.
func (b Block) PropertyNames() []string {
	var names []string
	for _, p := range b.properties() {
		names = append(names, p.name)
	}
	return names
}

// PropertyValues lists the values of a property, nil if the block lacks it.
func (b Block) PropertyValues(name string) []string {
	if p := b.property(name); p != nil {
		return p.values
	}
	return nil
}

func (b Block) properties() []property { return propertySets[blocks[b].properties] }

func (b Block) property(name string) *property {
	set := b.properties()
	for i := range set {
		if set[i].name == name {
			return &set[i]
		}
	}
	return nil
}
