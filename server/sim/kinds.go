package sim

import (
	"bastion/entity"
	"bastion/entity/lightning"
	"bastion/entity/mob"
	"bastion/entity/object"
	"bastion/entity/projectile"
	"bastion/world/geom"
	"bastion/world/registry"
)

// makeEntity returns a new entity of a type, with the behaviour that it has here.
func (s *Sim) makeEntity(t registry.EntityType) entity.Entity {
	var nowhere geom.Vec3
	switch t.ShortName() {
	case "item":
		return entity.NewItem(nowhere)
	case "item_frame", "glow_item_frame":
		return object.NewFrame(t)
	case "painting":
		return object.NewPainting()
	case "armor_stand":
		return object.NewStand(nowhere)
	case "falling_block":
		return object.NewFalling(geom.Pos{}, registry.Air)
	case "lightning_bolt":
		return lightning.NewBolt(nowhere)
	case "leash_knot":
		return mob.NewKnot(geom.Pos{})
	case "tnt":
		return object.NewTNT(nowhere)
	case "experience_orb":
		return entity.NewOrb(nowhere, 0)
	}
	if mob.Is(t) {
		return s.Mobs.New(t)
	}
	if object.IsBoat(t.Name()) {
		return object.NewBoat(t, nowhere)
	}
	if shot := projectile.Make(t); shot != nil {
		return shot
	}
	return &entity.Inert{Base: entity.NewBase(t, nowhere)}
}
