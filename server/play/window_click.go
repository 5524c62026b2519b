package play

import (
	"time"

	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/inventory"
	"bastion/world/item"
)

const (
	// longestLag is well beyond the wait for a keep-alive, so no packet is later than this.
	longestLag = time.Minute

	// The creative menu may throw a stack a second, after a burst, as in the game.
	creativeThrowBurst = 74
)

// click works the click out afresh. The client's guess only says what to send back.
func (s *session) click(m protocol.Click) {
	w := s.windowFor(m.Window)
	if w == nil {
		return
	}
	before := s.visible(w)
	switch {
	case s.player.GameMode() == player.Spectator, m.Throws() && !s.mayThrow():
	case s.window.open != nil && s.window.open.click != nil:
		s.window.open.click(m.Click)
	default:
		s.applyClick(w, m.Click)
	}
	s.answerClick(m, before, s.visible(w))
}

// windowFor returns the window that a message is about, or nil if the message comes too late for it.
func (s *session) windowFor(id int32) *inventory.Window {
	open := s.window.open
	switch {
	case open == nil && id == protocol.OwnWindow:
		return inventory.OwnWindow(s.player.Inventory)
	case open == nil: // It has been closed since, and every slot sent again.
	case id != open.id || !open.alive(): // With another window before the client, neither side's can be trusted.
		s.closeWindow()
	default:
		return open.Window
	}
	return nil
}

// applyClick is for a window that the client is known to have meant, so that lag excuses no impossible click.
func (s *session) applyClick(w *inventory.Window, c inventory.Click) {
	if err := w.Click(c, s.clicker()); err != nil {
		s.forgedClick(w, c.Slot, err)
	}
}

func (s *session) clicker() inventory.Clicker {
	return inventory.Clicker{Creative: s.player.GameMode() == player.Creative, Drop: s.player.Throw}
}

// mayThrow refuses those who wait to be verified, as they could not pick anything up again, and floods.
func (s *session) mayThrow() bool {
	if s.unverified {
		s.warn("You cannot drop items until you are verified.")
	}
	return !s.unverified && s.mayDrop()
}

// dropHeld follows the drop key.
func (s *session) dropHeld(all bool) {
	s.doubtHand(inventory.MainHand)
	inv := s.player.Inventory
	held := inv.Held(inventory.MainHand)
	if held.Empty() || s.player.GameMode() == player.Spectator || !s.mayThrow() {
		return
	}
	count := 1
	if all {
		count = held.Count
	}
	inv.SetHeld(inventory.MainHand, held.WithCount(held.Count-count))
	s.player.Throw(held.WithCount(count))
	s.gesture(inventory.MainHand)
}

// creativeSlot numbers slots as the own window does, whichever one is open.
func (s *session) creativeSlot(m protocol.CreativeSlot) {
	if s.player.GameMode() != player.Creative {
		s.window.doubt(m.Slot)
		if s.game.env.Now().Sub(s.window.modeChanged) > longestLag {
			s.forged("creative item outside creative mode", m.Stack)
		}
		return
	}
	s.takeInventoryChanges()
	err := m.Refusal
	if err == nil {
		err = s.player.Inventory.SetCreative(m.Slot, m.Stack, s.may(operatorBlocks))
	}
	if err != nil {
		s.window.doubt(m.Slot)
		s.warn("Not done: %s.", err)
		return
	}
	if m.Slot < 0 {
		s.throwCreative(m.Stack)
		return
	}
	// An echo would arrive late, and undo the player's next click in the menu.
	s.player.Inventory.TakeChanges()
	s.window.equipmentStale = true
	if !s.player.Inventory.Slot(m.Slot).Equal(m.Stack) {
		s.window.doubt(m.Slot)
	}
}

func (s *session) throwCreative(stack item.Stack) {
	now := s.game.ticks
	paid := max(s.window.throwsPaid, now) + ticksPerSecond
	if paid > now+creativeThrowBurst*ticksPerSecond || !s.mayThrow() {
		return
	}
	s.window.throwsPaid = paid
	s.game.sim.Books.Source("creative", stack)
	s.player.Throw(stack)
}

// useBundle drops a stack from the bundle in a hand.
func (s *session) useBundle(hand inventory.Hand) bool {
	isBundle := s.player.Inventory.Held(hand).Item.Is("bundles")
	return isBundle && !s.unverified && s.mayDrop() && s.player.Inventory.DropFromBundle(hand, s.player.Throw)
}
