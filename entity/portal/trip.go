package portal

import (
	"slices"

	"bastion/entity"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/text"
)

const (
	// maxStray is how far a player may get from a portal while its exit is being found, and still be taken.
	maxStray = 8

	travelSound = 1032
)

// trip is an entity that waits for its exit.
type trip struct {
	traveller entity.Entity
	from      entrance
	// at and velocity are the traveller's as it went in.
	at, velocity geom.Vec3
	// through is the Nether portal that it went into. It has no size for an End portal.
	through opening
	done    bool
}

func (n *Network) begin(e entity.Entity, from entrance) {
	t := &trip{traveller: e, from: from, at: e.Core().Pos(), velocity: e.Core().Velocity}
	if isNetherPortal(from.realm.Block(from.pos)) {
		t.through = openingAt(from.realm.Dimension, from.pos)
	}
	n.trips = append(n.trips, t)
}

func (t *trip) hasPlayer() bool {
	return t.traveller.Core().IsPlayer() || slices.ContainsFunc(t.traveller.Core().Passengers(), func(e entity.Entity) bool { return e.Core().IsPlayer() })
}

// abandoned reports whether the traveller has left, died, been picked up or gone elsewhere.
func (t *trip) abandoned() bool {
	b := t.traveller.Core()
	return b.Realm() != t.from.realm || b.Vehicle() != nil || !travels(t.traveller) || b.Pos().Sub(t.at).Len() > maxStray
}

// proceed takes a traveller across if its exit is ready, and otherwise keeps it waiting.
func (n *Network) proceed(t *trip) {
	if t.abandoned() { // An earlier traveller of this tick can have changed that.
		return
	}
	b := t.traveller.Core()
	if !b.IsPlayer() { // It must not fall into the lava under an End portal meanwhile.
		b.SetPos(t.at)
		b.Velocity = geom.Vec3{}
	}
	if t.through.width == 0 {
		n.proceedByEnd(t)
		return
	}
	l := n.linkFor(t, n.newLink)
	switch {
	case l == nil, !l.ready && !l.failed:
	case l.failed, !l.to.Open(l.exit.Chunk()):
		t.giveUp()
	case !isNetherPortal(l.to.Block(l.exit)):
		n.unlink(t.from)
	default:
		t.arrive(l.to, t.placeIn(openingAt(l.to.Dimension, l.exit)))
	}
}

// linkFor returns a trip's link, which it plans if there is none. It is nil while there are too many.
func (n *Network) linkFor(t *trip, plan func(entrance) *link) *link {
	l := n.links[t.from]
	if l != nil && l != n.working && n.now-l.lastUsed > linkLife {
		n.unlink(t.from)
		l = nil
	}
	if l == nil {
		if len(n.links) >= maxLinks && !t.hasPlayer() {
			return nil
		}
		l = plan(t.from)
		n.links[t.from] = l
	}
	l.lastUsed = n.now
	return l
}

func (t *trip) giveUp() {
	t.done = true
	rest(t.traveller)
	if p := asPlayer(t.traveller); p != nil {
		p.Message(text.Say("There is no room for a portal on the other side.").Colored(text.Red))
	}
}

// placeIn returns the place in an exit that answers to the traveller's in its entrance, and turns it with the portal.
func (t *trip) placeIn(exit opening) geom.Location {
	b, box := t.traveller.Core(), t.traveller.Box()
	size, offset := box.Max.Sub(box.Min), t.at.Sub(t.through.corner.Vec3())
	scaled := func(offset, body float64, from, to int) float64 {
		share := 0.0
		if room := float64(from) - body; room > 0 {
			share = min(max(offset/room, 0), 1)
		}
		return share * max(float64(to)-body, 0)
	}
	along := offset.X()
	if t.through.along == geom.South {
		along = offset.Z()
	}
	along = size.X()/2 + scaled(along-size.X()/2, size.X(), t.through.width, exit.width)
	place := geom.Vec3{along, scaled(offset.Y(), size.Y(), t.through.height, exit.height), 0.5}
	if exit.along == geom.South {
		place[0], place[2] = place[2], place[0]
	}
	at := geom.Location{Pos: exit.corner.Vec3().Add(place), Rotation: b.Rotation}
	if exit.along != t.through.along {
		at.Rotation.Yaw += 90
		t.velocity = geom.Vec3{-t.velocity.Z(), t.velocity.Y(), t.velocity.X()}
	}
	return at
}

// arrive moves the traveller to another realm. Unless it is a lone player, that place must be open.
func (t *trip) arrive(to *entity.Realm, at geom.Location) {
	e := t.traveller
	t.done, at.Dimension = true, to.Kind().Name
	if !e.Core().IsPlayer() {
		e.Core().Velocity = t.velocity
	}
	if e.Core().IsPlayer() || !to.Crowded(at.Pos) && !hasTwin(e, to) {
		carry(e, to, at)
	}
	rest(e)
}

// hasTwin reports whether a realm would refuse an entity or one of its riders.
func hasTwin(e entity.Entity, r *entity.Realm) bool {
	return r.ByUUID(e.Core().UniqueID()) != nil ||
		slices.ContainsFunc(e.Core().Passengers(), func(rider entity.Entity) bool { return hasTwin(rider, r) })
}

// carry moves an entity with its riders, but for ghosts, who might be unverified.
func carry(e entity.Entity, to *entity.Realm, at geom.Location) {
	b := e.Core()
	riders := b.Passengers()
	b.FallDistance = 0
	if p := asPlayer(e); p != nil {
		p.Teleport(at)
		p.Notify(world.Event{ID: travelSound})
	} else {
		b.Remove()
		b.ID, b.Rotation = 0, at.Rotation.Wrapped()
		b.SetPos(at.Pos)
		to.Add(e)
	}
	for _, rider := range riders {
		if !rider.Core().Ghost {
			carry(rider, to, at)
			rider.Core().Mount(e)
		}
	}
}
