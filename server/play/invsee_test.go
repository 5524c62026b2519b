package play

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"

	"bastion/entity/player"
	"bastion/security/permission"
	"bastion/server/protocol"
	"bastion/server/protocol/itemcodec"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
	"bastion/world/text"
)

// Slot 9 of each inventory, as an inspection's window numbers it.
const theirFirst, myFirst = 0, 54

func profileOf(name string) player.Profile {
	return player.Profile{Name: name, UUID: offline.NameToUUID(name)}
}

func (r *rig) setRight(name, node string, allow bool) {
	must(r.t, r.env.Permissions.SetNode(permission.User(name), node, allow, time.Time{}))
}

func (r *rig) editor(name string) *guest {
	r.setRight(name, inspectPermission, true)
	r.setRight(name, editPermission, true)
	return r.arrive(name)
}

// ask begins an inspection, and returns the tick's part of the read, if one was needed.
func (g *guest) ask(name string) (finishRead func()) {
	_, known := g.rig.subjects[profileOf(name).UUID]
	g.rig.Inspect(g.player, profileOf(name), true)
	if !known && g.inspection.subject.reading {
		return <-g.rig.tasks
	}
	return func() {}
}

func (g *guest) inspect(name string) {
	g.ask(name)()
	g.rig.tick()
}

func (g *guest) clickSlot(mode inventory.ClickMode, slot, button int) {
	m := protocol.Click{Click: inventory.Click{Mode: mode, Slot: slot, Button: button}}
	if g.window.open != nil {
		m.Window = g.window.open.id
	}
	g.handle(m)
}

func (g *guest) quit() {
	g.leaving = true
	g.rig.guests = slices.DeleteFunc(g.rig.guests, func(other *guest) bool { return other == g })
	g.rig.remove(g.session)
}

func (g *guest) diamonds() int {
	return g.player.Inventory.Remove(func(s item.Stack) bool { return s.Item.Name() == "minecraft:diamond" }, 0, "test")
}

func (g *guest) expectDiamonds(want int) {
	g.rig.t.Helper()
	if got := g.diamonds(); got != want {
		g.rig.t.Errorf("%s has %d diamonds, want %d", g.player.Name, got, want)
	}
}

func (g *guest) expectTold(words string) {
	g.rig.t.Helper()
	for _, p := range g.all("system_chat") {
		if strings.Contains(string(p.Rest()), words) {
			return
		}
	}
	g.rig.t.Errorf("%s was not told %q", g.player.Name, words)
}

// wealthy joins with ten diamonds in slot 9.
func (r *rig) wealthy(name string) *guest {
	g := r.arrive(name)
	g.grant(9, stack(r.t, "diamond", 10))
	return g
}

func (r *rig) checkpoint() {
	done := false
	r.env.World.Save(func(err error) {
		must(r.t, err)
		done = true
	})
	for !done {
		<-r.env.World.Ready()
		r.env.World.Collect()
	}
}

func (r *rig) fileOf(name string) nbt.Compound {
	saved, err := r.env.World.LoadPlayer(profileOf(name).UUID)
	must(r.t, err)
	return saved
}

func TestAnInspectionCloses(t *testing.T) {
	r := newRig(t)
	owner := r.wealthy("Owner")
	for name, cause := range map[string]func(*guest){
		"Logout":  func(g *guest) { g.RequireLogin(text.Plain("Again.")) },
		"Nether":  func(g *guest) { g.player.Teleport(geom.Location{Dimension: "minecraft:the_nether"}) },
		"Demoted": func(g *guest) { r.setRight(g.player.Name, inspectPermission, false) },
		"Clicker": func(g *guest) { g.handle(protocol.Click{Window: 7}) },
		"Closer":  func(g *guest) { g.handle(protocol.CloseWindow{Window: 7}) },
	} {
		owner.grant(9, stack(t, "diamond", 10))
		g := r.editor(name)
		g.inspect("Owner")
		g.clickSlot(inventory.Pickup, theirFirst, 1)
		cause(g)
		r.tick()
		g.expect("container_close", 1)
		g.handle(protocol.Click{Window: 1})
		if g.inspection != nil || len(r.subjects) != 0 || g.player.Inventory.Slot(36).Count != 5 || owner.diamonds() != 5 {
			t.Errorf("%s: still open, or the cursor was not put away", name)
		}
		g.quit()
	}
}

