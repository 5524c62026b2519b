// Package moving judges a player's moves. A tick passes if the client's own
// physics reproduces it, or if it lies in the envelope: all that any keys could have done.
//
// A verdict depends on a State, an Observation and the blocks, and on nothing
// else. All three types are plain values, so that a tick can be saved and judged again.
package moving

import (
	"bastion/anticheat"
	"bastion/anticheat/motion"
	"bastion/world/geom"
)

// An Observation is one client tick, with what the server knows of it.
type Observation struct {
	// To is where the client says that it is. Without HasPos it said nothing, and To is where it was.
	To       geom.Vec3
	HasPos   bool
	Rotation geom.Rotation
	// OnGround, Keys and Sprinting are the client's claims. A library client has no key but Sneak.
	OnGround, Sprinting bool
	Keys                motion.Keys
	Strict              bool
	// Stood is the OnGround of the client's last tick, also of one that was not judged.
	Stood bool

	// Stats are the oldest and the newest that the client may hold.
	Stats [2]motion.Stats
	// Due must act on this tick. Maybe follows it, and may have.
	Due, Maybe Impulse
	// Riptide is the speed that a trident let go in this tick adds.
	Riptide float64
	// Struck says that the player hit something, which can slow them.
	Struck bool
	// SprintEcho says that the client may still hold a sprinter's speed, which the server told it of.
	SprintEcho      bool
	MayFly, Gliding bool
	// SwimEcho says that the server has told the client that it swims, which it believes in any depth.
	SwimEcho bool

	// Shove is the most that entities can have pushed the player, toward each side.
	Shove geom.Box
	// Hull holds the boats and the like that are near enough to bump or stand on. The zero box is none.
	Hull     geom.Box
	Border   geom.Box
	FastLava bool
	// Doubt says that the client may honestly know another world. It is corrected all the same.
	Doubt  bool
	Limits Limits
}

// An Impulse is a velocity that the server has sent.
type Impulse struct {
	Velocity geom.Vec3
	// Replaces is true of knockback. An explosion adds to the velocity.
	Replaces bool
}

// Then returns the one impulse that does what two in a row do.
func (i Impulse) Then(next Impulse) Impulse {
	if next.Replaces {
		return next
	}
	return Impulse{Velocity: i.Velocity.Add(next.Velocity), Replaces: i.Replaces}
}

// A Verdict is what a tick comes to.
type Verdict struct {
	// Expected is the lawful position nearest to the claimed one, and Miss how far off that is.
	Expected geom.Vec3
	Miss     float64
	// Failed says that the surplus is over a threshold. Amount is its violation level, unless it is Excused.
	Failed, Excused bool
	Check           anticheat.Check
	Reason          string
	Amount          float64

	// TookMaybe says that Observation.Maybe is spent.
	TookMaybe bool
	// Grounded says that the move may have ended on something, and Landed that it must have.
	Grounded, Landed bool
	// ExactMiss is how far a strict client is from where its keys lead.
	ExactMiss float64
}

// State is what the judge carries from one tick to the next.
type State struct {
	// Pos is the last accepted position, and Last the move that led there.
	Pos, Last geom.Vec3
	Rotation  geom.Rotation
	Momentum  Momentum
	// Body is a strict client as the exact stage follows it.
	Body motion.Body

	// Surplus sums the misses. Gain is the same as a vector, which a setback takes away.
	Surplus float64
	Gain    geom.Vec3
	// Slipped is what a free tick in a web has gained. It outlasts a Reset, so that there is no second before it is paid back.
	Slipped geom.Vec3 `json:",omitzero"`

	// SprintTicks counts the ticks of lawful sprinting in a row.
	SprintTicks int
	// OddDescent says that a vertical move since the last firm landing had no explanation.
	OddDescent bool

	// How many ticks in a row the player has sneaked, used an item, and had no room to stand.
	Sneaked, Used, Cramped uint8
	// For how many more ticks the player may be crouched or prone, must keep
	// up a knockback, has an excuse, and cannot snap to a block's middle.
	Low, Prone, Reeling, Excuse, Snapped uint8
	// SnapDebt is what the last such snap, or an unreported tick without the sneak key, gained, until slow ticks have paid for it.
	SnapDebt float64
	// LetGo says that the sneak key has been up since the last move.
	LetGo bool
	// Blurred says that the last tick gave no position, so Pos may be slightly off.
	Blurred bool
	// Placed says that no tick has followed a teleport yet, and Foreign that it was no setback, so from anywhere.
	Placed, Foreign bool
}

// Reset puts the player somewhere with a known velocity, as a teleport does.
// A client keeps or clears its on-ground flag then, as it likes: mayStand says whether the flag can be set.
func (s *State) Reset(pos, velocity geom.Vec3, mayStand bool) {
	s.Pos, s.Last, s.Surplus, s.Gain, s.Blurred = pos, geom.Vec3{}, 0, geom.Vec3{}, false
	s.Momentum = Momentum{MayStand: mayStand, MayFall: true, Snare: s.Momentum.Snare}
	s.Momentum.take(Impulse{Velocity: velocity, Replaces: true})
	s.Body.Pos, s.Body.Velocity = pos, velocity
	s.Cramped, s.Placed, s.Foreign = 0, true, false
}

// Teleport is Reset for a player who comes from elsewhere. For one tick, a client keeps the ground and the web that it left.
func (s *State) Teleport(pos geom.Vec3) {
	s.Reset(pos, geom.Vec3{}, true)
	s.Slipped = geom.Vec3{}
	if s.Foreign = true; s.Momentum.Snare[0] == 0 {
		s.Momentum.Snare = geom.Vec3{0.25, 0.05, 0.25}
	}
}

// Resume takes up a player whose last ticks were not judged, and whose last move is all that is known.
func (s *State) Resume(pos, last geom.Vec3) {
	const doubt = 0.5
	s.Reset(pos, last, true)
	s.Momentum.X, s.Momentum.Z = point(last[0]).with(0).grow(doubt), point(last[2]).with(0).grow(doubt)
	s.Momentum.Rises[0] = point(last[1]).with(0).grow(doubt)
	s.Low, s.Prone, s.Excuse = poseTicks, poseTicks, poseTicks
}

// Skip notes what carries over from a tick to the next, also from one whose move is not taken.
func (s *State) Skip(keys motion.Keys, using bool) {
	countUp(&s.Sneaked, keys.Has(motion.Sneak))
	countUp(&s.Used, using)
	s.LetGo = false
	if s.Body.Keys = keys; keys.Has(motion.Sneak) {
		s.Low = poseTicks
	}
}

// NoteSneak follows the sneak key between moves. A library can press it or let it go in a tick that it does not report.
func (s *State) NoteSneak(down bool) {
	if down {
		s.Low = poseTicks
	} else {
		s.LetGo = true
	}
}

// Pardon excuses the next few ticks, after a correction that the client could not foresee.
func (s *State) Pardon() { s.Excuse = max(s.Excuse, poseTicks) }

func countUp(ticks *uint8, on bool) {
	if on {
		*ticks = min(*ticks, 254) + 1
	} else {
		*ticks = 0
	}
}

func countDown(ticks *uint8) { *ticks = max(*ticks, 1) - 1 }

// Forgive goes on from a failed move that was let through, as if it had been lawful.
func (s *State) Forgive() {
	const groundDrag = 0.546
	last := s.Last
	if last[1] == 0 {
		last = last.Mul(groundDrag)
	}
	s.Reset(s.Pos, last, s.Last[1] == 0)
}
