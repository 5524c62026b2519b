package play

import (
	"math"
	"slices"
	"strings"

	"bastion/anticheat"
	"bastion/anticheat/motion"
	"bastion/anticheat/moving"
	"bastion/anticheat/seen"
	"bastion/entity"
	"bastion/entity/attribute"
	"bastion/entity/player"
	"bastion/entity/projectile"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/nbt"
)

// told is what the server has said that changes how a client moves.
type told struct {
	stats                                 seen.Value[motion.Stats]
	flies, glides, sprints, swims, asleep lease
	use                                   useEcho
	balks                                 balks
	// spectates outlasts the mode, in which a client flies through walls at any speed.
	spectates lease

	// attributes are as of a revision of the player's.
	attributes motion.Stats
	safeFall   float64
	revision   int
	rockets    []*projectile.Rocket
}

// A lease is something that a client may go on with until it hears that it has ended.
type lease struct {
	on    bool
	ended seen.Mark
}

func (l *lease) set(t *seen.Timeline, on bool) {
	if l.on && !on {
		l.ended = t.Mark()
	}
	l.on = on
}

func (l *lease) holds(t *seen.Timeline) bool { return l.on || !t.Reached(l.ended) }

// useEcho follows a player who lets go of an item and takes it up again within a round trip.
// The news that the first use has ended then ends the second on the client, until the news of that one comes.
type useEcho struct {
	// using is as of the last output, and begun says that a use has begun since.
	using, begun             bool
	stopped, lapses, resumes seen.Mark
}

// begin is called as a use begins. After a stall, the moves that depend on it come in the same server tick.
func (e *useEcho) begin(t *seen.Timeline) {
	if e.begun = true; e.using || t.Reached(e.stopped) {
		return
	}
	if t.Reached(e.resumes) {
		e.lapses = e.stopped
	}
	e.resumes = t.Mark()
}

func (e *useEcho) set(t *seen.Timeline, using bool) {
	if (e.using || e.begun) && !using { // The end of a use is sent even if its beginning never was.
		e.stopped = t.Mark()
	}
	e.using, e.begun = using, false
}

func (e *useEcho) lapsed(t *seen.Timeline) bool { return !t.Reached(e.resumes) && t.Possible(e.lapses) }

// echoSprint follows the client's word on its sprint. A late echo of its flags can end a sprint and leave it the
// speed, which only the attribute takes away. A sprint that ends within its first server tick would not send that.
func (s *session) echoSprint(on bool) {
	if on {
		s.mover.told.sprints.on = s.mover.told.sprints.on || s.player.Sprinting && !s.mover.told.stats.Latest().Hungry
	} else if shown := s.player.Attributes.Shown(); len(shown) > 0 && !slices.ContainsFunc(shown, boostsSprint) {
		s.send(protocol.Attributes{ID: s.player.ID, Attributes: shown})
	}
}

func boostsSprint(in attribute.Instance) bool {
	return slices.ContainsFunc(in.Modifiers, func(m attribute.Modifier) bool { return m.ID == "minecraft:sprinting" })
}

// noteTold records what this tick's output tells the client of itself.
func (s *session) noteTold() {
	p, t := s.player, &s.mover.told
	t.flies.set(&s.timeline, s.mayFly())
	t.glides.set(&s.timeline, p.Gliding)
	t.sprints.set(&s.timeline, p.Sprinting && (s.sprintTicks() > 0 || !t.stats.Latest().Hungry))
	t.swims.set(&s.timeline, p.Swimming())
	t.asleep.set(&s.timeline, p.Asleep)
	t.spectates.set(&s.timeline, p.GameMode() == player.Spectator)
	s.noteBalks()
	_, _, using := p.Using()
	t.use.set(&s.timeline, using)
	t.stats.Set(&s.timeline, s.motionStats())
}

func (s *session) mayFly() bool {
	options := &s.record.Settings().Moving.RunFly.Flying
	return options.AllowAlways || s.record.Holds(anticheat.Flying) ||
		s.player.GameMode() == player.Spectator || s.player.GameMode().MayFly() && options.AllowInCreative
}

