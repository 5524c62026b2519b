package play

import (
	"strings"

	"bastion/entity/player"
	"bastion/world/block"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/physics"
	"bastion/world/registry"
)

// useBucket finds the block itself, as a client cannot click on a fluid.
func (s *session) useBucket(hand inventory.Hand) bool {
	switch {
	case !s.player.GameMode().MayBuild():
		return false
	case s.holds(hand, "bucket"):
		s.fillBucket(hand)
	case s.holds(hand, "water_bucket"):
		s.emptyBucket(hand, registry.Water)
	case s.holds(hand, "lava_bucket"):
		s.emptyBucket(hand, registry.Lava)
	default:
		return false
	}
	return true
}

// aimedAt returns the block in the player's sights, if they may change it.
func (s *session) aimedAt(shapes func(registry.State) []geom.Box) (physics.Hit, bool) {
	length := s.player.Attribute("block_interaction_range")
	eyes := s.player.Eyes()
	hit, ok := physics.Trace(s.level(), eyes, eyes.Add(s.player.Rotation.Direction().Mul(length)), shapes)
	if ok && !s.mayTouch(hit.Pos) { // The client has poured or scooped all the same.
		s.seenBlocks.Refused(hit.Pos)
		s.seenBlocks.Refused(hit.Pos.Side(hit.Face))
		return hit, false
	}
	return hit, ok
}

// outlineOrSource is what an empty bucket is aimed at.
func outlineOrSource(state registry.State) []geom.Box {
	if kind, level := state.Fluid(); kind != registry.NoFluid && level == 0 {
		return append([]geom.Box{{Max: geom.Vec3{1, 8.0 / 9, 1}}}, state.Outline()...)
	}
	return state.Outline()
}

func (s *session) fillBucket(hand inventory.Hand) {
	hit, ok := s.aimedAt(outlineOrSource)
	if !ok {
		return
	}
	if filled, ok := s.level().Nature.Scoop(hit.Pos); ok {
		s.notePredicted(hit.Pos)
		s.bucketSound(hit.Pos, "fill", filled, true)
		s.player.Exchange(hand, item.New(filled, 1), "bucket")
	}
}

func (s *session) emptyBucket(hand inventory.Hand, kind registry.Fluid) {
	hit, ok := s.aimedAt(registry.State.Outline)
	if !ok {
		return
	}
	nature := s.level().Nature
	at := nature.PourTarget(hit.Pos, hit.Face, kind, s.player.Sneaking)
	if !s.mayTouch(at) || !nature.Pour(at, kind) {
		s.seenBlocks.Refused(at)
		return
	}
	if poured := s.level().Block(at); poured.HasFluid() {
		if _, soaked := poured.Property("waterlogged"); !soaked { // That is the server's to do.
			s.notePredicted(at)
		}
		s.bucketSound(at, "empty", s.player.Inventory.Held(hand).Item, true)
	}
	if s.player.GameMode() != player.Creative {
		s.player.Exchange(hand, item.Named("bucket", 1), "bucket")
	}
}

func (s *session) useCauldron(hand inventory.Hand, click block.Click) bool {
	held := s.player.Inventory.Held(hand).Item
	after, ok := s.level().Nature.UseCauldron(click.Pos, held)
	if !ok {
		return false
	}
	if s.holds(hand, "bucket") {
		s.bucketSound(click.Pos, "fill", after, false)
	} else {
		s.bucketSound(click.Pos, "empty", held, false)
	}
	s.player.Exchange(hand, item.New(after, 1), "bucket")
	return true
}

// bucketSound plays a full bucket's sound of being made ("fill") or spent ("empty").
func (s *session) bucketSound(pos geom.Pos, action string, full registry.Item, predicted bool) {
	name := "item.bucket." + action
	if contents := strings.TrimSuffix(full.ShortName(), "_bucket"); contents != "water" {
		name += "_" + contents
	}
	s.blockSound(pos, plainSound(name), predicted)
}
