package sim

import (
	"bastion/entity"
	"bastion/entity/object"
	"bastion/entity/player"
	"bastion/entity/portal"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
)

// natureHost is a Level as a nature.Host.
type natureHost struct{ *Level }

func (h *natureHost) Yield(pos geom.Pos, s item.Stack) {
	if h.World().Rules().BlockDrops {
		h.Books.Source("harvest", s)
		h.DropAt(pos, s)
	}
}

func (h *natureHost) Detonate(pos geom.Pos) bool { return h.Prime(pos, nil) }

func (h *natureHost) InPortalFrame(pos geom.Pos) bool { return portal.FrameRound(h.Dimension, pos) }

func (h *natureHost) Guarded(pos geom.Pos) bool { return !h.MayAlter(nil, pos) }

func (h *natureHost) Loosen(pos geom.Pos) bool {
	s := h.Block(pos)
	return !h.Crowded(pos.Centre()) && h.Put(pos, registry.Air) && h.Add(object.NewFalling(pos, s))
}

func (h *natureHost) Lift(pos geom.Pos) {
	for _, e := range entity.Within[entity.Entity](h.Realm, geom.Box{Max: geom.Vec3{1, 1, 1}}.Translate(pos.Vec3())) {
		at := e.Core().Pos()
		if _, hung := e.(entity.Hung); hung || at.Block().Y != pos.Y || e.Core().Vehicle() != nil {
			continue
		}
		at[1] = float64(pos.Y + 1)
		if p, ok := e.(*player.Player); ok {
			p.Teleport(geom.Location{Dimension: h.Kind().Name, Pos: at, Rotation: p.Rotation})
		} else {
			e.Core().SetPos(at)
		}
	}
}

func (h *natureHost) PlayerNear(pos geom.Pos, distance int) bool {
	return h.Realm.PlayerNear(pos.Vec3(), float64(distance))
}

// Trample implements entity.Trampled.
func (l *Level) Trample(e entity.Entity, fell float64) {
	const leastBulk = 0.512
	b := e.Core()
	pos := b.Pos().Sub(geom.Vec3{0, 0.2, 0}).Block()
	heavy := b.Size.Width*b.Size.Width*b.Size.Height > leastBulk
	if heavy && !b.Ghost && (b.IsPlayer() || l.World().Rules().MobGriefing) && l.MayAlter(e, pos) {
		l.Nature.Trample(pos, fell)
	}
}
