package play

import (
	"math"

	"bastion/anticheat"
	"bastion/anticheat/evidence"
	fightcheck "bastion/anticheat/fight"
	"bastion/entity"
	"bastion/world/geom"
	"bastion/world/physics"
)

const (
	// confirmGrace is how many ticks of pings a client may answer before the teleport that came ahead of them.
	confirmGrace = 5
	// settleTicks is how long after a push or the like a fall may still show it.
	settleTicks = 10
)

// duel is what the fight checks remember of a player.
type duel struct {
	judge fightcheck.Judge
	stance

	// pos, rotation and teleport are as of the end of the last client tick.
	pos      geom.Vec3
	rotation geom.Rotation
	teleport int32

	// owedTeleport is the last teleport that was sent, in the server tick teleportedAt.
	owedTeleport int32
	teleportedAt int64
	// disturbedAt is the last server tick in which more than gravity moved the player.
	disturbedAt int64
	// vehicle is the number of what the player rides, or 0, since the server tick seatedAt.
	vehicle  int32
	seatedAt int64
	// heldSince is when the last click began to wait for its aim while its target was in reach.
	heldSince uint64
	// doubtedSince is the same while its miss may have been honest.
	doubtedSince uint64
}

// applied returns the last server tick whose output the client is known to have.
func (s *session) applied() int64 { return int64(s.game.ticks) - int64(s.timeline.Behind()) }

// stepFight follows each accepted client tick.
func (s *session) stepFight() {
	d, p := &s.duel, s.player
	step, teleported := p.Pos().Sub(d.pos), d.teleport != s.client.TeleportID()
	advances := step[0] != 0 || step[2] != 0 || s.clock.Strict() && s.input.keys.Forward()
	d.judge.Step(fightcheck.Step{
		Rise: step[1], Gravity: p.Attribute("gravity"),
		Runs: p.Sprinting && advances && s.sprintTicks() > 0, Odd: s.oddDescent(),
		Disturbed: teleported || d.disturbedAt+settleTicks >= s.applied(),
	})
	if p.Loading && !teleported && p.Rotation != d.rotation {
		s.hidesInLoading()
	}
	d.pos, d.rotation, d.teleport = p.Pos(), p.Rotation, s.client.TeleportID()
	if s.clock.Strict() {
		s.closeStance()
	}
}

// followFight ends each server tick, before the player is told of a push.
func (s *session) followFight() {
	d, p, now := &s.duel, s.player, int64(s.game.ticks)
	if id := s.client.TeleportID(); id != d.owedTeleport {
		d.owedTeleport, d.teleportedAt = id, now
	}
	if id := s.vehicleID(); id != d.vehicle {
		d.vehicle, d.seatedAt = id, now
	}
	floats := p.Gliding || p.Flying() || p.InWater() || p.FireTicks > 0 || p.EffectLevel("levitation")+p.EffectLevel("slow_falling") > 0
	if floats || p.Pushed() || s.client.Teleporting() {
		d.disturbedAt = now
	}
	if s.clock.Strict() {
		s.noteStance()
	} else {
		s.closeStance()
	}
}

func (s *session) vehicleID() int32 {
	if vehicle := s.player.Vehicle(); vehicle != nil {
		return vehicle.Core().ID
	}
	return 0
}

// elsewhere reports whether the client may have the player in another place than the server has, through no fault of its own.
func (s *session) elsewhere() bool {
	d := &s.duel
	return s.adrift || d.vehicle != s.vehicleID() || d.seatedAt > 0 && d.seatedAt+poseLag >= s.applied()
}

func (s *session) setSprinting(sprinting bool) {
	if sprinting && !s.player.Sprinting {
		s.duel.judge.StartSprint(s.clock.Ticks())
	}
	s.player.Sprinting = sprinting
}

// hidesInLoading judges an act of a player whom a loading screen may shelter, and reports whether it is refused.
func (s *session) hidesInLoading() bool {
	began := int64(s.vitals.loadedBy) - maxLoadingTicks
	if !s.player.Loading || !fightcheck.Withholds(s.record, s.applied()-began-fightcheck.LoadingTicks, "withheld player_loaded") {
		return false
	}
	s.player.Loading = false
	return true
}

// hides is the god mode check on a click. One from a place that the player has been taken from never counts.
func (s *session) hides() bool {
	if !s.client.Teleporting() || !s.record.On(anticheat.GodMode) {
		s.record.Pass(anticheat.GodMode)
		return s.hidesInLoading()
	}
	d := &s.duel
	withheld := s.applied() - d.teleportedAt - confirmGrace
	return d.owedTeleport != s.client.TeleportID() || withheld <= 0 || fightcheck.Withholds(s.record, withheld, "withheld a teleport's answer")
}

