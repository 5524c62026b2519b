package entity

import (
	"log/slog"
	"math/rand/v2"
	"runtime/debug"
	"slices"

	"github.com/google/uuid"

	"bastion/world"
	"bastion/world/geom"
	"bastion/world/ledger"
	"bastion/world/registry"
)

// Env is what a Realm works with.
type Env struct {
	Around Surroundings
	Books  *ledger.Books
	Rand   *rand.Rand
	Log    *slog.Logger
	// Make returns a new entity of a type, for a saved tag to be loaded into.
	Make  func(registry.EntityType) Entity
	NewID func() int32
}

// Realm is a dimension with its entities.
type Realm struct {
	*world.Dimension
	Env
	// Truce keeps players from harming one another, whatever the game rule says.
	Truce  bool
	viewer Viewer

	// all is in the order of arrival, with nil for those that left during this tick.
	all      []Entity
	byID     map[int32]Entity
	byUUID   map[uuid.UUID]Entity
	cells    map[geom.ChunkPos]*cell
	player   registry.EntityType
	hasHoles bool
	// craft is, by chunk, the entities that carry riders and are not alive.
	craft map[geom.ChunkPos][]Entity
	// districts has the players, by districtOf their chunk.
	districts map[geom.ChunkPos][]*Base
	// due is the order of the tick that is running.
	due      []Entity
	turn     int64
	turnover int
}

// membership is an entity's place in its realm.
type membership struct {
	realm *Realm
	self  Entity
	cell  *cell
	index int
	// faulty says that its Tick has panicked. It stands still from then on, and is kept.
	faulty bool
	slumber
}

// NewRealm returns the realm of a dimension, whose saved entities come and go with their chunks.
func NewRealm(d *world.Dimension, env Env, viewer Viewer) *Realm {
	r := &Realm{
		Dimension: d, Env: env, viewer: viewer, player: TypeNamed("player"),
		byID: map[int32]Entity{}, byUUID: map[uuid.UUID]Entity{}, cells: map[geom.ChunkPos]*cell{},
		craft: map[geom.ChunkPos][]Entity{}, districts: map[geom.ChunkPos][]*Base{},
	}
	d.Observe(keeper{r})
	return r
}

// Realm returns the realm that the entity is in, or nil once it is removed.
func (b *Base) Realm() *Realm { return b.realm }

// Self returns the whole entity that the Base is part of, once it has been in a realm.
func (b *Base) Self() Entity { return b.self }

// IsPlayer reports whether the entity is a player.
func (b *Base) IsPlayer() bool { return b.Type.Name() == "minecraft:player" }

// DragonParts is how many parts clients give a dragon. They have the numbers after its own.
const DragonParts = 8

// Parts returns how many numbers after its own clients take for the entity.
func (b *Base) Parts() int {
	if b.Type.Name() == "minecraft:ender_dragon" {
		return DragonParts
	}
	return 0
}

// Remove takes the entity out of its realm, and reports whether it was in one.
// Its items go with it, unrecorded: empty it first unless it is moving elsewhere.
func (b *Base) Remove() bool {
	r := b.realm
	if r == nil {
		return false
	}
	b.Dismount()
	for _, passenger := range b.passengers {
		passenger.Core().Dismount()
	}
	r.viewer.Removed(b.self)
	r.countTurnover(b)
	r.unfile(b)
	delete(r.byID, b.ID)
	delete(r.byUUID, b.unique)
	r.all[b.index], r.hasHoles, b.realm = nil, true, nil
	return true
}

// Add puts an entity in the realm, unless it or another with its UUID is in one.
func (r *Realm) Add(e Entity) bool {
	b := e.Core()
	if b.realm != nil || r.byUUID[b.unique] != nil && b.Type != r.player {
		return false
	}
	if b.ID == 0 {
		b.ID = r.NewID()
		for range b.Parts() {
			r.NewID()
		}
	}
	b.membership, b.Ticks = membership{realm: r, self: e, index: len(r.all)}, 0
	r.all, r.byID[b.ID], r.byUUID[b.unique] = append(r.all, e), e, e
	r.countTurnover(b)
	r.refile(b)
	r.viewer.Added(e)
	return true
}

// ByID returns the entity with a number, or nil.
func (r *Realm) ByID(id int32) Entity { return r.byID[id] }

// ByUUID returns the entity with a UUID, or nil.
func (r *Realm) ByUUID(id uuid.UUID) Entity { return r.byUUID[id] }

// Entities returns a new list of all of them, players and ghosts included.
func (r *Realm) Entities() []Entity {
	return slices.DeleteFunc(slices.Clone(r.all), func(e Entity) bool { return e == nil })
}

// Each yields the entities that were here when it began and still are.
func (r *Realm) Each(yield func(Entity) bool) {
	for i := range len(r.all) {
		if e := r.all[i]; e != nil && !yield(e) {
			return
		}
	}
}

// Turnover counts the players who have come and gone, so that a list of them can be kept.
func (r *Realm) Turnover() int { return r.turnover }

func (r *Realm) countTurnover(b *Base) {
	if b.Type == r.player {
		r.turnover++
	}
}

// Turn counts the calls of Tick.
func (r *Realm) Turn() int64 { return r.turn }

// Tick ticks the entities that were here when it began.
func (r *Realm) Tick() {
	r.turn++
	if r.hasHoles {
		r.all, r.hasHoles = slices.DeleteFunc(r.all, func(e Entity) bool { return e == nil }), false
		for i, e := range r.all {
			e.Core().index = i
		}
	}
	present := len(r.all)
	r.schedule()
	for _, e := range r.due {
		// One that has left and come back is at the end of the list, and waits for the next tick.
		if b := e.Core(); b.realm == r && b.index < present && !b.faulty && !b.skips() {
			r.tickOne(e, b)
		}
	}
	clear(r.due)
}

// schedule lists the entities to tick, chunk by chunk: neighbours read the same blocks, and
// fetching those from memory is much of what a tick costs.
func (r *Realm) schedule() {
	r.due = r.due[:0]
	for _, e := range r.all {
		b := e.Core()
		if c := b.cell; c.turn != r.turn {
			if c.turn, c.simulated = r.turn, r.Simulated(c.pos); c.simulated {
				r.due = append(r.due, c.entities...)
			}
		}
		if b.Type == r.player && !b.cell.simulated {
			r.due = append(r.due, e)
		}
	}
}

func (r *Realm) tickOne(e Entity, b *Base) {
	defer func() {
		if failure := recover(); failure != nil {
			b.faulty = true
			r.Log.Error("panic in an entity", "type", b.Type.Name(), "at", b.pos.Block(), "cause", failure, "stack", string(debug.Stack()))
			if f, ok := e.(interface{ Failed() }); ok {
				f.Failed()
			}
		}
		if r.Books.Unsettled() {
			r.Books.Settle(LedgerName(e), geom.Location{Dimension: r.Kind().Name, Pos: b.pos})
		}
	}()
	b.Ticks++
	b.PortalCooldown = max(b.PortalCooldown-1, 0)
	e.Tick()
	if b.realm == r {
		b.Carry()
		if !b.Ghost {
			r.Around.Touch(e)
		}
	}
}

// LedgerName returns the name under which an entity's actions are booked.
func LedgerName(e Entity) string {
	if named, ok := e.(interface{ LedgerName() string }); ok {
		return named.LedgerName()
	}
	return e.Core().Type.Name()
}
