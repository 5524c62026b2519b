package play

import (
	"bastion/world"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/registry"
)

// workBlock swings a door, throws a lever, rings a bell and so on.
func (s *session) workBlock(hand inventory.Hand, click block.Click) bool {
	d := s.view.dimension
	before := d.Block(click.Pos)
	s.level().Power.Disturb(click.Pos)
	if block.LeftAlone(before, s.player.Inventory.Held(hand).Item, s.player.GameMode().MayBuild()) || !block.Use(d, click) {
		return false
	}
	now := d.Block(click.Pos)
	if sound, ok := block.SwitchSound(now); ok && now != before {
		s.blockSound(click.Pos, sound, now.Block().Family() != "lever")
	}
	if now.Block().Family() == "bell" {
		s.showAt(click.Pos, world.BlockAction{Block: now.Block(), Action: 1, Value: byte(click.Face)}, false)
		s.blockSound(click.Pos, block.Sound{Name: "block.bell.use", Volume: 2, Pitch: 1}, false)
	}
	return true
}

// useTool works a block with an axe, a shovel, shears or honeycomb.
func (s *session) useTool(hand inventory.Hand, click block.Click) bool {
	p, d := s.player, s.view.dimension
	held := p.Inventory.Held(hand)
	raisesShield := hand == inventory.MainHand && !p.Sneaking && p.Inventory.Held(inventory.OffHand).Item.Name() == "minecraft:shield"
	work, ok := block.Tooled(d, held.Item, click)
	if !ok || raisesShield && held.Item.Is("axes") {
		return false
	}
	old, entity := d.Block(click.Pos), d.BlockEntity(click.Pos)
	if !block.Transform(plot{d, s}, click.Pos, work.Result) {
		return false
	}
	if old.Block().Is("copper_golem_statues") {
		d.SetBlockEntity(click.Pos, entity)
	}
	if work.Sound != "" {
		s.blockSound(click.Pos, plainSound(work.Sound), !work.Unforeseen)
	}
	if work.Event != 0 {
		s.showAt(click.Pos, world.Event{ID: work.Event}, !work.Unforeseen)
	}
	if work.Event == block.WaxEvent {
		p.Spend(hand, 1, "used")
	} else {
		p.WearHeld(hand, 1)
	}
	return true
}

// harvestBlock carves a pumpkin, or takes the honey of a full hive.
func (s *session) harvestBlock(hand inventory.Hand, click block.Click) bool {
	l, p := s.level(), s.player
	state, held := l.Block(click.Pos), p.Inventory.Held(hand).Item.Name()
	honey, _ := state.Property("honey_level")
	emptied, _ := state.With("honey_level", "0")
	shear := func(result registry.State, yield item.Stack, sound string) {
		l.Put(click.Pos, result)
		l.Books.Source("harvest", yield)
		l.Drop(click.Pos.Centre().Add(click.Face.Offset().Vec3().Mul(0.65)), geom.Vec3{0, 0.05, 0}, yield, 0)
		p.WearHeld(hand, 1)
		s.blockSound(click.Pos, plainSound(sound), false)
	}
	switch {
	case held == "minecraft:shears" && state.Block().Family() == "pumpkin":
		face := click.Face
		if !face.Horizontal() {
			face = click.Rotation.Facing().Opposite()
		}
		carved, _ := defaultState("carved_pumpkin").With("facing", face.String())
		shear(carved, item.Named("pumpkin_seeds", 4), "block.pumpkin.carve")
	case held == "minecraft:shears" && honey == "5":
		shear(emptied, item.Named("honeycomb", 3), "block.beehive.shear")
	case held == "minecraft:glass_bottle" && honey == "5":
		l.Put(click.Pos, emptied)
		p.Exchange(hand, item.Named("honey_bottle", 1), "harvest")
		s.blockSound(click.Pos, plainSound("item.bottle.fill"), true)
	default:
		return false
	}
	return true
}

// usePot puts a plant into a flower pot, or takes it out.
func (s *session) usePot(hand inventory.Hand, click block.Click) bool {
	l := s.level()
	state := l.Block(click.Pos)
	if state.Block().Family() != "flower_pot" {
		return false
	}
	plant, filled := block.PottedPlant(state), block.Potted(s.player.Inventory.Held(hand).Item)
	switch {
	case filled != registry.Air:
		if plant == 0 && l.Put(click.Pos, filled) {
			s.player.Spend(hand, 1, "placed")
		}
	case hand != inventory.MainHand:
		return false
	case plant != 0 && l.Put(click.Pos, defaultState("flower_pot")):
		l.Books.Source("block drop", item.New(plant, 1))
		s.player.Receive(item.New(plant, 1))
	}
	return true
}

// showAt shows what the player did to a block. Their own client may have predicted it.
func (s *session) showAt(pos geom.Pos, what any, predicted bool) {
	s.view.dimension.Show(world.Effect{At: pos.Centre(), What: what, By: s.player.ID, Predicted: predicted})
}

func (s *session) blockSound(pos geom.Pos, sound block.Sound, predicted bool) {
	s.showAt(pos, world.Sound{Name: sound.Name, Source: world.BlockSound, Volume: sound.Volume, Pitch: sound.Pitch}, predicted)
}

func plainSound(name string) block.Sound { return block.Sound{Name: name, Volume: 1, Pitch: 1} }

// defaultState returns the state of a block, or air if there is no such block.
func defaultState(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}
