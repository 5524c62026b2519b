package gate

import (
	"bastion/entity/player"
	"bastion/server/client"
	"bastion/server/lobby"
	"bastion/server/modwatch"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/item"
)

// leash is how many blocks a player may stray before being put back.
const leash = 3

// room is one client's private copy of a scene. Nothing that happens in it reaches anyone else.
type room struct {
	client *client.Client
	scene  *lobby.Scene
	mods   *modwatch.Watcher
	view   geom.Rotation
	held   item.Stack
	// kept holds commands that were typed while nothing was asked.
	kept []typed
}

// show puts the client in a scene, unless it is there already. The caller flushes.
func (v *visit) show(scene *lobby.Scene) *room {
	if v.room != nil && v.room.scene.Name == scene.Name {
		return v.room
	}
	return v.showAt(scene, scene.Pos)
}

func (v *visit) showAt(scene *lobby.Scene, pos geom.Vec3) *room {
	const noon = 6000
	c, facts := v.client, v.facts()
	r := &room{client: c, scene: scene, mods: v.env.Mods}
	if v.room != nil {
		r.kept = v.room.kept
	}
	v.room = r
	level := protocol.Level{Name: scene.Name, Type: scene.Type, Flat: scene.Flat, GameMode: player.Adventure}
	c.EnterLevel(level, v.cfg.Server)
	r.sendAbilities()
	c.Send(protocol.SelectSlot{})
	c.Send(protocol.NoRecipes{})
	c.Send(protocol.OperatorLevel{EntityID: c.EntityID})
	c.Send(v.commands())
	c.Teleport(pos, r.view)
	c.Send(protocol.TabUpdate{Fields: protocol.TabAll, Entries: []protocol.TabEntry{{
		Profile: c.Profile(), GameMode: level.GameMode, DisplayName: facts.Format(v.cfg.Tab.Name), Hat: c.Settings.ShowsHat(),
	}}})
	c.Send(protocol.TabFrame{Header: facts.Format(v.cfg.Tab.Header), Footer: facts.Format(v.cfg.Tab.Footer)})
	c.Send(protocol.DefaultBorder())
	c.Send(protocol.Time{Clocks: []protocol.Clock{{Name: "minecraft:overworld", Ticks: noon}}})
	c.Send(protocol.WorldSpawn{Dimension: scene.Name, Pos: scene.Pos})
	c.Send(protocol.AwaitChunks{})
	c.Send(protocol.ViewCentre(scene.Pos.Block().Chunk()))
	c.SendChunks(scene.Chunks)
	r.hold(item.Stack{})
	c.Send(c.Skin())
	c.Send(protocol.FullHealth{})
	return r
}

// handle keeps the client in step with a room in which nothing can be done.
func (r *room) handle(message protocol.Message) {
	c := r.client
	switch m := message.(type) {
	case protocol.Settings:
		c.Settings = m
	case protocol.PluginMessage:
		r.mods.ObserveStranger(c, m)
	case protocol.AcceptTeleport:
		c.AcceptTeleport(m)
	case protocol.Move:
		r.move(m)
	case protocol.StatisticsRequest:
		c.Send(protocol.NoStatistics{})
	case protocol.PlayerAction, protocol.Click, protocol.SelectSlot:
		if !r.held.Empty() { // The player may have thrown away or put away what they must read.
			r.hold(r.held)
		}
	}
	if sequence, ok := protocol.Sequence(message); ok {
		c.Send(protocol.AcknowledgeBlocks{Sequence: sequence})
	}
}

func (r *room) move(m protocol.Move) {
	if r.client.Teleporting() {
		return
	}
	if m.HasRotation {
		r.view = m.Rotation.Wrapped()
	}
	if m.HasPos && m.Pos.Sub(r.scene.Pos).Len() > leash {
		r.look(r.view)
		r.sendAbilities() // The player may have switched hovering off.
	}
}

// look puts the player in their place, turned a given way.
func (r *room) look(view geom.Rotation) {
	r.view = view
	r.client.Teleport(r.scene.Pos, view)
}

// hold makes one stack, in the main hand, all that the player has.
func (r *room) hold(stack item.Stack) {
	const firstHotbarSlot = 36
	r.held = stack
	slots := make([]item.Stack, inventory.Size)
	slots[firstHotbarSlot] = stack
	r.client.Send(protocol.WindowContents{Window: protocol.OwnWindow, Slots: slots})
	if !stack.Empty() {
		r.client.Send(protocol.SelectSlot{})
	}
}

func (r *room) sendAbilities() {
	r.client.Send(protocol.Abilities{Invulnerable: true, Flying: r.scene.Hover, MayFly: r.scene.Hover, Frozen: true})
}

// discardInput keeps what was typed while a password was checked, which may be that password, out of the world.
func (r *room) discardInput() {
	for inbox, waiting := r.client.Inbox(), len(r.client.Inbox()); waiting > 0; waiting-- {
		r.handle(<-inbox)
	}
}

// commands is the tree of the gate's commands. Their arguments are greedy, as
// the client allows few characters in a single word.
func (v *visit) commands() protocol.Commands {
	const greedy = 2
	nodes := []protocol.CommandNode{{Kind: protocol.RootNode}}
	add := func(name, argument string, optional bool) {
		literal := int32(len(nodes))
		nodes[0].Children = append(nodes[0].Children, literal)
		nodes = append(nodes,
			protocol.CommandNode{Kind: protocol.LiteralNode, Name: name, Executable: optional, Children: []int32{literal + 1}},
			protocol.CommandNode{
				Kind: protocol.ArgumentNode, Name: argument, Executable: true, Parser: "brigadier:string", Properties: []byte{greedy},
			})
	}
	add("login", "password", false)
	add("register", "password confirm", false)
	if v.cfg.Antibot.Enabled || v.cfg.Verify.Enabled {
		add("captcha", "characters", true)
	}
	if v.takesCodes {
		add("2fa", "code", false)
	}
	return protocol.Commands{Nodes: nodes}
}
