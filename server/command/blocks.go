package command

import (
	"maps"

	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/server/sim"
	"bastion/world"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/text"
)

const (
	// maxFill bounds the volume of one /fill, whatever the game rule says: it is done in one tick.
	maxFill = 1 << 20
	// maxFillData bounds the bytes of block data that one command makes copies of.
	maxFillData = 1 << 20
)

func blockCommands() []*command {
	from, to, state := arg.BlockPos("from"), arg.BlockPos("to"), arg.BlockState("block")
	mode := func(modes ...string) syntax.Step { return syntax.Optional(syntax.Word(modes...)) }
	return []*command{
		admin("setblock", "Changes one block.").
			Form(setBlock, arg.BlockPos("pos"), state, mode("destroy", "keep", "replace", "strict")),
		admin("fill", "Changes a box of blocks.").
			Form(fill, from, to, state, mode("destroy", "hollow", "keep", "outline", "replace", "strict")).
			Form(fill, from, to, state, syntax.Word("replace"), arg.BlockPredicate("filter"), mode("destroy", "hollow", "outline", "strict")),
	}
}

func setBlock(c *call) error {
	changed, box, err := changeBlocks(c, "pos", "pos")
	if err != nil {
		return err
	}
	if changed == 0 {
		return refuse("commands.setblock.failed", "Could not set the block")
	}
	c.announce(translate("commands.setblock.success", "Changed the block at %s, %s, %s", box.low.X, box.low.Y, box.low.Z))
	return nil
}

func fill(c *call) error {
	changed, _, err := changeBlocks(c, "from", "to")
	if err != nil {
		return err
	}
	if changed == 0 {
		return refuse("commands.fill.failed", "No blocks were filled")
	}
	c.announce(translate("commands.fill.success", "Successfully filled %s block(s)", changed))
	return nil
}

// changeBlocks fills the box between two arguments, and counts the changes. It
// checks everything first, so that a refusal changes nothing.
func changeBlocks(c *call, corner, opposite string) (int, cuboid, error) {
	d := c.World.Dimension(c.origin().Dimension)
	box, err := editableBox(c, d, corner, opposite)
	if err != nil {
		return 0, box, err
	}
	wanted := value[arg.Block](c, "block")
	if err := checkData(wanted.Data, box.volume()); err != nil {
		return 0, box, err
	}
	mode := c.line.Chose("destroy", "hollow", "keep", "outline", "strict")
	fits := valueOr[arg.BlockTest](c, "filter", nil)

	if mode == "strict" {
		defer c.Sim.Level(d.Kind().Name).Ticks.Hush()()
	}
	var changed []geom.Pos
	for pos := range box.all() {
		old, next := d.Block(pos), wanted
		switch {
		case fits != nil && !fits(old, d.BlockEntity(pos)), mode == "keep" && !old.IsAir(), mode == "outline" && box.surrounds(pos):
			continue
		case mode == "hollow" && box.surrounds(pos):
			next = arg.Block{State: registry.Air}
		}
		destroyed := mode == "destroy" && c.Sim.Level(d.Kind().Name).Destroy(pos, sim.Breaker{})
		if put(d, pos, next) || destroyed {
			changed = append(changed, pos)
		}
	}
	if mode != "strict" {
		for _, pos := range changed {
			block.Neighbours(d, pos)
		}
	}
	return len(changed), box, nil
}

// put places a block, and reports whether its state or data changed.
func put(d *world.Dimension, pos geom.Pos, b arg.Block) bool {
	changed := d.SetBlock(pos, b.State)
	if b.Data == nil {
		return changed
	}
	old, data := d.BlockEntity(pos), nbt.Compound{}
	maps.Copy(data, old)
	maps.Copy(data, b.Data)
	d.SetBlockEntity(pos, data)
	return changed || !nbt.Equal(old, d.BlockEntity(pos))
}

// checkData refuses what could not be saved, or is too much to copy.
func checkData(data nbt.Compound, copies int) error {
	if data == nil {
		return nil
	}
	encoded, err := nbt.Encode(data)
	if err != nil {
		return text.Errorf("that block data cannot be saved: %w", err)
	}
	if size := len(encoded) * copies; size > maxFillData {
		return text.Errorf("too much block data: %d bytes in all, and the most is %d", size, maxFillData)
	}
	return nil
}

func editableBox(c *call, d *world.Dimension, corner, opposite string) (cuboid, error) {
	var ends [2]geom.Pos
	for i, name := range [2]string{corner, opposite} {
		pos, err := value[arg.Coordinates](c, name).Block(c.origin())
		if err != nil || !d.Kind().Contains(pos.Y) {
			return cuboid{}, refuse("argument.pos.outofworld", "That position is out of this world!")
		}
		ends[i] = pos
	}
	box := between(ends[0], ends[1])
	if limit := min(c.World.Rules().MaxBlockModifications, maxFill); box.volume() > limit {
		return box, refuse("commands.fill.toobig", "Too many blocks in the specified area (maximum %s, but specified %s)", limit, box.volume())
	}
	for pos := range box.all() {
		switch {
		case d.Editable(pos):
		case d.Chunk(pos.Chunk()) == nil:
			return box, refuse("argument.pos.unloaded", "That position is not loaded")
		default:
			return box, text.Errorf("that position is in a damaged chunk, which cannot be changed")
		}
	}
	return box, nil
}
