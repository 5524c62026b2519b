package command

import (
	"slices"
	"strings"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/world/geom"
	"bastion/world/text"
)

// entities returns the one or more entities that an argument selects, or the
// sender if the line ended before it.
func (c *call) entities(name string) ([]entity.Entity, error) {
	selector := valueOr[*arg.Selector](c, name, nil)
	if selector == nil {
		if c.self() == nil {
			return nil, errNeedsPlayer
		}
		c.involved = append(c.involved, playersAmong(c.self())...)
		return []entity.Entity{c.self()}, nil
	}
	found, err := c.selectedEntities(selector)
	if err == nil && len(found) == 0 {
		return nil, noEntityFound(selector)
	}
	c.involved = append(c.involved, playersAmong(found...)...)
	return found, err
}

func noEntityFound(selector *arg.Selector) error {
	if selector.PlayersOnly() {
		return noPlayerFound()
	}
	return refuse("argument.entity.notfound.entity", "No entity was found")
}

func playersAmong(entities ...entity.Entity) (players []*player.Player) {
	for _, e := range entities {
		if p, ok := e.(*player.Player); ok {
			players = append(players, p)
		}
	}
	return players
}

// selectedEntities returns the entities, if any, that a selector picks.
func (c *call) selectedEntities(selector *arg.Selector) ([]entity.Entity, error) {
	scene, err := c.scene(selector)
	if err != nil {
		return nil, err
	}
	for _, level := range c.Sim.Levels() {
		scene.Realms = append(scene.Realms, level.Realm)
	}
	return selector.SelectEntities(scene), nil
}

// entityName returns what an entity is called in a command's answer.
func entityName(e entity.Entity) text.Component {
	if p, ok := e.(*player.Player); ok {
		return text.Plain(p.Name)
	}
	if name := e.Core().CustomName(); name != "" && text.Typeable(name) {
		return text.Plain(name)
	}
	kind := e.Core().Type.ShortName()
	return text.Translate("entity.minecraft."+kind, strings.ReplaceAll(kind, "_", " "))
}

// teleport moves any entity with its passengers, and reports whether there was room. Players get off and go along.
func (c *call) teleport(e entity.Entity, to geom.Location) bool {
	if p, ok := e.(*player.Player); ok {
		p.Teleport(to)
		return true
	}
	b, realm := e.Core(), c.Sim.Level(to.Dimension).Realm
	leaves := b.Realm() != realm
	if b.Realm() == nil || leaves && realm.ByUUID(b.UniqueID()) != nil ||
		realm.Crowded(to.Pos) && (leaves || b.Pos().Block().Chunk() != to.Pos.Block().Chunk()) {
		return false
	}
	passengers := b.Passengers()
	if b.Dismount(); leaves {
		b.Remove()
	}
	if _, hung := e.(entity.Hung); !hung {
		b.Rotation, b.FallDistance = to.Rotation, 0
	}
	b.SetPos(to.Pos)
	b.Push(geom.Vec3{})
	if leaves {
		realm.Add(e)
	}
	for _, passenger := range passengers {
		rider := passenger.Core()
		if c.teleport(passenger, geom.Location{Dimension: to.Dimension, Pos: to.Pos, Rotation: rider.Rotation}) && !rider.IsPlayer() {
			rider.Mount(e)
		}
	}
	b.Carry()
	return true
}

// teleportAll returns those of the targets that there was room for.
func (c *call) teleportAll(targets []entity.Entity, to func(entity.Entity) geom.Location) ([]entity.Entity, error) {
	moved := slices.DeleteFunc(targets, func(e entity.Entity) bool { return !c.teleport(e, to(e)) })
	if len(moved) == 0 {
		return nil, errCrowded
	}
	return moved, nil
}

var errCrowded = text.Errorf("that chunk holds %d entities already", entity.MaxInChunk)
