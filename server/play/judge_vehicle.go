package play

import (
	"slices"
	"strings"

	"bastion/anticheat"
	"bastion/anticheat/seen"
	"bastion/anticheat/vehicle"
	"bastion/entity"
	"bastion/entity/object"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/physics"
)

const (
	// boardingMoves is for how many moves a client may still have a boat where it was before the player got in.
	boardingMoves = 20
	// wreckingDeficit is the level of morepacketsvehicle from which a cancel breaks the boat.
	wreckingDeficit = 20
)

// helm is the judging of the boat that a player drives.
type helm struct {
	boat  *object.Boat
	known vehicle.Boat
	// corrected is where the client was last told of the boat's place. Its moves until then start elsewhere.
	corrected seen.Mark
	// doubtful counts the moves that are still corrected without blame.
	doubtful int
	// owed counts the server ticks in the air for which the client has not moved the boat.
	owed int
}

// takeHelm starts afresh with a boat that is new to the player, or that something else has moved.
// The surplus stays, or getting out and in would buy more.
func (s *session) takeHelm(b *object.Boat) {
	if h := &s.helm; h.boat != b || h.known.Pos != b.Pos() {
		known := vehicle.Boat{Pos: b.Pos(), Velocity: b.Velocity, Surplus: h.known.Surplus}
		*h = helm{boat: b, known: known, doubtful: boardingMoves}
	}
	s.helm.known.Weightless = b.NoGravity
}

// correctingBoat reports whether the client's moves of its boat are from before a correction.
func (s *session) correctingBoat() bool {
	return s.helm.boat != nil && !s.timeline.Answered(s.helm.corrected)
}

// steerBoat applies a driver's move if a boat can make it, and else puts the boat back.
func (s *session) steerBoat(b *object.Boat, m protocol.MoveVehicle) {
	h := &s.helm
	s.takeHelm(b)
	if s.correctingBoat() {
		return
	}
	if !s.view.held[m.Pos.Block().Chunk()].sent || m.Pos.Sub(b.Pos()).Len() > physics.MaxSpeed {
		s.putBoatBack(b)
		return
	}
	switch next, cancel := s.judgeBoat(b, m.Pos); {
	case cancel:
		doubtful := max(0, h.doubtful-boardingMoves/2)
		s.putBoatBack(b)
		h.doubtful = doubtful // Or a cheat would be in doubt for ever.
	case !b.Steer(m.Pos, m.Rotation, m.OnGround):
		s.putBoatBack(b)
	default:
		h.known, h.doubtful, h.owed = next, max(0, h.doubtful-1), max(0, h.owed-1)
	}
}

func (s *session) judgeBoat(b *object.Boat, to geom.Vec3) (next vehicle.Boat, cancel bool) {
	known, blocks := s.helm.known, s.seenBlocks
	near := physics.Swept(known.Box(), to.Sub(known.Pos)).Grow(1)
	next, surplus := known.Judge(blocks, nil, to)
	if surplus > 1e-9 {
		others := s.boatsBeside(b)
		for _, w := range [...]physics.World{blocks, blocks.Ahead(), blocks.Newest()} {
			if other, less := known.Judge(w, others, to); less < surplus {
				next, surplus = other, less
			}
		}
	}
	if next.Surplus <= vehicle.MaxSurplus {
		s.record.Pass(anticheat.RunFly)
		return next, false
	}
	if s.record.On(anticheat.RunFly) {
		if s.helm.doubtful > 0 || blocks.Disputed(near) || blocks.Changing(near) || blocks.Lacks(to.Block().Chunk()) {
			return next, true
		}
		facts := anticheat.Facts{LocationTo: to, MoveDistance: to.Sub(known.Pos), Reason: "boat"}
		if s.record.Fail(anticheat.RunFly, 100*surplus, facts) {
			return next, true
		}
	}
	next.Velocity, next.Surplus = to.Sub(known.Pos), 0
	return next, false
}

func (s *session) boatsBeside(b *object.Boat) (boxes []geom.Box) {
	for _, other := range entity.CraftWithin[*object.Boat](b.Realm(), b.Box().Grow(3)) {
		if other != b {
			boxes = append(boxes, other.Box())
		}
	}
	return boxes
}

// putBoatBack tells the driver where the boat is. It falls on by a tick, so that corrections cannot keep it in the air.
func (s *session) putBoatBack(b *object.Boat) {
	h := &s.helm
	if s.record.On(anticheat.RunFly) {
		s.dropBoat(b)
	}
	h.corrected = s.sendMarked(
		protocol.MoveVehicle{Pos: b.Pos(), Rotation: b.Rotation}, protocol.EntityVelocity{ID: b.ID, Velocity: h.known.Velocity},
	)
	h.doubtful = max(h.doubtful, 1) // The server and an honest client may differ on the speed that the boat has now.
}

func (s *session) dropBoat(b *object.Boat) {
	if next, _ := s.helm.known.Fall(s.seenBlocks.Newest(), s.boatsBeside(b)); b.Steer(next.Pos, b.Rotation, false) {
		s.helm.known = next
	}
}

// followHelm lets a boat fall whose driver has kept it in the air for a second, by moving it seldom or never.
func (s *session) followHelm() {
	b, h := s.steered(), &s.helm
	if b == nil {
		h.boat = nil
		return
	}
	s.takeHelm(b)
	if _, falling := h.known.Fall(s.seenBlocks.Newest(), nil); !falling || !s.record.On(anticheat.RunFly) || !s.watches(b) {
		h.owed = 0
		return
	}
	if h.owed++; h.owed <= seen.MaxPast {
		return
	}
	if _, falling := h.known.Fall(s.seenBlocks.Newest(), s.boatsBeside(b)); falling {
		s.putBoatBack(b)
	}
}

// boatOutranClock is the cancel of morepacketsvehicle.
func (s *session) boatOutranClock() {
	b := s.steered()
	if b == nil || !s.watches(b) {
		return
	}
	s.takeHelm(b)
	if s.record.Level(anticheat.MorePacketsVehicle) >= wreckingDeficit {
		b.Hurt(entity.Damage{Type: "generic", Amount: 10, Attacker: s.player})
	}
	if b.Realm() != nil {
		s.putBoatBack(b)
	}
}

// mayLaunchOn is the check boatonground.
func (s *session) mayLaunchOn(pos geom.Pos) bool {
	ground := s.view.dimension.Block(pos)
	listed := func(name string) bool {
		return strings.TrimPrefix(name, "minecraft:") == ground.Block().ShortName()
	}
	if !s.record.On(anticheat.BoatOnGround) || ground.HasFluid() || slices.ContainsFunc(s.record.Settings().Moving.BoatOnGround.Blocks, listed) {
		return true
	}
	if !s.record.Fail(anticheat.BoatOnGround, 1, anticheat.Facts{PlaceAgainst: pos, BlockType: ground.Block().Name(), Reason: "boat on land"}) {
		return true
	}
	s.warn("Boats cannot be placed on this block.")
	return false
}
