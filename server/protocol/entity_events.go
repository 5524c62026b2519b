package protocol

import (
	"math"
	"slices"

	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/inventory"
)

// EntityVelocity sets an entity's velocity, in blocks a tick.
type EntityVelocity struct {
	ID       int32
	Velocity geom.Vec3
}

func (EntityVelocity) name() string { return "set_entity_motion" }

func (p EntityVelocity) encode(e *encoder) {
	e.VarInt(p.ID)
	e.velocity(p.Velocity)
}

// Decoded returns the velocity as a client reads it, after rounding.
func (p EntityVelocity) Decoded() (v geom.Vec3) {
	scale := velocityScale(p.Velocity)
	for axis, part := range p.Velocity {
		if scale > 0 {
			v[axis] = (velocitySteps(part, scale)*2/32766 - 1) * float64(scale)
		}
	}
	return v
}

// velocityScale returns the whole number that a velocity's parts are shares of, or 0 if it is sent as none.
func velocityScale(v geom.Vec3) uint64 {
	largest := max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2]))
	if !(largest >= 3.051944088384301e-5 && largest < math.MaxInt32) { // Not a number is none, too.
		return 0
	}
	return uint64(math.Ceil(largest))
}

func velocitySteps(part float64, scale uint64) float64 {
	return math.Round((part/float64(scale) + 1) / 2 * 32766)
}

// velocity writes three shares of a whole-numbered scale, in 15 bits each.
func (e *encoder) velocity(v geom.Vec3) {
	const continued = 4
	scale := velocityScale(v)
	if scale == 0 {
		e.Byte(0)
		return
	}
	word := scale & 3
	if scale > 3 {
		word |= continued
	}
	for axis, part := range v {
		word |= uint64(velocitySteps(part, scale)) << (3 + 15*axis)
	}
	e.Raw([]byte{byte(word), byte(word >> 8)})
	e.Int32(int32(word >> 16))
	if scale > 3 {
		e.VarInt(int32(scale >> 2))
	}
}

// EntityStatus plays one of the game's numbered entity events.
type EntityStatus struct {
	ID     int32
	Status byte
}

func (EntityStatus) name() string { return "entity_event" }

func (p EntityStatus) encode(e *encoder) {
	e.Int32(p.ID)
	e.Byte(p.Status)
}

// EntityAnimation plays one of the game's numbered animations.
type EntityAnimation struct {
	ID        int32
	Animation byte
}

// The animations, as the world numbers them.
const (
	swingsMainHand = 0
	wakesUp        = 2
	swingsOffHand  = 3
	criticalHit    = 4
	enchantedHit   = 5
)

func (EntityAnimation) name() string { return "animate" }

// adapt follows 26.3, which gave swings a packet of their own and numbered the rest afresh.
func (p EntityAnimation) adapt(v *Version) ([]Packet, bool) {
	if !v.since(gamedata.V26_3) {
		return nil, false
	}
	switch p.Animation {
	case swingsMainHand:
		return []Packet{swing{ID: p.ID, Hand: inventory.MainHand}}, true
	case swingsOffHand:
		return []Packet{swing{ID: p.ID, Hand: inventory.OffHand}}, true
	}
	if number := slices.Index([]byte{wakesUp, criticalHit, enchantedHit}, p.Animation); number >= 0 {
		return []Packet{EntityAnimation{p.ID, byte(number)}}, true
	}
	return nil, true
}

func (p EntityAnimation) encode(e *encoder) {
	e.VarInt(p.ID)
	e.Byte(p.Animation)
}

// Collected flies an item, orb or arrow to a living entity.
type Collected struct {
	ID, By int32
	Count  int
}

func (Collected) name() string { return "take_item_entity" }

func (p Collected) encode(e *encoder) {
	e.VarInt(p.ID)
	e.VarInt(p.By)
	e.Count(p.Count)
}

// Lead says who or what holds an entity's lead. Holder is 0 for nobody.
type Lead struct{ ID, Holder int32 }

func (Lead) name() string { return "set_entity_link" }

func (p Lead) encode(e *encoder) {
	e.Int32(p.ID)
	e.Int32(p.Holder)
}

// Passengers says who rides an entity.
type Passengers struct {
	ID     int32
	Riders []int32
}

func (Passengers) name() string { return "set_passengers" }

func (p Passengers) encode(e *encoder) {
	e.VarInt(p.ID)
	e.varInts(p.Riders)
}
