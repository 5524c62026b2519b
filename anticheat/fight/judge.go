// Package fight judges hits and right clicks on entities, against the world as
// the attacker saw it, and the ways in which a client can dodge harm.
package fight

import (
	"math"

	"bastion/anticheat"
)

const (
	tickMillis     = 50
	ticksPerSecond = 20
	// gameReach is the setting of the reach that means the game's own.
	gameReach = 400
	// burstSeconds is how many seconds' attacks may come at once. A client that freezes saves up its clicks.
	burstSeconds = 3
)

// Hit is what a Click does not say of an attack.
type Hit struct {
	// Tick is the client's, and Applied the last server tick that it has confirmed.
	Tick, Applied int64
	Target        int32
	Swings        bool
	// Late says that the end of the client's tick never came, so its swing is unknown.
	Late bool
	// Using says that the player holds up a shield, a bow or food.
	Using bool
	// Sprinting says that the hit would knock back, and Falling that it would be critical.
	Sprinting, Falling bool
	FallDistance       float64
}

// Verdict is what comes of a Hit.
type Verdict struct {
	Refused bool
	// NoSprint and NoFall let the hit land without a bonus that it has not earned.
	NoSprint, NoFall bool
}

// Judge is the fights of one player. The zero value is ready to use.
type Judge struct {
	Sight Sight

	footwork footwork
	sweeps   sweeps
	// owed is the attacks that time has yet to pay for, as of the tick owedAt.
	owed   float64
	owedAt int64
	// barredUntil is the tick at which a penalty ends.
	barredUntil int64
}

// Ticks turns a setting in milliseconds into ticks, rounding up.
func Ticks(millis int) int { return (millis + tickMillis - 1) / tickMillis }

// Miss returns by how much a click misses, for a client that may still be turning. Zero is a good aim.
func Miss(r *anticheat.Record, c *Click) float64 {
	if !r.On(anticheat.FightDirection) || c.Shapeless {
		return 0
	}
	if offset := c.offset(c.Target, aimMargin(r, c)); offset >= nearMiss {
		return offset
	}
	return 0
}

// Doubtful reports whether a miss may be honest.
func Doubtful(r *anticheat.Record, c *Click) bool {
	return c.Excused || c.offset(c.Doubted, aimMargin(r, c)) < nearMiss
}

func aimMargin(r *anticheat.Record, c *Click) float64 {
	if c.Exact {
		return 0
	}
	return float64(r.Settings().Fight.Direction.Precision) / 100
}

// Touch reports whether a click in a client tick reaches its target.
func (j *Judge) Touch(r *anticheat.Record, c *Click, tick int64) bool {
	inReach := j.reach(r, c, tick)
	return j.direction(r, c, tick) && inReach && tick >= j.barredUntil
}

func (j *Judge) reach(r *anticheat.Record, c *Click, tick int64) bool {
	if !r.On(anticheat.FightReach) {
		return true
	}
	options := &r.Settings().Fight.Reach
	limit, distance := c.Far*float64(options.Distance)/gameReach, c.distance(c.Target)
	if distance <= limit+rounding {
		r.Pass(anticheat.FightReach)
		return !c.tooNear()
	}
	excess := min(distance, c.distance(c.Doubted)) - limit
	if c.Excused || c.WasInReach || excess < nearMiss {
		r.Debug(anticheat.FightReach, "refused a click that may be honest", "distance", distance)
		return false
	}
	return !j.fail(r, anticheat.FightReach, excess, anticheat.Facts{ReachDistance: distance, Reason: "too far"}, tick+int64(Ticks(options.PenaltyTime)))
}

func (j *Judge) direction(r *anticheat.Record, c *Click, tick int64) bool {
	if !r.On(anticheat.FightDirection) {
		return true
	}
	options := &r.Settings().Fight
	until := tick + int64(Ticks(options.Direction.PenaltyTime))
	if offset := Miss(r, c); offset > 0 {
		if Doubtful(r, c) {
			r.Debug(anticheat.FightDirection, "refused a click that may be honest", "offset", offset)
			return false
		}
		return !j.fail(r, anticheat.FightDirection, math.Sqrt(offset), anticheat.Facts{Reason: "not aimed at"}, until)
	}
	// A target that is too far is the other check's business.
	reach := max(c.Far*float64(options.Reach.Distance)/gameReach, c.distance(c.Target))
	switch {
	case c.exposed(c.World, c.Body, reach+c.distance(c.Body)-c.distance(c.Target)):
		r.Pass(anticheat.FightDirection)
		return true
	case c.Excused || c.exposed(c.Seen, c.Target, reach) || c.exposed(c.Seen, c.Doubted, reach):
		r.Debug(anticheat.FightDirection, "refused a click through a wall that may be new to the client")
		return false
	}
	return !j.fail(r, anticheat.FightDirection, 1, anticheat.Facts{Reason: "through a wall"}, until)
}

// fail counts a failure, and if that cancels the click, bars all others until a tick.
func (j *Judge) fail(r *anticheat.Record, check anticheat.Check, amount float64, facts anticheat.Facts, until int64) (cancel bool) {
	if cancel = r.Fail(check, amount, facts); cancel {
		j.barredUntil = max(j.barredUntil, until)
	}
	return cancel
}

// Attack judges a hit on an entity.
func (j *Judge) Attack(r *anticheat.Record, c *Click, h Hit) Verdict {
	if !j.Thrust(r, h) || !swung(r, h) || !j.Touch(r, c, h.Tick) || !j.sweeps.judge(r, h, c) {
		return Verdict{Refused: true}
	}
	if h.Sprinting {
		if v := j.footwork.judgeSprint(r, h); v != (Verdict{}) {
			v.NoFall = h.Falling // It must not turn into a critical hit that was never judged.
			return v
		}
	}
	if h.Falling {
		return j.footwork.judgeFall(r, h)
	}
	return Verdict{}
}

// Thrust reports whether a player may attack at all. It is the whole judgement of a spear's jab, whose targets the server finds.
func (j *Judge) Thrust(r *anticheat.Record, h Hit) bool {
	if h.Using && r.On(anticheat.Blocking) {
		// No offence: a client that did not foresee a use learns of it a round trip later.
		r.Debug(anticheat.Blocking, "refused an attack during the use of an item")
		return false
	}
	return j.pace(r, h.Tick) && h.Tick >= j.barredUntil
}

func (j *Judge) pace(r *anticheat.Record, tick int64) bool {
	if !r.On(anticheat.FightSpeed) {
		return true
	}
	limit := r.Settings().Fight.Speed.AttackLimit
	j.owed, j.owedAt = max(j.owed-float64(max(tick-j.owedAt, 0))*float64(limit)/ticksPerSecond, 0), tick
	if j.owed+1 > float64(limit*burstSeconds) {
		return !r.Fail(anticheat.FightSpeed, 1, anticheat.Facts{Limit: limit, Reason: "too many attacks"})
	}
	j.owed++
	r.Pass(anticheat.FightSpeed)
	return true
}

func swung(r *anticheat.Record, h Hit) bool {
	switch {
	case !r.On(anticheat.FightNoSwing):
	case h.Swings:
		r.Pass(anticheat.FightNoSwing)
	case h.Late:
		return false
	default:
		return !r.Fail(anticheat.FightNoSwing, 1, anticheat.Facts{Reason: "no swing"})
	}
	return true
}