func TestRightsAreCheckedOnEveryClick(t *testing.T) {
	r := newRig(t)
	owner, g := r.wealthy("Owner"), r.editor("Mod")
	g.inspect("Owner")
	r.setRight("Mod", editPermission, false)
	g.clickSlot(inventory.QuickMove, theirFirst, 0)
	r.setRight("Mod", editPermission, true)
	g.player.SetGameMode(player.Spectator)
	g.clickSlot(inventory.QuickMove, theirFirst, 0)
	g.player.SetGameMode(player.Survival)
	r.setRight("Mod", inspectPermission, false)
	g.clickSlot(inventory.QuickMove, theirFirst, 0)
	owner.expectDiamonds(10)
	r.tick()
	g.expectTold("no longer")
}

func TestOnesOwnInventoryIsOnlyShown(t *testing.T) {
	r := newRig(t)
	g := r.editor("Mod")
	g.grant(9, stack(t, "diamond", 10))
	g.inspect("Mod")
	g.clickSlot(inventory.QuickMove, theirFirst, 0)
	g.clickSlot(inventory.QuickMove, myFirst, 0)
	g.clickSlot(inventory.Pickup, myFirst, 1)
	r.tick()
	if shown := g.window.open.shown; shown[theirFirst].Count != 5 || shown[myFirst].Count != 5 || g.diamonds() != 10 {
		t.Errorf("shows %v and %v", shown[theirFirst], shown[myFirst])
	}
}

func TestCreativeSlotsNeverReachTheInspected(t *testing.T) {
	r := newRig(t)
	owner, g := r.wealthy("Owner"), r.editor("Mod")
	g.player.SetGameMode(player.Creative)
	g.inspect("Owner")
	for slot := range 90 {
		g.handle(protocol.CreativeSlot{Slot: slot, Stack: stack(t, "diamond", 1)})
	}
	r.tick()
	owner.expectDiamonds(10)
	if g.window.open.shown[myFirst].Count != 1 {
		t.Error("the window does not show the viewer's new stack")
	}
}

func TestAHiddenOwnerLooksAway(t *testing.T) {
	r := newRig(t)
	owner, g, other := r.wealthy("Owner"), r.editor("Mod"), r.editor("Other")
	r.vanish("Owner", true)
	owner.clickSlot(inventory.Pickup, 9, 0)
	g.inspect("Owner")
	other.inspect("Owner")
	const theirHotbar, theirCursor = 27, 44
	shown := g.window.open.shown
	if shown[theirHotbar].Count != 10 || !shown[theirCursor].Empty() {
		t.Errorf("the cursor is not shown as put away: %v", shown)
	}
	r.forget()
	owner.grant(20, stack(t, "dirt", 1))
	r.tick()
	g.expect("container_set_slot", 0)

	other.clickSlot(inventory.QuickMove, theirHotbar, 0)
	r.tick()
	other.expectDiamonds(10)
	g.expect("container_set_slot", 1)
}

func TestAnInventoryOfTheLargestStacksArrives(t *testing.T) {
	r := newRig(t)
	g := r.join("Ann")
	large := stack(t, "stone", 1)
	large.Components = nbt.Compound{"minecraft:custom_data": nbt.Compound{"a": make(nbt.ByteArray, itemcodec.MaxSize-32)}}
	for slot := 5; slot < inventory.Size; slot++ {
		g.grant(slot, large)
	}
	r.forget()
	g.sendWholeInventory()
	r.tick()
	must(t, g.client.Err())
	size := 0
	for _, p := range slices.Concat(g.all("container_set_content"), g.all("container_set_slot")) {
		size += p.Len()
	}
	if got := size / (itemcodec.MaxSize - 32); got != inventory.Size-5 {
		t.Errorf("%d stacks arrived", got)
	}
}

func TestAWindowOfTheLargestStacksArrives(t *testing.T) {
	r := newRig(t)
	owner, g := r.arrive("Owner"), r.editor("Mod")
	r.tick()
	r.forget()
	large := stack(t, "stone", 1)
	large.Components = nbt.Compound{"minecraft:custom_data": nbt.Compound{"a": make(nbt.ByteArray, itemcodec.MaxSize-32)}}
	must(t, r.version.CheckItem(large))
	for _, holder := range []*guest{owner, g} {
		for slot := 1; slot < inventory.Size; slot++ {
			holder.grant(slot, large)
		}
		holder.player.Inventory.TakeChanges()
	}
	g.inspect("Owner")
	must(t, g.client.Err())
	size := 0
	for _, p := range slices.Concat(g.all("container_set_content"), g.all("container_set_slot")) {
		size += p.Len()
	}
	if size < 70*itemcodec.MaxSize {
		t.Errorf("only %d bytes arrived", size)
	}
}
