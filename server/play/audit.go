package play

import (
	"fmt"

	"bastion/security/antidupe"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/ledger"
	"bastion/world/text"
)

// forgedClick names the stack on the cursor, or else the one that was clicked.
func (s *session) forgedClick(w *inventory.Window, slot int, fault error) {
	stack := s.player.Inventory.Cursor()
	if stacks := w.Stacks(); stack.Empty() && slot >= 0 && slot < len(stacks) {
		stack = stacks[slot]
	}
	s.forged(fault.Error(), stack)
}

// forged reports an action about a stack that no honest client sends, however late its packets come.
func (s *session) forged(what string, stack item.Stack) {
	name := "no item"
	if !stack.Empty() {
		name = stack.Item.Name()
	}
	s.game.report(antidupe.Finding{Who: s.player.Name, What: what, Item: name, Place: s.game.placeName(s.player.Location())})
}

func (g *Game) reportImbalance(odd ledger.Imbalance) {
	what := fmt.Sprintf("%d from nowhere, %d taken away", odd.Count, odd.Taken)
	if odd.Count < 0 {
		what = fmt.Sprintf("%d lost", -odd.Count)
	}
	g.report(antidupe.Finding{Who: odd.Who, What: what, Item: odd.Item.Name(), Place: g.placeName(odd.At), Imbalance: true})
}

func (g *Game) report(f antidupe.Finding) {
	line := g.reporter.Report(f, g.env.Config().Antidupe)
	if line.Empty() {
		return
	}
	vanished := false
	for _, s := range g.sessions {
		vanished = vanished || s.vanished && s.player.Name == f.Who
	}
	g.sendStaff(protocol.SystemChat{Text: line.Colored(text.Yellow)}, vanished)
}

func (g *Game) placeName(at geom.Location) string {
	name := g.env.Config().DimensionName(at.Dimension)
	if at.Pos == (geom.Vec3{}) { // A phase of the tick has no place of its own.
		return name
	}
	return name + " " + at.Pos.Block().String()
}

// settleBooks closes the books on one action of the player's.
func (s *session) settleBooks() { s.game.sim.Books.Settle(s.player.Name, s.player.Location()) }
