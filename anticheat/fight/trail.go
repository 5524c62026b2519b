package fight

import (
	"math"

	"bastion/world/geom"
)

// trailLength is how many updates a Trail keeps. At the usual one in two or three ticks, that is over three seconds.
const trailLength = 32

// Size is the width and height of a body.
type Size struct{ Width, Height float64 }

// around returns the space that a body may take if its feet are anywhere in a box.
func (s Size) around(feet geom.Box) geom.Box {
	half := s.Width / 2
	return geom.Box{Min: feet.Min.Sub(geom.Vec3{half, 0, half}), Max: feet.Max.Add(geom.Vec3{half, s.Height, half})}
}

type update struct {
	tick          int64
	pos           geom.Vec3
	width, height float32
}

// Trail is the last updates that were sent about one entity. All its watchers
// share it, and nothing is worked out from it until one of them strikes.
type Trail struct {
	updates []update
	// oldest is where the ring begins, once it is full.
	oldest int
}

// Add notes an update that was sent in a server tick. One that only turns the entity counts, as it restarts the easing.
func (t *Trail) Add(tick int64, pos geom.Vec3, size Size) {
	for axis, part := range pos {
		pos[axis] = math.Floor(part*4096+0.5) / 4096
	}
	u := update{tick, pos, float32(size.Width), float32(size.Height)}
	if len(t.updates) < trailLength {
		t.updates = append(t.updates, u)
		return
	}
	t.updates[t.oldest] = u
	t.oldest = (t.oldest + 1) % trailLength
}

// Empty reports whether nothing has been sent yet. Nothing can be asked of such a Trail.
func (t *Trail) Empty() bool { return len(t.updates) == 0 }

// Sized reports whether the last update had a size.
func (t *Trail) Sized(size Size) bool {
	if t.Empty() {
		return false
	}
	last := t.at(len(t.updates) - 1)
	return last.width == float32(size.Width) && last.height == float32(size.Height)
}

func (t *Trail) at(i int) *update { return &t.updates[(t.oldest+i)%len(t.updates)] }

// inForce returns the number of the last update up to a tick, or of the oldest. It searches on from an earlier answer.
func (t *Trail) inForce(tick int64, from int) int {
	for from+1 < len(t.updates) && t.at(from+1).tick <= tick {
		from++
	}
	return from
}

// Place is where an entity may be on a client.
type Place struct {
	// Feet holds every possible position.
	Feet geom.Box
	Size Size
}

// Box returns all the space that the entity may take.
func (p Place) Box() geom.Box { return p.Size.around(p.Feet) }

func (p *Place) include(pos geom.Vec3) {
	for axis, part := range pos {
		p.Feet.Min[axis], p.Feet.Max[axis] = min(p.Feet.Min[axis], part), max(p.Feet.Max[axis], part)
	}
}

// between returns all that the updates in force from one tick to another have said.
func (t *Trail) between(first, last int64) Place {
	i := t.inForce(first, 0)
	p := Place{Feet: geom.Box{Min: t.at(i).pos, Max: t.at(i).pos}}
	for end := t.inForce(last, i); i <= end; i++ {
		u := t.at(i)
		p.include(u.pos)
		p.Size = Size{max(p.Size.Width, float64(u.width)), max(p.Size.Height, float64(u.height))}
	}
	return p
}

// eased replays what a client does with updates: in each of its ticks, it moves
// the entity an even share of the way to the last, so as to arrive in so many
// steps. It has applied the output of the given server ticks, one for each of its own.
func (t *Trail) eased(applied []int64, steps int) geom.Vec3 {
	goal, left := t.inForce(applied[0], 0), 0
	pos := t.at(goal).pos
	for _, tick := range applied[1:] {
		if next := t.inForce(tick, goal); next != goal {
			goal, left = next, steps
		}
		if left > 0 {
			pos = pos.Add(t.at(goal).pos.Sub(pos).Mul(1 / float64(left)))
			left--
		}
	}
	return pos
}

// queued is eased for a client that plays every update in turn, and hurries while several wait.
func (t *Trail) queued(applied []int64, e Easing) geom.Vec3 {
	usual := float64(e.Interval)
	lasts := func(i int) float64 {
		if t.at(i).pos == t.at(i-1).pos { // A turn names no time of its own.
			return usual
		}
		return float64(e.Steps)
	}
	played := t.inForce(applied[0], 0)
	newest, pos := played, t.at(played).pos
	var clock, waiting, haste float64
	for _, tick := range applied[1:] {
		if played == newest {
			clock, waiting, haste = 1, 0, 1
		}
		for last := t.inForce(tick, newest); newest < last; newest++ {
			waiting += lasts(newest + 1)
		}
		for ; played < newest && clock >= lasts(played+1); played++ {
			clock -= lasts(played + 1)
		}
		if pos = t.at(played).pos; played < newest {
			pos = pos.Add(t.at(played + 1).pos.Sub(pos).Mul(clock / lasts(played+1)))
		}
		if haste += (max(waiting/usual, 1) - haste) / usual; haste < waiting {
			clock, waiting = clock+haste, waiting-haste
		} else {
			clock, waiting, haste = clock+waiting, 0, 1
		}
	}
	return pos
}
