package moving

import (
	"math"

	"bastion/anticheat/motion"
	"bastion/world/geom"
	"bastion/world/physics"
)

const (
	// tolerance is how far from a prediction a move still matches it.
	tolerance = 1e-4
	// unsent is how far a client moves without saying so.
	unsent = 2e-4
	// A setback comes at maxMiss in one tick, or maxSurplus in all. The surplus
	// leaves out what a cheat gains within the envelope, so its bound is well under a quarter of a block.
	maxMiss, maxSurplus = 0.03, 0.1
	surplusDecay        = 0.999

	// poseTicks is how long a pose may outlast its cause.
	poseTicks = 3
	// reelTicks is how long after an impulse a player may not stop dead.
	reelTicks = 12
	// spinTicks is how long Riptide whirls a player, who rebounds from whatever they hit.
	spinTicks = 22
	// quirkTicks is how long a surplus is put down to a block or an item that a library gets wrong.
	quirkTicks = 10
)

// A Judge judges ticks. It holds only working space, and its zero value is ready.
type Judge struct {
	world motion.World
	tick  tick
}

// tick is the judging of one move.
type tick struct {
	world *motion.World
	state *State
	o     *Observation
	stats *motion.Stats

	move, facing    geom.Vec3
	blur, tolerance float64
	// turning is a library whose real heading may be any: it reports a turn late, and in small steps.
	turning            bool
	sprinting, cramped bool
	// pose is the lowest that the player can be in, and box their body in it at the start.
	pose    motion.Pose
	box     geom.Box
	shapes  []geom.Box
	contact contact
	terrain terrain
	best    fit
}

// Tick judges one client tick, and moves the state on as if the move stands. After a failure, SetBack undoes it.
func (j *Judge) Tick(s *State, o *Observation, blocks physics.World) Verdict {
	j.world.Blocks, j.world.Border, j.world.FastLava = blocks, o.Border, o.FastLava
	s.Momentum.take(o.Due)
	s.notePosture(o)
	t := &j.tick
	t.begin(&j.world, s, o, o.To)
	var v Verdict
	v.TookMaybe = t.search()
	if !o.Strict && t.best.miss > t.tolerance {
		t.searchAfterSilence()
		t.searchAfterRising()
		t.searchFromRest()
	}
	t.searchUnsnared()
	v.Expected, v.Miss = s.Pos.Add(t.best.lawful), t.best.miss
	blocked := !t.contact.clear && !t.contact.stepped
	if o.Strict {
		if v.ExactMiss = t.replay(v.TookMaybe); v.ExactMiss <= t.tolerance && !o.Limits.tight() && !s.Body.Flying {
			blocked = blocked && v.ExactMiss > overlap/10
			if v.Miss > t.tolerance {
				t.trustReplay()
				v.Expected, v.Miss = o.To, 0
			}
		}
	}
	if v.Miss <= t.tolerance || !blocked && t.snaps() {
		v.Expected, v.Miss = o.To, 0
	}
	if blocked {
		v.Expected = s.Pos.Add(motion.Clip(t.world, &motion.Body{Pos: s.Pos, Pose: t.pose}, t.stats, t.best.lawful))
		v.Miss = max(v.Miss, v.Expected.Sub(o.To).Len())
	}
	v.Grounded, v.Landed = t.contact.floor || t.contact.stepped || t.best.next.MayStand, t.best.landed && v.Miss == 0 && !t.contact.hull
	t.sentence(&v, blocked)
	t.advance(&v)
	return v
}

// notePosture counts what shapes the tick that is about to be judged.
func (s *State) notePosture(o *Observation) {
	if o.Keys.Has(motion.Sneak) {
		s.Low = poseTicks
	}
	if o.Gliding || o.SwimEcho {
		s.Prone = max(s.Prone, poseTicks)
	}
	if o.Riptide > 0 {
		s.Prone, s.Excuse = spinTicks, spinTicks
	}
	if o.Due != (Impulse{}) {
		s.Reeling = reelTicks
	}
}

func (t *tick) begin(w *motion.World, s *State, o *Observation, to geom.Vec3) {
	t.world, t.state, t.o, t.stats = w, s, o, &o.Stats[0]
	t.move, t.blur = to.Sub(s.Pos), 0
	if o.Strict && (s.Blurred || !o.HasPos) {
		t.blur = 2 * unsent
	}
	t.tolerance = tolerance + t.blur
	sin, cos := math.Sincos(float64(o.Rotation.Yaw) * math.Pi / 180)
	t.facing, t.turning = geom.Vec3{-sin, 0, cos}, !o.Strict && o.Rotation.Yaw != s.Rotation.Yaw
	hungry, blind := o.Stats[0].Hungry && o.Stats[1].Hungry, o.Stats[0].Blind && o.Stats[1].Blind
	t.sprinting = o.Sprinting && !hungry && (!blind || s.SprintTicks > 0)
	t.gather()
	t.feel()
	t.survey()
	// A swim begins with the eyes under water, and lasts for as long as the sprint does in any.
	const eyesUnder = 1.2
	if depth := t.terrain.water; (o.Sprinting || o.SprintEcho) && (depth > eyesUnder*float64(t.stats.Scale) || depth > 0 && (s.Prone > 0 || s.Placed || t.cramped)) {
		s.Prone = max(s.Prone, poseTicks)
	}
}

// advance makes the end of this tick the start of the next.
func (t *tick) advance(v *Verdict) {
	s, o := t.state, t.o
	s.Momentum = t.best.next
	if o.Riptide > 0 && t.best.lawful[1] > 0 { // The lift was no part of the velocity.
		s.Momentum.Rises[0].Low -= 1.2
	}
	s.Pos, s.Last, s.Rotation, s.Blurred = o.To, t.move, o.Rotation, !o.HasPos
	s.SnapDebt, s.Placed, s.Foreign = max(s.SnapDebt-t.best.spare, 0), false, false
	if v.TookMaybe {
		s.Reeling = reelTicks
	}
	if s.SprintTicks++; !t.sprinting || o.Strict && !o.Keys.Has(motion.Forward) && t.terrain.water == 0 {
		s.SprintTicks = 0
	}
	s.OddDescent = math.Abs(o.To[1]-v.Expected[1]) > 0 || s.OddDescent && !v.Landed
	s.Skip(o.Keys, o.Stats[0].UseFactor < 1)
	countUp(&s.Cramped, t.cramped)
	if t.contact.inside && s.Low > 0 { // Where no pose fits, a client keeps the one that it has.
		s.Low = poseTicks
	}
	if t.contact.inside && s.Prone > 0 {
		s.Prone = max(s.Prone, poseTicks)
	}
	if t.cramped { // The pose outlasts the ceiling by a tick.
		if s.Low = poseTicks; t.pose == motion.Swimming && s.Prone <= 1 {
			s.Prone = 2
		}
	}
	for _, ticks := range [...]*uint8{&s.Low, &s.Prone, &s.Reeling, &s.Excuse, &s.Snapped} {
		countDown(ticks)
	}
	if o.Strict {
		t.followClient(v)
	}
}