// judgeAttack reports what comes of a hit. One that is held for its aim is refused for now.
func (s *session) judgeAttack(e entity.Entity) fightcheck.Verdict {
	p, turn := s.player, s.turn()
	click := s.clickOn(e, turn, s.weaponReach())
	if s.awaitsAim(&click) || s.hides() {
		return fightcheck.Verdict{Refused: true}
	}
	_, alive := e.(entity.Alive)
	hit := s.hit()
	hit.Target, hit.Swings, hit.Late = e.Core().ID, turn.swings, turn.late
	hit.Sprinting, hit.Falling, hit.FallDistance = p.Sprinting, alive && s.fight.Falling(), p.FallDistance
	s.witnessDeed(evidence.Deed{Kind: evidence.Hit, Aim: click, Swung: turn.swings})
	verdict := s.duel.judge.Attack(s.record, &click, hit)
	verdict.Refused = verdict.Refused || beyondLag(&click)
	return verdict
}

// judgeInteract reports whether a right click on an entity goes ahead now.
func (s *session) judgeInteract(e entity.Entity) bool {
	click := s.clickOn(e, s.turn(), s.bareReach())
	return !s.awaitsAim(&click) && !s.hides() && s.duel.judge.Touch(s.record, &click, s.clock.Ticks()) && !beyondLag(&click)
}

func (s *session) judgeStab() bool { return !s.hides() && s.duel.judge.Thrust(s.record, s.hit()) }

func (s *session) hit() fightcheck.Hit {
	_, _, using := s.player.Using()
	return fightcheck.Hit{Tick: s.clock.Ticks(), Applied: s.applied(), Using: using}
}

// awaitsAim holds the click of a library client that is still turning.
func (s *session) awaitsAim(click *fightcheck.Click) bool {
	since := s.input.held.since
	click.WasInReach = s.duel.heldSince == since && since != 0 && since < s.input.heard && !s.clock.Strict()
	// The angle shrinks all through a turn, where the offset may stand still.
	toTarget := click.Target.Min.Add(click.Target.Max).Mul(0.5).Sub(click.Eyes[0])
	if fightcheck.Miss(s.record, click) == 0 {
		return false
	}
	if !s.hold(turnLeft(click.Looks[0], geom.LookingAlong(toTarget))) {
		// What the client saw has grown older during the wait, which must not turn a refusal into an offence.
		click.Excused = click.Excused || s.duel.doubtedSince == since && since != 0 && !s.clock.Strict()
		return false
	}
	if click.Target.Distance(click.Eyes[0]) <= click.Far {
		s.duel.heldSince = since
	}
	if fightcheck.Doubtful(s.record, click) {
		s.duel.doubtedSince = since
	}
	return true
}

func turnLeft(from, to geom.Rotation) float64 {
	return math.Abs(math.Remainder(float64(to.Yaw-from.Yaw), 360)) + math.Abs(float64(to.Pitch-from.Pitch))
}

// beyondLag is the limit that holds whatever the reach check is set to do.
func beyondLag(click *fightcheck.Click) bool {
	return click.Target.Distance(click.Eyes[0]) > click.Far+lagReach
}

func (s *session) clickOn(e entity.Entity, turn turn, reach weaponReach) fightcheck.Click {
	view, vehicle := s.fightView(), s.player.Vehicle()
	click := fightcheck.Click{
		Eyes: s.possibleEyes(), Looks: [2]geom.Rotation{turn.rotation, turn.previous},
		Exact: s.clock.Strict() && vehicle == nil && !turn.late, // A boat turns its riders after they have aimed.
		Near:  reach.near, Far: reach.far, Shapeless: e.Core().Parts() > 0,
		World: s.seenBlocks.Newest(), Seen: s.seenBlocks,
	}
	target, margin := s.sighted(e, view), reach.margin
	if vehicle != nil && s.steered() == nil { // A passenger's own client has them where it has their vehicle.
		seen := s.sighted(vehicle, view).body
		margin += max(seen.Min.Sub(vehicle.Box().Min).Len(), seen.Max.Sub(vehicle.Box().Max).Len())
	}
	click.Body, click.Target, click.Doubted = target.body, target.drawn.Grow(margin), target.doubted.Grow(margin)
	between := physics.Swept(click.Target, click.Eyes[0].Sub(e.Core().Pos()))
	click.Excused = target.unknown || turn.late || s.elsewhere() || s.seenBlocks.Disputed(between)
	return click
}
