package play

import (
	"slices"
	"strings"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/loot"
)

func (s *session) place(hand inventory.Hand, click block.Click) bool {
	mode, stack := s.player.GameMode(), s.player.Inventory.Held(hand)
	placed, ok := stack.Item.Block()
	if stack.Empty() || !ok || !s.mayWork(hand, "can_place_on", click.Pos) || !s.mayHandle(placed) || !s.mayPlace(click) {
		return false
	}
	at, ok := block.Place(plot{s.view.dimension, s}, stack.Item, click, s.obstructed)
	if !ok {
		return false
	}
	if stack.Item.Name() == "minecraft:powder_snow_bucket" && mode != player.Creative {
		s.player.Exchange(hand, item.Named("bucket", 1), "bucket")
	} else {
		s.player.Spend(hand, 1, "placed")
	}
	s.hands.judge.placing.Placed(s.record)
	s.imprint(at, stack)
	s.blockSound(at, block.PlaceSound(s.view.dimension.Block(at)), true)
	s.openSign(at, true)
	s.hands.signPlaced = s.hands.sign != nil && s.hands.sign.Pos == at
	return true
}

// imprint gives a new block the data that its item carried.
func (s *session) imprint(pos geom.Pos, stack item.Stack) {
	if len(stack.Components) == 0 {
		return
	}
	l := s.level()
	l.Put(pos, block.Restated(l.Block(pos), stack.Components.Compound("minecraft:block_state")))
	if tag := loot.EntityFor(l.Block(pos).Block(), stack); tag != nil {
		l.SetBlockEntity(pos, tag)
	}
	l.Containers.Unpack(pos, stack)
}

// obstructed reports whether a player or a bulky entity stands in the way of a block.
func (s *session) obstructed(box geom.Box) bool {
	// A player who stands against a face may be a rounding error inside it.
	box = box.Grow(-1e-6)
	return slices.ContainsFunc(entity.Within[entity.Entity](s.level().Realm, box), bulky) || slices.ContainsFunc(s.game.sessions, func(other *session) bool {
		solid := other.view.dimension == s.view.dimension && other.player.GameMode() != player.Spectator && s.knows(other) && !other.unverified
		return solid && other.player.Box().Intersects(box)
	})
}

// bulky reports whether an entity other than a player keeps blocks from being placed in it.
func bulky(e entity.Entity) bool {
	if _, alive := e.(entity.Alive); alive {
		return !e.Core().IsPlayer()
	}
	return slices.ContainsFunc([]string{"boat", "raft", "minecart", "tnt", "falling_block", "armor_stand"}, func(kind string) bool {
		return strings.HasSuffix(e.Core().Type.Name(), kind)
	})
}

// placeOnWater finds the water itself, as a client cannot click on a fluid.
func (s *session) placeOnWater(hand inventory.Hand) bool {
	if name := s.player.Inventory.Held(hand).Item.Name(); name != "minecraft:lily_pad" && name != "minecraft:frogspawn" {
		return false
	}
	if hit, ok := s.aimedAt(outlineOrSource); ok && s.view.dimension.Block(hit.Pos).HasFluid() {
		s.place(hand, block.Click{Pos: hit.Pos, Face: geom.Up, Cursor: geom.Vec3{0.5, 1, 0.5}, Rotation: s.player.Rotation})
	}
	return true
}
