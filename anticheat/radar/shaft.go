package radar

import "bastion/world/geom"

// shaft is the space that holds every straight line from one box to another.
type shaft struct {
	// At the share t of the way, side i of the moving box lies at start[i] + t/pace[i].
	// Sides 3 to 5 are the upper ones, negated, so that one test fits all six. One that stands
	// still has an infinite pace, which needs no case of its own.
	start, pace [6]float64
}

func newShaft(from, to geom.Box) (s shaft) {
	for axis := range 3 {
		s.start[axis], s.pace[axis] = from.Min[axis], 1/(to.Min[axis]-from.Min[axis])
		s.start[axis+3], s.pace[axis+3] = -from.Max[axis], 1/(from.Max[axis]-to.Max[axis])
	}
	return s
}

// touches reports whether any of a region lies in the shaft.
func (s *shaft) touches(r region) bool {
	first, last := 0.0, 1.0
	for i, limit := range [6]int{r.high.X + 1, r.high.Y + 1, r.high.Z + 1, -r.low.X, -r.low.Y, -r.low.Z} {
		switch room, pace := float64(limit)-s.start[i], s.pace[i]; {
		case pace > 0:
			if t := room * pace; t < last {
				last = t
			}
		default:
			if t := room * pace; t > first {
				first = t
			}
		}
	}
	return first <= last
}

// region is a box of whole blocks.
type region struct{ low, high geom.Pos }

func (r *region) include(p geom.Pos) {
	r.low = geom.Pos{X: min(r.low.X, p.X), Y: min(r.low.Y, p.Y), Z: min(r.low.Z, p.Z)}
	r.high = geom.Pos{X: max(r.high.X, p.X), Y: max(r.high.Y, p.Y), Z: max(r.high.Z, p.Z)}
}

func (r *region) holdsAny(blocks []geom.Pos) bool {
	for _, p := range blocks {
		if p.X >= r.low.X && p.X <= r.high.X && p.Z >= r.low.Z && p.Z <= r.high.Z && p.Y >= r.low.Y && p.Y <= r.high.Y {
			return true
		}
	}
	return false
}

func encloses(outer, inner *geom.Box) bool {
	return inner.Min[0] >= outer.Min[0] && inner.Min[1] >= outer.Min[1] && inner.Min[2] >= outer.Min[2] &&
		inner.Max[0] <= outer.Max[0] && inner.Max[1] <= outer.Max[1] && inner.Max[2] <= outer.Max[2]
}
