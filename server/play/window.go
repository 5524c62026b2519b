package play

import (
	"time"

	"golang.org/x/time/rate"

	"bastion/server/protocol"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/registry"
)

const (
	// cursorBit stands for the cursor in a set of slots.
	cursorBit = 1 << inventory.Size
	everySlot = cursorBit<<1 - 1

	// The main rows and the hotbar, which are also the last slots of every menu.
	firstStorageSlot, storageSlots = 9, 36
)

// window is what the client knows of its own inventory.
type window struct {
	revision revision
	// stale has a bit for each slot that the client may have wrong.
	stale uint64
	// lost says that the client is to be sent its whole inventory.
	lost     bool
	selected int
	// equipmentStale says that others may have the player's equipment wrong.
	equipmentStale bool
	// armour is what the player was last heard to put on.
	armour [4]registry.Item
	// open is the menu in front of the inventory, or nil.
	open   *shownMenu
	lastID int32
	// modeChanged is when the game mode last changed.
	modeChanged time.Time
	// throwsPaid is the tick by which the stacks thrown from the creative menu are paid off.
	throwsPaid uint64
	// placing limits clicks in the recipe book. It is nil until the book has been sent.
	placing *rate.Limiter
}

func (w *window) doubt(slot int) {
	if slot >= 0 && slot < inventory.Size {
		w.stale |= 1 << slot
	}
}

// inGrid reports whether a slot of the window in front is a crafting grid's, or its result.
func (w *window) inGrid(slot int) bool {
	if w.open == nil {
		return slot >= 0 && slot <= 4
	}
	return w.open.kind == "crafting" && slot >= 0 && slot <= 9
}

// forget has the window in front sent whole, at the end of the tick.
func (w *window) forget() {
	if w.open != nil {
		w.open.shown = nil
	} else {
		w.lost = true
	}
}

// doubtHand has the stack in a hand sent again.
func (s *session) doubtHand(hand inventory.Hand) {
	const firstHotbarSlot, offHandSlot = 36, 45
	if hand == inventory.MainHand {
		s.window.doubt(firstHotbarSlot + s.player.Inventory.Selected())
	} else {
		s.window.doubt(offHandSlot)
	}
}

func (s *session) sendWholeInventory() {
	inv := s.player.Inventory
	inv.TakeChanges()
	slots := make([]item.Stack, inventory.Size)
	for i := range slots {
		slots[i] = inv.Shown(i)
	}
	s.window.stale, s.window.selected, s.window.armour = 0, inv.Selected(), s.armour()
	fitting := withinFrame(slots)
	s.client.SendShared(protocol.ShareLarge(protocol.WindowContents{
		Window: protocol.OwnWindow, Revision: s.window.revision.next(), Slots: fitting, Cursor: inv.Cursor(),
	}))
	for slot, stack := range slots {
		if !identical(stack, fitting[slot]) {
			s.sendStack(stack, protocol.WindowSlot{Window: protocol.OwnWindow, Revision: s.window.revision.next(), Slot: slot, Stack: stack})
		}
	}
}

func (s *session) takeInventoryChanges() {
	changes := s.player.Inventory.TakeChanges()
	s.window.stale |= changes
	s.window.equipmentStale = s.window.equipmentStale || changes != 0
}

// sendInventory corrects the client's inventory, and what others see of it.
func (s *session) sendInventory() {
	w, inv := &s.window, s.player.Inventory
	s.takeInventoryChanges()
	if w.selected != inv.Selected() {
		w.selected, w.equipmentStale = inv.Selected(), true
		s.send(protocol.SelectSlot{Slot: w.selected})
	}
	if w.equipmentStale {
		w.equipmentStale = false
		s.showEquipment()
		s.soundArmour()
		s.sendNewRecipes()
	}
	if w.lost && s.client.Backlog() < roomyBacklog {
		w.lost = false
		s.sendWholeInventory()
	}
	if w.stale == 0 || s.client.Backlog() >= roomyBacklog {
		return
	}
	for slot := range inventory.Size {
		if w.stale&(1<<slot) != 0 {
			stack := inv.Shown(slot)
			s.sendStack(stack, protocol.WindowSlot{Window: protocol.OwnWindow, Revision: w.revision.next(), Slot: slot, Stack: stack})
		}
	}
	if w.stale&cursorBit != 0 {
		s.sendStack(inv.Cursor(), protocol.CursorStack{Stack: inv.Cursor()})
	}
	w.stale = 0
}

// sendStack keeps the encoding of components, which can be large, off the tick.
func (s *session) sendStack(stack item.Stack, p protocol.Packet) {
	if len(stack.Components) > 0 {
		s.client.SendShared(protocol.ShareLarge(p))
	} else {
		s.send(p)
	}
}

func (s *session) selectSlot(m protocol.SelectSlot) {
	s.player.Inventory.Select(m.Slot)
	s.window.selected, s.window.equipmentStale = m.Slot, true
}