func (s *session) motionStats() motion.Stats {
	const hungry = 6
	p, t := s.player, &s.mover.told
	if t.attributes.Scale == 0 || t.revision != p.Attributes.Revision() {
		t.attributes, t.safeFall, t.revision = attributeStats(&p.Attributes), p.Attributes.Value("safe_fall_distance"), p.Attributes.Revision()
	}
	stats := t.attributes
	if len(p.Effects()) > 0 {
		stats.JumpBoost, stats.Levitation = p.EffectLevel("jump_boost"), p.EffectLevel("levitation")
		stats.SlowFalling, stats.DolphinsGrace = p.EffectLevel("slow_falling") > 0, p.EffectLevel("dolphins_grace") > 0
		stats.Weaving, stats.Blind = p.EffectLevel("weaving") > 0, p.EffectLevel("blindness") > 0
	}
	stats.Hungry = p.Food() <= hungry && !p.GameMode().MayFly()
	stats.Glider, stats.LeatherBoots = s.hasWings(), p.Gear()[entity.Feet].Item.Name() == "minecraft:leather_boots"
	stats.Rockets, stats.Traits = s.countRockets(), s.traits()
	return stats
}

func attributeStats(set *attribute.Set) motion.Stats {
	stats := motion.DefaultStats()
	stats.Speed, stats.JumpStrength, stats.Gravity = set.Value("movement_speed"), set.Value("jump_strength"), set.Value("gravity")
	stats.StepHeight, stats.SneakingSpeed, stats.Scale = set.Value("step_height"), set.Value("sneaking_speed"), float32(set.Value("scale"))
	stats.MovementEfficiency, stats.WaterMovementEfficiency = set.Value("movement_efficiency"), set.Value("water_movement_efficiency")
	for _, in := range set.Shown() {
		for _, m := range in.Modifiers {
			if m.ID == "minecraft:sprinting" {
				stats.Speed /= 1 + m.Amount
			}
		}
	}
	stats.Speed = float64(float32(stats.Speed)) // So that a sprint leaves no trace in the last digit.
	return stats
}

// countRockets returns how many rockets drive the player. One is found beside them, and followed until it bursts.
func (s *session) countRockets() int {
	p, t := s.player, &s.mover.told
	t.rockets = slices.DeleteFunc(t.rockets, func(k *projectile.Rocket) bool { return k.Realm() == nil })
	if p.Gliding {
		for _, k := range entity.Within[*projectile.Rocket](p.Realm(), p.Box().Grow(maxStep)) {
			if k.Bearer() == entity.Entity(p) && !slices.Contains(t.rockets, k) {
				t.rockets = append(t.rockets, k)
			}
		}
	}
	return len(t.rockets)
}

// useFactor returns how the item in use scales the player's keys.
func (s *session) useFactor() float32 {
	hand, _, using := s.player.Using()
	if !using || s.mover.told.use.lapsed(&s.timeline) {
		return 1
	}
	held := s.player.Inventory.Held(hand)
	if effects, ok := held.Component("use_effects").(nbt.Compound); ok {
		if factor, ok := effects["speed_multiplier"].(nbt.Float); ok {
			return min(max(float32(factor), 0), 1)
		}
	} else if strings.HasSuffix(held.Item.Name(), "_spear") {
		return 1
	}
	return 0.2
}

// situation returns an observation with what the server knows, and nothing that the client claims.
func (s *session) situation() *moving.Observation {
	mv, p := &s.mover, s.player
	o, t := &mv.observation, &mv.told
	*o = moving.Observation{
		To: p.Pos(), Rotation: p.Rotation, Strict: s.clock.Strict(), Limits: moving.LimitsOf(s.record),
		MayFly: t.flies.holds(&s.timeline) || s.mayFly(), Gliding: t.glides.holds(&s.timeline),
		FastLava: p.Location().Dimension == "minecraft:the_nether", Border: s.game.walls[s.view.dimension].box,
	}
	if s.game.ticks < s.game.walls[s.view.dimension].firmAt {
		o.Border = geom.Box{}
	}
	if all := t.stats.All(&s.timeline); len(all) > 0 {
		o.Stats = [2]motion.Stats{all[0], all[min(1, len(all)-1)]}
	} else {
		o.Stats = [2]motion.Stats{s.motionStats(), s.motionStats()}
	}
	return o
}

