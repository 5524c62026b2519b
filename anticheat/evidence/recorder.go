package evidence

import (
	"math"
	"slices"

	"bastion/anticheat/moving"
	"bastion/world/geom"
	"bastion/world/physics"
	"bastion/world/registry"
)

const (
	// keptTicks is how many server ticks old the oldest part of a file may be.
	keptTicks = 200
	// margin is how far around a path the blocks are saved. A judge reads less.
	margin = 4
)

// ring keeps the last things that were added. It takes its room in a few steps.
type ring[T any] struct {
	slots []T
	added int
}

func (r *ring[T]) add(size int) *T {
	if r.added == len(r.slots) && r.added < size {
		r.slots = append(make([]T, 0, min(max(4*r.added, 8), size)), r.slots...)
		r.slots = r.slots[:cap(r.slots)]
	}
	r.added++
	return &r.slots[(r.added-1)%size]
}

// all returns a copy, oldest first.
func (r *ring[T]) all() []T {
	if r.added <= len(r.slots) {
		return slices.Clone(r.slots[:r.added])
	}
	oldest := r.added % len(r.slots)
	return slices.Concat(r.slots[oldest:], r.slots[:oldest])
}

// A Recorder is the recent past of one player. Its zero value is ready.
// Once it is full, adding allocates only when the circumstances of a move change.
type Recorder struct {
	moves   ring[keptMove]
	deeds   ring[Deed]
	changes ring[Change]
	order   int64
	// after is where the last move left the judge.
	after moving.State
	// circumstances are those of the last move.
	circumstances *moving.Observation
}

// Forget drops all, as when the player leaves a level.
func (r *Recorder) Forget() { r.moves.added, r.deeds.added, r.changes.added = 0, 0, 0 }

// Move notes a tick that took the judge from one state to another.
func (r *Recorder) Move(at Moment, before, after *moving.State, o *moving.Observation, v *moving.Verdict) {
	r.order++
	m := r.moves.add(maxMoves)
	m.Moment, m.before, m.follows = at, *before, *before == r.after
	m.Order, m.counted, r.after = r.order, v.Failed && !v.Excused, *after
	rest := *o
	m.step = step{}
	m.step.swap(&rest)
	if r.circumstances == nil || *r.circumstances != rest {
		r.circumstances = new(rest)
	}
	m.circumstances = r.circumstances
}

// Deed notes a click.
func (r *Recorder) Deed(d Deed) {
	r.order++
	slot := r.deeds.add(maxDeeds)
	*slot = d
	slot.Order, slot.Aim.World, slot.Aim.Seen = r.order, nil, nil
	if d.Aim.Eyes != nil {
		slot.Aim.Eyes = slot.eyes[:copy(slot.eyes[:], d.Aim.Eyes)]
	}
}

// Retract takes back the last deed, which was put off and will be noted again.
func (r *Recorder) Retract() { r.deeds.slots[(r.deeds.added-1)%maxDeeds].Kind = "" }

// Change notes that a block near the player, which was old, has been replaced.
func (r *Recorder) Change(serverTick int64, pos geom.Pos, old registry.State, own bool) {
	r.order++
	*r.changes.add(maxChanges) = Change{Order: r.order, ServerTick: serverTick, Pos: pos, Old: State(old), Own: own}
}

// Snapshot returns a file that shares nothing with the recorder. It leaves
// out what is too old, or too far from the feet, for its blocks to be known.
func (r *Recorder) Snapshot(h Header, now int64, feet geom.Vec3, w physics.World) *File {
	f := &File{Header: h, Changes: r.changes.all(), Deeds: r.deeds.all()}
	for _, m := range r.moves.all() {
		f.Moves = append(f.Moves, m.whole())
	}
	known := int64(0)
	if r.changes.added > maxChanges {
		known = f.Changes[0].Order
	}
	area := geom.Box{Min: feet, Max: feet}
	fits := func(m Moment, points ...geom.Vec3) bool {
		wider := enclose(area, points...)
		size := wider.Max.Sub(wider.Min)
		if m.Order < known || now-m.ServerTick > keptTicks || max(size[0], size[2]) >= maxSide-2*margin-2 || size[1] >= maxHeight-2*margin-2 {
			return false
		}
		area = wider
		return true
	}
	f.Deeds = slices.DeleteFunc(f.Deeds, func(d Deed) bool { return d.Kind == "" })
	f.Deeds = latest(f.Deeds, func(d *Deed) bool { return fits(d.Moment, d.eye(), d.target()) })
	f.Moves = latest(f.Moves, func(m *Move) bool { return fits(m.Moment, m.Before.Pos, m.Observation.To) })
	for i := range f.Deeds {
		f.Deeds[i].Aim.Eyes = slices.Clone(f.Deeds[i].Aim.Eyes)
	}
	area = area.Grow(margin)
	f.Terrain = copyTerrain(w, area.Min.Block(), area.Max.Block())
	f.Changes = slices.DeleteFunc(f.Changes, func(c Change) bool { return now-c.ServerTick > 2*keptTicks || area.Distance(c.Pos.Centre()) > 1 })
	return f
}

// latest returns the longest tail of which all is wanted.
func latest[T any](list []T, wanted func(*T) bool) []T {
	first := len(list)
	for first > 0 && wanted(&list[first-1]) {
		first--
	}
	return list[first:]
}

func enclose(box geom.Box, points ...geom.Vec3) geom.Box {
	for _, p := range points {
		for axis, part := range p {
			box.Min[axis], box.Max[axis] = math.Min(box.Min[axis], part), math.Max(box.Max[axis], part)
		}
	}
	return box
}

func (d *Deed) eye() geom.Vec3 {
	if d.Kind == Hit {
		return d.Aim.Eyes[0]
	}
	return d.Hand.Eye()
}

func (d *Deed) box() geom.Box {
	if d.Kind == Hit {
		return d.Aim.Target
	}
	return geom.Box{Max: geom.Vec3{1, 1, 1}}.Translate(d.Hand.Block.Vec3())
}

func (d *Deed) target() geom.Vec3 { return d.box().Min.Add(d.box().Max).Mul(0.5) }
