package registry

import "slices"

// Item is the id of a kind of item; 0 is air. What its methods report is the
// item's default, which the components of a stack may override.
type Item uint16

type itemRow struct {
	block            Block // air for none
	maxDamage        uint16
	maxStack         uint8
	slot             uint8
	toolRules        uint8 // index into toolRuleSets
	sparesInCreative bool
}

const (
	noSlot = iota
	headSlot
	chestSlot
	legsSlot
	feetSlot
	offhandSlot
)

// toolRule says how a tool does on some blocks. The first matching rule that
// has a speed decides the speed, and likewise for the verdict.
type toolRule struct {
	tag     string
	blocks  []Block
	speed   float32 // 0 for none
	verdict uint8
}

const (
	noVerdict = iota
	rightTool
	wrongTool
)

func (r toolRule) matches(b Block) bool { return b.Is(r.tag) || slices.Contains(r.blocks, b) }

// ItemByName looks an item up.
func ItemByName(name string) (Item, bool) {
	id, ok := itemNames.find(name)
	return Item(id), ok
}

// Name returns the item's name, such as "minecraft:stick".
func (it Item) Name() string { return itemNames.names[it] }

// ShortName returns the name without its namespace, such as "stick".
func (it Item) ShortName() string { return it.Name()[len(namespace):] }

// MaxStack returns how many of the item fit in a slot.
func (it Item) MaxStack() int { return int(items[it].maxStack) }

// MaxDamage returns the item's durability, 0 if it does not wear.
func (it Item) MaxDamage() int { return int(items[it].maxDamage) }

// Block returns the block that the item places, if any. For an item with a
// wall variant it is the standing one.
func (it Item) Block() (Block, bool) { return items[it].block, items[it].block != 0 }

// EquipSlot returns where a player wears the item: "head", "chest", "legs",
// "feet", "offhand", or "" for nowhere.
func (it Item) EquipSlot() string {
	return [...]string{"", "head", "chest", "legs", "feet", "offhand"}[items[it].slot]
}

// Is reports whether the item is in a tag such as "swords" or
// "#minecraft:swords". An unknown tag holds nothing.
func (it Item) Is(tag string) bool { return itemTags.contains(tag, uint16(it)) }

// BreaksInCreative reports whether a creative player who holds the item can
// break blocks. With a sword, for one, they cannot.
func (it Item) BreaksInCreative() bool { return !items[it].sparesInCreative }

// DigSpeed returns how fast the item digs a block; a bare hand has 1.
func (it Item) DigSpeed(b Block) float32 {
	for _, rule := range toolRuleSets[items[it].toolRules] {
		if rule.speed != 0 && rule.matches(b) {
			return rule.speed
		}
	}
	return 1
}

// Harvests reports whether the item is good enough to get a drop from a state.
func (it Item) Harvests(s State) bool {
	if !s.NeedsTool() {
		return true
	}
	for _, rule := range toolRuleSets[items[it].toolRules] {
		if rule.verdict != noVerdict && rule.matches(s.Block()) {
			return rule.verdict == rightTool
		}
	}
	return false
}
