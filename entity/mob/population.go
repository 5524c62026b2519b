package mob

import (
	"iter"
	"math/rand/v2"

	"bastion/entity"
	"bastion/entity/player"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
)

// Cause is how a mob came to be.
type Cause uint8

// The causes.
const (
	Natural Cause = iota
	Generated
	Spawner
	Egg
	Summoned
	Bred
	Hatched
	Split
	Converted
)

// Rules is what levels and stacks make of a mob.
type Rules interface {
	// Born follows a new mob's arrival. One that was Split or Converted has its level already.
	Born(m *Mob, cause Cause)
	// Restored follows the reading of a mob's tag, before it is in a realm.
	Restored(m *Mob)
	DamageFactor(m *Mob) float64
	// ExperienceFactor multiplies what one member gives.
	ExperienceFactor(m *Mob) float64
	// Casualties returns how many members a death takes.
	Casualties(m *Mob) int
	// Label returns the text to show over the mob, or nil for its name alone.
	Label(m *Mob) nbt.Tag
}

// plainRules are those of a world without levels.
type plainRules struct{}

func (plainRules) Born(*Mob, Cause)              {}
func (plainRules) Restored(*Mob)                 {}
func (plainRules) DamageFactor(*Mob) float64     { return 1 }
func (plainRules) ExperienceFactor(*Mob) float64 { return 1 }
func (plainRules) Casualties(m *Mob) int         { return m.Count }
func (plainRules) Label(*Mob) nbt.Tag            { return nil }

// Env is what a Population works with.
type Env struct {
	Rand *rand.Rand
	// Species is by name, without the namespace. A mob of any other type is Kept.
	Species map[string]Species
	// Rules may be nil.
	Rules Rules
}

// Population makes the mobs of one world.
type Population struct {
	Env
	traffic traffic
	players map[*entity.Realm]roster
}

// roster is a realm's players as of one count of their comings and goings.
type roster struct {
	turnover int
	players  []*player.Player
}

// NewPopulation returns the maker of a world's mobs.
func NewPopulation(env Env) *Population {
	if env.Rules == nil {
		env.Rules = plainRules{}
	}
	return &Population{Env: env, players: map[*entity.Realm]roster{}}
}

// Is reports whether entities of a type are mobs.
func Is(t registry.EntityType) bool {
	return len(t.Attributes()) > 0 && t.Name() != "minecraft:armor_stand" && t.Name() != "minecraft:mannequin"
}

// New returns a mob that is in no realm, for a saved tag to be loaded into.
func (p *Population) New(t registry.EntityType) *Mob {
	m := &Mob{Count: 1, population: p, gear: newGear()}
	m.Living = entity.NewLiving(t, geom.Vec3{}, t.Attributes(), m)
	m.Voice = "entity." + voiceOf(m.Kind())
	if m.Hostile() {
		m.Experience = monsterExperience
	}
	species := p.Species[m.Kind()]
	if m.kept = species == nil; m.kept {
		species = keep
	}
	m.Traits = species(m)
	return m
}

// Spawn adds a new mob of a type such as "zombie". It returns nil if the chunk is full or the type is no mob.
func (p *Population) Spawn(r *entity.Realm, name string, at geom.Vec3, cause Cause) *Mob {
	t, ok := registry.EntityTypeByName(name)
	if !ok || !Is(t) || r.Crowded(at) {
		return nil
	}
	m := p.New(t)
	m.SetPos(at)
	m.Rotation.Yaw = p.Rand.Float32()*360 - 180
	r.Add(m)
	m.Arrive(cause, true)
	return m
}

// Arrive follows the making of a mob that is in its realm. Fresh says that it came with no data, and so rolls its own.
func (m *Mob) Arrive(cause Cause, fresh bool) {
	if newborn, ok := m.Traits.(Newborn); ok && fresh {
		newborn.Born(cause)
	}
	if m.Level == 0 || cause == Split || cause == Converted {
		m.population.Rules.Born(m, cause)
	}
	m.Relabel()
}

// Players returns a realm's players, ghosts included. The list is read only.
func (p *Population) Players(r *entity.Realm) []*player.Player {
	known := p.players[r]
	if known.turnover != r.Turnover() {
		known = roster{turnover: r.Turnover()}
		for e := range r.Each {
			if present, ok := e.(*player.Player); ok {
				known.players = append(known.players, present)
			}
		}
		p.players[r] = known
	}
	return known.players
}

// All returns a realm's mobs, the dying included. They may be added and removed meanwhile.
func All(r *entity.Realm) iter.Seq[*Mob] {
	return func(yield func(*Mob) bool) {
		for e := range r.Each {
			if m, ok := e.(*Mob); ok && !yield(m) {
				return
			}
		}
	}
}

// Kind returns the name of the mob's type without the namespace, such as "zombie".
func (m *Mob) Kind() string { return m.Type.ShortName() }
