package play

import (
	"slices"

	fightcheck "bastion/anticheat/fight"
	"bastion/entity"
	"bastion/server/protocol"
	"bastion/world/inventory"
	"bastion/world/item"
	"bastion/world/nbt"
)

// moveEvery is how many ticks lie between updates of a player's position, as in the game.
const moveEvery = 2

// maxLooksBytes keeps a player who flicks between huge items from flooding those nearby. A signed head fits.
const maxLooksBytes = 2048

// body is a player as others were last told of them. A newcomer is shown the
// same, so that one stream of changes fits all watchers.
type body struct {
	tile     *tile
	watchers sessionSet

	placement protocol.Placement
	trail     fightcheck.Trail
	skin      protocol.PlayerSkin
	equipment protocol.Equipment
	// swung is the tick of the last swing.
	swung uint64
}

func (s *session) newBody() body {
	return body{placement: s.placement(), skin: s.client.Skin(), equipment: s.equipment()}
}

func (s *session) placement() protocol.Placement {
	at := s.player.Location()
	return protocol.Placement{Pos: at.Pos, Rotation: at.Rotation, OnGround: s.player.OnGround}
}

func (s *session) equipment() protocol.Equipment {
	return equipmentPacket(s.client.EntityID, s.player.Inventory.Equipment())
}

// looks keeps of a stack what is drawn. Others need not know what a book says or a box holds.
func looks(stack item.Stack, also ...string) item.Stack {
	shown := item.New(stack.Item, min(stack.Count, 1))
	for _, name := range append([]string{
		"banner_patterns", "base_color", "block_state", "charged_projectiles", "custom_model_data", "dyed_color", "enchantment_glint_override",
		"enchantments", "equippable", "fireworks", "item_model", "map_id", "pot_decorations", "potion_contents", "profile", "trim",
	}, also...) {
		if value, ok := stack.Components[item.FullName(name)]; ok {
			if shown.Components == nil {
				shown.Components = nbt.Compound{}
			}
			shown.Components[item.FullName(name)] = value
		}
	}
	if data, err := nbt.AppendNetwork(nil, shown.Components); err != nil || len(data) > maxLooksBytes {
		shown.Components = nil
	}
	return shown
}

// showToOthers tells the player's watchers what has changed.
func (s *session) showToOthers() {
	b := &s.body
	shown := b.placement
	if s.game.ticks%moveEvery == 0 || b.tile == nil {
		s.showMove()
	}
	leaveTrail(&b.trail, s.player.Core(), s.game.ticks, b.placement.Pos, b.placement != shown)
	s.followFight()
	if fields := s.player.TakeChangedFields(); fields != nil {
		p := fieldsPacket(s.player.Core(), fields)
		b.watchers.send(protocol.Share(p))
		// A client works out its own pose, and an echo would come late.
		if p.Fields = slices.DeleteFunc(fields, func(f entity.Field) bool { return f.Name == "pose" }); len(p.Fields) > 0 {
			s.send(p)
		}
	}
	if s.player.TakeJolt() {
		s.sendKnockback(s.player.Velocity)
	}
	if skin := s.client.Skin(); skin != b.skin {
		b.skin = skin
		b.watchers.send(protocol.Share(skin))
		s.send(skin)
	}
}

func (s *session) showMove() {
	b, now := &s.body, s.placement()
	if now == b.placement && b.tile != nil {
		return
	}
	// Those who lose sight of the player must not learn where they went.
	key := tileKey{s.view.dimension, now.Pos.Block().Chunk()}
	arrived := b.tile == nil || b.tile.tileKey != key
	if arrived {
		s.occupy(s.game.atlas.use(key))
	}
	burst := &s.game.tracker.burst
	burst.Reset()
	burst.Add(protocol.MoveEntity(s.client.EntityID, b.placement, now)...)
	b.watchers.gather(burst)
	b.placement = now
	if arrived {
		for _, viewer := range b.tile.viewers {
			s.reconsider(viewer)
		}
	}
}

func (s *session) showEquipment() {
	now := s.equipment()
	change, changed := now, false
	for slot, stack := range now.Stacks {
		if stack.Equal(s.body.equipment.Stacks[slot]) {
			change.Unchanged |= 1 << slot
		} else {
			changed = true
		}
	}
	if changed {
		s.body.equipment = now
		s.body.watchers.send(protocol.Share(change))
	}
}

func (s *session) swing(m protocol.Swing) {
	s.fight.Swing()
	s.hidesInLoading()
	s.miner().Swing()
	s.showSwing(m.Hand)
}

func (s *session) showSwing(hand inventory.Hand) {
	if s.body.swung != s.game.ticks {
		s.body.swung = s.game.ticks
		held := s.player.Inventory.Held(hand).Item
		s.body.watchers.send(protocol.Share(protocol.SwingArm{ID: s.client.EntityID, Hand: hand, Held: held}))
	}
}
