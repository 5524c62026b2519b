package play

import (
	"fmt"

	"bastion/entity/player"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/text"
)

// The rights to look at another player's inventory, and to change it.
const (
	inspectPermission = "bastion.staff.invsee"
	editPermission    = "bastion.staff.invsee.edit"
)

// inspection is one viewer's /invsee.
type inspection struct {
	subject *subject
	edit    bool
	// slots is nil until the window has opened.
	slots *inventory.Inspection
	// still is shown in place of slots while the owner is in the world but hidden from
	// the viewer. Like the inventory of somebody who is away, it changes only by edits.
	still []item.Stack
}

// Inspect opens a window on a player's inventory, online or not, with the next
// tick that has it at hand. One's own is only shown.
func (g *Game) Inspect(viewer *player.Player, target player.Profile, edit bool) {
	s := sessionOf(viewer)
	if s.leaving {
		return
	}
	s.closeWindow()
	sub, err := g.subjectFor(target)
	if err != nil {
		s.refuseInspection(err)
		return
	}
	sub.viewers.add(s)
	s.inspection = &inspection{subject: sub, edit: edit && target.UUID != viewer.UUID}
}

func (s *session) refuseInspection(cause error) {
	s.Message(text.Say("Cannot show the inventory: %s.", cause).Colored(text.Red))
}

func (s *session) endInspection() {
	if s.inspection != nil {
		s.inspection.subject.viewers.remove(s)
		s.inspection = nil
	}
}

// keepsRight ends the inspection of a viewer who has lost the right to it.
func (s *session) keepsRight() bool {
	if s.may(inspectPermission) {
		return true
	}
	s.closeWindow()
	s.Message(text.Say("You may no longer look at inventories.").Colored(text.Red))
	return false
}

// followInspection opens the window once the inventory is at hand.
func (s *session) followInspection() {
	in := s.inspection
	if in == nil || !s.keepsRight() {
		return
	}
	sub := in.subject
	if sub.inventory == nil {
		if sub.failure != nil {
			s.endInspection()
			s.refuseInspection(sub.failure)
		}
		return
	}
	if in.slots == nil {
		title := text.Say("%s's inventory", sub.owner.Name)
		if !in.edit {
			title = text.Say("%s (view only)", title)
		}
		in.slots = inventory.Inspect(sub.inventory)
		s.putAway(s.player.Throw)
		s.showMenu(menu{
			kind: "generic_9x6", title: title, alive: s.keepsRight,
			click: s.clickInspection, mask: func(stacks []item.Stack) { copy(stacks, in.still) },
		}, inventory.NewWindow(in.slots, s.player.Inventory))
	}
	s.followVanish()
}

func (s *session) followVanish() {
	in := s.inspection
	switch owner := s.game.playing(in.subject.owner.UUID); {
	case owner == nil || s.game.Sees(s.player, owner):
		in.still = nil
	case in.still == nil:
		in.still = in.subject.asIfAway()
	}
}

// asIfAway returns what an inspection would show if the owner left now.
func (sub *subject) asIfAway() []item.Stack {
	return inventory.Inspect(sub.inventory.Closed()).Stacks()
}

// clickInspection judges a click by the rights that the viewer has at this moment.
func (s *session) clickInspection(m inventory.Click) {
	in := s.inspection
	sub := in.subject
	in.slots.Editable = in.edit && s.may(editPermission)
	onTop := m.Slot >= 0 && m.Slot < in.slots.Len()
	if onTop && !in.slots.Editable {
		s.warn("You can only look at this inventory.")
	}
	if s.followVanish(); in.still != nil && in.slots.Editable {
		sub.inventory.Close(nil) // The viewer was shown the grid and the cursor as put away.
		if onTop {
			in.still[m.Slot] = in.slots.Stack(m.Slot)
		}
	}
	before := in.slots.Stacks()
	s.applyClick(s.window.open.Window, m)
	for slot, now := range in.slots.Stacks() {
		if !identical(before[slot], now) {
			s.noteEdit(slot, before[slot], now)
		}
	}
}

func (s *session) noteEdit(slot int, was, now item.Stack) {
	sub := s.inspection.subject
	sub.edited = true
	s.game.env.Log.Info("inventory edited",
		"by", s.player.Name, "of", sub.owner.Name, "slot", slot, "was", describeStack(was), "now", describeStack(now))
	for _, viewer := range sub.viewers {
		if still := viewer.inspection.still; still != nil {
			still[slot] = sub.asIfAway()[slot]
		}
	}
}

func describeStack(s item.Stack) string {
	if s.Empty() {
		return "nothing"
	}
	return fmt.Sprintf("%d %s", s.Count, s.Item.Name())
}
