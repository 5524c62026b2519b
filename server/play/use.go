package play

import (
	"slices"

	"bastion/anticheat/handwork"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/block"
	"bastion/world/inventory"
	"bastion/world/item"
)

// maxCursor is how far from a block's middle the game accepts a hit on it.
const maxCursor = 1.0000001

func (s *session) useItemOn(m protocol.UseItemOn) {
	verdict := s.judgeClick(m)
	if verdict == handwork.Held {
		return
	}
	// The client has guessed at both blocks and at the stack, whatever comes of it.
	defer func() {
		s.correct(m.Pos)
		s.correct(m.Pos.Side(m.Face))
		s.doubtHand(m.Hand)
	}()
	if verdict == handwork.Refused {
		return
	}
	s.lookIntoContainer(m.Pos)
	offCentre := func(f float64) bool { return max(f-0.5, 0.5-f) >= maxCursor }
	if slices.ContainsFunc(m.Cursor[:], offCentre) || !s.mayTouch(m.Pos) {
		return
	}
	p := s.player
	click := block.Click{Pos: m.Pos, Face: m.Face, Cursor: m.Cursor, Rotation: p.Location().Rotation, Sneaking: p.Sneaking}
	holding := !p.Inventory.Held(inventory.MainHand).Empty() || !p.Inventory.Held(inventory.OffHand).Empty()
	if (!p.Sneaking || !holding) && s.blockTakes(m.Hand, click) ||
		s.mayWork(m.Hand, "can_place_on", m.Pos) && !p.Inventory.Held(m.Hand).Empty() && s.itemWorksOn(m.Hand, click) {
		s.gesture(m.Hand)
	}
}

// blockUse is one thing that a click on a block may do. It reports whether it took the click.
type blockUse func(hand inventory.Hand, click block.Click) bool

func firstUse(hand inventory.Hand, click block.Click, uses ...blockUse) bool {
	return slices.ContainsFunc(uses, func(use blockUse) bool { return use(hand, click) })
}

// blockTakes offers a click to the block: first with the item in the hand, as a
// pot takes a flower, and then for itself, as a chest opens.
func (s *session) blockTakes(hand inventory.Hand, click block.Click) bool {
	return firstUse(hand, click,
		s.useOnSign,
		s.useRestingPlace,
		s.usePot,
		s.useCandle,
		s.useCauldron,
		s.useComposter,
		s.harvestBlock,
		s.lightTNT,
	) || hand == inventory.MainHand && firstUse(hand, click,
		s.tieLeads,
		s.useContainer,
		s.useCraftingTable,
		s.pickBerries,
		s.eatCake,
		s.workBlock, // Last: it takes any click that a client expects a block to take.
	)
}

// itemWorksOn lets the item of a player who may build work on the clicked block.
func (s *session) itemWorksOn(hand inventory.Hand, click block.Click) bool {
	return s.mayHurlAt(hand) && firstUse(hand, click,
		s.useTool,
		s.till,
		s.fertilise,
		s.strikeFire,
		s.insertEye,
		s.setOffRocket,
		s.placeObject,
		s.useSpawnEgg,
		s.place,
	)
}

// useItem is a right click that no block or entity took.
func (s *session) useItem(m protocol.UseItem) {
	s.doubtHand(m.Hand)
	if s.player.GameMode() == player.Spectator || s.fight.Cooling(s.player.Inventory.Held(m.Hand)) || !s.mayHurl(m.Hand) {
		return
	}
	s.beforeUse()
	for _, use := range []func(inventory.Hand) (taken bool){
		s.useWeapon,
		s.launchBoat,
		s.hatchInFluid,
		s.useBucket,
		s.placeOnWater,
		s.useBundle,
		s.player.Consume,
		s.wear,
	} {
		if use(m.Hand) {
			if _, _, using := s.player.Using(); !using {
				s.gesture(m.Hand)
			}
			return
		}
	}
}

func (s *session) pickBlock(m protocol.PickBlock) {
	if mode := s.player.GameMode(); mode != player.Spectator && s.reaches(m.Pos) {
		if stack := item.New(s.shownBlock(m.Pos).Block().Item(), 1); !stack.Empty() {
			s.player.Inventory.Pick(stack, mode == player.Creative)
		}
	}
}
