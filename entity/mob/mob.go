// Package mob holds what all mobs share: a body, gear, goals and a saved form.
// What sets a species apart comes from its Species function.
package mob

import (
	"math/rand/v2"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/inventory"
	"bastion/world/nbt"
)

// Mob is one mob, or a stack of equal ones.
type Mob struct {
	entity.Living
	// Traits is what the Species function returned.
	Traits Traits
	// Level is 0 for a mob that has none.
	Level int
	// Count is how many members the stack has, 1 at least.
	Count int
	// Name is the saved text of the name that somebody gave, or nil. It is never the label.
	Name nbt.Tag
	// Persistent keeps the mob from despawning, and NoAI from moving by itself.
	Persistent, NoAI bool
	// Experience is what one member gives, before its level.
	Experience int
	// Voice is how the names of its sounds begin, such as "entity.zombie".
	Voice string
	// Gait is how it gets about.
	Gait Gait

	population *Population
	target     entity.Alive
	kept       bool
	aggressive bool
	label      nbt.Tag
	// quiet counts towards the next idle sound.
	quiet int
	// alone is for how many ticks no player has been near.
	alone int
	// walked is the distance since the last footstep.
	walked  float64
	bearing bearing
	// tookHead says that this charged creeper has had its one head.
	tookHead bool
	// lastRealm is where it last ticked.
	lastRealm *entity.Realm
	lead      lead
	growth
	grudge
	brain
	steering
	gear
}

// Tick implements entity.Entity.
func (m *Mob) Tick() {
	if m.catchUp(); m.Realm() == nil {
		return
	}
	if m.Live(); m.Realm() == nil {
		return
	}
	if m.Dead() {
		m.lie()
		return
	}
	if m.lastRealm != m.Realm() && m.lastRealm != nil {
		m.startAfresh()
	}
	if m.lastRealm = m.Realm(); !m.kept {
		m.growUp()
	}
	m.followLead()
	m.forgive()
	m.murmur()
	if endurer, ok := m.Traits.(Endurer); ok {
		if endurer.Endure(); m.Realm() == nil || m.Dead() {
			return
		}
	}
	switch {
	case m.NoAI:
		m.Velocity = geom.Vec3{}
	case m.kept:
		m.coast()
	default:
		m.act()
	}
	if m.ShowAttributes(); m.Realm() != nil {
		m.seekCompany()
	}
}

// lie is the tick of a corpse.
func (m *Mob) lie() {
	switch {
	case m.DeathTicks >= entity.CorpseTicks:
		m.Discard("death")
	case m.NoAI:
	case m.kept:
		m.coast()
	default:
		m.move()
	}
}

func (m *Mob) act() {
	m.think()
	if m.tickTraits(); m.Realm() == nil {
		return
	}
	from := m.Pos()
	if m.move(); m.Vehicle() == nil {
		m.tread(from)
	}
}

func (m *Mob) tickTraits() {
	if t, ok := m.Traits.(Ticker); ok && m.Realm() != nil && !m.Dead() {
		t.Tick()
	}
}

// Population returns the world's mobs, of which this is one.
func (m *Mob) Population() *Population { return m.population }

// Rand returns the world's randomness, also before the mob is in a realm.
func (m *Mob) Rand() *rand.Rand { return m.population.Rand }

// OneIn reports true once in so many calls, on average.
func (m *Mob) OneIn(n int) bool { return m.Rand().IntN(n) == 0 }

// Hostile reports whether the mob is a monster.
func (m *Mob) Hostile() bool { return m.Type.Category() == "monster" }

// Kept reports whether the mob is of a species that has no behaviour here. Such a mob never despawns.
func (m *Mob) Kept() bool { return m.kept }

// Tamed reports whether the mob has an owner.
func (m *Mob) Tamed() bool { return m.Saved().Has("Owner") || m.Saved().Bool("Tame") }

// InSun reports whether daylight falls on the mob's head.
func (m *Mob) InSun() bool {
	const openSky = 15
	r, head := m.Realm(), m.Eyes().Block()
	return r.Kind() == chunk.Overworld() && r.SkyLight(head) == openSky && !r.Night()
}

// Use implements player.Usable.
func (m *Mob) Use(p *player.Player, hand inventory.Hand, _ geom.Vec3) bool {
	if m.Dead() || m.Realm() == nil {
		return false
	}
	if m.useNameTag(p, hand) || m.useLead(p, hand) || m.useEgg(p, hand) {
		return true
	}
	usable, ok := m.Traits.(Usable)
	return ok && usable.Use(p, hand)
}

// Distance returns how far the mob's feet are from a point.
func (m *Mob) Distance(to geom.Vec3) float64 { return to.Sub(m.Pos()).Len() }
