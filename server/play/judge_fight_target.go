package play

import (
	fightcheck "bastion/anticheat/fight"
	"bastion/entity"
	"bastion/entity/mob"
	"bastion/entity/object"
	"bastion/entity/player"
	"bastion/world/geom"
)

const (
	// In so many ticks a client eases an entity to where it was told that it is.
	bodySteps, boatSteps = 3, 10
	// babyScale is the largest that a client draws a baby. Its own sizes differ by species.
	babyScale = 0.85
	// seatSlack is how far a client may seat or bed a body from where the server does.
	seatSlack = 0.8
	// frameSlack is what a map adds to each side of its frame.
	frameSlack = 0.125
	// dragonSpan is how far the parts of a dragon, which only clients place, may lie outside its box.
	dragonSpan = 4
)

// leaveTrail notes what watchers are told of an entity's place and size, if either is new.
func leaveTrail(trail *fightcheck.Trail, b *entity.Base, tick uint64, pos geom.Vec3, moved bool) {
	if size := sizeOf(b); moved || !trail.Sized(size) {
		trail.Add(int64(tick), pos, size)
	}
}

// clickable reports whether an entity needs a trail.
func clickable(e entity.Entity) bool {
	_, usable := e.(player.Usable)
	_, hung := e.(entity.Hung)
	return !hung && (usable || entity.Strikable(e))
}

// trailOf returns the past of an entity, or nil if it has none.
func (t *tracker) trailOf(e entity.Entity) *fightcheck.Trail {
	var trail *fightcheck.Trail
	if s := sessionBehind(e); s != nil {
		trail = &s.body.trail
	} else if th := t.things[e.Core().ID]; th != nil {
		trail = &th.trail
	}
	if trail == nil || trail.Empty() {
		return nil
	}
	return trail
}

func (s *session) fightView() fightcheck.View {
	options := &s.record.Settings().Fight.Reach
	return s.duel.judge.Sight.View(
		int64(s.game.ticks), s.timeline.Behind(), s.clock.Strict(), fightcheck.Ticks(options.MaxRewind), fightcheck.Ticks(options.MaxSpike))
}

// sighting is where a client has an entity.
type sighting struct {
	// body has the server's size, and drawn all that the client may add to it.
	body, drawn geom.Box
	// doubted is where a client that lags beyond the rewind may have it, unless even that is unknown.
	doubted geom.Box
	unknown bool
}

func (s *session) sighted(e entity.Entity, view fightcheck.View) sighting {
	carrier := e // A client moves a passenger with its vehicle.
	for carrier.Core().Vehicle() != nil {
		carrier = carrier.Core().Vehicle()
	}
	slack, easing := slackOf(e), fightcheck.Easing{Steps: bodySteps}
	boat, isBoat := carrier.(*object.Boat)
	if isBoat {
		easing.Steps = boatSteps
	} else if s.traits().QueuesMoves {
		easing.Interval = min(carrier.Core().Type.UpdateTicks(), bodySteps)
	}
	trail := s.game.tracker.trailOf(carrier)
	if trail == nil || isBoat && boat == s.steered() {
		return sighting{body: e.Box(), drawn: e.Box().Grow(slack), doubted: e.Box().Grow(slack)}
	}
	box := func(place fightcheck.Place, size fightcheck.Size) geom.Box {
		if carrier != e {
			place = fightcheck.Place{Feet: place.Feet.Translate(e.Core().Pos().Sub(carrier.Core().Pos()))}
		}
		place.Size = fightcheck.Size{Width: max(place.Size.Width, size.Width), Height: max(place.Size.Height, size.Height)}
		return place.Box()
	}
	seen, drawn := view.Seen(trail, easing), drawnSize(e)
	return sighting{
		body: box(seen, sizeOf(e.Core())), drawn: box(seen, drawn).Grow(slack),
		doubted: box(view.Doubted(trail), drawn).Grow(slack), unknown: view.Forgotten(trail),
	}
}

func sizeOf(b *entity.Base) fightcheck.Size {
	return fightcheck.Size{Width: b.Size.Width, Height: b.Size.Height}
}

// drawnSize returns the largest that a client makes an entity.
func drawnSize(e entity.Entity) fightcheck.Size {
	size := sizeOf(e.Core())
	m, ok := e.(*mob.Mob)
	if !ok {
		return size
	}
	if m.Baby() {
		width, height, _ := m.Type.Size()
		size = fightcheck.Size{Width: width * babyScale, Height: height * babyScale}
	}
	scale := m.Attributes.Value("scale")
	return fightcheck.Size{Width: size.Width * scale, Height: size.Height * scale}
}

// slackOf returns how far a client may put an entity from where it was told to.
func slackOf(e entity.Entity) float64 {
	b := e.Core()
	_, alive := e.(entity.Alive)
	_, isBoat := e.(*object.Boat)
	_, hung := e.(entity.Hung)
	p, isPlayer := e.(*player.Player)
	switch vehicle := b.Vehicle(); {
	case b.Parts() > 0:
		return dragonSpan
	case hung:
		return frameSlack
	case vehicle != nil && isPlayer && vehicle.Core().Pos().X() == b.Pos().X() && vehicle.Core().Pos().Z() == b.Pos().Z():
		return 0 // Alone in the middle of a boat.
	case vehicle != nil, isPlayer && p.Asleep:
		return seatSlack
	case !alive && !isBoat && !isFixture(e) && b.Velocity != geom.Vec3{}:
		return 1 + min(b.Velocity.Len()*float64(b.Type.UpdateTicks()), lagReach) // A client flies these by itself.
	}
	return 0
}