// observe returns a client tick as the judge takes it. It spends the impulses that are due.
func (s *session) observe(m *protocol.Move) *moving.Observation {
	mv, o := &s.mover, s.situation()
	o.To, o.HasPos, o.Rotation, o.OnGround = m.Pos, m.HasPos, m.Rotation.Wrapped(), m.OnGround
	if o.Strict { // The client's sines depend on how often it has turned round.
		o.Rotation = mv.unwrapped
	}
	o.Keys, o.Sprinting = motion.Keys(s.input.keys), s.player.Sprinting || mv.sprints
	o.SprintEcho = !o.Sprinting && mv.told.sprints.holds(&s.timeline)
	o.SwimEcho = mv.told.swims.holds(&s.timeline)
	o.Struck, o.Riptide, o.Stood = mv.struck, mv.riptide, mv.stood
	o.Stats[0].UseFactor = s.useFactor()
	o.Stats[1].UseFactor = o.Stats[0].UseFactor
	o.Due, o.Doubt = s.takeDue()
	for _, owed := range mv.owed[:s.possibleImpulses()] {
		o.Maybe = o.Maybe.Then(owed.Impulse)
	}
	return o
}

// observeDoubts adds what can explain a miss, and costs too much to look for in every tick.
func (s *session) observeDoubts(o *moving.Observation, near geom.Box) {
	const searched = 5
	o.Doubt = o.Doubt || s.timeline.Overdue() || s.seenBlocks.Disputed(near) || s.seenBlocks.Lacks(o.To.Block().Chunk()) ||
		s.game.ticks < s.game.walls[s.view.dimension].firmAt && s.atBorder(near)
	box, realm := s.player.Box(), s.player.Realm()
	low, high := box.Grow(searched).Min.Block().Chunk(), box.Grow(searched).Max.Block().Chunk()
	for x := low.X; x <= high.X; x++ {
		for z := low.Z; z <= high.Z; z++ {
			for _, e := range realm.InChunk(geom.ChunkPos{X: x, Z: z}) {
				s.observeEntity(o, e, box)
			}
		}
	}
}

func (s *session) atBorder(near geom.Box) bool {
	const drift = 2
	wall := s.game.walls[s.view.dimension].box.Grow(-drift)
	return near.Min[0] < wall.Min[0] || near.Max[0] > wall.Max[0] || near.Min[2] < wall.Min[2] || near.Max[2] > wall.Max[2]
}

// observeEntity allows for an entity that may have pushed or carried the player, wherever their client had it.
func (s *session) observeEntity(o *moving.Observation, e entity.Entity, box geom.Box) {
	const (
		push, mostPush = 0.05, 0.6
		// easing is by how many ticks a client shows an entity late, besides the latency.
		easing, stride, furthest = 5, 0.3, 4
	)
	b := e.Core()
	_, alive := e.(entity.Alive)
	_, solid := e.(entity.Seater)
	if solid = solid || b.Type.Name() == "minecraft:shulker" || b.Type.Name() == "minecraft:happy_ghast"; !alive && !solid || b.Ghost || b == s.player.Core() {
		return
	}
	lag := float64(min(s.timeline.Behind(), seen.MaxPast) + easing)
	slack := min(stride+lag*math.Hypot(b.Velocity[0], b.Velocity[2]), furthest)
	if !e.Box().Grow(slack).Intersects(box) {
		// It may have stopped only just now, and still be on its way for the client.
		o.Doubt = o.Doubt || e.Box().Grow(min(lag*stride, furthest)).Intersects(box) && o.To.Sub(s.player.Pos()).Len() < 2*stride
		return
	}
	for axis := 0; axis <= 2; axis += 2 {
		away := s.player.Pos()[axis] - b.Pos()[axis]
		if away > -slack {
			o.Shove.Max[axis] = min(o.Shove.Max[axis]+push, mostPush)
		}
		if away < slack {
			o.Shove.Min[axis] = max(o.Shove.Min[axis]-push, -mostPush)
		}
	}
	if solid {
		hull := e.Box()
		for axis := 0; axis <= 2; axis += 2 {
			hull.Min[axis], hull.Max[axis] = hull.Min[axis]-slack+stride, hull.Max[axis]+slack-stride
		}
		if o.Hull == (geom.Box{}) || hull.Distance(o.To) < o.Hull.Distance(o.To) {
			o.Hull = hull
		}
	}
}
