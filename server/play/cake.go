package play

import (
	"strconv"
	"strings"

	"bastion/entity/player"
	"bastion/world/block"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/registry"
)

// useCandle sets a candle on a whole cake, or puts one out with an empty hand.
func (s *session) useCandle(hand inventory.Hand, click block.Click) bool {
	l, held := s.level(), s.player.Inventory.Held(hand)
	state := l.Block(click.Pos)
	family := state.Block().Family()
	lit, _ := state.Property("lit")
	onFlame := family == "candle" && s.player.GameMode().MayBuild() || family == "candle_cake" && click.Cursor.Y() > 0.5
	switch {
	case family == "cake" && state == state.Block().Default() && held.Item.Is("candles"):
		l.Put(click.Pos, defaultState(held.Item.Name()+"_cake"))
		s.player.Spend(hand, 1, "placed")
		s.blockSound(click.Pos, plainSound("block.cake.add_candle"), false)
	case onFlame && lit == "true" && held.Empty():
		out, _ := state.With("lit", "false")
		l.Put(click.Pos, out)
		s.blockSound(click.Pos, plainSound("block.candle.extinguish"), false)
	default:
		return false
	}
	return true
}

// eatCake takes one slice for a player who is hungry. A candle falls off at the first.
func (s *session) eatCake(_ inventory.Hand, click block.Click) bool {
	const food, saturation = 2, 0.4
	l, p := s.level(), s.player
	state := l.Block(click.Pos)
	if family := state.Block().Family(); family != "cake" && family != "candle_cake" {
		return false
	}
	if p.Food() >= player.MaxFood && p.GameMode() != player.Creative {
		return false
	}
	value, _ := state.Property("bites")
	bites, _ := strconv.Atoi(value)
	rest, some := defaultState("cake").With("bites", strconv.Itoa(bites+1))
	if !some {
		rest = registry.Air
	}
	l.Put(click.Pos, rest)
	p.Feed(food, saturation)
	if name, ok := strings.CutSuffix(state.Block().Name(), "_cake"); ok {
		candle := item.Named(name, 1)
		l.Books.Source("block drop", candle)
		l.DropAt(click.Pos, candle)
	}
	return true
}
