package play

import (
	"slices"

	fightcheck "bastion/anticheat/fight"
	"bastion/entity"
	"bastion/entity/mob"
	"bastion/server/protocol"
	"bastion/world/geom"
)

// tracker shows entities other than players to those near them. It is the entity.Viewer.
type tracker struct {
	game   *Game
	things map[int32]*thing
	order  []*thing
	// burst is the move that is being sent.
	burst protocol.Burst
}

// thing is an entity as its watchers were last told of it.
type thing struct {
	entity entity.Entity
	core   *entity.Base
	// dozing says that its watchers know all there is to know until it wakes.
	dozing, removed bool
	tile            *tile // nil until it is first shown
	watchers        sessionSet
	placement       protocol.Placement
	velocity        geom.Vec3
	headYaw         float32
	// trail is kept if the entity is clickable.
	trail     fightcheck.Trail
	clickable bool
}

func (t *tracker) Added(e entity.Entity) {
	if b := e.Core(); !b.IsPlayer() && b.Type.SightChunks() > 0 {
		t.things[b.ID] = &thing{entity: e, core: b, clickable: clickable(e)}
		t.order = append(t.order, t.things[b.ID])
	}
}

func (t *tracker) Removed(e entity.Entity) {
	if th := t.things[e.Core().ID]; th != nil {
		delete(t.things, e.Core().ID)
		th.removed = true
		th.occupy(t.game.atlas, nil)
	}
}

func (t *tracker) Notify(e entity.Entity, notice any) {
	tell := func(viewer *session) {
		if p := viewer.noticePacket(e, notice); p != nil {
			viewer.send(p)
		}
	}
	if s := sessionBehind(e); s != nil {
		tell(s)
	}
	for _, viewer := range t.watchers(e) {
		tell(viewer)
	}
}

// watchers returns the others whose clients have an entity.
func (t *tracker) watchers(e entity.Entity) sessionSet {
	if s := sessionBehind(e); s != nil {
		return s.body.watchers
	}
	if th := t.things[e.Core().ID]; th != nil {
		return th.watchers
	}
	return nil
}

// watches reports whether the client has an entity, and so may be sent its number.
func (s *session) watches(e entity.Entity) bool {
	return e != nil && (sessionBehind(e) == s || s.game.tracker.watchers(e).has(s))
}

// sendChanges tells the watchers of each entity what has changed.
func (t *tracker) sendChanges() {
	t.order = slices.DeleteFunc(t.order, func(th *thing) bool { return th.removed })
	for _, th := range t.order {
		b := th.core
		if th.dozing && b.Dozing() {
			continue
		}
		th.dozing = b.Dozing()
		if fields := b.TakeChangedFields(); fields != nil && len(th.watchers) > 0 {
			th.watchers.send(protocol.Share(fieldsPacket(b, fields)))
		}
		now := protocol.Placement{Pos: b.Pos(), Rotation: b.Rotation, OnGround: b.OnGround}
		if hung, ok := th.entity.(entity.Hung); ok {
			now.Pos = hung.Anchor().Vec3()
		}
		key := tileKey{b.Realm().Dimension, now.Pos.Block().Chunk()}
		arrived := th.tile == nil || th.tile.tileKey != key
		due := (t.game.ticks+uint64(b.ID))%uint64(b.Type.UpdateTicks()) == 0 || now.OnGround != th.placement.OnGround
		if b.TakeJolt() || due || arrived || th.dozing {
			if arrived {
				th.occupy(t.game.atlas, t.game.atlas.use(key))
			}
			if th.clickable {
				leaveTrail(&th.trail, b, t.game.ticks, now.Pos, now != th.placement)
			}
			th.showMove(&t.burst, now, b.Velocity)
		}
		if arrived || gliderOf(th.entity) != nil { // A glider can vanish at any time.
			for _, viewer := range th.tile.viewers {
				th.reconsider(viewer)
			}
		}
	}
}

func (th *thing) showMove(burst *protocol.Burst, now protocol.Placement, velocity geom.Vec3) {
	headYaw := now.Rotation.Yaw
	if m, ok := th.entity.(*mob.Mob); ok && !m.Kept() && !m.NoAI {
		headYaw = m.HeadYaw()
	}
	if id := th.entity.Core().ID; len(th.watchers) > 0 {
		burst.Reset()
		if velocity.Sub(th.velocity).LenSqr() > 1e-7 {
			burst.Add(protocol.EntityVelocity{ID: id, Velocity: velocity})
		}
		if now != th.placement {
			burst.Add(protocol.MoveBody(id, th.placement, now)...)
		}
		burst.Add(protocol.TurnHead(id, th.headYaw, headYaw)...)
		th.watchers.gather(burst)
	}
	th.placement, th.velocity, th.headYaw = now, velocity, headYaw
}

// occupy moves the thing to a tile that was taken for it, or to none, and hides it from those who cannot see that.
func (th *thing) occupy(a *atlas, t *tile) {
	if old := th.tile; old != nil {
		i := slices.Index(old.things, th)
		old.things = slices.Delete(old.things, i, i+1)
		a.release(old)
	}
	if th.tile = t; t != nil {
		t.things = append(t.things, th)
	}
	for _, watcher := range slices.Clone(th.watchers) {
		th.reconsider(watcher)
	}
}

func (th *thing) visibleTo(viewer *session) bool {
	t, v := th.tile, &viewer.view
	if t == nil || v.dimension != t.dimension || !v.held[t.pos].sent || viewer.betrays(th.entity) {
		return false
	}
	return max(t.pos.X-v.centre.X, v.centre.X-t.pos.X, t.pos.Z-v.centre.Z, v.centre.Z-t.pos.Z) <= int32(th.entity.Core().Type.SightChunks())
}

// reconsider shows or hides the thing for one viewer.
func (th *thing) reconsider(viewer *session) {
	b := th.entity.Core()
	switch visible, watching := th.visibleTo(viewer), th.watchers.has(viewer); {
	case visible && !watching:
		th.watchers.add(viewer)
		viewer.send(protocol.SpawnEntity{
			ID: b.ID, UUID: b.UniqueID(), Type: b.Type.Name(), Placement: th.placement, Velocity: th.velocity, Data: b.SpawnData,
		})
		for _, p := range protocol.TurnHead(b.ID, th.placement.Rotation.Yaw, th.headYaw) {
			viewer.send(p)
		}
		viewer.introduce(th.entity)
	case watching && !visible:
		th.watchers.remove(viewer)
		viewer.hideEntity(b.ID)
	}
}

// reconsiderThings applies a change in whether a viewer has a tile, or is near it.
func (t *tile) reconsiderThings(viewer *session) {
	for _, th := range t.things {
		th.reconsider(viewer)
	}
}
