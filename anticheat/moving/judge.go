package moving

import (
	"math"

	"bastion/anticheat"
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

// search finds the best fit, and reports whether it needs the impulse that may have come.
func (t *tick) search() (tookMaybe bool) {
	m := t.state.Momentum
	t.best = fit{miss: math.Inf(1)}
	t.exploreAll(m)
	if t.best.miss <= t.tolerance || t.o.Maybe == (Impulse{}) {
		return false
	}
	without := t.best
	m.take(t.o.Maybe)
	t.best = fit{miss: math.Inf(1)}
	if t.exploreAll(m); t.best.miss >= without.miss {
		t.best = without
		return false
	}
	return true
}

func (t *tick) exploreAll(m Momentum) {
	o := t.o
	for i := range o.Stats {
		if i > 0 && o.Stats[i] == o.Stats[0] {
			break
		}
		t.stats = &o.Stats[i]
		t.explore(m)
		if o.Riptide > 0 {
			t.explore(flung(m, o))
		}
	}
	t.stats = &o.Stats[0]
}

// flung adds Riptide, which first lifts a player who stands.
func flung(m Momentum, o *Observation) Momentum {
	const lift = 1.2
	m.take(Impulse{Velocity: motion.Look(o.Rotation).Mul(o.Riptide)})
	m.X, m.Z = m.X.grow(0.001), m.Z.grow(0.001)
	for i := range m.Count {
		if m.Rises[i] = m.Rises[i].grow(0.001); m.MayStand {
			m.Rises[i].High += lift
		}
	}
	m.MayFall = true
	return m
}

// searchAfterSilence allows for ticks in which a library stayed where it was, which it does not report.
func (t *tick) searchAfterSilence() {
	const silentTicks = 2
	s, o, best, momentum := t.state, t.o, t.best, t.state.Momentum
	to, claim := o.To, o.OnGround
	for range silentTicks {
		o.To, o.OnGround = s.Pos, true
		t.begin(t.world, s, o, o.To)
		t.search()
		still := t.best
		o.To, o.OnGround = to, claim
		t.begin(t.world, s, o, to)
		// A move that is none is itself such a tick, and would otherwise never run out of them.
		if still.miss > t.tolerance || t.move == (geom.Vec3{}) && !t.contact.floor {
			break
		}
		s.Momentum = still.next
		if t.search(); t.best.miss < best.miss {
			best = t.best
		}
	}
	t.best, s.Momentum = best, momentum
}

// searchFromRest allows for a library whose gravity changed while it stood in silence, on a floor that may be gone by now.
func (t *tick) searchFromRest() {
	s, best := t.state, t.best
	m := s.Momentum
	if best.miss <= t.tolerance || !m.MayStand || m.Rises[0].High >= 0 || s.Reeling > 0 {
		return
	}
	s.Momentum.Count = 0
	t.pull(&s.Momentum, &way{}, Span{})
	if t.search(); t.best.miss >= best.miss {
		t.best = best
	}
	s.Momentum = m
}

// searchAfterRising allows for a silent tick in which the sneak key was up, so that it did not slow this one.
// The gain is charged, or saying so before each move would lift the slowdown.
func (t *tick) searchAfterRising() {
	s, slowed := t.state, t.best
	if slowed.miss <= t.tolerance || !s.LetGo || s.SnapDebt > 0 || !t.crouching() {
		return
	}
	sneaked := s.Sneaked
	s.Sneaked = 0
	if t.searchAfterSilence(); t.best.miss < slowed.miss {
		s.SnapDebt, t.best.spare = slowed.miss-t.best.miss, 0
	} else {
		s.Sneaked = sneaked
	}
}

// searchUnsnared allows for a client that had left a web by the time that it was set back into it, and so makes one free tick.
// The next setback takes the gain away, or provoking them would be a way through.
func (t *tick) searchUnsnared() {
	const longest = 0.15
	s, held := t.state, t.best
	if !s.Placed || !s.Momentum.Snared || s.Slipped != (geom.Vec3{}) || held.miss <= t.tolerance || held.miss > longest {
		return
	}
	s.Momentum.Snared = false
	t.best = fit{miss: math.Inf(1)}
	if t.exploreAll(s.Momentum); t.best.miss <= t.tolerance {
		s.Slipped = t.move.Sub(held.lawful)
	} else {
		t.best, s.Momentum.Snared = held, true
	}
}

// snaps reports whether a miss is a pathfinder's jump to the middle of its block, and charges for it.
func (t *tick) snaps() bool {
	const pause, longest = 20, 0.85
	s, to := t.state, t.o.To
	central := func(axis int) bool { return to[axis]-math.Floor(to[axis]) == 0.5 }
	if t.o.Strict || s.Snapped > 0 || s.SnapDebt > 0 || s.Reeling > 0 || !t.contact.floor || t.best.lawful[1] != t.move[1] ||
		!central(0) && !central(2) || max(math.Abs(t.move[0]), math.Abs(t.move[2])) > longest {
		return false
	}
	s.Snapped, s.SnapDebt = pause, t.best.miss
	t.best.next.X, t.best.next.Z, t.best.spare = t.best.next.X.with(0), t.best.next.Z.with(0), 0
	return true
}

// sentence adds a miss to the surplus, and names the offence if that is too much.
func (t *tick) sentence(v *Verdict, blocked bool) {
	s, o := t.state, t.o
	if !o.Strict && (t.terrain.quirk || t.strays()) {
		s.Excuse = max(s.Excuse, quirkTicks)
	}
	// A client that had landed keeps its footing for a tick when it is set back into the air, and may jump from it.
	footing := o.Stood && s.Placed && !s.Momentum.MayStand &&
		min(math.Abs(o.To[1]-v.Expected[1]), math.Abs(t.move[1]-t.stats.JumpStrength)) <= t.tolerance
	v.Excused = o.Doubt || s.Excuse > 0 || t.contact.hull || (t.contact.inside || footing) && !blocked
	// The speed behind a miss is not carried on here, but the client carries it on, and misses again until it has lost it.
	if v.Excused = v.Excused && (v.Miss > 0 || blocked); v.Excused {
		s.Excuse = max(s.Excuse, 2)
	}
	s.Surplus = s.Surplus*surplusDecay + v.Miss
	s.Gain = s.Gain.Mul(surplusDecay).Add(o.To.Sub(v.Expected))
	if v.Failed = blocked || v.Miss >= maxMiss || v.Miss > 0 && s.Surplus >= maxSurplus; !v.Failed {
		return
	}
	v.Amount = 100 * s.Surplus
	v.Check, v.Reason = t.offence(blocked)
	v.Excused = v.Excused || !o.Strict && v.Reason == backward
}

// strays reports whether a library is in a state whose rules it is known to ignore or get wrong.
func (t *tick) strays() bool {
	usual := motion.DefaultStats()
	stats, o := t.stats, t.o
	return t.using() || o.Sprinting && !t.sprinting || stats.Speed < usual.Speed || stats.Weaving ||
		t.terrain.water > 0 && stats.WaterMovementEfficiency > 0 || o.Gliding && o.Rotation != t.state.Rotation ||
		stats.Gravity != usual.Gravity || stats.JumpStrength != usual.JumpStrength || stats.Scale != usual.Scale || stats.StepHeight < usual.StepHeight
}

const backward = "sprint that is not forward"

func (t *tick) offence(blocked bool) (anticheat.Check, string) {
	const slowestSprint = 0.29
	off, c := t.move.Sub(t.best.lawful), &t.contact
	vertical := math.Abs(off[1]) > math.Hypot(off[0], off[2])
	switch level := math.Hypot(t.move[0], t.move[2]); {
	case blocked:
		return anticheat.RunFly, "through a block"
	case t.o.MayFly:
		return anticheat.Flying, "flight over the limit"
	case t.o.Gliding:
		return anticheat.RunFly, "glide"
	case t.state.Reeling > 0:
		return anticheat.RunFly, "knockback not taken"
	case t.state.Momentum.Snared:
		return anticheat.Cobweb, "no slowdown in a web"
	case vertical && off[1] > 0 && t.terrain.afloat && t.terrain.water+t.terrain.lava < 0.1 && !c.floor && !c.stepped:
		return anticheat.WaterWalk, "standing on a fluid"
	case t.best.medium == water || t.best.medium == lava:
		return anticheat.Swimming, "swimming speed"
	case vertical && off[1] < 0:
		return anticheat.RunFly, "falling too fast"
	case vertical && c.walled():
		return anticheat.RunFly, "climbing a wall"
	case vertical:
		return anticheat.RunFly, "flight"
	case t.using():
		return anticheat.Blocking, "no slowdown while using an item"
	case t.crouching():
		return anticheat.Sneaking, "no slowdown while sneaking"
	case t.sprinting && level > 0 && level < slowestSprint && t.forwardShare(t.move[0]/level, t.move[2]/level) < 1:
		return anticheat.RunFly, backward
	}
	return anticheat.RunFly, "speed"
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
